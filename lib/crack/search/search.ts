// Picks the winner: the leading candidates are refined, and the best of them is challenged by its
// own variants until none beats it. The losers are kept, because confidence depends on them.

import { repeatingKeyXor } from "../../xor/repeating.ts";
import { hasClues } from "../clues.ts";
import { bitsByKeyByte, byBits, cheapestKeyBytes, spectrumOfBytes } from "../models/costs.ts";
import { cheapestKeyModel } from "../models/key-models.ts";
import { kindBits } from "../models/kinds.ts";
import { type NgramModel, plaintextModels } from "../models/ngram-model.ts";
import type { Settings } from "../options.ts";
import { isSameKey, properDivisorsOf, shareThatDiffers } from "../period.ts";
import { type RefinedCandidate, refine } from "./refine.ts";
import { type Candidate, isOutOfDomain, type Scorer } from "./scorer.ts";

export interface Ranking {
  best: RefinedCandidate;
  /** The same key under the built-in model that suits it best. */
  bestFit: Candidate;
  /** Every other key that was scored, best first. */
  rivals: Candidate[];
}

/** Refining is slow and mends only a few bytes, so it is for the few keys that are near the top. */
const MOST_KEYS_REFINED = 3;
const REFINE_WITHIN_BITS = 30;
/** A shorter key may win while a little behind, so without a bound the rounds might not end. */
const MOST_ROUNDS = 4;
/** Out of domain a longer key gains by overfitting, so a fold may cost this share more, and win. */
const FOLD_ALLOWANCE_SHARE = 0.02;

export function searchForBest(
  scorer: Scorer,
  candidates: Candidate[],
  settings: Settings,
): Ranking {
  const refined = frontRunners(candidates).map((candidate) => refine(scorer, candidate));
  let best = refined.sort(byBits)[0]!;
  const scored = [...candidates, ...refined];

  // Folding would disobey a given length, and move the key bytes that clues settle.
  const mayFold = settings.keyLength === undefined && !hasClues(settings);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const masked = maskedVariants(scorer, best).sort(byBits);
    const folded = mayFold ? foldedVariants(scorer, best).sort(byBits) : [];
    scored.push(...masked, ...folded);
    const allowance = isOutOfDomain(best) ? FOLD_ALLOWANCE_SHARE * best.plaintextBits : 0;
    const challenger =
      folded.find(({ bits }) => bits < best.bits + allowance) ??
      masked.find(({ bits }) => bits < best.bits);
    if (!challenger) break;
    best = refine(scorer, challenger);
    scored.push(best);
  }
  return rank(best, scored, scorer.sample.length);
}

/** The different keys that refining could still bring to the top. */
function frontRunners(candidates: Candidate[]): Candidate[] {
  const ranked = candidates.toSorted(byBits);
  return ranked
    .filter((each) => each === ranked.find(({ key }) => isSameKey(key, each.key)))
    .slice(0, MOST_KEYS_REFINED)
    .filter(({ bits }) => bits < ranked[0]!.bits + REFINE_WITHIN_BITS);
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

// Variants differ from a key in many bytes at once, so refining one byte at a time cannot reach
// them: the whole key XORed with one byte more, and the key folded to a shorter period.

/** Frequencies may misrank the masks, so each model puts forward a few. */
const MASKS_PER_MODEL = 3;
/** How far behind by frequency a mask may be. N-grams can make up more in a longer sample. */
const MASK_MARGIN_BITS = 40;
const BYTES_PER_EXTRA_MASK_MARGIN_BIT = 6;
/** From this size on, scoring is slow and frequencies seldom mislead, so fewer are scored. */
const FEW_VARIANTS_FROM_BYTES = 2000;
const MANY_VARIANTS = { masked: 7, unmasked: 7 };
const FEW_VARIANTS = { masked: 2, unmasked: 1 };
/** A fold is worth refining if it changes at most this share of what it would in a random key. */
const MOST_CHANGED_BY_FOLD = 0.7;

interface RatedMask {
  model: NgramModel;
  /** XORed into every key byte. */
  mask: number;
  bits: number;
}

/**
 * Columns can agree with each other and all be wrong by the same XOR, which the adaptive model
 * cannot see. So try the likeliest masks, and the key as it is, under each built-in model.
 */
export function maskedVariants(scorer: Scorer, best: Candidate): Candidate[] {
  const size = scorer.sample.length;
  const ranked = rateMasks(scorer.sample, best).sort(byBits);
  const margin = isOutOfDomain(best)
    ? Infinity
    : MASK_MARGIN_BITS + size / BYTES_PER_EXTRA_MASK_MARGIN_BIT;
  const near = ranked.filter(({ bits }) => bits < ranked[0]!.bits + margin);
  const most = size < FEW_VARIANTS_FROM_BYTES ? MANY_VARIANTS : FEW_VARIANTS;
  return [
    ...near.filter(({ mask }) => mask !== 0).slice(0, most.masked),
    ...near.filter(({ mask }) => mask === 0).slice(0, most.unmasked),
  ]
    .filter(({ model, mask }) => model !== best.model || mask !== 0)
    .map(({ model, mask }) => {
      const key = best.key.map((byte) => byte ^ mask);
      return scorer.score({ ...best, model, keyModel: cheapestKeyModel(key) }, key);
    });
}

function rateMasks(sample: Uint8Array, { key, settled }: Candidate): RatedMask[] {
  const plaintext = spectrumOfBytes(repeatingKeyXor(sample, key));
  return plaintextModels().flatMap((model) => {
    const bits = bitsByKeyByte(plaintext, model.costSpectrum);
    // Any mask but 0 would change the bytes that the clues settle.
    const masks = settled.size > 0 ? [0] : cheapestKeyBytes(bits, MASKS_PER_MODEL);
    return masks.map((mask) => ({ model, mask, bits: bits[mask]! + kindBits(model.kind) }));
  });
}

/** A key that nearly repeats is often a shorter key, bent to fit a table in the plaintext. */
export function foldedVariants(scorer: Scorer, best: Candidate): Candidate[] {
  return properDivisorsOf(best.keyLength).flatMap((keyLength) => {
    const key = Uint8Array.from({ length: keyLength }, (_, column) =>
      commonest(best.key.filter((_, i) => i % keyLength === column)),
    );
    const changedIfRandom = 1 - keyLength / best.keyLength;
    const isNear = shareThatDiffers(best.key, key) <= MOST_CHANGED_BY_FOLD * changedIfRandom;
    return isNear ? [refine(scorer, scorer.score({ ...best, keyLength }, key))] : [];
  });
}

function commonest(bytes: Uint8Array): number {
  const counts = new Uint16Array(256);
  for (const byte of bytes) counts[byte]!++;
  return bytes.reduce((best, byte) => (counts[byte]! > counts[best]! ? byte : best));
}
