import { assertBytes, assertSameLength } from "../bytes/arguments.ts";
import { FAST_PATH_BYTES, xorInPlace } from "./keystream.ts";

/** XORs two byte strings. The result is as long as the shorter one. */
export function fixedXor(a: Uint8Array, b: Uint8Array): Uint8Array {
  assertBytes("a", a);
  assertBytes("b", b);
  const length = Math.min(a.length, b.length);
  if (length < FAST_PATH_BYTES) {
    const result = new Uint8Array(length);
    for (let i = 0; i < length; i++) result[i] = a[i]! ^ b[i]!;
    return result;
  }
  const result = new Uint8Array(a.subarray(0, length));
  xorInPlace(result, b, 0);
  return result;
}

/** XORs two byte strings, and throws unless they are equally long. */
export function fixedXorStrict(a: Uint8Array, b: Uint8Array): Uint8Array {
  assertSameLength(a, b);
  return fixedXor(a, b);
}

const ONE_BITS = new Uint8Array(256);
for (let byte = 1; byte < 256; byte++) ONE_BITS[byte] = (byte & 1) + ONE_BITS[byte >> 1]!;

/** How many bits differ between two byte strings. Throws unless they are equally long. */
export function hammingDistance(a: Uint8Array, b: Uint8Array): number {
  assertSameLength(a, b);
  let distance = 0;
  for (let i = 0; i < a.length; i++) distance += ONE_BITS[a[i]! ^ b[i]!]!;
  return distance;
}
