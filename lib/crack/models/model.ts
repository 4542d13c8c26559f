// An n-gram here is a byte and its context, the three bytes before it, packed into one number with
// the latest lowest. XOR works on packed bytes too, so a plaintext's n-gram is the ciphertext's
// n-gram XOR the key's, and a key can be tried without writing out its plaintext.
import { type Spectrum, spectrumOfCosts } from "./costs.ts";

/** Four bytes fill a 32-bit integer, so this cannot grow. */
export const NGRAM_BYTES = 4;
export const CONTEXT_BYTES = 3;

/** The n-gram that ends at each position. */
export function ngramsOf(bytes: Uint8Array): Int32Array {
  const ngrams = new Int32Array(bytes.length);
  let ngram = 0;
  for (let i = 0; i < bytes.length; i++) ngrams[i] = ngram = (ngram << 8) | bytes[i]!;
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

/** The plaintext's n-gram at `position`. Before its start stands 0xff, which no text has. */
export function plaintextNgramAt(
  ciphertextNgrams: Int32Array,
  position: number,
  keyNgram: number,
): number {
  const ngram = ciphertextNgrams[position]! ^ keyNgram;
  return position < CONTEXT_BYTES ? ngram | (~0xff << (8 * position)) : ngram;
}

// What the search asks of any model of a plaintext, and how to make one model out of two.

export interface Model {
  /** Each byte's probability, whatever comes before it. */
  readonly frequencies: Float64Array;
  /** What each byte costs by `frequencies`, in the form that bitsByKeyByte takes. */
  readonly costSpectrum: Spectrum;
  /** The probability of an n-gram's last byte, after the three before it. */
  probability(ngram: number): number;
  /** Fills `into` with every byte's probability after the last `contextLength` bytes of `before`. */
  predict(before: number, contextLength: number, into: Float64Array): void;
}

/** For a plaintext in which `share` of the bytes are like `other`, and the rest like `main`. */
export function blendModels(main: Model, other: Model, share: number): Model {
  const blend = (a: number, b: number): number => (1 - share) * a + share * b;
  const frequencies = main.frequencies.map((each, byte) => blend(each, other.frequencies[byte]!));
  const scratch = new Float64Array(256);
  return {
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
