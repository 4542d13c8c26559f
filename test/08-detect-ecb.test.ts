import { hash } from "node:crypto";
import { hexToBytes, utf8ToBytes } from "cryptopals-workbook";
import { ecbHaystackPuzzle, officialFile, practiceSeed } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { countRepeatedBlocks, detectEcb } from "../challenges/08-detect-ecb/solution.ts";

/** One block for each letter, so "ABA" is three blocks, of which the first and last are equal. */
const blocks = (letters) =>
  utf8ToBytes([...letters].map((letter) => `${letter}.......${letter}-------`).join(""));

// The answer is checked by its hash, so that this file does not give it away.
test.runIf(officialFile("8.txt"))("solves the official 8.txt", () => {
  const index = detectEcb(officialFile("8.txt"));
  const line = officialFile("8.txt")[index] ?? "";
  expect(hash("sha256", line), `${index} is not the index of the ECB line`).toBe(
    "0daefb8d6e93526e452513094f67fbd3fb617ae0b6e749597533a96c89f9b0d4",
  );
});

test("solves your practice puzzle", () => {
  const { lines, index } = ecbHaystackPuzzle(practiceSeed());
  expect(detectEcb(lines)).toBe(index);
});

describe("countRepeatedBlocks", () => {
  test.each([
    { letters: "AA", repeats: 1 },
    { letters: "ABC", repeats: 0 },
    { letters: "ABA", repeats: 1 },
    { letters: "AAAA", repeats: 3 },
    { letters: "ABBA", repeats: 2 },
  ])("counts the repeats for blocks in the pattern $letters", ({ letters, repeats }) => {
    expect(countRepeatedBlocks(blocks(letters))).toBe(repeats);
  });

  test.each([
    { name: "blocks that share only their first half", text: "the same first..the same second." },
    {
      name: "blocks that differ only in their last byte",
      text: "fifteen the sam1fifteen the sam2",
    },
    {
      name: "a repeat that does not start at a block boundary",
      text: "sixteen bytes...!sixteen bytes...123456789abcdef",
    },
    { name: "an incomplete last block", text: "\0".repeat(31) },
    { name: "an empty array", text: "" },
  ])("gives 0 for $name", ({ text }) => {
    expect(countRepeatedBlocks(utf8ToBytes(text))).toBe(0);
  });

  // Each block is filled up with zeros.
  test.each([
    { name: "that are not text", first: "80".repeat(16), second: "81".repeat(16) },
    { name: "that start with 1, 23 and with 12, 3", first: "0117", second: "0c03" },
    { name: "that start with 0x1, 0x11 and with 0x11, 0x1", first: "0111", second: "1101" },
  ])("gives 0 for different blocks $name", ({ first, second }) => {
    const bytes = hexToBytes(first.padEnd(32, "0") + second.padEnd(32, "0"));
    expect(countRepeatedBlocks(bytes)).toBe(0);
  });

  // A subarray shares its memory with the larger array that it was cut from.
  test("reads only the bytes of a subarray", () => {
    const larger = Uint8Array.of(238, 238, 238, ...blocks("ABA"), 238, 238, 238);
    expect(countRepeatedBlocks(larger.subarray(3, -3))).toBe(1);
  });

  test("counts every block that equals an earlier one, for any blocks", () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom("A", "B", "C", "D")), (letters) => {
        expect(countRepeatedBlocks(blocks(letters))).toBe(letters.length - new Set(letters).size);
      }),
    );
  });
});

describe("detectEcb", () => {
  test.each([
    { name: "the only line with a repeat", lines: ["ABC", "DED", "FGH"], index: 1 },
    { name: "the first line", lines: ["ABA", "DEF"], index: 0 },
    { name: "the last line", lines: ["ABC", "DEF", "GHG"], index: 2 },
    { name: "the most repeats, not the first repeat", lines: ["AAB", "CCCC", "DDE"], index: 1 },
    { name: "the most repeats, not the highest proportion", lines: ["AA", "BCDEFGBC"], index: 1 },
    { name: "a line after an empty one", lines: ["", "AA"], index: 1 },
  ])("finds $name", ({ lines, index }) => {
    expect(detectEcb(lines.map(blocks))).toBe(index);
  });

  test.each([
    { name: "no line has a repeat", lines: ["ABC", "DEF"] },
    { name: "blocks repeat only across lines", lines: ["ABC", "ABC"] },
    { name: "there are no lines", lines: [] },
  ])("gives -1 when $name", ({ lines }) => {
    expect(detectEcb(lines.map(blocks))).toBe(-1);
  });

  // A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
  test.each([
    { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
    { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
  ])("does not change or reorder lines that are each a $kind", ({ copy }) => {
    const original = ["BA", "DCD", "FE"].map(blocks);
    const lines = original.map(copy);
    detectEcb(lines);
    expect(lines).toEqual(original);
  });
});
