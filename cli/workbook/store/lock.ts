// Two commands that read, change and write a file at once would lose one of the changes.
import { mkdirSync, rmSync, statSync } from "node:fs";
import { pause } from "../../tools/io/draft.ts";
import { fileError } from "../../tools/io/errors.ts";

/** A lock is held for milliseconds, so one that is this old was left by a killed process. */
const STALE_MS = 5000;
const RETRY_MS = 5;

/** Runs `work` while no other `pals` does so for this path. */
export function withLock<Result>(path: string, work: () => Result): Result {
  const lock = `${path}.lock`;
  while (!tryToTake(lock, path)) {
    const madeAt = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - madeAt) > STALE_MS) rmSync(lock, { recursive: true, force: true });
    else pause(RETRY_MS);
  }
  try {
    return work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

/** Making a folder succeeds for only one process, on every kind of disk. */
function tryToTake(lock: string, path: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw fileError("write", path, error);
  }
}
