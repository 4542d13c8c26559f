import { repeatingKeyXor, utf8ToBytes } from "cryptopals-workbook";
import { practiceSeed } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { practicePuzzle } from "../challenges/x1-bit-strings/coach/attack.ts";
import {
  bitsToByte,
  byteToBits,
  byteToChar,
  charToByte,
  decrypt,
  encrypt,
  repeatKey,
  xorBits,
} from "../challenges/x1-bit-strings/solution.ts";

const anyText = fc.string({ unit: "binary-ascii" });
const anyKey = fc.string({ unit: "binary-ascii", minLength: 1 });

const bitsOf = (byte) => byte.toString(2).padStart(8, "0");
const libraryEncrypt = (text, key) => Array.from(repeatingKeyXor(utf8ToBytes(text), key), bitsOf);

test("solves your practice puzzle", () => {
  const { message, key, ciphertext } = practicePuzzle(practiceSeed());
  expect(decrypt(ciphertext, key)).toBe(message);
});

const CHARACTERS = [
  { name: "a lowercase letter", character: "a", byte: 97 },
  { name: "an uppercase letter", character: "A", byte: 65 },
  { name: "a digit, whose code is not its value", character: "7", byte: 55 },
  { name: "a space", character: " ", byte: 32 },
  { name: "a newline", character: "\n", byte: 10 },
];

describe("charToByte", () => {
  test.each(CHARACTERS)("handles $name", ({ character, byte }) => {
    expect(charToByte(character)).toBe(byte);
  });

  test.each([
    { name: "an empty string", text: "" },
    { name: "two characters", text: "ab" },
    { name: "a letter that is not ASCII", text: "é" },
    { name: "the first code after ASCII", text: "\x80" },
  ])("throws on $name", ({ text }) => {
    expect(() => charToByte(text)).toThrow();
  });
});

describe("byteToChar", () => {
  test.each(CHARACTERS)("handles $name", ({ character, byte }) => {
    expect(byteToChar(byte)).toBe(character);
  });

  test("undoes charToByte, for all 128 characters", () => {
    for (let byte = 0; byte < 128; byte++) {
      const character = String.fromCharCode(byte);
      expect(charToByte(character)).toBe(byte);
      expect(byteToChar(byte)).toBe(character);
    }
  });
});

const BYTES = [
  { name: "the letter a", byte: 97, bits: "01100001" },
  { name: "only the lowest bit", byte: 1, bits: "00000001" },
  { name: "only the highest bit", byte: 128, bits: "10000000" },
  { name: "zero", byte: 0, bits: "00000000" },
  { name: "the largest byte", byte: 255, bits: "11111111" },
];

describe("byteToBits", () => {
  test.each(BYTES)("handles $name", ({ byte, bits }) => {
    expect(byteToBits(byte)).toBe(bits);
  });

  test("is right for all 256 bytes", () => {
    for (let byte = 0; byte < 256; byte++) expect(byteToBits(byte)).toBe(bitsOf(byte));
  });
});

describe("bitsToByte", () => {
  test.each(BYTES)("handles $name", ({ byte, bits }) => {
    expect(bitsToByte(bits)).toBe(byte);
  });

  test("is right for all 256 bytes", () => {
    for (let byte = 0; byte < 256; byte++) expect(bitsToByte(bitsOf(byte))).toBe(byte);
  });
});

describe("xorBits", () => {
  test.each([
    { name: "all four pairs of bits", a: "1100", b: "1010", result: "0110" },
    { name: "seven bits, and keeps leading zeros", a: "1100001", b: "1100010", result: "0000011" },
    { name: "two equal strings", a: "01100001", b: "01100001", result: "00000000" },
    {
      name: "more bits than a number can hold",
      a: "10".repeat(30),
      b: "1".repeat(60),
      result: "01".repeat(30),
    },
    { name: "two empty strings", a: "", b: "", result: "" },
  ])("handles $name", ({ a, b, result }) => {
    expect(xorBits(a, b)).toBe(result);
  });

  test.each([
    { name: "a is shorter", a: "10", b: "1100" },
    { name: "b is shorter", a: "1100", b: "10" },
  ])("throws when $name", ({ a, b }) => {
    expect(() => xorBits(a, b)).toThrow();
  });

  test("agrees with the ^ operator, for any 40 bits", () => {
    const anyNumber = fc.bigInt({ min: 0n, max: 2n ** 40n - 1n });
    const toBits = (number) => number.toString(2).padStart(40, "0");
    fc.assert(
      fc.property(anyNumber, anyNumber, (a, b) => {
        expect(xorBits(toBits(a), toBits(b))).toBe(toBits(a ^ b));
      }),
    );
  });
});

describe("repeatKey", () => {
  test.each([
    { name: "whole copies", key: "KEY", length: 6, result: "KEYKEY" },
    { name: "a last copy that is cut short", key: "KEY", length: 7, result: "KEYKEYK" },
    { name: "a key that is already too long", key: "KEY", length: 2, result: "KE" },
    { name: "a key of one character", key: "x", length: 4, result: "xxxx" },
    { name: "a length of 0", key: "KEY", length: 0, result: "" },
  ])("handles $name", ({ key, length, result }) => {
    expect(repeatKey(key, length)).toBe(result);
  });

  // The length is 0, because a loop that waits for an empty key to grow would never end.
  test("throws on an empty key", () => {
    expect(() => repeatKey("", 0)).toThrow();
  });

  test("fills any length with any key", () => {
    fc.assert(
      fc.property(anyKey, fc.nat(50), (key, length) => {
        expect(repeatKey(key, length)).toBe("".padEnd(length, key));
      }),
    );
  });
});

const MESSAGES = [
  { name: "one letter", text: "a", key: "b", ciphertext: ["00000011"] },
  {
    name: "a key that must repeat",
    text: "Hi!",
    key: "ab",
    ciphertext: ["00101001", "00001011", "01000000"],
  },
  { name: "an empty text", text: "", key: "ab", ciphertext: [] },
];

describe("encrypt", () => {
  test.each(MESSAGES)("handles $name", ({ text, key, ciphertext }) => {
    expect(encrypt(text, key)).toEqual(ciphertext);
  });

  test("agrees with the library, for any text and any key", () => {
    fc.assert(
      fc.property(anyText, anyKey, (text, key) => {
        expect(encrypt(text, key)).toEqual(libraryEncrypt(text, key));
      }),
    );
  });
});

describe("decrypt", () => {
  test.each(MESSAGES)("handles $name", ({ text, key, ciphertext }) => {
    expect(decrypt([...ciphertext], key)).toBe(text);
  });

  test("does not change its array", () => {
    const ciphertext = ["00101001", "00001011"];
    decrypt(ciphertext, "ab");
    expect(ciphertext).toEqual(["00101001", "00001011"]);
  });

  test("undoes the encryption, for any text and any key", () => {
    fc.assert(
      fc.property(anyText, anyKey, (text, key) => {
        expect(decrypt(libraryEncrypt(text, key), key)).toBe(text);
      }),
    );
  });
});
