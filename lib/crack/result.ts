// The result of an analysis: a key, and the verdict on whether it can be trusted.
import type { LengthScore } from "./key-length.ts";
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
  /** Absent if the key is confident. */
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
  /** It is barely better than treating the ciphertext as random bytes. */
  | { cause: "no-pattern" }
  /** It is barely better than treating the ciphertext as two texts XORed together. */
  | { cause: "endless-key" }
  /** Its plaintext fits no built-in model. */
  | { cause: "unfamiliar" }
  /** The clues give the whole key, but the rest of the plaintext is unreadable. */
  | { cause: "unreadable" }
  /** A key length that the options excluded fits better. */
  | { cause: "longer-key"; length: number };

export type GuessReason =
  | PoorFit
  /** Some key bytes have other values that fit nearly as well. */
  | { cause: "close-call" }
  /** A key of another length fits nearly as well. */
  | { cause: "other-length"; length: number }
  /** The plaintext contradicts a crib or a pin. */
  | { cause: "wrong-clue" }
  /** The ciphertext is one repeated block, so the plaintext could be any repeated byte. */
  | { cause: "one-block" }
  /** The input contains hex, base64 or similar that was not decoded. */
  | { cause: "still-encoded" }
  /** Some key bytes cover only digits, which other values would turn into other digits. */
  | { cause: "digits" }
  /** The key gives a known file header, but the rest of the file is not valid. */
  | { cause: "damaged-file" }
  /** The file is valid, but would also be with other values for some key bytes. */
  | { cause: "unproved-bytes" }
  /** Under a reused key, some key bytes cover too few messages. */
  | { cause: "few-messages" }
  /** Among many lines, a second one also decrypts to text. */
  | { cause: "other-line"; index: number };

/** As many values as a person would try for one key byte. */
const MAX_RUNNERS_UP = 3;

/** `others` are other values for the key byte, best first. */
export function doubt(index: number, others: number[]): Doubt {
  return { index, runnersUp: [...new Set(others)].slice(0, MAX_RUNNERS_UP) };
}

export function isConfident({ guessReason }: Verdict): boolean {
  return guessReason === undefined;
}

/** Sorts confident results first, and then those that save the most bits. */
export function byConfidence(a: Analysis, b: Analysis): number {
  return Number(isConfident(b)) - Number(isConfident(a)) || b.savedBits - a.savedBits;
}
