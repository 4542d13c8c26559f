// Keys are ranked by description length: the bits needed to write down a hypothesis, the key, and
// then the plaintext with the help of a model. The right key gives the shortest description.
//
// A hypothesis is first rated by the byte frequencies of its columns alone. That is rough, but
// quick enough to do for every model.
import { concatBytes, splitColumns } from "../../bytes/buffers.ts";
import type { Constraints } from "../clues.ts";
import {
  bitsByKeyByte,
  byBits,
  KEY_MODELS,
  type KeyModel,
  type Spectrum,
  spectrumOfBytes,
} from "../models/costs.ts";
import { kindBits } from "../models/kinds.ts";
import type { Model } from "../models/model.ts";

export interface Models {
  model: Model;
  keyModel: KeyModel;
}

/** Everything about a solution except the bytes of the key. */
export interface Hypothesis extends Constraints, Models {}

export interface RatedHypothesis extends Hypothesis {
  /** The description length under the best key, estimated from byte frequencies. */
  bits: number;
  columns: Columns;
}

/** The cost of encoding the key length, the offsets of the cribs and the kind of plaintext. */
export function hypothesisBits({ keyLength, cribBits, model }: Hypothesis): number {
  return Math.log2(keyLength) + cribBits + kindBits(model.kind);
}

/** Ciphertext written in rows of the key's length, so that each column is under one key byte. */
export class Columns {
  readonly bytes: Uint8Array[];
  /** The Walsh-Hadamard transform of each column's byte counts. */
  readonly spectra: Spectrum[];

  constructor(bytes: Uint8Array[]) {
    this.bytes = bytes;
    this.spectra = bytes.map(spectrumOfBytes);
  }

  /** Each ciphertext starts at the first byte of the key. */
  static of(ciphertexts: Uint8Array[], keyLength: number): Columns {
    const split = ciphertexts.map((ciphertext) => splitColumns(ciphertext, keyLength));
    return new Columns(split[0]!.map((_, i) => concatBytes(split.map((columns) => columns[i]!))));
  }

  /** For each column and each value of its key byte, the cost of that byte and its plaintext. */
  keyByteCosts({ model, keyModel }: Models, fixedBytes?: Map<number, number>): Float64Array[] {
    return this.spectra.map((spectrum, column) => {
      const bits = bitsByKeyByte(spectrum, model.costSpectrum);
      const only = fixedBytes?.get(column);
      for (let byte = 0; byte < 256; byte++) {
        bits[byte]! += only === undefined || only === byte ? keyModel[byte]! : Infinity;
      }
      return bits;
    });
  }

  /** One hypothesis for each model, best first, including the cost of encoding the hypothesis. */
  rank(constraints: Constraints, models: Model[]): RatedHypothesis[] {
    return models
      .flatMap((model) => this.rate([constraints], model))
      .map((rated) => ({ ...rated, bits: rated.bits + hypothesisBits(rated) }))
      .sort(byBits);
  }

  /** Rates the key and the plaintext under each set of constraints, with the better key model. */
  rate(all: Constraints[], model: Model): RatedHypothesis[] {
    const totals = all.map(() => KEY_MODELS.map(() => 0));
    this.spectra.forEach((spectrum, column) => {
      bitsByKeyByte(spectrum, model.costSpectrum, scratch);
      KEY_MODELS.forEach((keyModel, k) => {
        const least = leastSum(scratch, keyModel);
        all.forEach(({ fixedBytes }, i) => {
          const only = fixedBytes.get(column);
          totals[i]![k]! += only === undefined ? least : scratch[only]! + keyModel[only]!;
        });
      });
    });
    return all.map((constraints, i) => {
      const least = Math.min(...totals[i]!);
      const keyModel = KEY_MODELS[totals[i]!.indexOf(least)]!;
      const bits = least - this.#cribCost(constraints, model);
      return { ...constraints, model, keyModel, bits, columns: this };
    });
  }

  /** The cost that `rate` counted for the cribs' bytes. They are known, so they should be free. */
  #cribCost({ cribSpans, fixedBytes, keyLength }: Constraints, { frequencies }: Model): number {
    let bits = 0;
    for (const { start, end } of cribSpans) {
      for (let i = start; i < end; i++) {
        const byte = this.bytes[i % keyLength]![Math.floor(i / keyLength)];
        if (byte !== undefined)
          bits -= Math.log2(frequencies[byte ^ fixedBytes.get(i % keyLength)!]!);
      }
    }
    return bits;
  }
}

const scratch = new Float64Array(256);

function leastSum(a: Float64Array, b: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < 256; i++) if (a[i]! + b[i]! < least) least = a[i]! + b[i]!;
  return least;
}
