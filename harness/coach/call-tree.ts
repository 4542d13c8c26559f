// Algorithmic debugging: records the calls between the learner's functions, and compares each
// result with the reference's, if the function has only one right result.
import { basename } from "node:path";
import type { NodePath } from "@babel/traverse";
import { functionsOf, listChallenges, loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { type Outcome, outcomeOf } from "../../challenges/coaching/coach.ts";
import { show } from "../../challenges/coaching/show.ts";
import { isStubError, newCall, showCall, snapshot } from "../vitest/calls.ts";
import { currentRecording } from "../vitest/recording.ts";
import { type Case, replay } from "./case.ts";
import { describeOutcome } from "./pointers.ts";
import { type Hook, type Run, Sandbox } from "./sandbox.ts";
import { atStartOf, child, type Source, sourceOf, type Wrap } from "./sources.ts";
import { haveSameOutcome, haveSameResult, type Test } from "./trials.ts";

/** One of the learner's functions that a stub declares. */
interface StubFunction {
  /** The id of its challenge, which may be an earlier one whose kata the tested kata imports. */
  id: string;
  name: string;
  path: NodePath;
  reference: CallableFunction;
  isOpenEnded: boolean;
}

interface WrongCall {
  args: unknown[];
  outcome: Outcome;
  expected: Outcome;
}

/** A helper function whose wrong result made the test fail. */
export interface Fault {
  note: string;
  path: NodePath;
  /** False if the helper is only a suspect, because it has many right results, as a score does. */
  isCertain: boolean;
  /** The wrong call as a failing test of its own, if it can be repeated. */
  run?: Run;
}

export class CallTree implements Hook {
  readonly functions: StubFunction[];
  readonly #sandbox: Sandbox;
  /** Calls to these functions go to the reference. */
  #replaced: StubFunction[] = [];
  /** The first wrong call to each function, in order of return, so the innermost comes first. */
  #wrongCalls = new Map<StubFunction, WrongCall>();
  #lastSeenLog: object | undefined;

  static async of(sources: Source[]): Promise<CallTree> {
    const functions: StubFunction[] = [];
    for (const { path: file, nodes } of sources) {
      const { id } = listChallenges().find((each) => `${each.id}.ts` === basename(file)) ?? {};
      if (!id) continue;
      const [solution, { openEnded = {} }] = await Promise.all([loadSolution(id), loadCoach(id)]);
      for (const name of functionsOf(id).filter((each) => /^[a-z]/.test(each))) {
        const { kind, path } = nodes[0]!.scope.getBinding(name) ?? {};
        const [reference, isOpenEnded] = [Reflect.get(solution, name), name in openEnded];
        if (path && kind !== "module") functions.push({ id, name, path, reference, isOpenEnded });
      }
    }
    return new CallTree(sources, functions);
  }

  private constructor(sources: Source[], functions: StubFunction[]) {
    this.functions = functions;
    this.#sandbox = new Sandbox(sources, this);
  }

  /** Runs a test with some of the learner's functions replaced by the reference's. */
  runReplacing(test: Test, functions: StubFunction[], shrinks = true): Promise<Run> {
    this.#replaced = functions;
    return this.#sandbox.runOnFreshCopy(test, shrinks);
  }

  /** Finds the innermost helper call whose wrong result affects the test. */
  async findFault(theCase: Case): Promise<Fault | undefined> {
    const { id, failure, sandbox } = theCase;
    const helpers = this.functions.filter(
      (each) =>
        (each.id !== id || each.name !== failure.called) &&
        [...failure.counts.keys()].some((block) => each.path.isAncestor(block)),
    );
    if (helpers.length === 0) return undefined;
    const unchanged = await this.runReplacing(failure.test, []);
    for (const [helper, wrong] of [...this.#wrongCalls].filter(([each]) =>
      helpers.includes(each),
    )) {
      const replaced = await this.runReplacing(failure.test, [helper]);
      // Unless the test now passes, skip this helper if replacing it changed nothing. Also skip it
      // if the reference threw, because the stub may not require that.
      if (!replaced.passed && (wrong.expected.threw || haveSameResult(replaced, unchanged)))
        continue;
      const call = newCall(helper.id, helper.name, wrong.args);
      const place = helper.id === id ? "" : ` in katas/${helper.id}.ts`;
      const note = `${failure.called} went wrong because ${showCall(call)}${place} ${describeError(wrong)}`;
      const run =
        helper.id === id ? await sandbox.runOnFreshCopy(replay(theCase, [call])) : undefined;
      return { note, path: helper.path, isCertain: true, run: run?.passed ? undefined : run };
    }
    for (const helper of helpers.filter(({ isOpenEnded }) => isOpenEnded)) {
      if (!(await this.runReplacing(failure.test, [helper])).passed) continue;
      const note = `This test passes when your ${helper.name} is replaced with a correct one, so look there first.`;
      return { note, path: helper.path, isCertain: false };
    }
    return undefined;
  }

  instrument(source: Source): Wrap[] {
    return this.functions.flatMap(({ name, path }, i) => {
      if (sourceOf(path) !== source) return [];
      const value = path.isVariableDeclarator() && child(path, "init");
      if (value) return { path: value, before: `$hook.wrap(${i},`, after: ")" };
      return atStartOf(source.nodes[0]!, `${name}=$hook.wrap(${i},${name})`);
    });
  }

  wrap(index: number, original: CallableFunction): unknown {
    const watched = this.functions[index]!;
    return (...args: unknown[]): unknown => {
      if (this.#replaced.includes(watched)) return watched.reference(...args);
      if (watched.isOpenEnded || this.#currentWrongCalls().has(watched)) return original(...args);
      // Drop extra arguments, such as the index and the array that `lines.map(f)` passes to `f`.
      const before = snapshot(
        args.length > original.length + 1 ? args.slice(0, original.length) : args,
      );
      const expected = outcomeOf(() => watched.reference(...snapshot(before)));
      const { returned, threw } = outcomeOf(() => original(...args));
      const outcome = { returned: snapshot(returned), threw };
      if (!haveSameOutcome(outcome, expected) && !isStubError(threw?.error)) {
        this.#currentWrongCalls().set(watched, { args: before, outcome, expected });
      }
      if (threw) throw threw.error;
      return returned;
    };
  }

  /** The wrong calls since the log was reset, which happens for each test and counterexample. */
  #currentWrongCalls(): Map<StubFunction, WrongCall> {
    const { calls } = currentRecording();
    if (this.#lastSeenLog !== calls) this.#wrongCalls = new Map();
    this.#lastSeenLog = calls;
    return this.#wrongCalls;
  }
}

function describeError({ outcome, expected }: WrongCall): string {
  if (describeOutcome(outcome) === describeOutcome(expected)) {
    return "returned a wrong result. It starts correctly, and differs further on.";
  }
  return `${describeOutcome(outcome)}. It should ${expected.threw ? "throw an error" : `return ${show(expected.returned)}`}.`;
}
