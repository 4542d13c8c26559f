// Chooses what to search under: a few models of the messages, and places for the cribs. As for one
// ciphertext, byte frequencies are enough to choose by.
import { concatBytes, splitColumns } from "../../bytes/buffers.ts";
import type { Clues } from "../clues/clues.ts";
import { type Placing, placeCribs } from "../clues/cribs.ts";
import { flagStyles } from "../flags/styles.ts";
import { byBits } from "../models/bits.ts";
import { modelOf, plaintextModels } from "../models/built-in.ts";
import { bitsByKeyByte, spectrumOfBytes } from "../models/byte-costs.ts";
import { type KeyModel, keyModels } from "../models/key-models.ts";
import { type Kind, kindBits } from "../models/kinds.ts";
import { blendModels, type Model } from "../models/model.ts";

/** One of the messages often holds a flag, which must not sink the key bytes above it. */
const FLAG_SHARE = 0.05;
const PROMISED_FLAG_SHARE = 0.3;
/** A shallower column suits any model, so it has no say in which is chosen. */
const FEWEST_BYTES_TO_RATE = 4;
/** Each place of the cribs takes a whole search. */
const PLACES_SEARCHED = 4;

export interface RatedModel {
  kind: Kind;
  model: Model;
  keyModel: KeyModel;
  /** What each value of each key byte costs. */
  columnBits: Float64Array[];
  bits: number;
}

/** The bytes of all the ciphertexts that lie under each key byte. */
export function stackColumns(ciphertexts: Uint8Array[], keyLength: number): Uint8Array[] {
  const split = ciphertexts.map((ciphertext) => splitColumns(ciphertext, keyLength));
  return Array.from({ length: keyLength }, (_, column) =>
    concatBytes(split.map((columns) => columns[column]!)),
  );
}

/** English, and also the kind that the columns' frequencies suggest, if that is another. */
export function proposeModels(columns: Uint8Array[], { flag }: Clues): RatedModel[] {
  const english = blendModels(
    modelOf("English"),
    flagStyles().words,
    flag ? PROMISED_FLAG_SHARE : FLAG_SHARE,
  );
  const deep = columns.filter(({ length }) => length >= FEWEST_BYTES_TO_RATE);
  const [{ kind }] = plaintextModels()
    .map((model) => rate(deep, model.kind, model))
    .sort(byBits) as [RatedModel];
  const others = kind === "English" ? [] : [rate(columns, kind, modelOf(kind))];
  return [rate(columns, "English", english), ...others];
}

/** With whichever model of the key suits better. */
function rate(columns: Uint8Array[], kind: Kind, model: Model): RatedModel {
  const plaintextBits = columns.map((bytes) =>
    bitsByKeyByte(spectrumOfBytes(bytes), model.costSpectrum),
  );
  const rated = keyModels().map((keyModel) => {
    const columnBits = plaintextBits.map((bits) =>
      bits.map((each, byte) => each + keyModel[byte]!),
    );
    const bits = columnBits.reduce((sum, each) => sum + Math.min(...each), kindBits(kind));
    return { kind, model, keyModel, columnBits, bits };
  });
  return rated.sort(byBits)[0]!;
}

/** The cribs lie in the first message, and a flag in any. Empty if the clues disagree. */
export function proposePlaces(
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
