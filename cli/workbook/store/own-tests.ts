// The test files that a learner writes, and the record of their grades.
import { existsSync } from "node:fs";
import { type Challenge, functionsOf } from "../../../challenges/catalog.ts";
import { areUnchanged, readSource } from "../../../harness/files/fingerprint.ts";
import { ownTestsOf } from "../../../harness/files/paths.ts";
import type { GradeRecord } from "../../../harness/files/progress.ts";
import type { Grade, KnownBug } from "../../../harness/grade.ts";
import { replaceFiles } from "../../files/draft.ts";
import { keepCopy } from "../../files/keep.ts";
import { createIfAbsent } from "./files.ts";
import type { ProgressStore } from "./progress-store.ts";

/** Matches any line of an unedited starter file, from this release or an earlier one. */
const STARTER_LINE =
  /^(|\/\/.*|import .*|describe\("\w+", \(\) => \{|test\.todo\("say here .*|\}\);)$/;

export class OwnTests {
  readonly #root: string;
  readonly #progress: ProgressStore;

  constructor(root: string, progress: ProgressStore) {
    this.#root = root;
    this.#progress = progress;
  }

  pathOf({ id }: Challenge): string {
    return ownTestsOf(this.#root, id);
  }

  exist(challenge: Challenge): boolean {
    return existsSync(this.pathOf(challenge));
  }

  /** Creates the starter file if there is no test file, and returns whether it did. */
  start(challenge: Challenge): boolean {
    return (
      !this.exist(challenge) && createIfAbsent(this.pathOf(challenge), starterTests(challenge.id))
    );
  }

  /** The last grade, if the files are still those that earned it. */
  currentGrade(challenge: Challenge): GradeRecord | "not graded" | "none" {
    if (!this.#areWritten(challenge)) return "none";
    const grade = this.#progress.read().challenges[challenge.id]?.grade;
    return grade && areUnchanged(this.#root, Object.entries(grade.gradedWith))
      ? grade
      : "not graded";
  }

  record({ id, tests, caught, missed, error, files }: Grade): void {
    const unsound = tests.filter(({ flaw }) => flaw).length;
    this.#progress.updateChallenge(id, (entry) => {
      entry.grade = error
        ? undefined
        : { caught: caught.length, missed: missed.length, unsound, gradedWith: files };
    });
  }

  hintedBugs(id: string): string[] {
    return this.#progress.read().challenges[id]?.hintedBugs ?? [];
  }

  /** Picks and records the next missed bug with no hint yet. If there is none, picks the last. */
  takeHint({ id, missed, error }: Grade): KnownBug | undefined {
    if (error) return undefined;
    const next = missed.find((bug) => !this.hintedBugs(id).includes(bug.id));
    if (!next) return missed.at(-1);
    this.#progress.updateChallenge(id, (entry) => {
      entry.hintedBugs = [...(entry.hintedBugs ?? []), next.id];
    });
    return next;
  }

  /** Replaces the learner's tests with the starter file, and returns the path of their backup. */
  reset(challenge: Challenge): string | undefined {
    if (!this.#areWritten(challenge)) return undefined;
    const kept = keepCopy(this.pathOf(challenge));
    replaceFiles([[this.pathOf(challenge), starterTests(challenge.id)]]);
    return kept;
  }

  #areWritten(challenge: Challenge): boolean {
    const { text, fault } = readSource(this.pathOf(challenge));
    return (
      fault === "unreadable" || !text.split("\n").every((line) => STARTER_LINE.test(line.trim()))
    );
  }
}

/** The first content of a learner's test file: the imports, and a place for each function. */
function starterTests(id: string): string {
  const names = functionsOf(id);
  const groups = names.map(
    (name) =>
      `describe("${name}", () => {\n  test.todo("say here what it does with one input");\n});\n`,
  );
  return `// Your own tests for ${id}.ts. The comments in that file say what each function must do.
//
// Replace a test.todo with a test like this one:
//
//   test("reverses two bytes", () => {
//     expect(reverse(Uint8Array.of(1, 2))).toEqual(Uint8Array.of(2, 1));
//   });
import { describe, expect, test } from "vitest";
import { ${names.join(", ")} } from "./${id}.ts";

${groups.join("\n")}`;
}
