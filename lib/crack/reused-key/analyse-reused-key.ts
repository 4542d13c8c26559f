// Breaks several messages that were each XORed with the same key, starting at its first byte. They
// are like the rows in challenge 6, except that they differ in length and the key need not repeat.
import { assertArray, assertBytes, assertInteger, assertObject } from "../../bytes/arguments.ts";
import { InputError } from "../../errors.ts";
import { type Clues, type CribBytes, type Placement, placeCribs, unconstrained } from "../clues.ts";
import { LEAD_OVER_BASELINE_BITS } from "../confidence.ts";
import { flagStyles } from "../flags/words.ts";
import { byBits, noiseBits } from "../models/costs.ts";
import { encodingOf, UNKNOWN_PLAINTEXT } from "../models/kinds.ts";
import { blendModels, type Model, ngramsOf } from "../models/model.ts";
import { modelOf, plaintextModels } from "../models/ngram-model.ts";
import { type CrackOptions, checkClues, conflictingCluesError, type Settings } from "../options.ts";
import type { Analysis } from "../result.ts";
import { MAX_ROWS } from "../search/beam.ts";
import { Columns } from "../search/hypothesis.ts";
import { assessColumns } from "./confidence.ts";
import { checkLetterCase } from "./letter-case.ts";
import { longestOf, type ReusedKeyCandidate, solve } from "./search.ts";

/** Time and memory grow with the length of the key. */
const MAX_MESSAGE_BYTES = 4096;
/** Wrong key bytes come from a few likely values, so two of them are equal about this often. */
const CHANCE_AGREEMENT = 1 / 16;
/** A period is tried if this many more key bytes repeat than chance would explain. */
const AGREEMENTS_FOR_PERIOD = 3;
/** One message often contains a flag, so the English model is blended with a model of flags. */
const FLAG_WEIGHT = 0.05;
const KNOWN_FLAG_WEIGHT = 0.3;
/** A shorter column fits any model, so it is ignored when the model is chosen. */
const MIN_BYTES_TO_RATE = 4;
/** Each placement of the cribs needs a separate search, so only the best few are tried. */
const PLACEMENTS_SEARCHED = 4;

export function analyseReusedKey(ciphertexts: Uint8Array[], options: CrackOptions): Analysis {
  const settings = checkMessages(ciphertexts, options);
  const sample = takeSample(ciphertexts);
  // With two messages a crib fits either, so the first keeps it unless another is clearly better.
  const inFirst = findKey(sample, { ...settings, cribLines: ciphertexts.slice(0, 1) });
  const inAny =
    settings.cribs.length > 0 && findKey(sample, { ...settings, cribLines: ciphertexts });
  const isElsewhere = inAny && (!inFirst || inAny.bits + LEAD_OVER_BASELINE_BITS < inFirst.bits);
  const best = isElsewhere ? inAny : inFirst;
  if (!best) throw conflictingCluesError(settings, "key");
  // 3. Assess each key byte on its own column.
  const sampleSize = sample.reduce((sum, { length }) => sum + length, 0);
  const savedBits = noiseBits(sampleSize) - best.bits;
  const uncertainCase = checkLetterCase(ciphertexts, best.key, best.fixedBytes);
  const verdict = assessColumns(best, savedBits, uncertainCase);
  const { kind } = best.model;
  const isText = !["no-pattern", "unreadable"].includes(verdict.guessReason?.cause ?? "");
  const description = isText ? { kind, encoding: encodingOf(kind) } : UNKNOWN_PLAINTEXT;
  return { key: best.key, ...description, ...verdict, savedBits, sampleSize, lengthScores: [] };
}

/** `cribLines` are the messages that the cribs may be in. */
type Search = Settings & { cribLines: Uint8Array[] };

function findKey(sample: Uint8Array[], search: Search): ReusedKeyCandidate | undefined {
  // 1. Find a key as long as the longest message, unless its length is given.
  const best = solveAtLength(sample, search.keyLength ?? longestOf(sample), search);
  if (!best || search.keyLength) return best;
  // 2. If that key seems to repeat, try its period, which puts more bytes in each column.
  const period = likeliestPeriod(best.key, search.maxKeyLength);
  const folded = period && solveAtLength(sample, period, search);
  return folded && folded.bits < best.bits ? folded : best;
}

function checkMessages(ciphertexts: Uint8Array[], options: CrackOptions): Settings {
  assertArray("ciphertexts", ciphertexts);
  for (const [i, ciphertext] of ciphertexts.entries()) {
    assertBytes(`ciphertexts[${i}]`, ciphertext);
    if (ciphertext.length > MAX_MESSAGE_BYTES) {
      throw new InputError(
        `message ${i + 1} has ${ciphertext.length} bytes, but the limit under a reused key is ${MAX_MESSAGE_BYTES}`,
      );
    }
  }
  const count = ciphertexts.filter(({ length }) => length > 0).length;
  if (count < 2) throw new InputError(`a reused key needs 2 messages or more, but has ${count}`);
  assertObject("options", options);
  const longest = longestOf(ciphertexts);
  const { keyLength, maxKeyLength = longest } = options;
  if (keyLength !== undefined) assertInteger("the key length", keyLength, 1, longest);
  assertInteger("the longest key length", maxKeyLength, 1);
  const { flagPrefix, ...others } = options;
  const clues = checkClues(longest, keyLength ?? longest, others);
  const { flag } = checkClues(longest, longest, { flagPrefix });
  return { keyLength, maxKeyLength, ...clues, flag };
}

/** The first message, which the cribs are tried in first, and the longest of the others. */
function takeSample([first, ...others]: Uint8Array[]): Uint8Array[] {
  return [first!, ...others.sort((a, b) => b.length - a.length).slice(0, MAX_ROWS - 1)];
}

function solveAtLength(
  sample: Uint8Array[],
  keyLength: number,
  settings: Search,
): ReusedKeyCandidate | undefined {
  const messages = sample.map(ngramsOf);
  const columns = Columns.of(sample, keyLength);
  return proposeModels(columns, settings)
    .flatMap((each) => {
      const { model, keyModel } = columns.rate([unconstrained(keyLength)], each)[0]!;
      const columnBits = columns.keyByteCosts({ model, keyModel });
      return proposePlacements(sample, settings, columnBits).map(({ fixedBytes }) =>
        solve({ messages, columns: columns.bytes, model, keyModel, fixedBytes }, columnBits),
      );
    })
    .sort(byBits)[0];
}

/** The shift at which the key best matches itself, if that is better than chance. */
function likeliestPeriod(key: Uint8Array, longest: number): number | undefined {
  let best: number | undefined;
  let most = AGREEMENTS_FOR_PERIOD;
  for (let period = 1; period <= Math.min(longest, key.length - 1); period++) {
    let agreements = 0;
    for (let i = period; i < key.length; i++) {
      agreements += Number(key[i] === key[i - period]) - CHANCE_AGREEMENT;
    }
    if (agreements > most) {
      best = period;
      most = agreements;
    }
  }
  return best;
}

/** The English model, plus the model that best fits the byte frequencies if that is not English. */
function proposeModels(columns: Columns, { flag }: Clues): Model[] {
  const flagWeight = flag ? KNOWN_FLAG_WEIGHT : FLAG_WEIGHT;
  const english = blendModels(modelOf("English"), flagStyles().words, flagWeight);
  const longColumns = new Columns(
    columns.bytes.filter(({ length }) => length >= MIN_BYTES_TO_RATE),
  );
  const { model } = longColumns.rank(unconstrained(columns.bytes.length), plaintextModels())[0]!;
  return model.kind === "English" ? [english] : [english, model];
}

/** The likeliest offsets for the cribs and the flag. Empty if the clues conflict. */
function proposePlacements(
  ciphertexts: Uint8Array[],
  { cribs, pins, flag, cribLines }: Search,
  columnBits: Float64Array[],
): Placement[] {
  const inAnyOf = (lines: Uint8Array[], crib: CribBytes, placements: Placement[]): Placement[] =>
    placements
      .flatMap(({ fixedBytes, bits }) =>
        lines
          .flatMap((each) => placeCribs(each, { cribs: [crib], pins: fixedBytes }, columnBits))
          .map((placement) => ({ ...placement, bits: bits + placement.bits })),
      )
      .sort(byBits)
      .slice(0, PLACEMENTS_SEARCHED);

  const isOneLine = cribLines.length === 1;
  let placements = placeCribs(cribLines[0]!, { cribs: isOneLine ? cribs : [], pins }, columnBits);
  for (const crib of isOneLine ? [] : cribs) placements = inAnyOf(cribLines, crib, placements);
  return flag ? inAnyOf(ciphertexts, flag, placements) : placements;
}
