import { hash } from "node:crypto";
import { repeatingKeyXor, utf8ToBytes } from "cryptopals-workbook";
import {
  officialFile,
  practiceSeed,
  readOneLiners,
  SeededRandom,
  xorHaystackPuzzle,
} from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detectSingleByteXor } from "../challenges/04-detect-single-byte-xor/solution.ts";

const MESSAGE = "Meet me at the old bridge at noon";

/** Lines of random bytes with the given lengths, and the encrypted message inserted at `index`. */
function haystack({ index = 2, key = 0x58, message = MESSAGE, lengths = [33, 33, 33, 33] } = {}) {
  const random = new SeededRandom("haystack");
  const noise = lengths.map((length) => random.bytes(length));
  return noise.toSpliced(index, 0, repeatingKeyXor(utf8ToBytes(message), key));
}

// The answer is checked by its hash, so that this file does not give it away.
test.runIf(officialFile("4.txt"))("solves the official 4.txt", () => {
  const answer = "8486b6576e42125994969e7233a3e90201c8efa18d17d4a4b24bdb53c8d96b58";
  const { index, key, plaintext } = detectSingleByteXor(officialFile("4.txt"));
  expect(hash("sha256", plaintext), "The plaintext is wrong. Print it to see why").toBe(answer);
  const decrypted = officialFile("4.txt")[index]?.map((byte) => byte ^ key) ?? "";
  expect(hash("sha256", decrypted), "The plaintext is right, but the index or the key is not").toBe(
    answer,
  );
});

test("solves your practice puzzle", () => {
  const { lines, plaintext } = xorHaystackPuzzle(practiceSeed());
  expect(detectSingleByteXor(lines).plaintext).toEqual(plaintext);
});

describe("detectSingleByteXor", () => {
  test.each([
    { name: "an uppercase letter", key: 0x58 },
    { name: "a lowercase letter", key: 0x78 },
    { name: "not printable", key: 0x05 },
    { name: "above 0x7f", key: 0xc3 },
    { name: "0xff, the last one", key: 0xff },
    { name: "0, which hides nothing", key: 0x00 },
  ])("finds a key that is $name", ({ key }) => {
    expect(detectSingleByteXor(haystack({ key })).key, "The key is wrong").toBe(key);
  });

  test.each([
    { name: "of a line in the middle", index: 2, lengths: [33, 33, 33, 33] },
    { name: "of the first line", index: 0, lengths: [33, 33, 33, 33] },
    { name: "of the last line", index: 4, lengths: [33, 33, 33, 33] },
    { name: "of the only line", index: 0, lengths: [] },
    { name: "among lines of other lengths", index: 1, lengths: [27, 38, 30, 35] },
    { name: "after empty lines", index: 3, lengths: [0, 33, 0, 33] },
    { name: "before an empty line", index: 1, lengths: [33, 33, 0] },
    { name: "after very short lines", index: 4, lengths: [1, 2, 3, 5, 33] },
  ])("finds the index $name", ({ index, lengths }) => {
    expect(detectSingleByteXor(haystack({ index, lengths })).index).toBe(index);
  });

  // The stub allows a message as short as 30 bytes, and other lines as long as 60.
  test("finds the index among much longer lines", () => {
    const message = "meet me by the old stone steps";
    const lines = haystack({ index: 2, message, lengths: [60, 60, 60] });
    expect(detectSingleByteXor(lines).index).toBe(2);
  });

  test.each([
    { name: "plain words", message: MESSAGE },
    { name: "a newline at the end", message: `${MESSAGE}\n` },
  ])("recovers a line with $name", ({ message }) => {
    expect(detectSingleByteXor(haystack({ message })).plaintext).toEqual(utf8ToBytes(message));
  });

  // These are all the texts that a practice puzzle can hide, so nobody passes by luck.
  test("recovers every practice line", () => {
    for (const message of readOneLiners().map((line) => `${line}\n`)) {
      // These keys differ in every bit, so the right key loses a tied score under one of them.
      for (const key of [0x4b, 0xb4]) {
        const lines = haystack({ index: 0, key, message, lengths: [] });
        expect(detectSingleByteXor(lines).plaintext).toEqual(utf8ToBytes(message));
      }
    }
  });

  // The Cryptopals file is difficult in the same two ways.
  test("recovers a line with rare letters, among noise that a key can make printable", () => {
    const message = utf8ToBytes("How that jumpy witness is typing\n");
    const random = new SeededRandom("printable noise");
    const noise = Array.from({ length: 40 }, () => random.bytes(32).map((byte) => byte & 0x7f));
    const lines = noise.toSpliced(17, 0, repeatingKeyXor(message, 0x4b));
    expect(detectSingleByteXor(lines).plaintext).toEqual(message);
  });

  // A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
  test.each([
    { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
    { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
  ])("does not change or reorder lines that are each a $kind", ({ copy }) => {
    const lines = haystack().map(copy);
    detectSingleByteXor(lines);
    expect(lines).toEqual(haystack());
  });

  test("finds the line at any index, under any key", () => {
    fc.assert(
      fc.property(fc.nat(4), fc.nat(255), (index, key) => {
        const found = detectSingleByteXor(haystack({ index, key }));
        expect({ index: found.index, key: found.key }).toEqual({ index, key });
      }),
      { numRuns: 10 },
    );
  });
});
