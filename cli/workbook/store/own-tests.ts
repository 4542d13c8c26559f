// The test files that a learner writes, and the record of their grades.
import { existsSync } from "node:fs";
import type { Challenge } from "../../../challenges/catalog.ts";
import { fingerprint } from "../../../harness/files/fingerprint.ts";
import { ownTestsOf } from "../../../harness/files/paths.ts";
import type { GradeRecord } from "../../../harness/files/progress.ts";
import type { Grade } from "../../../harness/grade.ts";
import { replaceFiles } from "../../tools/io/draft.ts";
import { keepCopy } from "../../tools/io/keep.ts";
import { areUnchanged, readSource } from "./learners-files.ts";
import type { ProgressStore } from "./progress-store.ts";
import { createIfAbsent } from "./scaffold.ts";
import { starterTests } from "./starter.ts";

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

  /** Makes the starter file if there is none, and says whether it did. */
  start(challenge: Challenge): boolean {
    return (
      !this.exist(challenge) && createIfAbsent(this.pathOf(challenge), starterTests(challenge.id))
    );
  }

  /** The last grade, if the files are still those that earned it. */
  standing(challenge: Challenge): GradeRecord | "not graded" | "none" {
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

  /** From now on, one more of the missed bugs is shown with its kind of input. */
  takeHint({ id, missed }: Grade): void {
    const next = missed.find((bug) => !this.hintedBugs(id).includes(bug.id));
    if (!next) return;
    this.#progress.updateChallenge(id, (entry) => {
      entry.hintedBugs = [...(entry.hintedBugs ?? []), next.id];
    });
  }

  /** Puts the starter back over written tests, and returns where they were kept. */
  reset(challenge: Challenge): string | undefined {
    if (!this.#areWritten(challenge)) return undefined;
    const kept = keepCopy(this.pathOf(challenge));
    replaceFiles([[this.pathOf(challenge), starterTests(challenge.id)]]);
    return kept;
  }

  #areWritten(challenge: Challenge): boolean {
    const { text, fault } = readSource(this.pathOf(challenge));
    return fault !== "missing" && fingerprint(text) !== fingerprint(starterTests(challenge.id));
  }
}
