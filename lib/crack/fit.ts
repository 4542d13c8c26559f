// Some key always comes first, even in noise. So before its rivals matter, the best key has to beat
// the explanations that need no repeating key, and its plaintext has to be like something known.
import { cribbedBytes, unconstrained } from "./clues.ts";
import { byEvidence, type LengthScore } from "./key-length.ts";
import { byBits, noiseBits } from "./models/costs.ts";
import { RANDOM_KEY } from "./models/key-models.ts";
import { traitsOf } from "./models/kinds.ts";
import { modelOf } from "./models/ngram-model.ts";
import { isSettledByClues, type Settings } from "./options.ts";
import type { PoorFit } from "./result.ts";
import { candidatesFor } from "./search/candidates.ts";
import { Columns } from "./search/hypothesis.ts";
import type { Candidate, Scorer } from "./search/scorer.ts";
import type { Ranking } from "./search/search.ts";

/** Noise saves this many bits by chance about once in 2^24 tries. More would fail short texts. */
export const LEAD_OVER_BASELINE_BITS = 24;

// For scale: prose has a cross-entropy of about 3 bits a byte, machine code 5, and noise over 8.
/** Below this the plaintext clearly is what its model describes. */
const GOOD_CROSS_ENTROPY = 4.5;
/** Above this it is too near to noise to be believed, though machine code still passes. */
const WORST_CROSS_ENTROPY = 6.8;
/** Text gets less room, unless the adaptive model finds enough repetition to make it cheap. */
const WORST_TEXT_CROSS_ENTROPY = 6.3;
const REPETITIVE_BITS_PER_BYTE = 5;
/** Chance does not give a good fit over more bytes than this, so the other checks are skipped. */
const CONCLUSIVE_FIT_BYTES = 1000;

/** A wrong key from clues still gives ASCII from ASCII, so its plaintext is held to more. */
const WORST_CLUED_TEXT_CROSS_ENTROPY = 5.5;
const WORST_CLUED_CODE_CROSS_ENTROPY = 6;
/** Cribs that give this many key bytes twice, and agree, need no model to vouch for them. */
const SELF_PROVING_CRIB_BYTES = 4;

/** With fewer rows, a long key fits anything. */
const FEWEST_ROWS_FOR_UNTRIED_LENGTH = 8;
/** Trying a length is slow, so it needs evidence, and more in noise, where some is always found. */
const UNTRIED_LENGTH_EVIDENCE = 3;
const UNTRIED_LENGTH_EVIDENCE_IN_NOISE = 6;

export function findPoorFit(
  scorer: Scorer,
  { best, bestFit }: Ranking,
  lengthScores: LengthScore[],
  settings: Settings,
): PoorFit | undefined {
  const size = scorer.sample.length;
  const isFromClues = best.settled.size === best.keyLength;
  const isUnread = isFromClues && readsLikeNothing(bestFit, size);
  if (isUnread && isSettledByClues(best, settings)) return { cause: "unreadable" };
  const fitsWell = bestFit.crossEntropy < GOOD_CROSS_ENTROPY;
  if (fitsWell && size > CONCLUSIVE_FIT_BYTES) return undefined;

  const length = fitsWell ? undefined : betterUntriedLength(scorer, best, lengthScores, settings);
  if (length) return { cause: "longer-key", length };
  if (best.bits > noiseBits(size) - LEAD_OVER_BASELINE_BITS) return { cause: "no-pattern" };
  if (best.bits > twoTextsBits(scorer) - LEAD_OVER_BASELINE_BITS) return { cause: "endless-key" };
  if (isFromClues) return isUnread ? { cause: "unreadable" } : undefined;
  return isUnfamiliar(best, bestFit, size) ? { cause: "unfamiliar" } : undefined;
}

/** Clues that give the whole key are tested only by the bytes that they did not give. */
function readsLikeNothing(fit: Candidate, size: number): boolean {
  const cribbed = cribbedBytes(fit);
  const rest = size - cribbed;
  if (cribbed >= fit.keyLength + SELF_PROVING_CRIB_BYTES || size <= fit.keyLength) return false;
  const worst = traitsOf(fit.model.kind).isExecutable
    ? WORST_CLUED_CODE_CROSS_ENTROPY
    : WORST_CLUED_TEXT_CROSS_ENTROPY;
  return fit.crossEntropy * size > worst * rest;
}

/** What the sample costs as two texts XORed, which is what a typed key as long as it leaves. */
export function twoTextsBits(scorer: Scorer): number {
  const hypothesis = {
    ...unconstrained(1),
    model: modelOf("two texts XORed"),
    keyModel: RANDOM_KEY,
  };
  return scorer.score(hypothesis, Uint8Array.of(0)).bits;
}

function isUnfamiliar(best: Candidate, { crossEntropy, model }: Candidate, size: number): boolean {
  // Text that suits no model and does not repeat itself either is text with a part gone wrong.
  const isGarbled =
    !traitsOf(model.kind).isExecutable &&
    crossEntropy > WORST_TEXT_CROSS_ENTROPY &&
    best.plaintextBits > REPETITIVE_BITS_PER_BYTE * size;
  return crossEntropy > WORST_CROSS_ENTROPY || isGarbled;
}

/** Half of a long key can explain half of the text, so look at the best length left untried. */
function betterUntriedLength(
  scorer: Scorer,
  best: Candidate,
  lengthScores: LengthScore[],
  { keyLength, maxKeyLength }: Settings,
): number | undefined {
  const { sample } = scorer;
  const [untried] = lengthScores
    .slice(0, sample.length / FEWEST_ROWS_FOR_UNTRIED_LENGTH)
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
