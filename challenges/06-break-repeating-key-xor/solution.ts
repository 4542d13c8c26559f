// Bytes that are one key length apart are XORed with the same key byte. That reveals the length.
// The ciphertext is then split into columns, and each column is broken as in challenge 3.
import { breakSingleByteXor, repeatingKeyXor, scoreEnglish } from "cryptopals-workbook";

const LONGEST_KEY = 40;
const LEADERS_TO_TRY = 3;

export function hammingDistance(a: Uint8Array, b: Uint8Array): number {
  if (a.length !== b.length) throw new Error(`lengths differ: ${a.length} and ${b.length}`);
  let distance = 0;
  for (let i = 0; i < a.length; i++) {
    for (let differing = a[i]! ^ b[i]!; differing > 0; differing >>= 1) distance += differing & 1;
  }
  return distance;
}

/** Differing bits per byte between each block and the next, found by shifting the whole text. */
function distanceAt(ciphertext: Uint8Array, length: number): number {
  const shifted = ciphertext.subarray(length);
  return hammingDistance(ciphertext.subarray(0, shifted.length), shifted) / shifted.length;
}

export function rankKeyLengths(ciphertext: Uint8Array, maxLength: number): number[] {
  const ranking: { length: number; distance: number }[] = [];
  for (let length = 2; length <= maxLength && length < ciphertext.length; length++) {
    ranking.push({ length, distance: distanceAt(ciphertext, length) });
  }
  return ranking.sort((a, b) => a.distance - b.distance).map(({ length }) => length);
}

export function transpose(bytes: Uint8Array, columns: number): Uint8Array[] {
  const dealt = Array.from({ length: columns }, (): number[] => []);
  for (let i = 0; i < bytes.length; i++) dealt[i % columns]!.push(bytes[i]!);
  return dealt.map((column) => Uint8Array.from(column));
}

/** A multiple of the true length may be ranked first, so the divisors are tried too. */
function lengthsToTry(ciphertext: Uint8Array): number[] {
  const leaders = rankKeyLengths(ciphertext, LONGEST_KEY).slice(0, LEADERS_TO_TRY);
  const lengths = Array.from({ length: LONGEST_KEY }, (_, i) => i + 1);
  return lengths.filter((length) => leaders.some((leader) => leader % length === 0));
}

/**
 * How many bits it takes to store the plaintext and the key. `scoreEnglish` is the average log2
 * probability of a byte, which is minus its size in bits. A multiple of the key's length fits at
 * least as well as the key, so each key byte costs 8 bits, and "ICEICE" loses to "ICE".
 */
function bitsToWrite({ key, plaintext }: { key: Uint8Array; plaintext: Uint8Array }): number {
  return -scoreEnglish(plaintext) * plaintext.length + 8 * key.length;
}

export function breakRepeatingKeyXor(ciphertext: Uint8Array): {
  key: Uint8Array;
  plaintext: Uint8Array;
} {
  const guesses = lengthsToTry(ciphertext).map((length) => {
    const key = Uint8Array.from(transpose(ciphertext, length), (c) => breakSingleByteXor(c).key);
    return { key, plaintext: repeatingKeyXor(ciphertext, key) };
  });
  const [best] = guesses.sort((a, b) => bitsToWrite(a) - bitsToWrite(b));
  if (!best) throw new Error("the ciphertext is too short to break");
  return best;
}
