// The key is found from a sample, so that a large file takes no longer than a small one. This file
// chooses the samples, and repeats the analysis without the clues to see whether one is wrong.
import { equalBytes } from "../bytes/buffers.ts";
import { findCribs, hasClues, isPlaced } from "./clues.ts";
import { repeatedBlock } from "./key-length.ts";
import { UNKNOWN_PLAINTEXT } from "./models/kinds.ts";
import { dropClues, type Settings } from "./options.ts";
import { type Analysis, findDoubts, isConfident } from "./result.ts";

/** Finds the key of one sample, as if the ciphertext began there. */
type Method = (sample: Uint8Array, settings: Settings) => Analysis;

/** Scoring time grows with the sample. This size gives even a 64-byte key 256 rows. */
const SAMPLE_BYTES = 16_384;
/** Long keys get a larger sample. 60 rows of 1,024 bytes still fit the adaptive model's counts. */
const MIN_SAMPLE_ROWS = 60;
/** The commonest padding bytes other than zero: spaces, and erased flash memory. */
const OTHER_FILLERS = [0x20, 0xff];

export function runOnSamples(ciphertext: Uint8Array, settings: Settings, method: Method): Analysis {
  if (!hasClues(settings)) return trySamples(ciphertext, settings, method);
  const { cribs, pins } = settings;
  const size = sampleSize(settings);
  const tryWithoutClues = (): Analysis => trySamples(ciphertext, dropClues(settings), method);
  let withoutClues: Analysis | undefined;

  // Crib dragging is slow in a large file, so first see whether the key can be found without it.
  if (ciphertext.length > size && !cribs.some(isPlaced) && pins.size === 0) {
    withoutClues = tryWithoutClues();
    if (isConfident(withoutClues) && findCribs(ciphertext, withoutClues.key, settings))
      return withoutClues;
  }

  // Offsets and pins count from the start of the ciphertext, so the sample has to begin there.
  const withClues = method(ciphertext.subarray(0, size), settings);
  if (isConfident(withClues)) return withClues;
  withoutClues ??= tryWithoutClues();
  const isClueWrong = isConfident(withoutClues) && !equalBytes(withoutClues.key, withClues.key);
  return isClueWrong ? { ...withClues, guessReason: { cause: "wrong-clue" } } : withClues;
}

function sampleSize({ maxKeyLength }: Settings): number {
  return Math.max(SAMPLE_BYTES, MIN_SAMPLE_ROWS * maxKeyLength);
}

/** Tries the start, the middle and the end. If none is confident, the start's result is used. */
function trySamples(ciphertext: Uint8Array, settings: Settings, method: Method): Analysis {
  const size = sampleSize(settings);
  const tryAt = (start: number): Analysis =>
    trySample(ciphertext.subarray(start, start + size), settings, method);
  const first = tryAt(0);
  if (isConfident(first) || ciphertext.length < 2 * size) return first;

  // The start may be padding or compressed data.
  const lastStart = ciphertext.length - size;
  for (const start of [lastStart >>> 1, lastStart]) {
    const other = tryAt(start);
    if (isConfident(other)) return { ...other, key: rotateToStart(other.key, start) };
  }
  return first;
}

/** Realigns a key that was found `start` bytes into the ciphertext. */
function rotateToStart(key: Uint8Array, start: number): Uint8Array {
  return key.map((_, i) => key[(i + key.length - (start % key.length)) % key.length]!);
}

/** If the sample is one repeated block, the repeats add nothing and must not count as evidence. */
function trySample(sample: Uint8Array, settings: Settings, method: Method): Analysis {
  const block = repeatedBlock(sample);
  if (!block) return method(sample, settings);
  const twoPeriods = sample.subarray(0, 2 * Math.max(block.length, settings.keyLength ?? 0));
  const analysis = method(twoPeriods, settings);
  const { keyLength = block.length, maxKeyLength } = settings;
  const mayBeKey = block.length <= maxKeyLength && keyLength % block.length === 0;
  if (!mayBeKey || (isConfident(analysis) && analysis.key.length < block.length)) return analysis;

  // If the plaintext is all zeros, the block is the key.
  const doubts = findDoubts(block, (index) =>
    OTHER_FILLERS.map((filler) => block[index]! ^ filler),
  );
  const guessReason = { cause: "one-block" } as const;
  return { ...analysis, ...UNKNOWN_PLAINTEXT, key: block, guessReason, doubts };
}
