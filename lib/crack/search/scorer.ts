// The precise score of a key. Its plaintext is read from left to right, and each byte is predicted
// by a mixture of the built-in model and what the adaptive model has learned so far.
import { cribMask } from "../clues.ts";
import { AdaptiveModel } from "../models/adaptive-model.ts";
import { keyBits } from "../models/costs.ts";
import { keyNgramAt, ngramsOf, plaintextNgramAt } from "../models/model.ts";
import { type Hypothesis, hypothesisBits } from "./hypothesis.ts";

/**
 * The built-in model's weight in the mixture, for a plaintext that is like its training text, close
 * to it, or far from it. Each key is scored with all three, and the cheapest is used.
 */
const BUILT_IN_WEIGHTS = [0.99, 0.8, 0.3];

export interface Candidate extends Hypothesis {
  key: Uint8Array;
  /** The whole description length. */
  bits: number;
  /** The plaintext's part of `bits`. */
  plaintextBits: number;
  /** Bits per byte of the plaintext, under the built-in model alone. */
  crossEntropy: number;
  /** The entry of BUILT_IN_WEIGHTS that suited the plaintext best. */
  builtInWeight: number;
}

/** Whether the plaintext is so unlike the training text that the model is unreliable. */
export function isOutOfDomain({ builtInWeight }: Candidate): boolean {
  return builtInWeight === BUILT_IN_WEIGHTS.at(-1);
}

/** All scorers share one model, which is empty between uses. */
export const adaptiveModel = new AdaptiveModel();

export class Scorer {
  readonly sample: Uint8Array;
  readonly sampleNgrams: Int32Array;

  constructor(sample: Uint8Array) {
    this.sample = sample;
    this.sampleNgrams = ngramsOf(sample);
  }

  /** Call this outside `adaptiveModel.withChanges`, so that every key starts with empty counts. */
  score(hypothesis: Hypothesis, key: Uint8Array): Candidate {
    const { model, cribSpans } = hypothesis;
    const ngrams = this.decryptNgrams(key);
    const inCrib = cribMask(cribSpans, ngrams.length);
    const bitsByWeight = new Float64Array(BUILT_IN_WEIGHTS.length);
    let builtInBits = 0;
    adaptiveModel.withChanges(() => {
      for (let position = 0; position < ngrams.length; position++) {
        const ngram = ngrams[position]!;
        if (!inCrib[position]) {
          const builtIn = model.probability(ngram);
          const learned = adaptiveModel.bigramProbability(ngram, model.frequencies[ngram & 0xff]!);
          builtInBits -= Math.log2(builtIn);
          for (let i = 0; i < BUILT_IN_WEIGHTS.length; i++) {
            bitsByWeight[i]! += this.#mixtureBits(ngram, builtIn, learned, BUILT_IN_WEIGHTS[i]!);
          }
        }
        adaptiveModel.add(ngram);
      }
    });
    const least = Math.min(...bitsByWeight);
    // The adaptive model learns nothing from noise, and would only add to its cost.
    const plaintextBits = model.kind === "unknown" ? Math.min(least, builtInBits) : least;
    return {
      ...hypothesis,
      key,
      bits: plaintextBits + keyBits(key, hypothesis.keyModel) + hypothesisBits(hypothesis),
      plaintextBits,
      crossEntropy: builtInBits / this.sample.length,
      builtInWeight: BUILT_IN_WEIGHTS[bitsByWeight.indexOf(least)]!,
    };
  }

  /** The cost of an n-gram's last byte, given the adaptive model's current counts. */
  ngramBits(ngram: number, { model, builtInWeight }: Candidate): number {
    const learned = adaptiveModel.bigramProbability(ngram, model.frequencies[ngram & 0xff]!);
    return this.#mixtureBits(ngram, model.probability(ngram), learned, builtInWeight);
  }

  ngramAt(position: number, key: Uint8Array): number {
    return plaintextNgramAt(this.sampleNgrams, position, keyNgramAt(key, position));
  }

  decryptNgrams(key: Uint8Array): Int32Array {
    return this.sampleNgrams.map((_, position) => this.ngramAt(position, key));
  }

  /** The plaintext's own trigram counts come first, and back off to the mixture. */
  #mixtureBits(ngram: number, builtIn: number, learned: number, builtInWeight: number): number {
    const mixture = builtInWeight * builtIn + (1 - builtInWeight) * learned;
    return -Math.log2(adaptiveModel.trigramProbability(ngram, mixture));
  }
}
