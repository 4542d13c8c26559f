// A column of three bytes says little alone, but each of its bytes has neighbours to spell words
// with. So a beam search chooses the key from left to right, by the built-in model's n-grams,
// keeping the best few beginnings at each step.
import { byBits, cheapestKeyBytes } from "../models/costs.ts";
import type { KeyModel } from "../models/key-models.ts";
import { CONTEXT_BYTES, type Model, plaintextNgramAt } from "../models/model.ts";

/** How many key bytes are tried in each column, and how many paths are kept. Both cost time. */
const NARROW_BEAM = { choices: 16, width: 10 };
const WIDE_BEAM = { choices: 32, width: 100 };
/** Short columns leave more open, and are quick to try, so they get the wide beam. */
const WIDE_BEAM_BELOW_ROWS = 8;
/** More rows would only repeat what these say. */
const MOST_ROWS = 40;
/** The key is a ring, so the search starts an n-gram early and ends one late to join its ends. */
const RUN_UP_STEPS = 4;
/** A path this far behind the best is unlikely to catch up, and dropping it saves sorting. */
const PRUNE_BEHIND_BITS = 25;
/** Keeps the product over MOST_ROWS rows from rounding to zero. */
const LEAST_PROBABILITY = 1e-7;
/** The last three key bytes, which are all of a path that its future depends on. */
const CONTEXT_MASK = 0xffffff;

/** As much of a hypothesis as the search needs. */
interface Assumptions {
  keyLength: number;
  model: Model;
  keyModel: KeyModel;
}

export interface Path {
  /** The last four key bytes. */
  keyNgram: number;
  bits: number;
  previous?: Path;
}

/** What all paths share while one column's key byte is chosen. */
interface Step {
  sampleNgrams: Int32Array;
  hypothesis: Assumptions;
  keyBytes: number[];
  positions: number[];
  contextLength: number;
  /** Room for the model's predictions. */
  probabilities: Float64Array;
}

/** `columnBits` is what each key byte costs in each column, by frequency. */
export function beamSearch(
  sampleNgrams: Int32Array,
  hypothesis: Assumptions,
  columnBits: Float64Array[],
): Uint8Array {
  const { keyLength } = hypothesis;
  const rows = sampleNgrams.length / keyLength;
  const beam = rows < WIDE_BEAM_BELOW_ROWS ? WIDE_BEAM : NARROW_BEAM;
  const choices = columnBits.map((bits) => cheapestKeyBytes(bits, beam.choices));
  const stride = keyLength * Math.ceil(rows / MOST_ROWS);
  const probabilities = new Float64Array(256);

  let paths: Path[] = [{ keyNgram: 0, bits: 0 }];
  for (let index = -RUN_UP_STEPS; index < keyLength + RUN_UP_STEPS; index++) {
    const step: Step = {
      sampleNgrams,
      hypothesis,
      keyBytes: choices[(index + RUN_UP_STEPS * keyLength) % keyLength]!,
      positions: positionsOf(index, stride, sampleNgrams.length),
      contextLength: Math.min(CONTEXT_BYTES, index + RUN_UP_STEPS),
      probabilities,
    };
    const longer = paths.flatMap((path) => extend(path, step));
    paths = keepBest(longer, beam.width);
  }
  return Uint8Array.from(keyBytesOf(paths[0]!).slice(RUN_UP_STEPS, RUN_UP_STEPS + keyLength));
}

function positionsOf(index: number, stride: number, size: number): number[] {
  const positions: number[] = [];
  for (let i = index % stride; i < size; i += stride) if (i >= 0) positions.push(i);
  return positions;
}

function extend(previous: Path, step: Step): Path[] {
  const { sampleNgrams, hypothesis, keyBytes, positions, contextLength, probabilities } = step;
  const likelihoods = keyBytes.map(() => 1);
  for (const position of positions) {
    // The context is decrypted, and the last byte is still ciphertext.
    const ngram = plaintextNgramAt(sampleNgrams, position, previous.keyNgram << 8);
    hypothesis.model.predict(ngram >> 8, contextLength, probabilities);
    for (let i = 0; i < keyBytes.length; i++) {
      likelihoods[i]! *= probabilities[(ngram & 0xff) ^ keyBytes[i]!]! + LEAST_PROBABILITY;
    }
  }
  return keyBytes.map((byte, i) => ({
    keyNgram: (previous.keyNgram << 8) | byte,
    bits: previous.bits + hypothesis.keyModel[byte]! - Math.log2(likelihoods[i]!),
    previous,
  }));
}

/** Of paths that end in the same three bytes, only the cheapest can win. */
export function keepBest(paths: Path[], width: number): Path[] {
  const least = paths.reduce((bits, path) => Math.min(bits, path.bits), Infinity);
  const kept = new Map<number, Path>();
  for (const path of paths.filter(({ bits }) => bits < least + PRUNE_BEHIND_BITS).sort(byBits)) {
    const context = path.keyNgram & CONTEXT_MASK;
    if (!kept.has(context)) kept.set(context, path);
    if (kept.size === width) break;
  }
  return [...kept.values()];
}

export function keyBytesOf(last: Path): number[] {
  const bytes: number[] = [];
  for (let path = last; path.previous; path = path.previous) bytes.unshift(path.keyNgram & 0xff);
  return bytes;
}
