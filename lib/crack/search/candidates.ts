// Turns the best-rated hypotheses into candidates, by finding and scoring a key for each. That is
// much slower than rating, so it is done only for a shortlist.

import { byBits, cheapestKeyBytes } from "../models/costs.ts";
import { isSameKey, properDivisorsOf } from "../period.ts";
import { searchRepeatingKey } from "./beam.ts";
import type { RatedHypothesis } from "./hypothesis.ts";
import { type Candidate, isOutOfDomain, type Scorer } from "./scorer.ts";

/**
 * In a sample this large, ratings are reliable and scoring is slow, so the shortlist is shorter.
 */
const RELIABLE_RATING_BYTES = 1000;
const SHORTLIST_IF_RELIABLE = 3;
const SHORTLIST_IF_ROUGH = 6;
/** English gets extra entries, because ratings ignore the n-grams that its model is best at. */
const SHORTLIST_FOR_ENGLISH = 4;
/** How far behind the best rating a hypothesis may be. The margin grows with the sample. */
const SHORTLIST_MARGIN_BITS = 40;
const BYTES_PER_EXTRA_MARGIN_BIT = 10;
/** With this many bytes in a column, frequency analysis alone is usually right. */
const LONG_COLUMN_ROWS = 48;
/** A divisor with a worse rating is too close to noise, at 8 bits, to be the key length. */
const WORST_DIVISOR_BITS_PER_BYTE = 7;

export function findCandidates(scorer: Scorer, hypotheses: RatedHypothesis[]): Candidate[] {
  const size = scorer.sample.length;
  const ranked = hypotheses.toSorted(byBits);
  const solve = (hypothesis: RatedHypothesis): Candidate[] => candidatesFor(scorer, hypothesis);
  const candidates = shortlist(ranked, size).flatMap(solve);
  if (!candidates.every(isOutOfDomain)) return candidates;
  return [...candidates, ...atDivisors(ranked, size).flatMap(solve)];
}

/** Uses frequency analysis if the columns are long, and beam search if that is not enough. */
export function candidatesFor(scorer: Scorer, hypothesis: RatedHypothesis): Candidate[] {
  const columnBits = hypothesis.columns.bitsUnder(hypothesis, hypothesis.fixedBytes);
  const keyByBeam = (): Uint8Array =>
    searchRepeatingKey(scorer.sampleNgrams, hypothesis, columnBits);
  if (scorer.sample.length < LONG_COLUMN_ROWS * hypothesis.keyLength) {
    return [scorer.score(hypothesis, keyByBeam())];
  }
  const keyByFrequency = Uint8Array.from(columnBits, (bits) => cheapestKeyBytes(bits, 1)[0]!);
  const first = scorer.score(hypothesis, keyByFrequency);
  if (!isOutOfDomain(first)) return [first];
  const other = keyByBeam();
  return isSameKey(other, first.key) ? [first] : [first, scorer.score(hypothesis, other)];
}

function shortlist(ranked: RatedHypothesis[], size: number): RatedHypothesis[] {
  const extraMargin = Math.min(size, RELIABLE_RATING_BYTES) / BYTES_PER_EXTRA_MARGIN_BIT;
  const near = ranked.filter(
    ({ bits }) => bits < ranked[0]!.bits + SHORTLIST_MARGIN_BITS + extraMargin,
  );
  if (size >= RELIABLE_RATING_BYTES) return near.slice(0, SHORTLIST_IF_RELIABLE);
  const english = near.filter(({ model }) => model.kind === "English");
  return [
    ...new Set([...near.slice(0, SHORTLIST_IF_ROUGH), ...english.slice(0, SHORTLIST_FOR_ENGLISH)]),
  ];
}

/** If the plaintext has a period of its own, a multiple of the key length is rated best. */
function atDivisors(ranked: RatedHypothesis[], size: number): RatedHypothesis[] {
  return properDivisorsOf(ranked[0]!.keyLength).flatMap((divisor) =>
    ranked
      .filter(
        ({ keyLength, bits }) => keyLength === divisor && bits < WORST_DIVISOR_BITS_PER_BYTE * size,
      )
      .filter(({ model }, rank) => rank === 0 || model.kind === "English"),
  );
}
