// A model predicts a byte from its context, the three bytes before it. These four bytes are an
// n-gram, packed into one number with the last byte lowest. XOR works on packed bytes too, so a key
// can be scored without writing out its plaintext.
import type tables from "#ngram-tables";
import { type Spectrum, spectrumOfCosts } from "./costs.ts";

/** The name of a built-in model. */
export type Kind = keyof typeof tables;

/** Four bytes fill a 32-bit integer, so this cannot grow. */
const NGRAM_BYTES = 4;
export const CONTEXT_BYTES = 3;

export interface Model {
  readonly kind: Kind;
  /** Each byte's probability, whatever comes before it. */
  readonly frequencies: Float64Array;
  /** The transformed cost of each byte under `frequencies`, for `bitsByKeyByte`. */
  readonly costSpectrum: Spectrum;
  /** The probability of an n-gram's last byte, after the three before it. */
  probability(ngram: number): number;
  /** Writes the probability of each byte after the last `contextLength` bytes of `before`. */
  predict(before: number, contextLength: number, into: Float64Array): void;
}

/** The n-gram that ends at each position. */
export function ngramsOf(bytes: Uint8Array): Int32Array {
  const ngrams = new Int32Array(bytes.length);
  let ngram = 0;
  for (let i = 0; i < bytes.length; i++) {
    ngram = (ngram << 8) | bytes[i]!;
    ngrams[i] = ngram;
  }
  return ngrams;
}

/** The n-gram that ends at `position` of a key that repeats. */
export function keyNgramAt(key: Uint8Array, position: number): number {
  let ngram = 0;
  for (let back = CONTEXT_BYTES; back >= 0; back--) {
    ngram = (ngram << 8) | key[(position + CONTEXT_BYTES * key.length - back) % key.length]!;
  }
  return ngram;
}

/** The plaintext's n-gram at `position`. The start is padded with 0xff, which no text contains. */
export function plaintextNgramAt(
  ciphertextNgrams: Int32Array,
  position: number,
  keyNgram: number,
): number {
  const ngram = ciphertextNgrams[position]! ^ keyNgram;
  return position < CONTEXT_BYTES ? ngram | (~0xff << (8 * position)) : ngram;
}

/** The positions whose n-grams include a byte of the column. */
export function positionsTouching(column: number, keyLength: number, size: number): number[] {
  const positions: number[] = [];
  for (let start = column; start < size; start += keyLength) {
    const end = Math.min(start + NGRAM_BYTES, start + keyLength, size);
    for (let position = start; position < end; position++) positions.push(position);
  }
  return positions;
}

/** A mixture of two models, in which `other` has the given weight. */
export function blendModels(main: Model, other: Model, weight: number): Model {
  const blend = (a: number, b: number): number => (1 - weight) * a + weight * b;
  const frequencies = main.frequencies.map((each, byte) => blend(each, other.frequencies[byte]!));
  const scratch = new Float64Array(256);
  return {
    kind: main.kind,
    frequencies,
    costSpectrum: spectrumOfCosts(frequencies),
    probability: (ngram) => blend(main.probability(ngram), other.probability(ngram)),
    predict(before, contextLength, into) {
      main.predict(before, contextLength, into);
      other.predict(before, contextLength, scratch);
      for (let byte = 0; byte < 256; byte++) into[byte] = blend(into[byte]!, scratch[byte]!);
    },
  };
}
