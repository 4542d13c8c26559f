// The textbook attack on single-byte XOR: try all 256 keys and keep the most English result.
import { assertBytes } from "../bytes/arguments.ts";
import { repeatingKeyXor } from "../xor/repeating.ts";

/** The frequency of each letter from a to z in English prose, in percent. */
const LETTER_PERCENT = [
  8.2, 1.5, 2.8, 4.3, 12.7, 2.2, 2.0, 6.1, 7.0, 0.15, 0.77, 4.0, 2.4, 6.7, 7.5, 1.9, 0.1, 6.0, 6.3,
  9.1, 2.8, 0.98, 2.4, 0.15, 2.0, 0.07,
];

/** Rough frequencies in prose: of all 26 letters together, and of each other character. */
const FREQUENCIES = {
  lowerCase: 0.74,
  upperCase: 0.04,
  space: 0.17,
  commonPunctuation: 0.01,
  digitOrRarePunctuation: 0.001,
  otherPrintable: 0.00005,
  // Above zero, so that one stray byte cannot rule out the right key.
  unprintable: 0.000001,
};

function probability(byte: number): number {
  const character = String.fromCharCode(byte);
  const letterFrequency = (LETTER_PERCENT[(byte | 0x20) - 0x61] ?? 0) / 100;
  if (character === " ") return FREQUENCIES.space;
  if (/[a-z]/.test(character)) return FREQUENCIES.lowerCase * letterFrequency;
  if (/[A-Z]/.test(character)) return FREQUENCIES.upperCase * letterFrequency;
  if (/[.,\n]/.test(character)) return FREQUENCIES.commonPunctuation;
  if (/[0-9'"!?:;()\r-]/.test(character)) return FREQUENCIES.digitOrRarePunctuation;
  return /[ -~\t]/.test(character) ? FREQUENCIES.otherPrintable : FREQUENCIES.unprintable;
}

const LOG_PROBABILITIES = Float64Array.from({ length: 256 }, (_, byte) =>
  Math.log2(probability(byte)),
);

/**
 * How much the bytes look like English, as their mean log2 probability. Prose scores about -4.5,
 * random bytes about -15, and empty input -Infinity.
 */
export function scoreEnglish(bytes: Uint8Array): number {
  assertBytes("bytes", bytes);
  return scoreWithKey(bytes, 0);
}

/** The one-byte key under which `ciphertext` looks most like English. */
export function breakSingleByteXor(ciphertext: Uint8Array): {
  key: number;
  plaintext: Uint8Array;
  score: number;
} {
  assertBytes("ciphertext", ciphertext);
  let best = { key: 0, score: -Infinity };
  for (let key = 0; key < 256; key++) {
    const score = scoreWithKey(ciphertext, key);
    if (score > best.score) best = { key, score };
  }
  return { key: best.key, plaintext: repeatingKeyXor(ciphertext, best.key), score: best.score };
}

function scoreWithKey(bytes: Uint8Array, key: number): number {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) sum += LOG_PROBABILITIES[bytes[i]! ^ key]!;
  return bytes.length === 0 ? -Infinity : sum / bytes.length;
}
