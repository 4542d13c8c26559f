import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Challenge, listChallenges, readChallengeFile } from "../../../challenges/catalog.ts";
import { isStub, learnersFilesIn } from "../../../harness/files/fingerprint.ts";
import { testFileOf } from "../../../harness/files/paths.ts";
import { newSeed } from "../../../harness/files/seed.ts";
import type { Verdict } from "../../../harness/verdict.ts";
import { replaceFiles } from "../../tools/io/draft.ts";
import { keepCopy } from "../../tools/io/keep.ts";
import { areUnchanged, readSource } from "./learners-files.ts";
import { OwnTests } from "./own-tests.ts";
import { ProgressStore } from "./progress-store.ts";

export type Standing =
  "passed" | "changed since its pass" | "started" | "not started" | "missing" | "unreadable";

export interface Kept {
  kata?: string;
  tests?: string;
}

/** A learner's katas/ folder. */
export class Workbook {
  readonly root: string;
  readonly challenges: Challenge[] = listChallenges();
  readonly progress: ProgressStore;
  readonly ownTests: OwnTests;

  constructor(root: string) {
    this.root = root;
    this.progress = new ProgressStore(root);
    this.ownTests = new OwnTests(root, this.progress);
  }

  get seed(): number {
    return this.progress.read().seed;
  }

  pathOf({ id }: Challenge): string {
    return join(this.root, "katas", `${id}.ts`);
  }

  standing(challenge: Challenge): Standing {
    const { text: source, fault } = readSource(this.pathOf(challenge));
    if (fault) return fault;
    const earned = learnersFilesIn(this.progress.read().challenges[challenge.id]?.passedWith ?? {});
    if (earned.length > 0 && areUnchanged(this.root, earned)) return "passed";
    if (isStub(challenge.id, source)) return "not started";
    return earned.length > 0 ? "changed since its pass" : "started";
  }

  isStarted(challenge: Challenge): boolean {
    return !["not started", "missing"].includes(this.standing(challenge));
  }

  /** The challenge last opened, or once that has passed, the first that has not. */
  current(): Challenge {
    const open = this.challenges.filter((challenge) => this.standing(challenge) !== "passed");
    const { current } = this.progress.read();
    return open.find(({ id }) => id === current) ?? open[0] ?? this.challenges[0]!;
  }

  /** The next challenge that has not passed. Side katas come only after the numbered ones. */
  next(after: Challenge): Challenge | undefined {
    const index = this.challenges.findIndex(({ id }) => id === after.id);
    const open = [...this.challenges.slice(index + 1), ...this.challenges.slice(0, index)].filter(
      (challenge) => this.standing(challenge) !== "passed",
    );
    return open.find(({ isSideKata }) => !isSideKata) ?? open[0];
  }

  /** "3 of 8 passed", for the numbered challenges. */
  tally(): string {
    const numbered = this.challenges.filter(({ isSideKata }) => !isSideKata);
    const passed = numbered.filter((challenge) => this.standing(challenge) === "passed");
    return `${passed.length} of ${numbered.length} passed`;
  }

  open({ id }: Challenge): void {
    this.progress.update((progress) => {
      progress.current = id;
    });
  }

  record({ id, status, files, testFile }: Verdict): void {
    if (testFile !== testFileOf(id)) return;
    this.progress.updateChallenge(id, (entry) => {
      entry.passedWith = status === "passed" ? files : undefined;
    });
  }

  /** Uses up a hint for the function `name`, and returns how many had been shown before. */
  takeHint({ id }: Challenge, name: string, available: number): number {
    let shown = 0;
    this.progress.updateChallenge(id, (entry) => {
      shown = (entry.hintsByFunction ? entry.hintsByFunction[name] : entry.hints) ?? 0;
      entry.hints = Math.min(shown + 1, available);
      entry.hintsByFunction = { ...entry.hintsByFunction, [name]: entry.hints };
    });
    // After a failed save, the change is applied only when the progress is next read.
    this.progress.read();
    return shown;
  }

  /** Puts the stub and the starter tests back, and draws a new seed. Returns the copies that it kept. */
  reset(challenge: Challenge): Kept {
    const path = this.pathOf(challenge);
    const stub = readChallengeFile(challenge.id, "stub.ts");
    const kept =
      existsSync(path) && !isStub(challenge.id, readSource(path).text) ? keepCopy(path) : undefined;
    mkdirSync(dirname(path), { recursive: true });
    replaceFiles([[path, stub]]);
    const keptTests = this.ownTests.reset(challenge);
    const seed = newSeed(this.seed);
    this.progress.update((progress) => {
      delete progress.challenges[challenge.id];
      progress.seed = seed;
    });
    return { kata: kept, tests: keptTests };
  }
}
