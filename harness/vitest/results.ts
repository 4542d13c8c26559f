// Reads vitest's results for one test file, after it has run.
import { stripVTControlCharacters } from "node:util";
import type { TestCase, TestModule, TestSuite } from "vitest/node";
import { isLearnersFile } from "../files/fingerprint.ts";
import type { FileResult } from "../protocol.ts";
import type { TestResult } from "../verdict.ts";
import { withoutQuery } from "./plugin.ts";
import { explainSyntaxError } from "./syntax-errors.ts";

export async function readResults(root: string, module: TestModule): Promise<FileResult> {
  const tests = [...module.children.allTests()].map((test) => readTest(root, test));
  const [error] = module.errors();
  // Vitest reports a file without tests as an error, but here that is just an empty result.
  if (tests.length > 0 || !error || error.message.startsWith("No test suite found"))
    return { tests };
  const syntaxError = await explainSyntaxError(root, withoutQuery(module.moduleId), error);
  return { tests, error: syntaxError ?? `The tests failed while loading. ${plain(error.message)}` };
}

function readTest(root: string, test: TestCase): TestResult {
  const { called, failure, unwritten, uncovered } = test.meta();
  const { state, errors = [] } = test.result();
  const result = { name: test.fullName, called, unwritten, uncovered };
  if (state === "passed") return result;
  const [error] = state === "failed" ? errors : hookErrors(test.parent);
  if (!error) return { ...result, isSkipped: true };
  const frame = error.stacks?.find(
    ({ file }) => !file.startsWith("node:") && isLearnersFile(root, withoutQuery(file)),
  );
  const at = frame && { file: withoutQuery(frame.file), line: frame.line, column: frame.column };
  const message = plain(error.message);
  return { ...result, error: message, failure: { ...(failure ?? { problem: message }), at } };
}

/** When a `beforeAll` throws, vitest skips its tests and puts the error on their group. */
function hookErrors(group: TestSuite | TestModule): ReturnType<TestSuite["errors"]> {
  return [...group.errors(), ...(group.type === "suite" ? hookErrors(group.parent) : [])];
}

const plain = (message: unknown): string =>
  stripVTControlCharacters(String(message)).replace(/\?on=[\w.-]+/g, "");
