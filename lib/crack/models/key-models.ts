// The key is part of the description, so it has a cost too. A key that looks typed costs less than
// random bytes, which decides between keys when the plaintext cannot.
import { RANDOM_BYTE_BITS } from "./costs.ts";

/** What each of the 256 values of a key byte costs, in bits. */
export type KeyModel = Float64Array;

/** The rough frequency of each class of characters in a typed key, and the size of the class. */
const TYPED_CLASSES = [
  { pattern: /[a-z]/, frequency: 0.55, size: 26 },
  { pattern: /[A-Z\d _]/, frequency: 0.4, size: 38 },
  { pattern: /[!-~]/, frequency: 0.049, size: 31 },
  { pattern: /./s, frequency: 0.001, size: 161 },
];

function typedByteBits(byte: number): number {
  const character = String.fromCharCode(byte);
  const { frequency, size } = TYPED_CLASSES.find(({ pattern }) => pattern.test(character))!;
  return -Math.log2(frequency / size);
}

export const RANDOM_KEY: KeyModel = new Float64Array(256).fill(RANDOM_BYTE_BITS);
const TYPED_KEY: KeyModel = Float64Array.from({ length: 256 }, (_, byte) => typedByteBits(byte));
export const KEY_MODELS: KeyModel[] = [RANDOM_KEY, TYPED_KEY];

export function keyBits(key: Uint8Array, keyModel: KeyModel): number {
  return key.reduce((sum, byte) => sum + keyModel[byte]!, 0);
}

export function cheapestKeyModel(key: Uint8Array): KeyModel {
  return keyBits(key, TYPED_KEY) < keyBits(key, RANDOM_KEY) ? TYPED_KEY : RANDOM_KEY;
}
