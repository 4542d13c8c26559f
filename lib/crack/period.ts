// Compares and shortens repeating keys: ABAB is the same key as AB.
import { equalBytes } from "../bytes/buffers.ts";

export function divisorsOf(length: number): number[] {
  return Array.from({ length }, (_, i) => i + 1).filter((divisor) => length % divisor === 0);
}

/** The divisors that are less than the length itself. */
export function properDivisorsOf(length: number): number[] {
  return divisorsOf(length).slice(0, -1);
}

export function shortestPeriod(key: Uint8Array): Uint8Array {
  const repeatsEvery = (length: number): boolean =>
    key.every((byte, i) => byte === key[i % length]);
  return key.slice(0, divisorsOf(key.length).find(repeatsEvery));
}

export function isSameKey(a: Uint8Array, b: Uint8Array): boolean {
  return equalBytes(shortestPeriod(a), shortestPeriod(b));
}

/** The fraction of the longer key's bytes in which two keys differ. */
export function fractionDifferent(a: Uint8Array, b: Uint8Array): number {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  return long.filter((byte, i) => byte !== short[i % short.length]).length / long.length;
}

/** The shortest block that fills `bytes` by repeating more than twice, if there is one. */
export function repeatedBlock(bytes: Uint8Array): Uint8Array | undefined {
  for (let period = 1; period < bytes.length / 2; period++) {
    if (
      bytes[period] === bytes[0] &&
      equalBytes(bytes.subarray(period), bytes.subarray(0, -period))
    ) {
      return new Uint8Array(bytes.subarray(0, period));
    }
  }
  return undefined;
}
