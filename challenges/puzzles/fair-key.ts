// Whether correct code passes must not depend on the seed. So a practice key is redrawn until any
// usual way of ranking key lengths finds its length, even from only four blocks.
// Do not change which keys are drawn, because a seed keeps its puzzle from release to release.
import { hammingDistance } from "../../lib/xor/fixed.ts";
import { repeatingKeyXor } from "../../lib/xor/repeating.ts";
import type { SeededRandom } from "./random.ts";

export const LONGEST_KEY = 40;

/** Ways to pair up four blocks: "01" compares block 0 with block 1. */
const PAIRINGS = ["01 23", "01 12 23", "01 02 03", "01 12 23 30", "01 02 03 12 13 23"];

/** Two key bytes that differ in few bits hide the key's length, however many blocks are used. */
const LEAST_BITS_APART = 3;

export function drawFairKey(
  random: SeededRandom,
  plaintext: Uint8Array,
  length: number,
): Uint8Array {
  const opening = plaintext.subarray(0, 4 * LONGEST_KEY);
  for (;;) {
    const key = random.bytes(length);
    const ciphertext = repeatingKeyXor(opening, key);
    const showsLength = (pairing: string): boolean => findsMultiple(ciphertext, pairing, length);
    if (differsFromItsRotations(key) && PAIRINGS.every(showsLength)) return key;
  }
}

function differsFromItsRotations(key: Uint8Array): boolean {
  const twice = Uint8Array.of(...key, ...key);
  for (let shift = 1; shift < key.length; shift++) {
    const distance = hammingDistance(key, twice.subarray(shift, shift + key.length));
    if (distance < LEAST_BITS_APART * key.length) return false;
  }
  return true;
}

function findsMultiple(ciphertext: Uint8Array, pairing: string, keyLength: number): boolean {
  const pairs = pairing.split(" ");
  let bestMultiple = Infinity;
  let bestOther = Infinity;
  for (let size = 2; size <= LONGEST_KEY; size++) {
    const block = (n = ""): Uint8Array =>
      ciphertext.subarray(Number(n) * size, (Number(n) + 1) * size);
    const bits = pairs.reduce((sum, [a, b]) => sum + hammingDistance(block(a), block(b)), 0);
    if (size % keyLength === 0) bestMultiple = Math.min(bestMultiple, bits / size);
    else bestOther = Math.min(bestOther, bits / size);
  }
  return bestMultiple < bestOther;
}
