import { existsSync, lstatSync, mkdirSync, rmdirSync } from "node:fs";
import {
  type ChallengeProgress,
  freshProgress,
  type Progress,
  progressPath,
  readProgress,
} from "../../../harness/files/progress.ts";
import { pause, replaceFiles } from "../../files/draft.ts";
import { describeError, fileError } from "../../files/errors.ts";
import { keepCopy } from "../../files/keep.ts";

/** A lock is held for milliseconds, so one that is this old was left by a killed process. */
const STALE_MS = 5000;
const RETRY_MS = 5;

type Change = (progress: Progress) => void;

/** Reads katas/progress.json afresh on every access, because another `pals` may be running. */
export class ProgressStore {
  readonly #root: string;
  /** Used if the file is damaged or deleted while this process runs. */
  #lastRead: Progress = freshProgress();
  /** Changes that could not be saved yet. They still apply in this process. */
  #unsaved: Change[] = [];
  /** Set while progress cannot be saved, as on a disk that is full or read-only. */
  saveWarning: string | undefined;

  constructor(root: string) {
    this.#root = root;
  }

  /**
   * Saves a change. If that fails, it only sets `saveWarning`, so the learner can go on working.
   * Returns where a damaged progress file was kept, if there was one.
   */
  update(change: Change = () => {}): string | undefined {
    const path = progressPath(this.#root);
    this.#unsaved.push(change);
    try {
      return withLock(path, () => {
        const kept = !readProgress(this.#root) && existsSync(path) ? keepCopy(path) : undefined;
        const progress = this.read();
        replaceFiles([[path, `${JSON.stringify(progress, null, 2)}\n`]]);
        this.#lastRead = progress;
        this.#unsaved = [];
        this.saveWarning = undefined;
        return kept;
      });
    } catch (error) {
      this.saveWarning = `Warning: your progress was not saved: ${describeError(error)}`;
      return undefined;
    }
  }

  updateChallenge(id: string, change: (entry: ChallengeProgress) => void): void {
    this.update(({ challenges }) => {
      challenges[id] ??= {};
      change(challenges[id]);
    });
  }

  read(): Progress {
    this.#lastRead = readProgress(this.#root) ?? this.#lastRead;
    const progress = structuredClone(this.#lastRead);
    for (const change of this.#unsaved) change(progress);
    return progress;
  }
}

/** Without the lock, two commands that update the file at the same time would lose a change. */
function withLock<Result>(path: string, work: () => Result): Result {
  const lock = `${path}.lock`;
  const deadline = Date.now() + 2 * STALE_MS;
  // The lock is a folder, because mkdir is atomic on every file system.
  while (!succeeds(() => mkdirSync(lock), "EEXIST", path)) {
    if (Date.now() > deadline) throw new Error(`${lock} could not be removed. Please delete it.`);
    const madeAt = lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - madeAt) > STALE_MS) unlock(lock);
    else pause(RETRY_MS);
  }
  try {
    return work();
  } finally {
    unlock(lock);
  }
}

/** Avoids rmSync, which silently skips a non-ASCII path on Windows in Node 24.0 to 24.13. */
function unlock(lock: string): void {
  succeeds(() => rmdirSync(lock), "ENOENT", lock);
}

function succeeds(action: () => void, harmlessCode: string, path: string): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === harmlessCode) return false;
    throw fileError("write", path, error);
  }
}
