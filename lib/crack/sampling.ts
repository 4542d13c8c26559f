// The key is found from a bounded sample, so that a large file costs no more than a small one.

import { equalBytes } from "../bytes/buffers.ts";
import { findCribs, hasClues, isPlaced, noClues } from "./clues.ts";
import { UNKNOWN_PLAINTEXT } from "./models/kinds.ts";
import type { Settings } from "./options.ts";
import { repeatedBlock } from "./period.ts";
import { type Analysis, isConfident } from "./result.ts";

/** Finds the key of one sample, as if the ciphertext began there. */
export type Method = (sample: Uint8Array, settings: Settings) => Analysis;

/** Every score takes time in proportion, and this gives even a 64-byte key 256 rows. */
const SAMPLE_BYTES = 16_384;
/** Long keys get a larger sample. 60 rows of the longest still fit the adaptive model's counts. */
const FEWEST_SAMPLE_ROWS = 60;
/** After zeros, the likeliest bytes for a file to be filled with: spaces, and erased memory. */
const OTHER_FILLERS = [0x20, 0xff];

export function sampleSize({ maxKeyLength }: Settings): number {
  return Math.max(SAMPLE_BYTES, FEWEST_SAMPLE_ROWS * maxKeyLength);
}

/** The first confident analysis of the start, the middle and the end, or else that of the start. */
export function trySamples(ciphertext: Uint8Array, settings: Settings, method: Method): Analysis {
  const size = sampleSize(settings);
  const tryAt = (start: number): Analysis =>
    trySample(ciphertext.subarray(start, start + size), settings, method);
  const first = tryAt(0);
  if (isConfident(first) || ciphertext.length < 2 * size) return first;

  // The start may be padding, or compressed.
  const lastStart = ciphertext.length - size;
  for (const start of [lastStart >>> 1, lastStart]) {
    const other = tryAt(start);
    if (isConfident(other)) return { ...other, key: rotateToStart(other.key, start) };
  }
  return first;
}

/** A key that was found `start` bytes into the ciphertext, as it is at the beginning. */
function rotateToStart(key: Uint8Array, start: number): Uint8Array {
  return key.map((_, i) => key[(i + key.length - (start % key.length)) % key.length]!);
}

/** More than two rounds of the same bytes say nothing new, and must not count as evidence. */
function trySample(sample: Uint8Array, settings: Settings, method: Method): Analysis {
  const block = repeatedBlock(sample);
  if (!block) return method(sample, settings);
  const twoRounds = sample.subarray(0, 2 * Math.max(block.length, settings.keyLength ?? 0));
  const analysis = method(twoRounds, settings);
  const { keyLength = block.length, maxKeyLength } = settings;
  const mayBeKey = block.length <= maxKeyLength && keyLength % block.length === 0;
  if (!mayBeKey || (isConfident(analysis) && analysis.key.length < block.length)) return analysis;

  // Over zeros, the block is the key itself.
  const doubts = Array.from(block, (byte, index) => ({
    index,
    runnersUp: OTHER_FILLERS.map((filler) => byte ^ filler),
  }));
  return {
    ...analysis,
    ...UNKNOWN_PLAINTEXT,
    key: block,
    guessReason: { cause: "one-block" },
    doubts,
  };
}

// A clue is always obeyed, but it may be wrong or needless. So the method may run both with the
// clues and without them, and one result is checked against the other.

export function runAttempts(ciphertext: Uint8Array, settings: Settings, method: Method): Analysis {
  if (!hasClues(settings)) return trySamples(ciphertext, settings, method);
  const { cribs, pins } = settings;
  const size = sampleSize(settings);
  const tryUnaided = (): Analysis => trySamples(ciphertext, { ...settings, ...noClues() }, method);
  let unaided: Analysis | undefined;

  // Trying every place in a large file is slow, and needless if the crib turns up by itself.
  if (ciphertext.length > size && !cribs.some(isPlaced) && pins.size === 0) {
    unaided = tryUnaided();
    if (isConfident(unaided) && findCribs(ciphertext, unaided.key, settings)) return unaided;
  }

  // Offsets and pins count from the start of the ciphertext, so the sample has to begin there.
  const aided = method(ciphertext.subarray(0, size), settings);
  if (isConfident(aided)) return aided;
  unaided ??= tryUnaided();
  const isMisled = isConfident(unaided) && !equalBytes(unaided.key, aided.key);
  return isMisled ? { ...aided, guessReason: { cause: "wrong-clue" } } : aided;
}
