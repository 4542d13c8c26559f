import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Challenge, listChallenges } from "../../../challenges/catalog.ts";
import {
  areUnchanged,
  isStub,
  learnersFilesIn,
  readSource,
} from "../../../harness/files/fingerprint.ts";
import { filesUsedBy } from "../../../harness/files/imports.ts";
import { kataOf, testFileOf } from "../../../harness/files/paths.ts";
import { newSeed } from "../../../harness/files/seed.ts";
import type { Verdict } from "../../../harness/verdict.ts";
import { replaceFiles } from "../../files/draft.ts";
import { keepCopy } from "../../files/keep.ts";
import { createLibrary, stubFor } from "./bytes-library.ts";
import { History } from "./history.ts";
import { LastGreen } from "./last-green.ts";
import { findChallenge } from "./locate.ts";
import { OwnTests } from "./own-tests.ts";
import { ProgressStore } from "./progress-store.ts";

/**
 * "solved" means that the code solves the puzzle, although some tests still fail. "broken" means
 * that it had passed, until a change to a file that it imports.
 */
export type Status =
  | "passed"
  | "solved"
  | "broken"
  | "changed since its pass"
  | "started"
  | "not started"
  | "missing"
  | "unreadable";

export interface BackupPaths {
  kata?: string;
  tests?: string;
}

/** A learner's katas/ folder. */
export class Workbook {
  readonly root: string;
  readonly challenges: Challenge[] = listChallenges();
  readonly progress: ProgressStore;
  readonly ownTests: OwnTests;
  readonly history: History;
  readonly lastGreen: LastGreen;

  constructor(root: string) {
    this.root = root;
    this.progress = new ProgressStore(root);
    this.ownTests = new OwnTests(root, this.progress);
    this.history = new History(root);
    this.lastGreen = new LastGreen(root);
  }

  get seed(): number {
    return this.progress.read().seed;
  }

  pathOf({ id }: Challenge): string {
    return join(this.root, "katas", `${id}.ts`);
  }

  status(challenge: Challenge): Status {
    const { text: source, fault } = readSource(this.pathOf(challenge));
    if (fault) return fault;
    const {
      passedWith = {},
      solvedWith = {},
      brokenWith = {},
    } = this.progress.read().challenges[challenge.id] ?? {};
    const isUpToDate = (record: Record<string, string>): boolean => {
      const files = learnersFilesIn(record);
      return files.length > 0 && areUnchanged(this.root, files);
    };
    if (isUpToDate(passedWith)) return "passed";
    if (isUpToDate(brokenWith)) return "broken";
    if (isUpToDate(solvedWith)) return "solved";
    if (isStub(challenge.id, source)) return "not started";
    return learnersFilesIn(passedWith).length > 0 ? "changed since its pass" : "started";
  }

  /** The status of each numbered challenge, leaving out the side katas. */
  statuses(): Status[] {
    return this.#numbered().map((each) => this.status(each));
  }

  isStarted(challenge: Challenge): boolean {
    return !["not started", "missing"].includes(this.status(challenge));
  }

  choose(name: string | undefined): Challenge {
    return name === undefined ? this.current() : findChallenge(name);
  }

  /** The challenge that was last opened or, if it has passed, the first that is left to do. */
  current(): Challenge {
    const { current } = this.progress.read();
    const opened = this.challenges.find(({ id }) => id === current);
    if (opened && this.status(opened) !== "passed") return opened;
    return this.#firstToDo(this.#numbered()) ?? opened ?? this.challenges[0]!;
  }

  /** The side katas are optional, so only a side kata leads on to another. */
  next(after: Challenge): Challenge | undefined {
    const all = after.isSideKata ? this.challenges : this.#numbered();
    const index = all.findIndex(({ id }) => id === after.id);
    const others = [...all.slice(index + 1), ...all.slice(0, index)];
    return this.broken().find(({ id }) => id !== after.id) ?? this.#firstToDo(others);
  }

  broken(): Challenge[] {
    return this.challenges.filter((each) => this.status(each) === "broken");
  }

  /** The started challenges that may pass by now, although no pass of their files is recorded. */
  unconfirmed(): Challenge[] {
    return this.challenges.filter((each) => this.isStarted(each) && this.status(each) !== "passed");
  }

  isFinished(): boolean {
    return this.statuses().every((status) => status === "passed");
  }

  /** Whether the set is finished, and the learner is not in the middle of a side kata. */
  isAtEnd(): boolean {
    return this.isFinished() && !this.unconfirmed().includes(this.current());
  }

  #numbered(): Challenge[] {
    return this.challenges.filter(({ isSideKata }) => !isSideKata);
  }

  /** Unsolved challenges come first, then those with edge cases left, and then the side katas. */
  #firstToDo(challenges: Challenge[]): Challenge | undefined {
    const open = challenges.filter((each) => this.status(each) !== "passed");
    const numbered = open.filter(({ isSideKata }) => !isSideKata);
    return numbered.find((each) => this.status(each) !== "solved") ?? numbered[0] ?? open[0];
  }

  /** The other challenges whose katas import one of these, directly or through other files. */
  dependentsOf(challenges: Challenge[]): Challenge[] {
    const targets = challenges.map(({ id }) => kataOf(this.root, id));
    return this.challenges.filter(({ id }) => {
      const [kata, ...imported] = filesUsedBy(kataOf(this.root, id));
      return !targets.includes(kata!) && targets.some((path) => imported.includes(path));
    });
  }

  open({ id }: Challenge, testFirst = this.progress.read().testFirst): void {
    this.progress.update((progress) => {
      progress.current = id;
      progress.testFirst = testFirst || undefined;
    });
  }

  /** Records a run that the learner asked for, in the history as well as in the progress. */
  recordRun(challenge: Challenge, verdict: Verdict): void {
    const isOwn = verdict.testFile !== testFileOf(verdict.id);
    if (isOwn ? verdict.tests.length > 0 : this.isStarted(challenge)) this.history.addRun(verdict);
    this.updateProgress(verdict);
  }

  /** Any run can be green, but only the workbook's tests can earn a pass. */
  updateProgress(verdict: Verdict): void {
    const { id, status, solved, files, testFile } = verdict;
    this.lastGreen.record(verdict);
    if (testFile !== testFileOf(id)) return;
    this.progress.updateChallenge(id, (entry) => {
      const kata = `katas/${id}.ts`;
      const earlier = (entry.passedWith ?? entry.brokenWith)?.[kata];
      const isBroken = status === "failed" && earlier !== undefined && earlier === files[kata];
      const isSameCode = isDeepStrictEqual(entry.passedWith, files);
      entry.brokenWith = isBroken && !isSameCode ? { [kata]: earlier } : undefined;
      entry.passedWith = status === "passed" ? files : undefined;
      entry.solvedWith = status === "failed" && solved ? files : undefined;
    });
    if (status === "passed") this.history.addPass(id);
  }

  /** Uses up a hint for the function `name`, and returns how many had been shown before. */
  takeHint({ id }: Challenge, name: string, available: number): number {
    let shown = 0;
    this.progress.updateChallenge(id, (entry) => {
      shown = (entry.hintsByFunction ? entry.hintsByFunction[name] : entry.hints) ?? 0;
      entry.hints = Math.min(shown + 1, available);
      entry.hintsByFunction = { ...entry.hintsByFunction, [name]: entry.hints };
    });
    // If the save failed, the callback that sets `shown` runs only when the progress is read.
    this.progress.read();
    return shown;
  }

  /** Restores the stub and the starter tests, and draws a new seed. Returns the backups' paths. */
  reset(challenge: Challenge): BackupPaths {
    const path = this.pathOf(challenge);
    createLibrary(this.root);
    const stub = stubFor(this.root, challenge.id);
    const kept =
      existsSync(path) && !isStub(challenge.id, readSource(path).text) ? keepCopy(path) : undefined;
    replaceFiles([[path, stub]]);
    const keptTests = this.ownTests.reset(challenge);
    this.history.startAgain(challenge.id);
    this.lastGreen.forget(challenge.id);
    const seed = newSeed(this.seed);
    this.progress.update((progress) => {
      delete progress.challenges[challenge.id];
      progress.seed = seed;
    });
    return { kata: kept, tests: keptTests };
  }
}
