// Finds equal blocks with a hash table of block indexes. A Map of strings would be simpler, but
// would use over a hundred bytes for each 16-byte block.
import { AES_BLOCK } from "./ecb.ts";

/** FNV-1a, with a random start so that no file can be crafted to cause collisions. */
const HASH_PRIME = 0x01000193;
const HASH_START = Math.floor(Math.random() * 2 ** 32);

/** For each whole block, the index of the first block with the same content. */
export function firstOccurrences(bytes: Uint8Array): Int32Array {
  const count = Math.floor(bytes.length / AES_BLOCK);
  // The table is at most half full, so a search soon finds a free slot.
  const slots = new Int32Array(2 * count + 1).fill(-1);
  const firsts = new Int32Array(count);
  for (let block = 0; block < count; block++) {
    let slot = hashOf(bytes, block) % slots.length;
    while (slots[slot] !== -1 && !areEqual(bytes, slots[slot]!, block)) {
      slot = (slot + 1) % slots.length;
    }
    if (slots[slot] === -1) slots[slot] = block;
    firsts[block] = slots[slot]!;
  }
  return firsts;
}

export function countRepeats(firsts: Int32Array): number {
  return firsts.reduce((count, first, block) => count + Number(first !== block), 0);
}

function hashOf(bytes: Uint8Array, block: number): number {
  let hash = HASH_START;
  for (let i = block * AES_BLOCK; i < (block + 1) * AES_BLOCK; i++) {
    hash = Math.imul(hash ^ bytes[i]!, HASH_PRIME);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

function areEqual(bytes: Uint8Array, a: number, b: number): boolean {
  for (let i = 0; i < AES_BLOCK; i++) {
    if (bytes[a * AES_BLOCK + i] !== bytes[b * AES_BLOCK + i]) return false;
  }
  return true;
}
