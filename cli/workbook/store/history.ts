// katas/history.json holds the test runs and the working time of each attempt at a challenge. It is
// separate from the progress, so that losing it loses nothing else.
import { join } from "node:path";
import { fingerprint, readSource } from "../../../harness/files/fingerprint.ts";
import { isRecord } from "../../../harness/files/progress.ts";
import type { Verdict } from "../../../harness/verdict.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { replaceFiles } from "../../files/draft.ts";
import { keepCopy } from "../../files/keep.ts";

/** An attempt lasts from a fresh stub until the next reset. */
export interface Attempt {
  /** Both times are in milliseconds since 1970. */
  startedAt: number;
  lastActiveAt: number;
  /** The working time, which stops at the first pass. */
  seconds: number;
  /** An "r" for each red run, and a "g" for each green one. */
  runs: string;
  hasPassed?: boolean;
  /** Whether the work began before the clock did, so that `seconds` is too low. */
  isUntimed?: boolean;
  /** A hash of the files in the last run. */
  lastCode?: string;
}

type Attempts = Record<string, Attempt[]>;

/** A pause between two runs counts as working time only up to this limit. */
const MAX_PAUSE_SECONDS = 10 * 60;
/** These two limits keep the file to a few kilobytes for each challenge. */
const MAX_ATTEMPTS = 20;
const MAX_RUNS = 200;
const HASH_DIGITS = 12;

export class History {
  readonly #path: string;

  constructor(root: string) {
    this.#path = join(root, "katas", "history.json");
  }

  /** Oldest first. The last is the current attempt, which may have no runs yet. */
  attempts(id: string): Attempt[] {
    return this.#read()?.[id] ?? [];
  }

  /** Starts the clock, so that the time before the next run counts. */
  resume(id: string, isStarted: boolean): void {
    this.#update(id, (attempt) => {
      attempt.lastActiveAt = Date.now();
      if (attempt.runs !== "") return;
      attempt.startedAt = Date.now();
      attempt.isUntimed = isStarted || undefined;
    });
  }

  /** Records a run, unless the files are the same as in the previous run. */
  addRun({ id, status, files, stopped }: Verdict): void {
    const code = fingerprint(Object.values(files).sort().join()).slice(0, HASH_DIGITS);
    if (!stopped && this.attempts(id).at(-1)?.lastCode === code) return;
    this.#update(id, (attempt) => {
      const pause = Math.max(0, Math.round((Date.now() - attempt.lastActiveAt) / 1000));
      if (!attempt.hasPassed) attempt.seconds += Math.min(pause, MAX_PAUSE_SECONDS);
      attempt.runs = (attempt.runs + (status === "passed" ? "g" : "r")).slice(-MAX_RUNS);
      Object.assign(attempt, { lastActiveAt: Date.now(), lastCode: code });
    });
  }

  addPass(id: string): void {
    if (this.attempts(id).at(-1)?.hasPassed) return;
    this.#update(id, (attempt) => Object.assign(attempt, { hasPassed: true }));
  }

  startAgain(id: string): void {
    const current = this.attempts(id).at(-1);
    if (current?.runs || current?.hasPassed) this.#update(id, (_, all) => all.push(newAttempt()));
  }

  #update(id: string, change: (current: Attempt, all: Attempt[]) => void): void {
    try {
      const saved = this.#read();
      if (!saved) keepCopy(this.#path);
      const attempts = saved?.[id]?.length ? saved[id] : [newAttempt()];
      change(attempts.at(-1)!, attempts);
      const history = { ...saved, [id]: attempts.slice(-MAX_ATTEMPTS) };
      replaceFiles([[this.#path, `${JSON.stringify(history, null, 2)}\n`]]);
    } catch {
      // Ignore the error, because the progress store already warns of a full or read-only disk.
    }
  }

  /** Returns undefined if the file is damaged. */
  #read(): Attempts | undefined {
    const saved: unknown = tryCall(() => JSON.parse(readSource(this.#path).text.trim() || "{}"));
    const isList = (value: unknown): boolean => Array.isArray(value) && value.every(isAttempt);
    return isRecord(saved) && Object.values(saved).every(isList) ? (saved as Attempts) : undefined;
  }
}

/** An attempt that passed in no time was done outside the loop, even if it does not say so. */
export function isTimed({ isUntimed, hasPassed, seconds, runs }: Attempt): boolean {
  return !isUntimed && !(hasPassed && seconds === 0 && !runs.startsWith("r"));
}

function newAttempt(): Attempt {
  return { startedAt: Date.now(), lastActiveAt: Date.now(), seconds: 0, runs: "" };
}

function isAttempt(value: unknown): boolean {
  return (
    isRecord(value) &&
    typeof value.runs === "string" &&
    [value.startedAt, value.lastActiveAt, value.seconds].every(Number.isFinite)
  );
}
