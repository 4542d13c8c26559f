// XOR flips the bits of one input wherever the other has a 1, so doing it twice undoes it.

export function fixedXor(a: Uint8Array, b: Uint8Array): Uint8Array {
  const length = Math.min(a.length, b.length);
  return Uint8Array.from({ length }, (_, i) => a[i]! ^ b[i]!);
}

export function fixedXorStrict(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length !== b.length) throw new Error(`lengths differ: ${a.length} and ${b.length}`);
  return fixedXor(a, b);
}
