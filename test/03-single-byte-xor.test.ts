import { hash } from "node:crypto";
import { hexToBytes, repeatingKeyXor, utf8ToBytes } from "cryptopals-workbook";
import { practiceSeed, readOneLiners, singleBytePuzzle } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  breakSingleByteXor,
  scoreEnglish,
  singleByteXor,
} from "../challenges/03-single-byte-xor/solution.ts";

const MESSAGE = "Meet me at the old stone bridge at noon";
const anyBytes = fc.uint8Array({ maxLength: 70, size: "max" });
const anyKey = fc.integer({ min: 0, max: 255 });

const encrypt = (message, key) => repeatingKeyXor(utf8ToBytes(message), key);

// The answer is checked by its hash, so that this file does not give it away.
test("solves the Cryptopals example", () => {
  const hex = "1b37373331363f78151b7f2b783431333d78397828372d363c78373e783a393b3736";
  const { plaintext } = breakSingleByteXor(hexToBytes(hex));
  expect(
    hash("sha256", plaintext),
    "The plaintext is wrong. This text is short, and it has few of the most common letters. Print your plaintext, and check what your score gives for a space",
  ).toBe("c93fc1ebee779045574aaac6aad7e6f0ac9e2b545efdd4dd6ed03c8bcee163e1");
});

test("solves your practice puzzle", () => {
  const { ciphertext, plaintext } = singleBytePuzzle(practiceSeed());
  expect(breakSingleByteXor(ciphertext).plaintext).toEqual(plaintext);
});

describe("singleByteXor", () => {
  test.each([
    { name: "several bytes", bytes: "4d6565", key: 0x58, result: "153d3d" },
    { name: "the key 0, which changes nothing", bytes: "4d6565", key: 0x00, result: "4d6565" },
    { name: "a key below 0x10", bytes: "4d6565", key: 0x05, result: "486060" },
    { name: "bytes that are not text", bytes: "00ff80", key: 0xc3, result: "c33c43" },
    { name: "an empty array", bytes: "", key: 0x58, result: "" },
  ])("handles $name", ({ bytes, key, result }) => {
    expect(singleByteXor(hexToBytes(bytes), key)).toEqual(hexToBytes(result));
  });

  test("undoes itself, for any bytes and any key", () => {
    fc.assert(
      fc.property(anyBytes, anyKey, (bytes, key) => {
        expect(singleByteXor(singleByteXor(bytes.slice(), key), key)).toEqual(bytes);
      }),
    );
  });
});

describe("scoreEnglish", () => {
  test.each([
    { name: "control bytes", key: 0x60 },
    { name: "bytes above 0x7f", key: 0x80 },
    { name: "printable nonsense", key: 0x17 },
    { name: "a copy that has swapped case and 0x00 instead of spaces", key: 0x20 },
  ])("scores English higher than $name", ({ key }) => {
    const english = scoreEnglish(utf8ToBytes(MESSAGE));
    const other = scoreEnglish(encrypt(MESSAGE, key));
    expect(other, `These bytes must score less than "${MESSAGE}"`).toBeLessThan(english);
  });
});

describe("breakSingleByteXor", () => {
  // If two keys get the same score, their order decides which one wins. The keys 0x4b and 0xb4
  // differ in every bit, so the right key loses such a tie under one of them.
  function expectToRecover(message) {
    for (const key of [0x4b, 0xb4]) {
      expect(breakSingleByteXor(encrypt(message, key)).plaintext).toEqual(utf8ToBytes(message));
    }
  }

  test.each([
    { name: "an uppercase letter", key: 0x58 },
    { name: "a lowercase letter", key: 0x78 },
    { name: "not printable", key: 0x05 },
    { name: "1", key: 0x01 },
    { name: "above 0x7f", key: 0xc3 },
    { name: "0xff, the last one", key: 0xff },
    { name: "0, which hides nothing", key: 0x00 },
  ])("finds a key that is $name", ({ key }) => {
    expect(breakSingleByteXor(encrypt(MESSAGE, key)).key, "The key is wrong").toBe(key);
  });

  test.each([
    { name: "plain words", message: MESSAGE },
    { name: "a newline at the end", message: `${MESSAGE}\n` },
    { name: "digits and punctuation", message: "The train leaves at 9, so don't be late for it!" },
    // Like the Cryptopals text, this one misleads a score that only uses letter frequencies.
    { name: "few of the most common letters", message: "Looking up Mo's book in a back alcove" },
  ])("recovers a text with $name", ({ message }) => {
    expectToRecover(message);
  });

  test("reports your own score for the plaintext", () => {
    const expected = scoreEnglish(utf8ToBytes(MESSAGE));
    expect(breakSingleByteXor(encrypt(MESSAGE, 0x4b)).score).toBeCloseTo(expected);
  });

  // These are all the texts that a practice puzzle can hide, so nobody passes by luck.
  test("recovers every practice line", () => {
    for (const line of readOneLiners()) expectToRecover(line);
  });

  test("finds any key", () => {
    fc.assert(
      fc.property(anyKey, (key) => {
        expect(breakSingleByteXor(encrypt(MESSAGE, key)).key, "The key is wrong").toBe(key);
      }),
      { numRuns: 15 },
    );
  });
});

// A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
test.each([
  { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
  { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
])("no function changes a $kind", ({ copy }) => {
  const original = encrypt(MESSAGE, 0x4b);
  const [a, b, c] = [copy(original), copy(original), copy(original)];
  singleByteXor(a, 0x58);
  scoreEnglish(b);
  breakSingleByteXor(c);
  expect([a, b, c]).toEqual([original, original, original]);
});
