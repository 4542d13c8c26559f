// Lets the coach run the workbook's own tests on copies of the code. They use no hooks or fixtures,
// so each is only a function. This is the one file that uses an experimental API of vitest.
import { setMaxListeners } from "node:events";
import { type RunnerTask, type RunnerTestCase, TestRunner } from "vitest";
import { officialFile } from "../../challenges/puzzles/index.ts";
import { PUZZLE_FILES } from "../../challenges/puzzles/official.ts";
import { titleOf } from "../verdict.ts";
import type { Test } from "./trials.ts";

/** The tests in a group. Their names are relative to that group. */
export function testsIn(id: string, group: RunnerTask): Test[] {
  const collect = (task: RunnerTask): RunnerTestCase[] =>
    task.type === "suite" ? task.tasks.flatMap(collect) : [task];
  const prefix = group.fullTestName ? `${group.fullTestName} > ` : "";
  return collect(group)
    .filter((task) => !lacksItsFile(task))
    .map((task) => {
      // Vitest adds a listener each time that a test runs, and Node would warn about a leak.
      setMaxListeners(0, task.context.signal);
      const name = titleOf(task.fullTestName.slice(prefix.length), false);
      return { id, name, run: async () => TestRunner.getTestFn(task)() };
    });
}

function lacksItsFile({ name }: RunnerTestCase): boolean {
  return PUZZLE_FILES.some((file) => name === `solves the official ${file}` && !officialFile(file));
}
