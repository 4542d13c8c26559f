// Several messages under one key, each from its first byte. Stacked, they are the rows of challenge
// 6, so the method is that of analyse.ts. But they differ in length, and the key need not repeat.

import { assertBytes, assertInteger, kindOf } from "../../bytes/arguments.ts";
import { InputError } from "../../errors.ts";
import { type Clues, type Placing, placeCribs, unconstrained } from "../clues.ts";
import { flagStyles } from "../flags/spelling.ts";
import { byBits, noiseBits } from "../models/costs.ts";
import { type Kind, traitsOf, UNKNOWN_PLAINTEXT } from "../models/kinds.ts";
import { blendModels, type Model, ngramsOf } from "../models/model.ts";
import { modelOf, plaintextModels } from "../models/ngram-model.ts";
import {
  assertObject,
  type CrackOptions,
  checkClues,
  disagreement,
  type Settings,
} from "../options.ts";
import type { Analysis } from "../result.ts";
import { Columns } from "../search/hypothesis.ts";
import { judge } from "./confidence.ts";
import { longestOf, type Solution, solve } from "./search.ts";

/** The time and the memory grow with each key byte. */
export const LONGEST_MESSAGE = 4096;
/** More would only repeat what these say. */
const MOST_MESSAGES_READ = 40;
/** Two wrong key bytes agree about this often, as they come from a few likely values. */
const CHANCE_AGREEMENT = 1 / 16;
/** A period is tried if so many more key bytes agree with it. */
const AGREEMENTS_FOR_PERIOD = 3;
/** One of the messages often holds a flag, which must not sink the key bytes above it. */
const FLAG_SHARE = 0.05;
const PROMISED_FLAG_SHARE = 0.3;
/** A shallower column suits any model, so it has no say in which is chosen. */
const FEWEST_BYTES_TO_RATE = 4;
/** Each place of the cribs takes a whole search. */
const PLACES_SEARCHED = 4;

export function analyseReusedKey(ciphertexts: Uint8Array[], options: CrackOptions): Analysis {
  const settings = checkMessages(ciphertexts, options);
  const sample = takeSample(ciphertexts);
  // 1. Find a key as long as the longest message, unless its length is given.
  let best = solveAtLength(sample, settings.keyLength ?? longestOf(sample), settings);
  if (!best) throw disagreement(settings, "key");
  // 2. If that key seems to repeat, a shorter one has more bytes in each column.
  const period = settings.keyLength ? undefined : likeliestPeriod(best.key, settings.maxKeyLength);
  const folded = period && solveAtLength(sample, period, settings);
  if (folded && folded.bits < best.bits) best = folded;
  // 3. Doubt each key byte that its own column does not settle.
  const savedBits = noiseBits(sample.reduce((sum, { length }) => sum + length, 0)) - best.bits;
  const verdict = judge(best, Columns.of(sample, best.key.length).bytes, savedBits);
  const isRead = !["no-pattern", "unreadable"].includes(verdict.guessReason?.cause ?? "");
  const description = isRead
    ? { kind: best.kind, encoding: traitsOf(best.kind).encoding }
    : UNKNOWN_PLAINTEXT;
  return { key: best.key, ...description, ...verdict, savedBits, lengthScores: [] };
}

function checkMessages(ciphertexts: Uint8Array[], options: CrackOptions): Settings {
  if (!Array.isArray(ciphertexts)) {
    throw new InputError(`ciphertexts must be an array, but is ${kindOf(ciphertexts)}`);
  }
  for (const [i, ciphertext] of ciphertexts.entries()) {
    assertBytes(`ciphertexts[${i}]`, ciphertext);
    if (ciphertext.length > LONGEST_MESSAGE) {
      throw new InputError(
        `message ${i + 1} has ${ciphertext.length} bytes: under a reused key the limit is ${LONGEST_MESSAGE}`,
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
  // A flag may be in any message, so its prefix is held against the longest.
  const { flagPrefix, ...inFirst } = options;
  const clues = checkClues(ciphertexts[0]!.length, keyLength ?? longest, inFirst);
  const { flag } = checkClues(longest, longest, { flagPrefix });
  return { keyLength, maxKeyLength, ...clues, flag };
}

/** The first message, which the cribs are in, and the longest of the others. */
function takeSample([first, ...others]: Uint8Array[]): Uint8Array[] {
  return [first!, ...others.sort((a, b) => b.length - a.length).slice(0, MOST_MESSAGES_READ - 1)];
}

function solveAtLength(
  sample: Uint8Array[],
  keyLength: number,
  settings: Settings,
): Solution | undefined {
  const messages = sample.map(ngramsOf);
  const columns = Columns.of(sample, keyLength);
  return proposeModels(columns, settings)
    .flatMap(({ kind, model }) => {
      const { keyModel } = columns.rateEach([unconstrained(keyLength)], model)[0]!;
      const columnBits = columns.bitsUnder({ model, keyModel });
      return proposePlaces(sample, settings, columnBits).map(({ settled }) =>
        solve({ messages, kind, model, keyModel, settled }, columns.bytes, columnBits),
      );
    })
    .sort(byBits)[0];
}

/** The shift under which most of the key agrees with itself, if that is more than chance. */
function likeliestPeriod(key: Uint8Array, longest: number): number | undefined {
  let best: number | undefined;
  let most = AGREEMENTS_FOR_PERIOD;
  for (let period = 1; period <= Math.min(longest, key.length - 1); period++) {
    let agreements = 0;
    for (let i = period; i < key.length; i++) {
      agreements += Number(key[i] === key[i - period]) - CHANCE_AGREEMENT;
    }
    if (agreements > most) [best, most] = [period, agreements];
  }
  return best;
}

/** English, and also the kind that the columns' frequencies suggest, if that is another. */
function proposeModels(columns: Columns, { flag }: Clues): { kind: Kind; model: Model }[] {
  const english = blendModels(
    modelOf("English"),
    flagStyles().words,
    flag ? PROMISED_FLAG_SHARE : FLAG_SHARE,
  );
  const deep = new Columns(columns.bytes.filter(({ length }) => length >= FEWEST_BYTES_TO_RATE));
  const noClues = unconstrained(columns.bytes.length);
  const { model } = plaintextModels()
    .map((each) => deep.rate(noClues, each))
    .sort(byBits)[0]!;
  const others = model.kind === "English" ? [] : [{ kind: model.kind, model }];
  return [{ kind: "English", model: english }, ...others];
}

/** The cribs lie in the first message, and a flag in any. Empty if the clues disagree. */
function proposePlaces(
  ciphertexts: Uint8Array[],
  { cribs, pins, flag }: Clues,
  columnBits: Float64Array[],
): Placing[] {
  const inFirst = { cribs: cribs.filter((crib) => crib !== flag), pins };
  const placings = placeCribs(ciphertexts[0]!, inFirst, columnBits);
  if (!flag) return placings;
  return placings
    .flatMap(({ settled, bits }) =>
      ciphertexts
        .flatMap((each) => placeCribs(each, { cribs: [flag], pins: settled }, columnBits))
        .map((placing) => ({ ...placing, bits: bits + placing.bits })),
    )
    .sort(byBits)
    .slice(0, PLACES_SEARCHED);
}
