// Two bytes under the same key byte XOR to what their plaintexts XOR to, which for real data is
// often zero or small. So the ciphertext resembles itself at a distance that is a multiple of the
// key length. This is challenge 6's Hamming distance, with each XOR weighed by how typical it is.
import { divisorsOf } from "./period.ts";

export interface LengthScore {
  length: number;
  /** How alike bytes are that lie a multiple of this length apart: 0 for noise, over 1 for text. */
  likeness: number;
  /** How far that is above the likeness of its divisors, in rough standard deviations. */
  evidence: number;
}

/** The longest key that is ever looked for. The sample has to grow with it. */
export const KEY_LENGTH_LIMIT = 1024;
/** Each length is measured at its multiples, and the longest gets this many. */
const FEWEST_MULTIPLES = 2;
/** More pairs of bytes would steady the scores, and slow down every analysis. */
const PAIRS_PER_DISTANCE = 250;
/** Scatters the stretches that are compared. A prime, so as not to fall in step with a key. */
const STRETCH_STEP = 7919;
/** Under a one-byte key any distance will do. Few are used, since a file may have a million lines. */
const SINGLE_BYTE_DISTANCES = 12;

/** How much the XOR of two bytes suggests that they share a key byte. */
function weightOf(xor: number): number {
  // The same byte twice: the strongest sign, in any kind of data.
  if (xor === 0) return 5;
  // Two letters of one case, or two digits.
  if (xor < 0x20) return 1.6;
  // A capital and a small letter.
  if (xor < 0x40) return -0.2;
  // A small letter and a space or a mark.
  if (xor < 0x60) return 0.7;
  // A capital and a space or a mark.
  if (xor < 0x80) return -0.5;
  // ASCII never gives this, but it counts for little, because a file may mix in another script.
  return -0.4;
}

const WEIGHTS = Float64Array.from({ length: 256 }, (_, xor) => weightOf(xor));
const MEAN_WEIGHT = WEIGHTS.reduce((sum, weight) => sum + weight) / 256;

/** Scores every length from 1 up to half the sample's, in that order. */
export function scoreKeyLengths(sample: Uint8Array): LengthScore[] {
  const farthest = Math.min(sample.length - 1, FEWEST_MULTIPLES * KEY_LENGTH_LIMIT);
  const comparisons = Array.from({ length: farthest }, (_, i) => compareAt(sample, i + 1));
  const longest = Math.max(1, Math.min(KEY_LENGTH_LIMIT, sample.length >> 1));
  // A multiple of the key length is as alike as the length itself, so it has its divisors to beat.
  const toBeat = new Float64Array(longest + 1).fill(poolMultiples(comparisons, 1).likeness);
  return Array.from({ length: longest }, (_, i) => {
    const length = i + 1;
    const { likeness, pairs } = poolMultiples(comparisons, length);
    for (let multiple = 2 * length; multiple <= longest; multiple += length) {
      toBeat[multiple] = Math.max(toBeat[multiple]!, likeness);
    }
    return { length, likeness, evidence: (likeness - toBeat[length]!) * Math.sqrt(pairs) };
  });
}

/** Sorts the length that stands out most first. */
export function byEvidence(a: LengthScore, b: LengthScore): number {
  return b.evidence - a.evidence;
}

/** How much speaks for one key byte covering all of the ciphertext. It grows with the size. */
export function singleByteLikeness(ciphertext: Uint8Array): number {
  let sum = 0;
  for (let distance = 1; distance <= SINGLE_BYTE_DISTANCES; distance++) {
    sum += compareAt(ciphertext, distance).sum;
  }
  return sum;
}

interface Comparison {
  /** The pairs' weights, less what noise would give. */
  sum: number;
  pairs: number;
}

function compareAt(bytes: Uint8Array, distance: number): Comparison {
  const pairs = Math.min(PAIRS_PER_DISTANCE, bytes.length - distance);
  // Each distance looks at another stretch, so that together they cover all the bytes.
  const start = (distance * STRETCH_STEP) % (bytes.length - distance - pairs + 1);
  let sum = 0;
  for (let i = start; i < start + pairs; i++) sum += WEIGHTS[bytes[i]! ^ bytes[i + distance]!]!;
  return { sum: sum - pairs * MEAN_WEIGHT, pairs };
}

function poolMultiples(
  comparisons: Comparison[],
  length: number,
): { likeness: number; pairs: number } {
  let sum = 0;
  let pairs = 0;
  for (let i = length - 1; i < comparisons.length; i += length) {
    sum += comparisons[i]!.sum;
    pairs += comparisons[i]!.pairs;
  }
  return { likeness: pairs === 0 ? 0 : sum / pairs, pairs };
}

// Likeness only nominates key lengths, and the search chooses among them. Each one more takes
// time, but a true length that is left out here is seldom found later.

/** Below this size the true length may not stand out at all, and trying more is cheap. */
const NOISY_SCORES_BELOW_BYTES = 400;
/** So this many of the best lengths are tried there, and as many of the shortest. */
const LENGTHS_IF_NOISY = 12;
/** Evidence that chance seldom gives. Without it the sample is probably noise, and gets less time. */
const CLEAR_EVIDENCE = 5;
const LENGTHS_IF_CLEAR = 10;
const LENGTHS_IF_UNCLEAR = 2;
/** A length is worth a try if it has this much evidence, or is within the gap of the best. */
const ENOUGH_EVIDENCE = 3;
const EVIDENCE_GAP = 4;

/** The lengths that stand out, and their divisors, since a plaintext may have a period too. */
export function likelyLengths(scores: LengthScore[], sampleSize: number): number[] {
  const ranked = scores.toSorted(byEvidence);
  const likely =
    sampleSize < NOISY_SCORES_BELOW_BYTES
      ? [...ranked.slice(0, LENGTHS_IF_NOISY), ...scores.slice(0, LENGTHS_IF_NOISY)]
      : standingOut(ranked);
  return [...new Set(likely.flatMap(({ length }) => divisorsOf(length)))];
}

function standingOut(ranked: LengthScore[]): LengthScore[] {
  const best = ranked[0]!.evidence;
  return ranked
    .slice(0, best < CLEAR_EVIDENCE ? LENGTHS_IF_UNCLEAR : LENGTHS_IF_CLEAR)
    .filter(({ evidence }) => evidence >= Math.min(ENOUGH_EVIDENCE, best - EVIDENCE_GAP));
}
