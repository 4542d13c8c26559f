import { hash } from "node:crypto";
import { hexToBytes, repeatingKeyXor, utf8ToBytes } from "cryptopals-workbook";
import {
  officialFile,
  practiceSeed,
  readStories,
  repeatingKeyPuzzle,
  SeededRandom,
} from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  breakRepeatingKeyXor,
  hammingDistance,
  rankKeyLengths,
  transpose,
} from "../challenges/06-break-repeating-key-xor/solution.ts";

const [, KASISKI, , PASSWORDS, VENONA] = readStories().map((story) => utf8ToBytes(story));

// Letters differ from each other in few bits. So when the key is a phrase, as it is in Cryptopals,
// a wrong length looks almost as good as the right one, and a few blocks cannot tell them apart.
const PHRASE_KEYS = [
  { plaintext: VENONA, key: utf8ToBytes("Top Secret: burn after use") },
  { plaintext: PASSWORDS, key: utf8ToBytes("Keep Out: this means You") },
];

const puzzles = new Map();

/** A story with a random key, the same for everyone. Choosing a key is slow, so it is done once. */
function withRandomKey(length) {
  if (!puzzles.has(length)) puzzles.set(length, repeatingKeyPuzzle(length, length));
  return puzzles.get(length);
}

/** A key that begins with the bytes in `start`, and continues with printable bytes. */
function printableKey(length, start = []) {
  const key = new SeededRandom(`key of ${length}`).bytes(length).map((byte) => 0x20 + (byte % 95));
  key.set(start);
  return key;
}

const encrypt = ({ plaintext, key }) => repeatingKeyXor(plaintext, key);

// The answer is checked by its hash, so that this file does not give it away.
test.runIf(officialFile("6.txt"))("solves the official 6.txt", () => {
  const [ciphertext] = officialFile("6.txt");
  const { plaintext } = breakRepeatingKeyXor(ciphertext);
  expect(hash("sha256", plaintext), "The plaintext is wrong. Print it and the key to see why").toBe(
    "24df84533fc2778495577c844bcf3fe1d4d17c68d8c5cbc5a308286db58c69b6",
  );
});

test("solves your practice puzzle", () => {
  const { ciphertext, plaintext } = repeatingKeyPuzzle(practiceSeed());
  expect(breakRepeatingKeyXor(ciphertext).plaintext).toEqual(plaintext);
});

describe("hammingDistance", () => {
  test.each([
    { name: "equal bytes", a: "4d61", b: "4d61", bits: 0 },
    { name: "bytes that differ in all eight bits", a: "00", b: "ff", bits: 8 },
    { name: "bytes that differ in the top bit", a: "80", b: "00", bits: 1 },
    { name: "a small byte and a large one", a: "01", b: "81", bits: 1 },
    { name: "two empty inputs", a: "", b: "", bits: 0 },
  ])("counts the differing bits for $name", ({ a, b, bits }) => {
    expect(hammingDistance(hexToBytes(a), hexToBytes(b))).toBe(bits);
  });

  test("gives 37 for the Cryptopals example", () => {
    expect(hammingDistance(utf8ToBytes("this is a test"), utf8ToBytes("wokka wokka!!!"))).toBe(37);
  });

  test.each([
    { name: "a is shorter", a: "4d", b: "4d61" },
    { name: "b is shorter", a: "4d61", b: "4d" },
  ])("throws when $name", ({ a, b }) => {
    expect(() => hammingDistance(hexToBytes(a), hexToBytes(b))).toThrow();
  });

  test("counts the bits that were flipped, for any bytes", () => {
    const anyBytes = fc.uint8Array({ minLength: 20, maxLength: 70, size: "max" });
    const anyFlips = fc.uniqueArray(fc.nat(8 * 20 - 1), { maxLength: 100, size: "max" });
    fc.assert(
      fc.property(anyBytes, anyFlips, (a, flips) => {
        const b = a.slice();
        for (const bit of flips) b[bit >> 3] ^= 1 << (bit % 8);
        expect(hammingDistance(a, b)).toBe(flips.length);
      }),
    );
  });
});

describe("rankKeyLengths", () => {
  function expectKeyLengthFirst(puzzle) {
    const { length } = puzzle.key;
    const multiples = Array.from({ length: 40 / length }, (_, i) => (i + 1) * length);
    const [first] = rankKeyLengths(encrypt(puzzle), 40);
    expect(
      multiples.includes(first),
      `The first length is ${first}, but it must be ${length} or a multiple of ${length}`,
    ).toBe(true);
  }

  test("lists each length from 2 to the maximum once", () => {
    const lengths = rankKeyLengths(encrypt(withRandomKey(5)), 6);
    expect(lengths.toSorted((a, b) => a - b)).toEqual([2, 3, 4, 5, 6]);
  });

  test("gives first place to a random key's length or to a multiple", () => {
    for (const length of [5, 13, 23, 29, 37]) expectKeyLengthFirst(withRandomKey(length));
  });

  test("puts 40 first for a key of 40 bytes, the longest", () => {
    expectKeyLengthFirst(withRandomKey(40));
  });

  test("puts the length of a phrase first, which is harder to detect", () => {
    for (const puzzle of PHRASE_KEYS) expectKeyLengthFirst(puzzle);
  });
});

describe("transpose", () => {
  test.each([
    { name: "whole rows", text: "abcd", count: 2, columns: ["ac", "bd"] },
    { name: "a short last row", text: "abcdefg", count: 3, columns: ["adg", "be", "cf"] },
    { name: "one column", text: "abc", count: 1, columns: ["abc"] },
  ])("handles $name", ({ text, count, columns }) => {
    const found = transpose(utf8ToBytes(text), count);
    expect(found.map((column) => Buffer.from(column).toString())).toEqual(columns);
  });

  test("puts byte i in column i % count, for any bytes", () => {
    const anyBytes = fc.uint8Array({ minLength: 9, maxLength: 70, size: "max" });
    fc.assert(
      fc.property(anyBytes, fc.integer({ min: 1, max: 9 }), (bytes, count) => {
        const columns = transpose(bytes.slice(), count);
        for (let column = 0; column < count; column++) {
          expect(columns[column]).toEqual(bytes.filter((_, i) => i % count === column));
        }
      }),
    );
  });
});

describe("breakRepeatingKeyXor", () => {
  function expectToBreak(puzzle) {
    const { key, plaintext } = breakRepeatingKeyXor(encrypt(puzzle));
    expect(key, "The key is wrong").toEqual(puzzle.key);
    expect(plaintext, "The key is right, but the plaintext is wrong").toEqual(puzzle.plaintext);
  }

  test.each([
    { name: "29 bytes", length: 29 },
    { name: "40 bytes, the longest", length: 40 },
    { name: "5 bytes, and does not repeat it", length: 5 },
    { name: "2 bytes, the shortest", length: 2 },
  ])("finds a key of $name", ({ length }) => {
    expectToBreak(withRandomKey(length));
  });

  test("finds a key that is a phrase", () => {
    expectToBreak(PHRASE_KEYS[0]);
  });

  // Among all the practice puzzles, the stories and key lengths from here on have the columns that
  // most often mislead a weak score. So nobody passes only because their seed is lucky.
  test.each([
    {
      name: "has bytes from 0x01 to 0xff",
      plaintext: KASISKI,
      key: printableKey(37, [0x58, 0x01, 0x1f, 0x7f, 0x80, 0xc3, 0xfe, 0xff]),
    },
    { name: "has a zero byte", plaintext: KASISKI, key: printableKey(36, [0x58, 0x00]) },
    {
      name: "starts and ends with the same byte",
      plaintext: VENONA,
      key: printableKey(30, [0x58]).fill(0x58, -1),
    },
  ])("finds a key that $name", (puzzle) => {
    expectToBreak(puzzle);
  });

  test("finds the key when some columns are hard to score", () => {
    expectToBreak({ plaintext: KASISKI, key: printableKey(40) });
    expectToBreak({ plaintext: PASSWORDS, key: printableKey(38) });
    expectToBreak({ plaintext: VENONA, key: printableKey(37) });
  });
});

// A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
test.each([
  { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
  { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
])("no function changes a $kind", ({ copy }) => {
  const original = encrypt(withRandomKey(5));
  const ciphertext = copy(original);
  hammingDistance(ciphertext.subarray(0, 5), ciphertext.subarray(5, 10));
  rankKeyLengths(ciphertext, 10);
  transpose(ciphertext, 5);
  breakRepeatingKeyXor(ciphertext);
  expect(ciphertext).toEqual(original);
});
