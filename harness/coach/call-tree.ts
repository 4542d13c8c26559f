// Algorithmic debugging: checks each call between the learner's functions against the reference.
// A function whose calls were all right becomes a black box, which the coach does not look into.
import type { NodePath } from "@babel/traverse";
import { functionsOf, listChallenges, loadCoach } from "../../challenges/catalog.ts";
import type { Coach } from "../../challenges/coaching/coach.ts";
import { outcomeOf } from "../../lib/outcome.ts";
import { exportsOf } from "../files/exports.ts";
import { kataOf, realPath } from "../files/paths.ts";
import {
  changedArgs,
  isStubError,
  makeProxies,
  newCall,
  onReference,
  snapshot,
} from "../vitest/calls.ts";
import { type Call, currentRecording } from "../vitest/recording.ts";
import { isRight } from "./case.ts";
import type { Hook } from "./sandbox.ts";
import { atStartOf, child, type Source, sourceOf, type Wrap } from "./sources.ts";

/** One of the learner's functions that a stub declares. */
export interface StubFunction {
  /** The id of its challenge, which may be an earlier one whose kata the tested kata imports. */
  id: string;
  name: string;
  path: NodePath;
  coach: Coach<object>;
}

/** An attack calls a helper thousands of times, and a bug nearly always shows in the first calls. */
const MAX_CALLS_CHECKED = 300;

export class CallTree implements Hook {
  readonly name = "$calls";
  readonly functions: StubFunction[];
  /** The first wrong call to each function, in order of return, so the innermost comes first. */
  wrongCalls: Map<StubFunction, Call> = new Map();
  isChecking = false;
  /** Calls to this function go to the reference. */
  replaced: StubFunction | undefined;
  blackBoxes: StubFunction[] = [];
  /** Paused inside a black box. */
  tracer: { pauses: number } = { pauses: 0 };
  #checked = new Map<StubFunction, number>();
  #testCall: Call | undefined;
  #depth = 0;

  /** A function counts wherever its challenge's kata says that it is, as in the learner's library. */
  static async of(root: string, sources: Source[]): Promise<CallTree> {
    const functions: StubFunction[] = [];
    for (const { id } of listChallenges()) {
      const origins = exportsOf(realPath(kataOf(root, id)));
      for (const name of functionsOf(id).filter((each) => /^[a-z]/.test(each))) {
        const source = sources.find(({ path }) => path === origins?.get(name));
        const path = source?.nodes[0]?.scope.getBinding(name)?.path;
        if (!path) continue;
        // Making the proxies also loads the reference.
        const [coach] = await Promise.all([loadCoach(id), makeProxies(id)]);
        functions.push({ id, name, path, coach });
      }
    }
    return new CallTree(functions);
  }

  private constructor(functions: StubFunction[]) {
    this.functions = functions;
  }

  instrument(source: Source): Wrap[] {
    return this.functions.flatMap(({ name, path }, i) => {
      if (sourceOf(path) !== source) return [];
      const value = path.isVariableDeclarator() && child(path, "init");
      if (value) return { path: value, before: `$calls.wrap(${i},`, after: ")" };
      return atStartOf(source.nodes[0]!, `${name}=$calls.wrap(${i},${name})`);
    });
  }

  wrap(index: number, original: CallableFunction): unknown {
    const helper = this.functions[index]!;
    return (...given: unknown[]): unknown => {
      // Drop extra arguments, such as the index and the array that `lines.map(f)` passes to `f`.
      const args = given.length > original.length + 1 ? given.slice(0, original.length) : given;
      const run = (): unknown => original(...given);
      const isNested = this.#depth++ > 0;
      try {
        if (this.replaced === helper)
          return resultOf(onReference(newCall(helper.id, helper.name, args)));
        if (this.isChecking) return this.#check(helper, args, run);
        return isNested && this.blackBoxes.includes(helper) ? this.#untraced(run) : run();
      } finally {
        this.#depth--;
      }
    };
  }

  #check(helper: StubFunction, args: unknown[], run: () => unknown): unknown {
    // Only the test's latest call matters, because that is the one that failed.
    const testCall = currentRecording().calls.at(-1);
    if (testCall !== this.#testCall) {
      this.#testCall = testCall;
      this.wrongCalls = new Map();
      this.#checked = new Map();
    }
    const count = this.#checked.get(helper) ?? 0;
    this.#checked.set(helper, count + 1);
    const isFromTest = testCall?.name === helper.name && this.#depth === 1;
    if (isFromTest || count >= MAX_CALLS_CHECKED || this.wrongCalls.has(helper)) return run();
    const call = newCall(helper.id, helper.name, args);
    const outcome = outcomeOf(run);
    call.outcome = { ...outcome, returned: snapshot(outcome.returned) };
    call.changedArgs = changedArgs(call, args);
    if (!isStubError(outcome.threw?.error) && !isRight(helper.coach, call, onReference(call))) {
      this.wrongCalls.set(helper, call);
    }
    return resultOf({ outcome });
  }

  #untraced(run: () => unknown): unknown {
    this.tracer.pauses++;
    try {
      return run();
    } finally {
      this.tracer.pauses--;
    }
  }
}

function resultOf({ outcome }: Pick<Call, "outcome">): unknown {
  if (outcome.threw) throw outcome.threw.error;
  return outcome.returned;
}
