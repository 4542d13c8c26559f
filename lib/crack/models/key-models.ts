// A key has to be written down too. It is either random bytes or something that a person typed,
// and a key that looks typed is cheaper, which favours it when the plaintext says little.
import { RANDOM_BYTE_BITS } from "./costs.ts";

/** What each of the 256 values of a key byte costs, in bits. */
export type KeyModel = Float64Array;

/** Rough shares of a typed key, each spread evenly over the `size` bytes of its class. */
const TYPED_CLASSES = [
  { pattern: /[a-z]/, share: 0.55, size: 26 },
  { pattern: /[A-Z\d _]/, share: 0.4, size: 38 },
  { pattern: /[!-~]/, share: 0.049, size: 31 },
  { pattern: /./s, share: 0.001, size: 161 },
];

function typedByteBits(byte: number): number {
  const character = String.fromCharCode(byte);
  const { share, size } = TYPED_CLASSES.find(({ pattern }) => pattern.test(character))!;
  return -Math.log2(share / size);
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
