// Finds a variable that keeps its value from one call to the next, and so changes a later result.
import { inspect } from "node:util";
import type { Binding } from "@babel/traverse";
import { describeOutcome, onLine, type Remark } from "./pointers.ts";
import type { Run, Sandbox } from "./sandbox.ts";
import type { Source } from "./sources.ts";
import { TracedCopy } from "./traced-copy.ts";
import { haveSameOutcome, type Test } from "./trials.ts";

/**
 * `failure` came after the `earlier` tests. `alone` repeats just its call, or else its test. If
 * that has another result in a fresh copy, the code keeps state.
 */
export async function findKeptState(
  sandbox: Sandbox,
  earlier: Test[],
  failure: Run,
  alone: Test,
): Promise<{ note: string; remark?: Remark } | undefined> {
  const first = await sandbox.runOnFreshCopy(alone);
  if (!first.call || !failure.call || first.cutShort) return undefined;
  const { outcome } = first.call;
  const isDifferent =
    alone === failure.test ? first.passed : !haveSameOutcome(outcome, failure.call.outcome);
  if (!isDifferent) return undefined;
  // If two fresh copies disagree, the function is random, and a difference proves nothing.
  const second = await sandbox.runOnFreshCopy(alone);
  if (!second.call || !haveSameOutcome(outcome, second.call.outcome)) return undefined;

  const evidence =
    alone === failure.test
      ? "This test passes when it is the first one to run."
      : `In a freshly loaded copy of your file, the same call ${describeOutcome(outcome)}.`;
  const variables = await changedVariables(sandbox.sources, [...earlier, failure.test]);
  const note = `Your code keeps state between calls. ${evidence}`;
  if (variables.length !== 1) return { note };
  const { path, identifier } = variables[0]!;
  const say = (line: number): string =>
    `The variable ${identifier.name} is declared outside your functions, on line ${line}, so it keeps its value from one call to the next.`;
  return { note, remark: onLine(path, say) };
}

/** The top-level variables that these tests change, and that the last call uses. */
async function changedVariables(sources: Source[], tests: Test[]): Promise<Binding[]> {
  const { sandbox, tracer } = new TracedCopy(sources);
  const copy = await sandbox.load();
  const variables = sources.flatMap(({ nodes }) => Object.values(nodes[0]!.scope.bindings));
  function read(variable: Binding): string {
    const writes = tracer.nodes.filter(({ defines }) => defines === variable);
    const [latest] = writes.sort((a, b) => b.endedAt - a.endedAt);
    // Hidden properties include a regular expression's lastIndex.
    return inspect(latest?.value, { showHidden: true, depth: 4, maxArrayLength: 4096 });
  }
  const initial = variables.map(read);
  const later: string[][] = [];
  for (const test of new Set([tests[0]!, ...tests.slice(-2)])) {
    await sandbox.run(test, copy);
    later.push(variables.map(read));
  }
  const ran = tracer.nodes.filter(({ count }) => count > 0);
  const used = ran.flatMap(({ reads, defines }) => [reads, defines]);
  return variables.filter(
    (each, i) => used.includes(each) && later.some((values) => values[i] !== initial[i]),
  );
}
