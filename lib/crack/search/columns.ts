// Write the sample in rows of one key length, and each column is under a single key byte. Rating
// each column alone, by byte frequencies, is rough, but quick enough to do under every model.
import { splitColumns } from "../../bytes/buffers.ts";
import type { Constraints } from "../clues/clues.ts";
import { bitsByKeyByte, type Spectrum, spectrumOfBytes } from "../models/byte-costs.ts";
import { type KeyModel, keyModels } from "../models/key-models.ts";
import type { Model } from "../models/model.ts";
import type { NgramModel } from "../models/ngram-model.ts";
import { type Hypothesis, hypothesisBits } from "./hypothesis.ts";

export interface RatedHypothesis extends Hypothesis {
  /** The description length under the best key, if no byte depended on another. */
  bits: number;
  columns: Columns;
}

interface ColumnAssumptions extends Pick<Hypothesis, "keyModel" | "settled"> {
  model: Model;
}

export class Columns {
  readonly keyLength: number;
  readonly sample: Uint8Array;
  /** The byte counts of each column. */
  readonly spectra: Spectrum[];

  constructor(sample: Uint8Array, keyLength: number) {
    this.keyLength = keyLength;
    this.sample = sample;
    this.spectra = splitColumns(sample, keyLength).map(spectrumOfBytes);
  }

  /** For each column and key byte, what the key byte and the column's plaintext cost. */
  bitsUnder({ model, keyModel, settled }: ColumnAssumptions): Float64Array[] {
    return this.spectra.map((spectrum, column) => {
      const bits = bitsByKeyByte(spectrum, model.costSpectrum);
      const only = settled.get(column);
      for (let byte = 0; byte < 256; byte++) {
        bits[byte]! += only === undefined || only === byte ? keyModel[byte]! : Infinity;
      }
      return bits;
    });
  }

  /** One hypothesis for each model, with the key model that suits it better. */
  rate(constraints: Constraints, models: NgramModel[]): RatedHypothesis[] {
    const plaintextBits = new Float64Array(256);
    return models.map((model) => {
      const totals = keyModels().map(() => 0);
      this.spectra.forEach((spectrum, column) => {
        bitsByKeyByte(spectrum, model.costSpectrum, plaintextBits);
        keyModels().forEach((keyModel, i) => {
          totals[i]! += leastBits(plaintextBits, keyModel, constraints.settled.get(column));
        });
      });
      const least = Math.min(...totals);
      const hypothesis = { ...constraints, model, keyModel: keyModels()[totals.indexOf(least)]! };
      const bits = least + hypothesisBits(hypothesis) - this.cribbedBits(constraints, model);
      return { ...hypothesis, bits, columns: this };
    });
  }

  /** What the columns charge for the cribs' bytes, which are known and so should cost nothing. */
  cribbedBits({ cribSpans, settled }: Constraints, { frequencies }: Model): number {
    let bits = 0;
    for (const { start, end } of cribSpans) {
      for (let i = start; i < Math.min(end, this.sample.length); i++) {
        bits -= Math.log2(frequencies[this.sample[i]! ^ settled.get(i % this.keyLength)!]!);
      }
    }
    return bits;
  }
}

/** What a column costs under its best key byte, or under the `only` one that the clues allow. */
function leastBits(
  plaintextBits: Float64Array,
  keyModel: KeyModel,
  only: number | undefined,
): number {
  if (only !== undefined) return plaintextBits[only]! + keyModel[only]!;
  let least = Infinity;
  for (let byte = 0; byte < 256; byte++) {
    const bits = plaintextBits[byte]! + keyModel[byte]!;
    if (bits < least) least = bits;
  }
  return least;
}
