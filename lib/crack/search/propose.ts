// Proposes and rates hypotheses: each likely key length that the clues allow, with each built-in
// model, and with the cribs at their likeliest offsets.
import { allowsKeyLength, type Clues, hasClues, placeCribs, unconstrained } from "../clues.ts";
import { byEvidence, type LengthScore, likelyLengths } from "../key-length.ts";
import { byBits } from "../models/costs.ts";
import { modelOf, plaintextModels } from "../models/ngram-model.ts";
import { conflictingCluesError, possibleLengths, type Settings } from "../options.ts";
import { Columns, type RatedHypothesis } from "./hypothesis.ts";

/** A short length has dozens of multiples, which are too slow to rate in full. */
const MULTIPLES_TRIED = 6;
/** Placing a crib reads the whole ciphertext, so it is done for only this many of the best models. */
const MODELS_FOR_CRIB = 3;
/** Lengths close to a crib's own agree with it by chance, so only the shortest few are added. */
const LENGTHS_FROM_CRIB = 8;

/** `sample` is the part of `ciphertext` that is analysed. With clues, it is the start. */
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
  const ranked = models.map((model) => columns.rate(pinned, model)).sort(byBits);
  if (clues.cribs.length === 0) return ranked;
  return ranked
    .filter(
      ({ model: { kind } }, rank) =>
        rank < MODELS_FOR_CRIB || kind === "English" || kind === "unknown",
    )
    .flatMap((hypothesis) =>
      placeCribs(ciphertext, clues, columns.bitsUnder(hypothesis, clues.pins), sample.length).map(
        (placed) => columns.rate(placed, hypothesis.model),
      ),
    );
}

/** A key such as "abcabd" barely stands out from the shorter key that it resembles. */
function proposeMultiples(
  sample: Uint8Array,
  leader: RatedHypothesis,
  untried: LengthScore[],
): RatedHypothesis[] {
  return untried
    .filter(({ length }) => length % leader.keyLength === 0)
    .sort(byEvidence)
    .slice(0, MULTIPLES_TRIED)
    .map(({ length }) => Columns.of([sample], length).rate(unconstrained(length), leader.model));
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
