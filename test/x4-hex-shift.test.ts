import { utf8ToBytes } from "cryptopals-workbook";
import { practiceSeed, readOneLiners } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { practicePuzzle } from "../challenges/x4-hex-shift/coach/attack.ts";
import { breakShift, shiftDecode, shiftEncode } from "../challenges/x4-hex-shift/solution.ts";

const DIGITS = "0123456789abcdef";
const MESSAGE = "Meet me at the old bridge at noon";
const anyHex = fc.string({ unit: fc.constantFrom(...DIGITS) });
const anyShift = fc.integer({ min: 1, max: 15 });

/** The cipher as it would be done on paper, with one table for even positions and one for odd. */
function encodeByTable(hex, shift) {
  const tables = [shift, -shift].map((by) => DIGITS.slice(by) + DIGITS.slice(0, by));
  return Array.from(hex, (digit, i) => tables[i % 2][DIGITS.indexOf(digit)]).join("");
}

const encrypt = (message, shift) => encodeByTable(Buffer.from(message).toString("hex"), shift);

test("solves your practice puzzle", () => {
  const { message, ciphertext } = practicePuzzle(practiceSeed());
  expect(breakShift(ciphertext).plaintext).toEqual(utf8ToBytes(message));
});

// The first five rows are the examples of the package hex-xor-cipher 1.0.0.
const EXAMPLES = [
  { name: "a shift of 1", hex: "000000", shift: 1, encoded: "1f1f1f" },
  { name: "a shift of 2", hex: "000000", shift: 2, encoded: "2e2e2e" },
  { name: "every digit", hex: "0123456789abcdef", shift: 5, encoded: "5c7e90b2d4f6183a" },
  { name: "an odd length", hex: "01234567890abcdef", shift: 15, encoded: "f21436587afbadcfe" },
  { name: "reverse", hex: "000000", shift: 1, reverse: true, encoded: "f1f1f1" },
  { name: "reverse with different digits", hex: "3456", shift: 1, reverse: true, encoded: "5634" },
  { name: "reverse with an odd length", hex: "345", shift: 1, reverse: true, encoded: "634" },
  { name: "upperCase", hex: "000000", shift: 2, upperCase: true, encoded: "2E2E2E" },
  {
    name: "options that are turned off",
    hex: "00",
    shift: 1,
    reverse: false,
    upperCase: false,
    padAfter: 0,
    encoded: "1f",
  },
  { name: "an empty string", hex: "", shift: 1, encoded: "" },
];

// A dot stands for a random digit.
const PADDINGS = [
  { name: "at the start", options: { padBefore: 2 }, layout: "....1f1f1f" },
  { name: "at the end", options: { padAfter: 1 }, layout: "1f1f1f.." },
  { name: "at both ends", options: { padBefore: 1, padAfter: 3 }, layout: "..1f1f1f......" },
  {
    name: "around reversed digits",
    options: { padBefore: 1, padAfter: 2, reverse: true },
    layout: "..f1f1f1....",
  },
];

const BAD_INPUTS = [
  { name: "a shift of 0, which would hide nothing", hex: "00", shift: 0 },
  { name: "a shift of 16, which would hide nothing", hex: "00", shift: 16 },
  { name: "a negative shift", hex: "00", shift: -1 },
  { name: "a shift that is not a whole number", hex: "00", shift: 1.5 },
  { name: "a letter that is not hex", hex: "4g", shift: 1 },
];

describe("shiftEncode", () => {
  test.each(EXAMPLES)("handles $name", ({ name, hex, shift, encoded, ...options }) => {
    expect(shiftEncode(hex, shift, options)).toBe(encoded);
  });

  test("accepts uppercase digits, and needs no options", () => {
    expect(shiftEncode("ABCD", 1)).toBe("badc");
  });

  test.each(BAD_INPUTS)("throws on $name", ({ hex, shift }) => {
    expect(() => shiftEncode(hex, shift)).toThrow();
  });

  test.each(PADDINGS)("adds padding $name", ({ options, layout }) => {
    const encoded = shiftEncode("000000", 1, { ...options });
    const masked = encoded.replace(/[0-9a-f]/g, (digit, i) => (layout[i] === "." ? "." : digit));
    expect(masked, "A dot stands for a random digit").toBe(layout);
  });

  // The chance that two random strings of 16 bytes are equal is 1 in 2 to the power of 128.
  test.each(["padBefore", "padAfter"])("uses new random bytes for %s in each call", (side) => {
    expect(shiftEncode("00", 1, { [side]: 16 })).not.toBe(shiftEncode("00", 1, { [side]: 16 }));
  });

  test("writes two digits for every byte of padding, even a small one", () => {
    expect(shiftEncode("", 1, { padBefore: 500, padAfter: 500 }).length).toBe(2000);
  });

  test("applies upperCase to the padding too", () => {
    const encoded = shiftEncode("00", 1, { padBefore: 50, padAfter: 50, upperCase: true });
    expect(encoded).toBe(encoded.toUpperCase());
  });

  test("agrees with the tables, for any digits", () => {
    fc.assert(
      fc.property(anyHex, anyShift, (hex, shift) => {
        expect(shiftEncode(hex, shift)).toBe(encodeByTable(hex, shift));
      }),
    );
  });
});

describe("shiftDecode", () => {
  test.each(EXAMPLES)("handles $name", ({ name, hex, shift, encoded, ...options }) => {
    expect(shiftDecode(encoded, shift, options)).toBe(hex);
  });

  test.each(BAD_INPUTS)("throws on $name", ({ hex, shift }) => {
    expect(() => shiftDecode(hex, shift)).toThrow();
  });

  test.each(PADDINGS)("removes padding $name", ({ options, layout }) => {
    expect(shiftDecode(layout.replaceAll(".", "7"), 1, { ...options })).toBe("000000");
  });

  test("removes padding when there is nothing else", () => {
    expect(shiftDecode("7777", 1, { padBefore: 1, padAfter: 1 })).toBe("");
  });

  test("undoes the encoding, with any options", () => {
    const anyOptions = fc.record(
      { reverse: fc.boolean(), padBefore: fc.nat(4), padAfter: fc.nat(4), upperCase: fc.boolean() },
      { requiredKeys: [], noNullPrototype: true },
    );
    fc.assert(
      fc.property(anyHex, anyShift, anyOptions, (hex, shift, options) => {
        const { reverse, padBefore = 0, padAfter = 0, upperCase } = options;
        const digits = [...encodeByTable(hex, shift)];
        if (reverse) digits.reverse();
        const padded = "a7".repeat(padBefore) + digits.join("") + "3c".repeat(padAfter);
        expect(shiftDecode(upperCase ? padded.toUpperCase() : padded, shift, options)).toBe(hex);
      }),
    );
  });
});

describe("breakShift", () => {
  test.each([
    { name: "a shift in the middle", shift: 6 },
    { name: "the smallest shift", shift: 1 },
    { name: "the largest shift", shift: 15 },
    { name: "the shift 8, where adding and subtracting are the same", shift: 8 },
  ])("finds $name", ({ shift }) => {
    expect(breakShift(encrypt(MESSAGE, shift)).shift).toBe(shift);
  });

  test("recovers the text", () => {
    expect(breakShift(encrypt(MESSAGE, 6)).plaintext).toEqual(utf8ToBytes(MESSAGE));
  });

  // These are all the practice puzzles that there are, so nobody passes by luck.
  test("finds every shift, for every practice line", () => {
    for (const line of readOneLiners()) {
      for (let shift = 1; shift <= 15; shift++) {
        expect(breakShift(encrypt(line, shift)).shift).toBe(shift);
      }
    }
  });
});
