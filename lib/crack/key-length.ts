// Two bytes under the same key byte XOR to the same value as their plaintexts do, which in real
// data is often zero or small. So bytes are similar when their distance is a multiple of the key
// length. This is challenge 6's Hamming distance, with each XOR weighted by how typical it is.
import { equalBytes } from "../bytes/buffers.ts";

export interface LengthScore {
  length: number;
  /** How similar bytes are at multiples of this distance: 0 for noise, and over 1 for text. */
  similarity: number;
  /** How far that exceeds the similarity of the length's divisors, in rough standard deviations. */
  evidence: number;
}

export const KEY_LENGTH_LIMIT = 1024;
/** Each length is measured at its multiples, and the longest length still gets this many. */
const MIN_MULTIPLES = 2;
/** More pairs would make the scores more precise, but every analysis slower. */
const PAIRS_PER_DISTANCE = 250;
/** Spreads the compared windows over the sample. A prime never lines up with a key length. */
const WINDOW_STEP = 7919;
/** A one-byte key shows at every distance, so a few are enough and keep a million lines fast. */
const SINGLE_BYTE_DISTANCES = 12;

/** In a smaller sample the true length may not stand out, and trying more lengths is cheap. */
const NOISY_SCORES_BELOW_BYTES = 400;
/** A small sample gets this many of the best lengths, and this many of the shortest. */
const LENGTHS_IF_NOISY = 12;
/** A sample with less evidence than this is probably noise, so fewer lengths are tried. */
const CLEAR_EVIDENCE = 5;
const LENGTHS_IF_CLEAR = 10;
const LENGTHS_IF_UNCLEAR = 2;
/** A length is tried if it has this much evidence, or is within the gap of the best one. */
const ENOUGH_EVIDENCE = 3;
const EVIDENCE_GAP = 4;

/** How strongly the XOR of two bytes suggests that they share a key byte. */
function weightOf(xor: number): number {
  // The same byte twice is the strongest sign, in any kind of data.
  if (xor === 0) return 5;
  // Two letters of one case, or two digits.
  if (xor < 0x20) return 1.6;
  // A capital and a lowercase letter.
  if (xor < 0x40) return -0.2;
  // A lowercase letter, and a space or punctuation.
  if (xor < 0x60) return 0.7;
  // A capital, and a space or punctuation.
  if (xor < 0x80) return -0.5;
  // ASCII never gives this, but the penalty is small because a text may mix scripts.
  return -0.4;
}

const WEIGHTS = Float64Array.from({ length: 256 }, (_, xor) => weightOf(xor));
const MEAN_WEIGHT = WEIGHTS.reduce((sum, weight) => sum + weight) / 256;

/** Scores every length from 1 to half the size of the sample, in that order. */
export function scoreKeyLengths(sample: Uint8Array): LengthScore[] {
  const farthest = Math.min(sample.length - 1, MIN_MULTIPLES * KEY_LENGTH_LIMIT);
  const comparisons = Array.from({ length: farthest }, (_, i) => compareAt(sample, i + 1));
  const longest = Math.max(1, Math.min(KEY_LENGTH_LIMIT, sample.length >> 1));
  // Multiples of the key length score as well as it does, so a length must beat its divisors.
  const baseline = poolMultiples(comparisons, 1).similarity;
  const bestOfDivisors = new Float64Array(longest + 1).fill(baseline);
  return Array.from({ length: longest }, (_, i) => {
    const length = i + 1;
    const { similarity, pairs } = poolMultiples(comparisons, length);
    for (let multiple = 2 * length; multiple <= longest; multiple += length) {
      bestOfDivisors[multiple] = Math.max(bestOfDivisors[multiple]!, similarity);
    }
    const evidence = (similarity - bestOfDivisors[length]!) * Math.sqrt(pairs);
    return { length, similarity, evidence };
  });
}

export function byEvidence(a: LengthScore, b: LengthScore): number {
  return b.evidence - a.evidence;
}

/** The evidence that the ciphertext has a one-byte key. A longer ciphertext gives more. */
export function singleByteSimilarity(ciphertext: Uint8Array): number {
  let sum = 0;
  for (let distance = 1; distance <= SINGLE_BYTE_DISTANCES; distance++) {
    sum += compareAt(ciphertext, distance).sum;
  }
  return sum;
}

interface Comparison {
  /** The total weight of the pairs, minus what random bytes would give. */
  sum: number;
  pairs: number;
}

function compareAt(bytes: Uint8Array, distance: number): Comparison {
  const pairs = Math.min(PAIRS_PER_DISTANCE, bytes.length - distance);
  // Each distance uses a different window, so that together they cover all the bytes.
  const start = (distance * WINDOW_STEP) % (bytes.length - distance - pairs + 1);
  let sum = 0;
  for (let i = start; i < start + pairs; i++) sum += WEIGHTS[bytes[i]! ^ bytes[i + distance]!]!;
  return { sum: sum - pairs * MEAN_WEIGHT, pairs };
}

function poolMultiples(
  comparisons: Comparison[],
  length: number,
): { similarity: number; pairs: number } {
  let sum = 0;
  let pairs = 0;
  for (let i = length - 1; i < comparisons.length; i += length) {
    sum += comparisons[i]!.sum;
    pairs += comparisons[i]!.pairs;
  }
  return { similarity: pairs === 0 ? 0 : sum / pairs, pairs };
}

/** The lengths to search. Divisors are included, as the plaintext may have a period of its own. */
export function likelyLengths(scores: LengthScore[], sampleSize: number): number[] {
  const ranked = scores.toSorted(byEvidence);
  const likely =
    sampleSize < NOISY_SCORES_BELOW_BYTES
      ? [...ranked.slice(0, LENGTHS_IF_NOISY), ...scores.slice(0, LENGTHS_IF_NOISY)]
      : clearlyBest(ranked);
  return [...new Set(likely.flatMap(({ length }) => divisorsOf(length)))];
}

function clearlyBest(ranked: LengthScore[]): LengthScore[] {
  const best = ranked[0]!.evidence;
  return ranked
    .slice(0, best < CLEAR_EVIDENCE ? LENGTHS_IF_UNCLEAR : LENGTHS_IF_CLEAR)
    .filter(({ evidence }) => evidence >= Math.min(ENOUGH_EVIDENCE, best - EVIDENCE_GAP));
}

// A key repeats, so ABAB is the same key as AB. The functions below take that into account.

function divisorsOf(length: number): number[] {
  return Array.from({ length }, (_, i) => i + 1).filter((divisor) => length % divisor === 0);
}

export function properDivisorsOf(length: number): number[] {
  return divisorsOf(length).slice(0, -1);
}

export function shortestPeriod(key: Uint8Array): Uint8Array {
  const repeatsEvery = (length: number): boolean =>
    key.every((byte, i) => byte === key[i % length]);
  return key.slice(0, divisorsOf(key.length).find(repeatsEvery));
}

export function isSameKey(a: Uint8Array, b: Uint8Array): boolean {
  return equalBytes(shortestPeriod(a), shortestPeriod(b));
}

/** The fraction of the longer key's bytes in which two keys differ. */
export function fractionDifferent(a: Uint8Array, b: Uint8Array): number {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  return long.filter((byte, i) => byte !== short[i % short.length]).length / long.length;
}

/** The shortest block that fills `bytes` by repeating more than twice, if there is one. */
export function repeatedBlock(bytes: Uint8Array): Uint8Array | undefined {
  for (let period = 1; period < bytes.length / 2; period++) {
    const repeats = equalBytes(bytes.subarray(period), bytes.subarray(0, -period));
    if (repeats) return new Uint8Array(bytes.subarray(0, period));
  }
  return undefined;
}
