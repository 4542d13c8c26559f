import { hash } from "node:crypto";
import { hexToBytes, encryptAesEcb as libraryEncrypt, utf8ToBytes } from "cryptopals-workbook";
import { aesPuzzle, officialFile, practiceSeed } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decryptAesEcb, encryptAesEcb } from "../challenges/07-aes-ecb/solution.ts";

const KEY = utf8ToBytes("YELLOW SUBMARINE");
const anyBytes = fc.uint8Array({ maxLength: 70, size: "max" });
const anyKey = fc.uint8Array({ minLength: 16, maxLength: 16 });

// The answer is checked by its hash, so that this file does not give it away.
test.runIf(officialFile("7.txt"))("solves the official 7.txt", () => {
  const [ciphertext] = officialFile("7.txt");
  const plaintext = decryptAesEcb(ciphertext, KEY.slice());
  expect(hash("sha256", plaintext), "The plaintext is wrong. Print it, and check how it ends").toBe(
    "24df84533fc2778495577c844bcf3fe1d4d17c68d8c5cbc5a308286db58c69b6",
  );
});

test("solves your practice puzzle", () => {
  const { ciphertext, plaintext } = aesPuzzle(practiceSeed());
  expect(decryptAesEcb(ciphertext, KEY.slice())).toEqual(plaintext);
});

const PLAINTEXTS = [
  { name: "part of a block", plaintext: utf8ToBytes("hello") },
  {
    name: "several blocks",
    plaintext: utf8ToBytes("Equal blocks give equal blocks, and that is the flaw."),
  },
  {
    name: "exactly one block, which needs a block of padding",
    plaintext: utf8ToBytes("sixteen bytes..."),
  },
  { name: "bytes that are not text", plaintext: hexToBytes("00ff80c3") },
  { name: "an ending that looks like padding", plaintext: hexToBytes("4d0202") },
  { name: "an empty plaintext, which is padded to one block", plaintext: new Uint8Array(0) },
];

describe("encryptAesEcb", () => {
  test("encrypts the example in the AES standard (FIPS 197), and pads it", () => {
    const plaintext = hexToBytes("00112233445566778899aabbccddeeff");
    const key = hexToBytes("000102030405060708090a0b0c0d0e0f");
    expect(encryptAesEcb(plaintext, key)).toEqual(
      hexToBytes("69c4e0d86a7b0430d8cdb78070b4c55a954f64f2e4e86e9eee82d20216684899"),
    );
  });

  test.each(PLAINTEXTS)("handles $name", ({ plaintext }) => {
    expect(encryptAesEcb(plaintext.slice(), KEY.slice())).toEqual(libraryEncrypt(plaintext, KEY));
  });

  test.each([0, 15, 17, 32])("throws on a key of %i bytes", (length) => {
    expect(() => encryptAesEcb(utf8ToBytes("hello"), new Uint8Array(length))).toThrow();
  });

  test("agrees with the library, for any plaintext and any key", () => {
    fc.assert(
      fc.property(anyBytes, anyKey, (plaintext, key) => {
        const expected = libraryEncrypt(plaintext, key);
        expect(encryptAesEcb(plaintext, key)).toEqual(expected);
      }),
    );
  });
});

describe("decryptAesEcb", () => {
  test.each(PLAINTEXTS)("handles $name", ({ plaintext }) => {
    expect(decryptAesEcb(libraryEncrypt(plaintext, KEY), KEY.slice())).toEqual(plaintext);
  });

  test("throws on a key of 15 bytes", () => {
    const ciphertext = libraryEncrypt(utf8ToBytes("hello"), KEY);
    expect(() => decryptAesEcb(ciphertext, KEY.slice(1))).toThrow();
  });

  test("throws on an incomplete last block", () => {
    const ciphertext = libraryEncrypt(utf8ToBytes("a little over one block"), KEY);
    expect(() => decryptAesEcb(ciphertext.slice(0, 31), KEY.slice())).toThrow();
  });

  test.each([
    { name: "ends in 0", ending: "\x00" },
    { name: "is longer than a block", ending: "\x11" },
    { name: "has bytes that differ", ending: "\x01\x03\x03" },
  ])("throws on padding that $name", ({ ending }) => {
    // The block of real padding is cut off, so that `ending` is read as the padding.
    const ciphertext = libraryEncrypt(utf8ToBytes(ending.padStart(16, "x")), KEY).slice(0, 16);
    expect(() => decryptAesEcb(ciphertext, KEY.slice())).toThrow();
  });

  test("undoes the library's encryption, for any plaintext and any key", () => {
    fc.assert(
      fc.property(anyBytes, anyKey, (plaintext, key) => {
        expect(decryptAesEcb(libraryEncrypt(plaintext, key), key)).toEqual(plaintext);
      }),
    );
  });
});

// A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
test.each([
  { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
  { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
])("no function changes a $kind", ({ copy }) => {
  const original = libraryEncrypt(utf8ToBytes("hello"), KEY);
  const [bytes, key] = [copy(original), copy(KEY)];
  encryptAesEcb(bytes, key);
  decryptAesEcb(bytes, key);
  expect([bytes, key]).toEqual([original, KEY]);
});
