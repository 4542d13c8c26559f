import type { LengthScore } from "./key-length.ts";
import type { PlaintextDescription } from "./models/kinds.ts";

export interface Analysis extends Verdict, PlaintextDescription {
  /** At its shortest period. */
  key: Uint8Array;
  /** How many bits shorter the sample is to describe with this key than with none. */
  savedBits: number;
  lengthScores: LengthScore[];
}

// The verdict on a key. It is confident unless there is a reason to call it a guess.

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

/** The best key explains the ciphertext badly, however far ahead of its rivals it is. */
export type PoorFit =
  /** It does hardly better than having no key. */
  | { cause: "no-pattern" }
  /** It does hardly better than taking the ciphertext for two texts XORed. */
  | { cause: "endless-key" }
  /** Its plaintext is like no built-in model. */
  | { cause: "unfamiliar" }
  /** The clues give the whole key, but the rest of the plaintext reads like nothing. */
  | { cause: "unreadable" }
  /** A length that the options ruled out does better. */
  | { cause: "longer-key"; length: number };

export type GuessReason =
  | PoorFit
  /** Some key bytes have other values that do nearly as well. */
  | { cause: "close-call" }
  /** A key of another length does nearly as well. */
  | { cause: "other-length"; length: number }
  /** The plaintext speaks against the crib or a pin. */
  | { cause: "wrong-clue" }
  /** The ciphertext is one block over and over, which any filler byte would explain. */
  | { cause: "one-block" }
  /** The input is not encrypted as it stands, but is or holds hex, base64 or the like. */
  | { cause: "still-encoded" }
  /** Some key bytes cover only digits, which other values would turn into other digits. */
  | { cause: "digits" }
  /** The key gives a well-known header, but the rest is not a sound file of that kind. */
  | { cause: "damaged-file" }
  /** The file is sound, but would be with other values for some key bytes too. */
  | { cause: "unproved-bytes" }
  /** Under a reused key, some key bytes are reached by too few messages. */
  | { cause: "few-messages" }
  /** Among many lines, a second one reads well too. */
  | { cause: "other-line"; index: number };

/** As many as a person would try for one key byte. */
const MOST_RUNNERS_UP = 3;

/** `others` are other values for the key byte, best first. */
export function doubt(index: number, others: number[]): Doubt {
  return { index, runnersUp: [...new Set(others)].slice(0, MOST_RUNNERS_UP) };
}

export function isConfident({ guessReason }: Verdict): boolean {
  return guessReason === undefined;
}
