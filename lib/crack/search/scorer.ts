// The careful measure of a key. Its plaintext is read from left to right, and each byte is
// predicted by a mixture of the built-in model and what the adaptive model has learned so far.
import { cribMask } from "../clues.ts";
import { AdaptiveModel } from "../models/adaptive-model.ts";
import { keyBits } from "../models/key-models.ts";
import { keyNgramAt, ngramsOf, plaintextNgramAt } from "../models/model.ts";
import { type Hypothesis, hypothesisBits } from "./hypothesis.ts";

/**
 * The built-in model's weight in the mixture, for a plaintext that is just like its training text,
 * near it, or far from it. Every key is scored with all three, and keeps the cheapest.
 */
const BUILT_IN_WEIGHTS = [0.99, 0.8, 0.3];

/** A hypothesis with a key, and their score. */
export interface Candidate extends Hypothesis {
  key: Uint8Array;
  /** The whole description length. */
  bits: number;
  /** The plaintext's part of `bits`. */
  plaintextBits: number;
  /** Bits for each byte of the plaintext, under the built-in model alone. */
  crossEntropy: number;
  /** The one of BUILT_IN_WEIGHTS that suited the plaintext best. */
  builtInWeight: number;
}

/** Whether the built-in model knows so little of the plaintext that its preferences may be chance. */
export function isOutOfDomain({ builtInWeight }: Candidate): boolean {
  return builtInWeight === BUILT_IN_WEIGHTS.at(-1);
}

export class Scorer {
  readonly sample: Uint8Array;
  readonly sampleNgrams: Int32Array;
  readonly adaptiveModel: AdaptiveModel;

  constructor(sample: Uint8Array) {
    this.sample = sample;
    this.sampleNgrams = ngramsOf(sample);
    this.adaptiveModel = new AdaptiveModel(sample.length);
  }

  /** Call it outside `adaptiveModel.withChanges`, so that every key starts from no knowledge. */
  score(hypothesis: Hypothesis, key: Uint8Array): Candidate {
    const { builtInBits, bitsByWeight } = this.#readPlaintext(hypothesis, key);
    const least = Math.min(...bitsByWeight);
    // In noise there is nothing to learn, and trying only costs.
    const plaintextBits =
      hypothesis.model.kind === "unknown" ? Math.min(least, builtInBits) : least;
    return {
      ...hypothesis,
      key,
      bits: plaintextBits + keyBits(key, hypothesis.keyModel) + hypothesisBits(hypothesis),
      plaintextBits,
      crossEntropy: builtInBits / this.sample.length,
      builtInWeight: BUILT_IN_WEIGHTS[bitsByWeight.indexOf(least)]!,
    };
  }

  /** What an n-gram's last byte costs, given what the adaptive model holds now. */
  ngramBits(ngram: number, { model, builtInWeight }: Candidate): number {
    const learned = this.adaptiveModel.bigramProbability(ngram, model.frequencies[ngram & 0xff]!);
    return this.#mixtureBits(ngram, model.probability(ngram), learned, builtInWeight);
  }

  /** The plaintext's n-gram at one position. */
  ngramAt(position: number, key: Uint8Array): number {
    return plaintextNgramAt(this.sampleNgrams, position, keyNgramAt(key, position));
  }

  /** The plaintext's n-gram at every position. */
  ngramsUnder(key: Uint8Array): Int32Array {
    const keyNgrams = Int32Array.from(key, (_, column) => keyNgramAt(key, column));
    const ngrams = new Int32Array(this.sample.length);
    for (let i = 0; i < ngrams.length; i++) {
      ngrams[i] = plaintextNgramAt(this.sampleNgrams, i, keyNgrams[i % key.length]!);
    }
    return ngrams;
  }

  #readPlaintext(
    { model, cribSpans }: Hypothesis,
    key: Uint8Array,
  ): { builtInBits: number; bitsByWeight: Float64Array } {
    const ngrams = this.ngramsUnder(key);
    const isCribbed = cribMask(cribSpans, ngrams.length);
    return this.adaptiveModel.withChanges((counts) => {
      const bitsByWeight = new Float64Array(BUILT_IN_WEIGHTS.length);
      let builtInBits = 0;
      for (let position = 0; position < ngrams.length; position++) {
        const ngram = ngrams[position]!;
        if (!isCribbed[position]) {
          const builtIn = model.probability(ngram);
          const learned = this.adaptiveModel.bigramProbability(
            ngram,
            model.frequencies[ngram & 0xff]!,
          );
          builtInBits -= Math.log2(builtIn);
          for (let i = 0; i < BUILT_IN_WEIGHTS.length; i++) {
            bitsByWeight[i]! += this.#mixtureBits(ngram, builtIn, learned, BUILT_IN_WEIGHTS[i]!);
          }
        }
        counts.add(ngram);
      }
      return { builtInBits, bitsByWeight };
    });
  }

  /** What the plaintext has already said after the same two bytes comes before either model. */
  #mixtureBits(ngram: number, builtIn: number, learned: number, builtInWeight: number): number {
    const mixture = builtInWeight * builtIn + (1 - builtInWeight) * learned;
    return -Math.log2(this.adaptiveModel.trigramProbability(ngram, mixture));
  }
}
