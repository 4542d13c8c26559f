// Reads vitest's results for one test file, after it has run.
import { stripVTControlCharacters } from "node:util";
import type { TestCase, TestModule, TestSuite } from "vitest/node";
import { isLearnersFile } from "../files/fingerprint.ts";
import type { FileResult } from "../protocol.ts";
import { type TestResult, titleOf } from "../verdict.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

export async function readResults(root: string, module: TestModule): Promise<FileResult> {
  const isOwn = isLearnersFile(root, module.moduleId);
  const tests = [...module.children.allTests()].map((test) => readTest(root, test, isOwn));
  const [error] = module.errors();
  if (tests.length > 0 || !error) {
    // Such an error comes from an `afterAll` hook, or from a `describe` that has no tests.
    const stray = [module, ...module.children.allSuites()]
      .flatMap((group) => group.errors().map(({ message }) => plain(message)))
      .find((message) => tests.every((test) => test.error !== message));
    return { tests, strayError: stray, isSolved: module.meta().isSolved };
  }
  // Vitest reports a file without tests as an error, but here that is just an empty result.
  if (error.message.startsWith("No test suite found")) return { tests };
  const syntaxError = await explainSyntaxError(root, module.moduleId, error);
  return { tests, error: syntaxError ?? `The tests failed while loading. ${plain(error.message)}` };
}

function readTest(root: string, test: TestCase, isOwn: boolean): TestResult {
  const { called, failure, unwritten } = test.meta();
  const { state, errors = [] } = test.result();
  const result = { name: titleOf(test.fullName, isOwn), called, unwritten };
  if (state === "passed") return result;
  if (state === "pending") return { ...result, error: "The test did not finish." };
  const isMeantToRun = test.options.mode === "run";
  const [error] = state === "failed" ? errors : isMeantToRun ? hookErrors(test.parent) : [];
  if (!error) return { ...result, isSkipped: true };
  const frame = error.stacks?.find(
    ({ file }) => !file.startsWith("node:") && isLearnersFile(root, file),
  );
  const at = frame && { file: frame.file, line: frame.line, column: frame.column };
  const message = plain(error.message);
  return { ...result, error: message, failure: { ...(failure ?? { problem: message }), at } };
}

/** When a `beforeAll` throws, vitest skips its tests and puts the error on their group. */
function hookErrors(group: TestSuite | TestModule): ReturnType<TestSuite["errors"]> {
  return [...group.errors(), ...(group.type === "suite" ? hookErrors(group.parent) : [])];
}

/** An error's message, followed by the messages of its causes. */
export function describeCauses(error: Partial<Error>): string {
  const message = plain(error?.message ?? error);
  return error?.cause ? `${message}\n${describeCauses(error.cause)}` : message;
}

const plain = (message: unknown): string => stripVTControlCharacters(String(message));
