// Practice puzzles with their answers. A seed always gives the same puzzle.
import { encryptAesEcb } from "../../lib/aes/ecb.ts";
import { utf8ToBytes } from "../../lib/bytes/utf8.ts";
import { repeatingKeyXor } from "../../lib/xor/repeating.ts";
import { drawFairKey, LONGEST_KEY } from "./fair-key.ts";
import { readOneLiners, readStories } from "./passages.ts";
import { SeededRandom } from "./random.ts";

/** The seed of the files in data/, and of `npm test`. */
export const DEFAULT_SEED = 1;

/** Challenge 7 gives its key away, and the practice puzzles use the same one. */
export const AES_KEY: Uint8Array = utf8ToBytes("YELLOW SUBMARINE");

const HAYSTACK_LINES = 100;

interface Puzzle<Key> {
  ciphertext: Uint8Array;
  key: Key;
  plaintext: Uint8Array;
}

interface Haystack {
  lines: Uint8Array[];
  index: number;
  plaintext: Uint8Array;
}

export function singleBytePuzzle(seed: number): Puzzle<number> {
  return encryptOneLiner(new SeededRandom(`single byte ${seed}`), "");
}

export function xorHaystackPuzzle(seed: number): Haystack & { key: number } {
  const random = new SeededRandom(`xor haystack ${seed}`);
  const { ciphertext, key, plaintext } = encryptOneLiner(random, "\n");
  return { ...hideAmongNoise(random, ciphertext), key, plaintext };
}

export function repeatingKeyPuzzle(seed: number, keyLength?: number): Puzzle<Uint8Array> {
  const random = new SeededRandom(`repeating key ${seed}`);
  const plaintext = utf8ToBytes(random.pick(readStories()));
  const key = drawFairKey(random, plaintext, keyLength ?? random.integer(11, LONGEST_KEY));
  return { ciphertext: repeatingKeyXor(plaintext, key), key, plaintext };
}

export function aesPuzzle(seed: number): Puzzle<Uint8Array> {
  const story = new SeededRandom(`aes ${seed}`).pick(readStories());
  const plaintext = utf8ToBytes(`Dispatch ${seed}: ${story}`);
  return { ciphertext: encryptAesEcb(plaintext, AES_KEY), key: AES_KEY, plaintext };
}

/** Each line fills one block, so the repeated line gives repeated ciphertext blocks. */
const ECB_SONG = [
  "Same words in,",
  "same block out.",
  "Use a new key:",
  "same block out.",
  "A longer key:",
  "same block out.",
  "Change the mode",
  "or you will get",
  "same block out.",
];

export function ecbHaystackPuzzle(seed: number): Haystack {
  const plaintext = utf8ToBytes(ECB_SONG.map((line) => `${line.padEnd(15)}\n`).join(""));
  const random = new SeededRandom(`ecb haystack ${seed}`);
  return { ...hideAmongNoise(random, encryptAesEcb(plaintext, AES_KEY)), plaintext };
}

function encryptOneLiner(random: SeededRandom, ending: string): Puzzle<number> {
  const plaintext = utf8ToBytes(random.pick(readOneLiners()) + ending);
  const key = random.integer(1, 255);
  return { ciphertext: repeatingKeyXor(plaintext, key), key, plaintext };
}

function hideAmongNoise(random: SeededRandom, needle: Uint8Array): Omit<Haystack, "plaintext"> {
  const index = random.integer(0, HAYSTACK_LINES - 1);
  const line = (i: number): Uint8Array => (i === index ? needle : random.bytes(needle.length));
  return { lines: Array.from({ length: HAYSTACK_LINES }, (_, i) => line(i)), index };
}
