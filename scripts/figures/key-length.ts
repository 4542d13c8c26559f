// How a key's length shows, and how a typed key hides it: lesson 6.
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { barChart } from "../../cli/terminal/charts.ts";
import { fixedXor, hammingDistance, repeatingKeyXor, utf8ToBytes } from "../../lib/index.ts";
import { columns, percent, STORY_BYTES } from "./parts.ts";

const RANDOM_KEY = new SeededRandom("figure").bytes(7);
const TYPED_KEY = utf8ToBytes("lantern");
const LENGTHS = Array.from({ length: 39 }, (_, i) => i + 2);
const TRIALS = 300;

const hide = (key: Uint8Array): Uint8Array => repeatingKeyXor(STORY_BYTES, key);

/** Differing bits per byte between the ciphertext and itself moved along, for each length from 2 up. */
function keyLengthChart(ciphertext: Uint8Array, maxLength: number, keyLength: number): string[] {
  const bars = Array.from({ length: maxLength - 1 }, (_, i) => {
    const length = i + 2;
    const moved = ciphertext.subarray(length);
    const bits = hammingDistance(ciphertext.subarray(0, moved.length), moved) / moved.length;
    const multiple = length % keyLength === 0 ? "a multiple" : undefined;
    const remark = length === keyLength ? "the key length" : multiple;
    return { label: String(length), size: bits / 5, figure: bits.toFixed(2), remark };
  });
  return barChart(bars);
}

const chart = (key: Uint8Array, title: string): string[] => [
  `length, and differing bits for each byte, under ${title}`,
  ...keyLengthChart(hide(key), 15, key.length),
];

/** The length at which each of the first `blocks` blocks is nearest to the next. */
function likeliestLength(ciphertext: Uint8Array, blocks: number): number {
  const distances = LENGTHS.map((length) => {
    const later = ciphertext.subarray(length, blocks * length);
    return hammingDistance(ciphertext.subarray(0, later.length), later) / later.length;
  });
  return LENGTHS[distances.indexOf(Math.min(...distances))]!;
}

export const keyLengthFigures = {
  "key-lengths": () => chart(RANDOM_KEY, "7 random bytes"),

  "typed-key-lengths": () => chart(TYPED_KEY, 'the key "lantern"'),

  "differing-bits"(): string[] {
    const bits = [7, 6, 5, 4, 3, 2, 1, 0];
    const row = (label: string, key: Uint8Array, spacings: number[]): string[] => {
      const ciphertext = hide(key);
      const xors = spacings.flatMap((by) => [...fixedXor(ciphertext, ciphertext.subarray(by))]);
      const shares = bits.map((bit) => xors.filter((xor) => (xor >> bit) & 1).length / xors.length);
      return [label, ...shares.map(percent), shares.reduce((sum, each) => sum + each).toFixed(1)];
    };
    const wrong = [1, 2, 3, 4, 5, 6];
    const rows = [
      ["bit", ...bits, "sum"],
      row("right, any key", RANDOM_KEY, [7]),
      row("wrong, random key", RANDOM_KEY, wrong),
      row('wrong, "lantern"', TYPED_KEY, wrong),
    ];
    return columns(rows, "lrrrrrrrrr");
  },

  "few-blocks"(): string[] {
    const random = new SeededRandom("figure");
    const row = (label: string, drawByte: () => number): string[] => {
      const keys = Array.from({ length: TRIALS }, () =>
        Uint8Array.from({ length: random.integer(2, 40) }, drawByte),
      );
      const misses = (blocks: number): number =>
        keys.filter((key) => likeliestLength(hide(key), blocks) % key.length !== 0).length;
      return [label, ...[2, 4, 10, Infinity].map((blocks) => `${misses(blocks)}`)];
    };
    const rows = [
      ["blocks compared", 2, 4, 10, "all"],
      row("keys of random bytes", () => random.integer(0, 255)),
      row("keys of small letters", () => random.integer(0x61, 0x7a)),
    ];
    return [
      `how many of ${TRIALS} keys, of 2 to 40 bytes, put a wrong length first`,
      "",
      ...columns(rows, "lrrrr"),
    ];
  },
};
