// A column of three bytes is too short for frequency analysis, but its bytes also have to spell
// words with their neighbours. A beam search chooses the key from left to right by n-gram
// probabilities, and keeps only the best few partial keys at each step.
import { byBits, cheapestKeyBytes } from "../models/costs.ts";
import { CONTEXT_BYTES, plaintextNgramAt } from "../models/model.ts";
import type { Models } from "./hypothesis.ts";

/** How many values are tried for each key byte, and how many partial keys are kept. */
const NARROW_BEAM = { choices: 16, width: 10 };
const WIDE_BEAM = { choices: 32, width: 100 };
/** Short columns are more ambiguous and quicker to score, so they get the wide beam. */
const WIDE_BEAM_BELOW_ROWS = 8;
/** More rows take longer and add little information. */
export const MAX_ROWS = 40;
/** The key wraps around, so the search starts one n-gram early and stops one n-gram late. */
const OVERLAP_STEPS = 4;
/** A partial key this far behind the best one is unlikely to catch up. */
const PRUNE_BEHIND_BITS = 25;
/** Keeps a product of MAX_ROWS probabilities from underflowing to zero. */
const MIN_PROBABILITY = 1e-7;
/** Selects the last three key bytes, which are all that later steps depend on. */
const CONTEXT_MASK = 0xffffff;

/** One step chooses a key byte from `keyBytes`, and keeps the best `width` partial keys. */
interface Step {
  keyBytes: number[];
  width: number;
  /** Decrypts the n-grams that end in this column. There are at most MAX_ROWS. */
  decryptNgrams(keyNgram: number): number[];
}

interface PartialKey {
  /** The last four key bytes. */
  keyNgram: number;
  bits: number;
  previous?: PartialKey;
}

/** Searches for a key that repeats. `columnBits` is the cost of each value in each column. */
export function searchRepeatingKey(
  sampleNgrams: Int32Array,
  models: Models,
  columnBits: Float64Array[],
): Uint8Array {
  const keyLength = columnBits.length;
  const rows = sampleNgrams.length / keyLength;
  const { choices, width } = rows < WIDE_BEAM_BELOW_ROWS ? WIDE_BEAM : NARROW_BEAM;
  const stride = keyLength * Math.ceil(rows / MAX_ROWS);
  const shortlists = columnBits.map((bits) => cheapestKeyBytes(bits, choices));
  const steps: Step[] = [];
  for (let index = -OVERLAP_STEPS; index < keyLength + OVERLAP_STEPS; index++) {
    const positions: number[] = [];
    for (let i = index % stride; i < sampleNgrams.length; i += stride) {
      if (i >= 0) positions.push(i);
    }
    steps.push({
      keyBytes: shortlists.at(index % keyLength)!,
      width,
      decryptNgrams: (keyNgram) =>
        positions.map((i) => plaintextNgramAt(sampleNgrams, i, keyNgram)),
    });
  }
  return beamSearch(steps, models).slice(OVERLAP_STEPS, -OVERLAP_STEPS);
}

/** Returns one key byte for each step. */
export function beamSearch(steps: Step[], models: Models): Uint8Array {
  let paths: PartialKey[] = [{ keyNgram: 0, bits: 0 }];
  steps.forEach((step, index) => {
    const contextLength = Math.min(CONTEXT_BYTES, index);
    const longer = paths.flatMap((path) => extend(path, step, contextLength, models));
    paths = keepBest(longer, step.width);
  });
  const key = new Uint8Array(steps.length);
  for (let i = key.length - 1, path = paths[0]!; i >= 0; i--, path = path.previous!) {
    key[i] = path.keyNgram & 0xff;
  }
  return key;
}

const probabilities = new Float64Array(256);

function extend(
  previous: PartialKey,
  { keyBytes, decryptNgrams }: Step,
  contextLength: number,
  { model, keyModel }: Models,
): PartialKey[] {
  const likelihoods = keyBytes.map(() => 1);
  // The shift makes the new key byte 0, so the last byte of each n-gram stays encrypted for now.
  for (const ngram of decryptNgrams(previous.keyNgram << 8)) {
    model.predict(ngram >> 8, contextLength, probabilities);
    for (let i = 0; i < keyBytes.length; i++) {
      likelihoods[i]! *= probabilities[(ngram & 0xff) ^ keyBytes[i]!]! + MIN_PROBABILITY;
    }
  }
  return keyBytes.map((byte, i) => ({
    keyNgram: (previous.keyNgram << 8) | byte,
    bits: previous.bits + keyModel[byte]! - Math.log2(likelihoods[i]!),
    previous,
  }));
}

/** Among paths that end in the same three bytes, only the cheapest can win. */
function keepBest(paths: PartialKey[], width: number): PartialKey[] {
  const least = paths.reduce((bits, path) => Math.min(bits, path.bits), Infinity);
  const kept = new Map<number, PartialKey>();
  for (const path of paths.filter(({ bits }) => bits < least + PRUNE_BEHIND_BITS).sort(byBits)) {
    const context = path.keyNgram & CONTEXT_MASK;
    if (!kept.has(context)) kept.set(context, path);
    if (kept.size === width) break;
  }
  return [...kept.values()];
}
