// Even random bytes have a best key. So the best key must first beat two baselines that need no
// repeating key, and its plaintext must resemble one of the models.
import { countCribBytes, unconstrained } from "./clues.ts";
import { byEvidence, type LengthScore } from "./key-length.ts";
import { byBits, noiseBits } from "./models/costs.ts";
import { RANDOM_KEY } from "./models/key-models.ts";
import { traitsOf } from "./models/kinds.ts";
import { modelOf } from "./models/ngram-model.ts";
import { isFixedByClues, type Settings } from "./options.ts";
import type { PoorFit } from "./result.ts";
import { candidatesFor } from "./search/candidates.ts";
import { Columns } from "./search/hypothesis.ts";
import type { Candidate, Scorer } from "./search/scorer.ts";
import type { Ranking } from "./search/search.ts";

/** Random bytes save this much about once in 2^24 tries. A larger lead would reject short texts. */
export const LEAD_OVER_BASELINE_BITS = 24;

// For scale, the cross-entropy of prose is about 3 bits per byte, machine code 5, and noise over 8.
/** Below this, the plaintext clearly fits its model. */
const GOOD_CROSS_ENTROPY = 4.5;
/** Above this, the plaintext is too close to noise. Machine code still passes. */
const WORST_CROSS_ENTROPY = 6.8;
/** The limit for text is stricter, unless the text is repetitive enough to compress well. */
const WORST_TEXT_CROSS_ENTROPY = 6.3;
const REPETITIVE_BITS_PER_BYTE = 5;
/** A good fit over this many bytes cannot be chance, so the other checks are skipped. */
const CONCLUSIVE_FIT_BYTES = 1000;

/** Wrong clues still turn ASCII into ASCII, so a key that comes from clues has stricter limits. */
const WORST_CLUED_TEXT_CROSS_ENTROPY = 5.5;
const WORST_CLUED_CODE_CROSS_ENTROPY = 6;
/** If the cribs give this many key bytes twice and agree, the key is right whatever the rest is. */
const SELF_PROVING_CRIB_BYTES = 4;

/** With fewer rows, a long key fits anything. */
const MIN_ROWS_FOR_UNTRIED_LENGTH = 8;
/** Trying another length is slow, so it needs evidence. Noise always shows some by chance. */
const UNTRIED_LENGTH_EVIDENCE = 3;
const UNTRIED_LENGTH_EVIDENCE_IN_NOISE = 6;

export function findPoorFit(
  scorer: Scorer,
  { best, bestFit }: Ranking,
  lengthScores: LengthScore[],
  settings: Settings,
): PoorFit | undefined {
  const size = scorer.sample.length;
  const isFromClues = best.fixedBytes.size === best.keyLength;
  const isGarbage = isFromClues && isUnreadable(bestFit, size);
  if (isGarbage && isFixedByClues(best, settings)) return { cause: "unreadable" };
  const fitsWell = bestFit.crossEntropy < GOOD_CROSS_ENTROPY;
  if (fitsWell && size > CONCLUSIVE_FIT_BYTES) return undefined;

  const length = fitsWell ? undefined : betterUntriedLength(scorer, best, lengthScores, settings);
  if (length) return { cause: "longer-key", length };
  if (best.bits > noiseBits(size) - LEAD_OVER_BASELINE_BITS) return { cause: "no-pattern" };
  if (best.bits > twoTextsBits(scorer) - LEAD_OVER_BASELINE_BITS) return { cause: "endless-key" };
  if (isFromClues) return isGarbage ? { cause: "unreadable" } : undefined;
  return isUnfamiliar(best, bestFit, size) ? { cause: "unfamiliar" } : undefined;
}

/** When the clues give the whole key, only the bytes outside the cribs can test it. */
function isUnreadable(fit: Candidate, size: number): boolean {
  const cribBytes = countCribBytes(fit);
  const rest = size - cribBytes;
  if (cribBytes >= fit.keyLength + SELF_PROVING_CRIB_BYTES || size <= fit.keyLength) return false;
  const worst = traitsOf(fit.model.kind).isExecutable
    ? WORST_CLUED_CODE_CROSS_ENTROPY
    : WORST_CLUED_TEXT_CROSS_ENTROPY;
  return fit.crossEntropy * size > worst * rest;
}

/**
 * The cost of the sample as two texts XORed together, as when the key is a text of equal length.
 */
export function twoTextsBits(scorer: Scorer): number {
  const hypothesis = {
    ...unconstrained(1),
    model: modelOf("two texts XORed"),
    keyModel: RANDOM_KEY,
  };
  return scorer.score(hypothesis, Uint8Array.of(0)).bits;
}

function isUnfamiliar(best: Candidate, { crossEntropy, model }: Candidate, size: number): boolean {
  // Text that neither fits a model nor repeats itself was probably decrypted wrongly in part.
  const isGarbled =
    !traitsOf(model.kind).isExecutable &&
    crossEntropy > WORST_TEXT_CROSS_ENTROPY &&
    best.plaintextBits > REPETITIVE_BITS_PER_BYTE * size;
  return crossEntropy > WORST_CROSS_ENTROPY || isGarbled;
}

/** Half of a long key can explain half of the text, so try the best length that was excluded. */
function betterUntriedLength(
  scorer: Scorer,
  best: Candidate,
  lengthScores: LengthScore[],
  { keyLength, maxKeyLength }: Settings,
): number | undefined {
  const { sample } = scorer;
  const [untried] = lengthScores
    .slice(0, sample.length / MIN_ROWS_FOR_UNTRIED_LENGTH)
    .filter(({ length }) => (keyLength ? length !== keyLength : length > maxKeyLength))
    .sort(byEvidence);
  const isNoise = best.bits > noiseBits(sample.length);
  const evidenceNeeded = isNoise ? UNTRIED_LENGTH_EVIDENCE_IN_NOISE : UNTRIED_LENGTH_EVIDENCE;
  if (!untried || untried.evidence < evidenceNeeded) return undefined;

  const { length } = untried;
  const models = [...new Set([best.model, modelOf("English"), modelOf("executable")])];
  const columns = Columns.of([sample], length);
  const [hypothesis] = models
    .map((model) => columns.rate(unconstrained(length), model))
    .sort(byBits);
  const toBeat = Math.min(best.bits, noiseBits(sample.length));
  return candidatesFor(scorer, hypothesis!).some(({ bits }) => bits < toBeat) ? length : undefined;
}
