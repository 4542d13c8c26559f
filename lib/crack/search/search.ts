// Picks the best key. The leading candidates are refined, and then variants of the winner are tried
// until none beats it. A variant changes many bytes at once, which refining cannot do. It is either
// masked (every byte XORed with one value) or folded (reduced to a shorter period).

import { repeatingKeyXor } from "../../xor/repeating.ts";
import { hasClues } from "../clues.ts";
import { fractionDifferent, isSameKey, properDivisorsOf } from "../key-length.ts";
import {
  bitsByKeyByte,
  byBits,
  cheapestKeyBytes,
  cheapestKeyModel,
  nearCheapest,
  spectrumOfBytes,
} from "../models/costs.ts";
import { kindBits } from "../models/kinds.ts";
import { plaintextModels } from "../models/ngram-model.ts";
import type { Settings } from "../options.ts";
import { type RefinedCandidate, refine } from "./refine.ts";
import { type Candidate, isOutOfDomain, type Scorer } from "./scorer.ts";

export interface Ranking {
  best: RefinedCandidate;
  /** The same key under the built-in model that suits it best. */
  bestFit: Candidate;
  /** Every other key that was scored, best first. */
  rivals: Candidate[];
}

/** Refining is slow and fixes only a few bytes, so only the keys near the top are refined. */
const MAX_KEYS_REFINED = 3;
const REFINE_WITHIN_BITS = 30;
/** The rounds need a limit, as a shorter key can win with a worse score and so cause a cycle. */
const MAX_ROUNDS = 4;
/** If the model fits badly, longer keys overfit. A folded key may then cost this much more. */
const FOLD_ALLOWANCE_FRACTION = 0.02;

/** Frequencies may rank the masks wrongly, so several are tried for each model. */
const MASKS_PER_MODEL = 3;
/** A mask may be this far behind by byte frequencies. N-grams recover more in a longer sample. */
const MASK_MARGIN_BITS = 40;
const BYTES_PER_EXTRA_MASK_MARGIN_BIT = 6;
/** From this sample size, scoring is slow and frequencies are reliable, so fewer masks are used. */
const FEW_VARIANTS_FROM_BYTES = 2000;
const MANY_VARIANTS = { masked: 7, unmasked: 7 };
const FEW_VARIANTS = { masked: 2, unmasked: 1 };
/** A fold is tried only if it changes at most this fraction of what it would in a random key. */
const MAX_CHANGED_BY_FOLD = 0.7;

export function searchForBest(
  scorer: Scorer,
  candidates: Candidate[],
  settings: Settings,
): Ranking {
  const refined = leadingCandidates(candidates).map((candidate) => refine(scorer, candidate));
  let best = refined.sort(byBits)[0]!;
  const scored = [...candidates, ...refined];

  // Folding would ignore a given length, and move the key bytes that the clues fix.
  const mayFold = settings.keyLength === undefined && !hasClues(settings);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const masked = maskedVariants(scorer, best).sort(byBits);
    const folded = mayFold ? foldedVariants(scorer, best).sort(byBits) : [];
    scored.push(...masked, ...folded);
    const allowance = isOutOfDomain(best) ? FOLD_ALLOWANCE_FRACTION * best.plaintextBits : 0;
    const challenger =
      folded.find(({ bits }) => bits < best.bits + allowance) ??
      masked.find(({ bits }) => bits < best.bits);
    if (!challenger) break;
    best = refine(scorer, challenger);
    scored.push(best);
  }
  return rank(best, scored, scorer.sample.length);
}

/** The distinct keys that could still win after refining. */
function leadingCandidates(candidates: Candidate[]): Candidate[] {
  const near = nearCheapest(candidates, REFINE_WITHIN_BITS);
  return near
    .filter((each) => each === near.find(({ key }) => isSameKey(key, each.key)))
    .slice(0, MAX_KEYS_REFINED);
}

function rank(best: RefinedCandidate, scored: Candidate[], size: number): Ranking {
  const sameKey = scored.filter(({ key }) => isSameKey(key, best.key));
  const fitBits = ({ crossEntropy, model }: Candidate): number =>
    crossEntropy * size + kindBits(model.kind);
  return {
    best,
    bestFit: sameKey.reduce((a, b) => (fitBits(b) < fitBits(a) ? b : a)),
    rivals: scored.filter((each) => !sameKey.includes(each)).sort(byBits),
  };
}

/**
 * All the columns can be wrong by the same XOR, which the adaptive model cannot detect. So score
 * the likeliest masks, and the unchanged key, under each built-in model.
 */
function maskedVariants(scorer: Scorer, best: Candidate): Candidate[] {
  const size = scorer.sample.length;
  const plaintext = spectrumOfBytes(repeatingKeyXor(scorer.sample, best.key));
  const variants = plaintextModels().flatMap((model) => {
    const bits = bitsByKeyByte(plaintext, model.costSpectrum);
    // Any mask other than 0 would change the bytes that the clues fix.
    const masks = best.fixedBytes.size > 0 ? [0] : cheapestKeyBytes(bits, MASKS_PER_MODEL);
    return masks.map((mask) => ({ model, mask, bits: bits[mask]! + kindBits(model.kind) }));
  });
  const margin = isOutOfDomain(best)
    ? Infinity
    : MASK_MARGIN_BITS + size / BYTES_PER_EXTRA_MASK_MARGIN_BIT;
  const near = nearCheapest(variants, margin);
  const limits = size < FEW_VARIANTS_FROM_BYTES ? MANY_VARIANTS : FEW_VARIANTS;
  return [
    ...near.filter(({ mask }) => mask !== 0).slice(0, limits.masked),
    ...near.filter(({ mask }) => mask === 0).slice(0, limits.unmasked),
  ]
    .filter(({ model, mask }) => model !== best.model || mask !== 0)
    .map(({ model, mask }) => {
      const key = best.key.map((byte) => byte ^ mask);
      return scorer.score({ ...best, model, keyModel: cheapestKeyModel(key) }, key);
    });
}

/** A key that nearly repeats is often a shorter key, overfitted to a table in the plaintext. */
function foldedVariants(scorer: Scorer, best: Candidate): Candidate[] {
  return properDivisorsOf(best.keyLength).flatMap((keyLength) => {
    const key = Uint8Array.from({ length: keyLength }, (_, column) =>
      commonest(best.key.filter((_, i) => i % keyLength === column)),
    );
    const changedIfRandom = 1 - keyLength / best.keyLength;
    const isNear = fractionDifferent(best.key, key) <= MAX_CHANGED_BY_FOLD * changedIfRandom;
    return isNear ? [refine(scorer, scorer.score({ ...best, keyLength }, key))] : [];
  });
}

function commonest(bytes: Uint8Array): number {
  const counts = new Uint16Array(256);
  for (const byte of bytes) counts[byte]!++;
  return bytes.reduce((best, byte) => (counts[byte]! > counts[best]! ? byte : best));
}
