// Finds candidate keys in two stages. First, each likely key length is paired with each model of
// the plaintext, and these hypotheses get a quick, rough rating. Then the best few get a key and a
// precise score, which takes much longer.

import { allowsKeyLength, type Clues, hasClues, placeCribs, unconstrained } from "../clues.ts";
import {
  byEvidence,
  isSameKey,
  type LengthScore,
  likelyLengths,
  properDivisorsOf,
} from "../key-length.ts";
import { byBits, cheapestKeyBytes, nearCheapest } from "../models/costs.ts";
import { modelOf, plaintextModels } from "../models/ngram-model.ts";
import { conflictingCluesError, possibleLengths, type Settings } from "../options.ts";
import { searchRepeatingKey } from "./beam.ts";
import { Columns, type RatedHypothesis } from "./hypothesis.ts";
import { type Candidate, isOutOfDomain, type Scorer } from "./scorer.ts";

/** A short length has dozens of multiples, and rating them all would be too slow. */
const MULTIPLES_TRIED = 6;
/** Placing a crib reads the whole ciphertext, so it is done only for this many top models. */
const MODELS_FOR_CRIB = 3;
/** A key nearly as long as the crib often fits it by chance, so only the shortest few are tried. */
const LENGTHS_FROM_CRIB = 8;

/** From this sample size, ratings are reliable and scoring is slow, so the shortlist is shorter. */
const RELIABLE_RATING_BYTES = 1000;
const SHORTLIST_IF_RELIABLE = 3;
const SHORTLIST_IF_ROUGH = 6;
/** English gets extra entries, because ratings ignore n-grams and so underestimate it. */
const SHORTLIST_FOR_ENGLISH = 4;
/** How far behind the best rating a hypothesis may be. The margin grows with the sample. */
const SHORTLIST_MARGIN_BITS = 40;
const BYTES_PER_EXTRA_MARGIN_BIT = 10;
/** With this many bytes in a column, frequency analysis alone is usually right. */
const LONG_COLUMN_ROWS = 48;
/** Random bytes cost 8 bits each. A divisor that does little better is not the key length. */
const MAX_DIVISOR_BITS_PER_BYTE = 7;

/** Only `sample` is analysed. If there are clues, it must be the start of `ciphertext`. */
export function proposeHypotheses(
  ciphertext: Uint8Array,
  sample: Uint8Array,
  lengthScores: LengthScore[],
  settings: Settings,
): RatedHypothesis[] {
  const scores = lengthScores.slice(0, settings.maxKeyLength);
  const likely = settings.keyLength ? [settings.keyLength] : likelyLengths(scores, sample.length);
  const lengths = hasClues(settings) ? reconcileWithClues(ciphertext, likely, settings) : likely;
  const hypotheses = lengths.flatMap((keyLength) =>
    proposeAtLength(ciphertext, sample, keyLength, settings),
  );
  if (hypotheses.length === 0) return proposeAtShortestLength(ciphertext, sample, settings);
  if (settings.keyLength || hasClues(settings)) return hypotheses;

  const untried = scores.filter(({ length }) => !lengths.includes(length));
  return [...hypotheses, ...proposeMultiples(sample, hypotheses.toSorted(byBits)[0]!, untried)];
}

function proposeAtLength(
  ciphertext: Uint8Array,
  sample: Uint8Array,
  keyLength: number,
  clues: Clues,
): RatedHypothesis[] {
  const columns = Columns.of([sample], keyLength);
  const models = plaintextModels();
  // Clues can give the key of a plaintext that has no pattern, such as a compressed file.
  if (hasClues(clues)) models.push(modelOf("unknown"));
  const pinned = { ...unconstrained(keyLength), fixedBytes: clues.pins };
  const ranked = columns.rank(pinned, models);
  if (clues.cribs.length === 0) return ranked;
  return ranked
    .filter(
      ({ model: { kind } }, rank) =>
        rank < MODELS_FOR_CRIB || kind === "English" || kind === "unknown",
    )
    .flatMap((hypothesis) =>
      placeCribs(
        ciphertext,
        clues,
        columns.keyByteCosts(hypothesis, clues.pins),
        sample.length,
      ).flatMap((placed) => columns.rank(placed, [hypothesis.model])),
    );
}

/** Tries multiples of the best length, because a key such as "abcabd" can be mistaken for "abc". */
function proposeMultiples(
  sample: Uint8Array,
  leader: RatedHypothesis,
  untried: LengthScore[],
): RatedHypothesis[] {
  return untried
    .filter(({ length }) => length % leader.keyLength === 0)
    .sort(byEvidence)
    .slice(0, MULTIPLES_TRIED)
    .flatMap(({ length }) =>
      Columns.of([sample], length).rank(unconstrained(length), [leader.model]),
    );
}

/** Drops the lengths that the clues rule out, and adds those that the cribs cover completely. */
function reconcileWithClues(
  ciphertext: Uint8Array,
  likely: number[],
  settings: Settings,
): number[] {
  const isAllowed = (length: number): boolean => allowsKeyLength(ciphertext, settings, length);
  const cribSize = settings.cribs.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const covered = possibleLengths(settings).filter(
    (length) => length <= cribSize && isAllowed(length),
  );
  return [...new Set([...likely.filter(isAllowed), ...covered.slice(0, LENGTHS_FROM_CRIB)])];
}

/** The last resort, when the clues fit none of the likely lengths. */
function proposeAtShortestLength(
  ciphertext: Uint8Array,
  sample: Uint8Array,
  settings: Settings,
): RatedHypothesis[] {
  for (const length of possibleLengths(settings)) {
    if (!allowsKeyLength(ciphertext, settings, length)) continue;
    const hypotheses = proposeAtLength(ciphertext, sample, length, settings);
    if (hypotheses.length > 0) return hypotheses;
  }
  const limit = `${settings.keyLength ? "of" : "of up to"} ${settings.maxKeyLength} bytes`;
  throw conflictingCluesError(settings, `key ${limit}`);
}

export function findCandidates(scorer: Scorer, hypotheses: RatedHypothesis[]): Candidate[] {
  const size = scorer.sample.length;
  const ranked = hypotheses.toSorted(byBits);
  const solve = (hypothesis: RatedHypothesis): Candidate[] => candidatesFor(scorer, hypothesis);
  const candidates = shortlist(ranked, size).flatMap(solve);
  if (!candidates.every(isOutOfDomain)) return candidates;
  // No model fits well, so try divisors: a periodic plaintext favours a multiple of the key length.
  return [...candidates, ...hypothesesAtDivisors(ranked, size).flatMap(solve)];
}

/** Uses frequency analysis if the columns are long, and beam search if that is not enough. */
export function candidatesFor(scorer: Scorer, hypothesis: RatedHypothesis): Candidate[] {
  const columnBits = hypothesis.columns.keyByteCosts(hypothesis, hypothesis.fixedBytes);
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
  const near = nearCheapest(ranked, SHORTLIST_MARGIN_BITS + extraMargin);
  if (size >= RELIABLE_RATING_BYTES) return near.slice(0, SHORTLIST_IF_RELIABLE);
  const english = near.filter(({ model }) => model.kind === "English");
  return [
    ...new Set([...near.slice(0, SHORTLIST_IF_ROUGH), ...english.slice(0, SHORTLIST_FOR_ENGLISH)]),
  ];
}

/** The best hypothesis, and the English one, for each divisor of the best key length. */
function hypothesesAtDivisors(ranked: RatedHypothesis[], size: number): RatedHypothesis[] {
  return properDivisorsOf(ranked[0]!.keyLength).flatMap((divisor) =>
    ranked
      .filter(
        ({ keyLength, bits }) => keyLength === divisor && bits < MAX_DIVISOR_BITS_PER_BYTE * size,
      )
      .filter(({ model }, rank) => rank === 0 || model.kind === "English"),
  );
}
