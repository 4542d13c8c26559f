// Finds a variable that keeps its value from one call to the next, and so changes a later result.
import { inspect } from "node:util";
import type { Binding, NodePath } from "@babel/traverse";
import { tryCall } from "../../challenges/coaching/coach.ts";
import { type Case, canReplay, replay, trace } from "./case.ts";
import { describeOutcome, onLine, type Remark } from "./pointers.ts";
import { type Hook, Sandbox } from "./sandbox.ts";
import { atStartOf, isAssignedTo, type Source, type Wrap } from "./sources.ts";
import { haveSameOutcome } from "./trials.ts";

export async function findKeptState(
  theCase: Case,
): Promise<{ note: string; remarks: Remark[] } | undefined> {
  const evidence = await differenceInFreshCopy(theCase);
  if (!evidence) return undefined;
  const changed = await changedVariables(theCase);
  const traced = await trace(theCase, theCase.failure);
  const variable = changed.find((each) => traced.reads(each)) ?? changed[0];
  return {
    note: `Your code keeps state between calls. ${evidence}`,
    remarks: variable ? remarksOn(variable) : traced.suspiciousLines(theCase.runs),
  };
}

/** How the failure changes when the file is loaded afresh, if it does. */
async function differenceInFreshCopy(theCase: Case): Promise<string | undefined> {
  const {
    sandbox,
    failure: { call, test },
  } = theCase;
  if (canReplay(call) && !call.changedArgs) {
    const first = await sandbox.runOnFreshCopy(replay(theCase, [call]));
    const second = await sandbox.runOnFreshCopy(replay(theCase, [call]));
    if (first.cutShort || second.cutShort) return undefined;
    const { outcome } = first.call!;
    // If two fresh copies disagree, the function is random, and a difference proves nothing.
    if (!haveSameOutcome(outcome, second.call!.outcome)) return undefined;
    if (!haveSameOutcome(outcome, call.outcome)) {
      return `In a freshly loaded copy of your file, the same call ${describeOutcome(outcome)}.`;
    }
  }
  const { passed } = await sandbox.runOnFreshCopy(test);
  return passed ? "This test passes when it is the first one to run." : undefined;
}

/** The top-level variables changed by the first test, the failing test or the test before it. */
async function changedVariables({ sandbox: { sources }, runs, failure }: Case): Promise<Binding[]> {
  const reader = new VariableReader();
  const sandbox = new Sandbox(sources, reader);
  const copy = await sandbox.load();
  const initial = reader.read();
  const later: string[][] = [];
  const at = runs.indexOf(failure);
  for (const { test } of new Set([runs[0]!, ...runs.slice(Math.max(0, at - 1), at + 1)])) {
    await sandbox.run(test, copy);
    later.push(reader.read());
  }
  return reader.variables.filter((_, i) => later.some((values) => values[i] !== initial[i]));
}

class VariableReader implements Hook {
  readonly variables: Binding[] = [];
  /** The instrumented code stores a getter here for each top-level variable. */
  readonly getters: (() => unknown)[] = [];

  instrument({ nodes: [program] }: Source): Wrap[] {
    return Object.values(program!.scope.bindings)
      .filter(({ kind }) => kind !== "module")
      .map((each) => `$hook.getters[${this.variables.push(each) - 1}]=()=>${each.identifier.name}`)
      .map((statement) => atStartOf(program!, statement));
  }

  /** Each variable's value as text. Hidden properties include a regular expression's lastIndex. */
  read(): string[] {
    return this.getters.map((get) =>
      inspect(tryCall(get), { showHidden: true, depth: 4, maxArrayLength: 4096 }),
    );
  }
}

function remarksOn({
  identifier: { name },
  path,
  constantViolations,
  referencePaths,
}: Binding): Remark[] {
  const changesIt = ({ key, parentPath }: NodePath): boolean =>
    key === "object" && (isAssignedTo(parentPath!) || parentPath!.key === "callee");
  const writes = [...constantViolations, ...referencePaths.filter(changesIt)];
  const [write] = writes.sort((a, b) => a.node.start! - b.node.start!);
  return [
    onLine(
      path,
      (line) =>
        `The variable ${name} is declared outside your functions, on line ${line}, so it keeps its value from one call to the next.`,
    ),
    ...(write ? [onLine(write, (line) => `Line ${line} changes that variable.`)] : []),
  ];
}
