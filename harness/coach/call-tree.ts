// Algorithmic debugging: watches the calls between the learner's functions, and compares each with
// the reference wherever the stub fixes the right answer.
import { basename } from "node:path";
import { inspect } from "node:util";
import type { Binding } from "@babel/traverse";
import { functionsOf, listChallenges, loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { type Outcome, outcomeOf } from "../../challenges/coaching/coach.ts";
import { callLog, isStubError, snapshot } from "../vitest/calls.ts";
import type { Hook } from "./sandbox.ts";
import { child, type Source, type Wrap } from "./sources.ts";
import { haveSameOutcome } from "./trials.ts";

/** One of the learner's functions that a stub declares. */
export interface StubFunction {
  /** The challenge. It may be an earlier one, whose kata this one imports. */
  id: string;
  name: string;
  binding: Binding;
  model: CallableFunction;
  isOpenEnded: boolean;
}

export interface WrongCall {
  of: StubFunction;
  args: unknown[];
  outcome: Outcome;
  expected: Outcome;
}

export class CallWatcher implements Hook {
  readonly functions: StubFunction[];
  /** Calls to these functions go to the reference. */
  replaced: StubFunction[] = [];
  /** The first wrong call to each function, in the order in which they returned: innermost first. */
  #wrongCalls = new Map<StubFunction, WrongCall>();
  #log: object | undefined;
  readonly #variables: Binding[] = [];
  readonly #readers: (() => unknown)[] = [];

  static async for(sources: Source[]): Promise<CallWatcher> {
    const functions: StubFunction[] = [];
    for (const { path, nodes } of sources) {
      const { id } = listChallenges().find((each) => `${each.id}.ts` === basename(path)) ?? {};
      if (!id) continue;
      const [reference, { openEnded = [] }] = await Promise.all([loadSolution(id), loadCoach(id)]);
      for (const name of functionsOf(id)) {
        const binding = nodes[0]!.scope.getBinding(name);
        const model = Reflect.get(reference, name);
        if (!binding || binding.kind === "module" || binding.path.isClass()) continue;
        functions.push({ id, name, binding, model, isOpenEnded: openEnded.includes(name) });
      }
    }
    return new CallWatcher(functions);
  }

  private constructor(functions: StubFunction[]) {
    this.functions = functions;
  }

  instrument({ nodes: [program] }: Source): Wrap[] {
    const wrappers = this.functions.flatMap(({ name, binding }, i): Wrap | Wrap[] => {
      if (binding.scope.path !== program) return [];
      const value = binding.path.isVariableDeclarator() && child(binding.path, "init");
      if (value) return { path: value, before: `$hook.wrap(${i},`, after: ")" };
      return { path: program!, at: 0, before: `${name}=$hook.wrap(${i},${name});`, after: "" };
    });
    const variables = Object.values(program!.scope.bindings).filter(
      ({ kind, path }) => kind !== "module" && !path.parentPath?.has("declare"),
    );
    const readers = variables.map(
      (each) => `$hook.expose(${this.#variables.push(each) - 1},()=>${each.identifier.name});`,
    );
    return [...wrappers, { path: program!, at: 0, before: readers.join(""), after: "" }];
  }

  wrap(index: number, original: CallableFunction): unknown {
    const watched = this.functions[index]!;
    if (typeof original !== "function" || /^class\b/.test(String(watched.model))) return original;
    return (...args: unknown[]): unknown => {
      if (this.replaced.includes(watched)) return watched.model(...args);
      if (watched.isOpenEnded) return original(...args);
      // `lines.map(f)` also passes an index and the whole array, which `f` has not asked for.
      const before = snapshot(
        args.length > original.length + 1 ? args.slice(0, original.length) : args,
      );
      const outcome = outcomeOf(() => original(...args));
      this.#compare(watched, before, outcome);
      if (outcome.threw) throw outcome.threw.error;
      return outcome.returned;
    };
  }

  #compare(of: StubFunction, args: unknown[], outcome: Outcome): void {
    if (this.wrongCalls().has(of) || isStubError(outcome.threw?.error)) return;
    const expected = outcomeOf(() => of.model(...snapshot(args)));
    if (haveSameOutcome(outcome, expected)) return;
    const kept = outcome.threw ? outcome : { returned: snapshot(outcome.returned) };
    this.#wrongCalls.set(of, { of, args, outcome: kept, expected });
  }

  /** For the current test, or for the counterexample of its property. */
  wrongCalls(): Map<StubFunction, WrongCall> {
    if (this.#log !== callLog) [this.#log, this.#wrongCalls] = [callLog, new Map()];
    return this.#wrongCalls;
  }

  expose(index: number, read: () => unknown): void {
    this.#readers[index] = read;
  }

  /** Each top-level variable of the latest copy, as text. */
  variables(): Map<Binding, string> {
    // Hidden properties include the lastIndex of a regular expression.
    const options = { showHidden: true, depth: 4, maxArrayLength: 4096, maxStringLength: null };
    const asText = (value: unknown): string =>
      value instanceof Uint8Array ? value.join() : inspect(value, options);
    return new Map(
      this.#variables.map((each, i) => [each, asText(outcomeOf(this.#readers[i]!).returned)]),
    );
  }
}
