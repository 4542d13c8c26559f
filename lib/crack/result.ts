// The result of an analysis: a key, and the verdict on whether it can be trusted.
import { type LengthScore, shortestPeriod } from "./key-length.ts";
import type { PlaintextDescription } from "./models/kinds.ts";

export interface Analysis extends Verdict, PlaintextDescription {
  /** The key, reduced to its shortest period. */
  key: Uint8Array;
  /** How many bits shorter the description of the sample is with this key than with none. */
  savedBits: number;
  sampleSize: number;
  lengthScores: LengthScore[];
}

export interface Verdict {
  /** Why the key may be wrong. Absent if the breaker is confident. */
  guessReason?: GuessReason;
  doubts: Doubt[];
}

/** A key byte that may be wrong, and the likeliest other values for it. */
export interface Doubt {
  index: number;
  runnersUp: number[];
}

/** Reasons why the best key explains the ciphertext badly, even if it has no close rival. */
export type PoorFit =
  | { cause: "no-pattern" | "endless-key" | "unfamiliar" | "unreadable" }
  | { cause: "longer-key"; length: number };

type DoubtCause = "close-call" | "digits" | "unproved-bytes" | "few-messages" | "wrong-clue";

/** `explainGuess` in describe.ts says what each cause means. */
export type GuessReason =
  | PoorFit
  | { cause: DoubtCause | "one-block" | "still-encoded" | "damaged-file" | "garbled-part" }
  | { cause: "other-length"; length: number }
  | { cause: "other-line"; index: number };

/** A person is unlikely to try more values than this for one key byte. */
const MAX_RUNNERS_UP = 3;

/** Lists the key bytes for which `valuesOf` returns other values, which must be best first. */
export function findDoubts(key: Uint8Array, valuesOf: (index: number) => number[]): Doubt[] {
  return Array.from(key, (byte, index) => {
    const others = [...new Set(valuesOf(index))].filter((value) => value !== byte);
    return { index, runnersUp: others.slice(0, MAX_RUNNERS_UP) };
  }).filter(({ runnersUp }) => runnersUp.length > 0);
}

/** Confident if there are no doubts, and otherwise uncertain with this cause. */
export function verdictFrom(doubts: Doubt[], cause: DoubtCause): Verdict {
  return { guessReason: doubts.length > 0 ? { cause } : undefined, doubts };
}

/** Reduces a key to its shortest period, and drops the doubts about the repeats. */
export function withShortestKey(fullKey: Uint8Array, { guessReason, doubts }: Verdict) {
  const key = shortestPeriod(fullKey);
  return { key, guessReason, doubts: doubts.filter(({ index }) => index < key.length) };
}

export function isConfident({ guessReason }: Verdict): boolean {
  return guessReason === undefined;
}

/** Sorts confident results first, and then those that save the most bits. */
export function byConfidence(a: Analysis, b: Analysis): number {
  return Number(isConfident(b)) - Number(isConfident(a)) || b.savedBits - a.savedBits;
}
