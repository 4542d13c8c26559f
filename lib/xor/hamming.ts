import { assertSameLength } from "../bytes/arguments.ts";

const ONE_BITS = new Uint8Array(256);
for (let byte = 1; byte < 256; byte++) ONE_BITS[byte] = (byte & 1) + ONE_BITS[byte >> 1]!;

/** How many bits differ between two byte strings. Throws unless they are equally long. */
export function hammingDistance(a: Uint8Array, b: Uint8Array): number {
  assertSameLength(a, b);
  let distance = 0;
  for (let i = 0; i < a.length; i++) distance += ONE_BITS[a[i]! ^ b[i]!]!;
  return distance;
}
