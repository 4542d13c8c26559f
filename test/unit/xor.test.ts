import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import {
  breakSingleByteXor,
  fixedXor,
  fixedXorStrict,
  hammingDistance,
  repeatingKeyXor,
  scoreEnglish,
  XorCipher,
  xorDecode,
  xorEncode,
} from "../../lib/index.ts";
import { anyCuts, split } from "../helpers/arbitraries.ts";
import { hex, inTheMiddle, text } from "../helpers/bytes.ts";

const plainXor = (data, key) => data.map((byte, i) => byte ^ key[i % key.length]);
const asHex = (bytes) => Buffer.from(bytes).toString("hex");

/** Lengths on both sides of each threshold in the fast paths. */
const bytesUpTo = (...limits) =>
  fc
    .oneof(...limits.map((max) => fc.integer({ min: 1, max })))
    .map((n) => new SeededRandom(`${n}`).bytes(n));
const anyOffset = fc.nat(9);

describe("the fast paths equal a plain loop", () => {
  test("fixedXor, at any offsets", () => {
    fc.assert(
      fc.property(bytesUpTo(20, 200), bytesUpTo(20, 200), anyOffset, anyOffset, (a, b, i, j) => {
        const expected = plainXor(a.subarray(0, b.length), b);
        expect(fixedXor(inTheMiddle(a, i), inTheMiddle(b, j))).toEqual(expected);
      }),
    );
  });

  test("in place, for any key, offset and chunks, touching nothing else", () => {
    fc.assert(
      fc.property(
        bytesUpTo(600, 60_000),
        bytesUpTo(9, 3000, 40_000),
        anyOffset,
        anyCuts,
        (data, key, offset, cuts) => {
          const cipher = new XorCipher(key);
          const views = split(data, cuts).map((chunk) => inTheMiddle(chunk, offset));
          for (const view of views) expect(cipher.applyInPlace(view)).toBe(view);
          const expected = split(plainXor(data, key), cuts).map((chunk) =>
            inTheMiddle(chunk, offset),
          );
          expect(views.map((view) => asHex(view.buffer))).toEqual(
            expected.map((view) => asHex(view.buffer)),
          );
        },
      ),
    );
  });
});

describe("XorCipher", () => {
  test("remembers its place, until it is reset", () => {
    const cipher = new XorCipher(hex("0001020304050607"));
    const next = () => asHex(cipher.apply(hex("aa55")));
    expect(Array.from({ length: 5 }, next)).toEqual(["aa54", "a856", "ae50", "ac52", "aa54"]);
    cipher.reset();
    expect(next()).toBe("aa54");
  });

  test("a clone goes on from the same place, on its own", () => {
    const cipher = new XorCipher(hex("010203"));
    cipher.apply(hex("00"));
    expect(cipher.clone().apply(hex("0000"))).toEqual(hex("0203"));
    expect(cipher.apply(hex("00"))).toEqual(hex("02"));
  });

  test("iterates lazily, and keeps its place for the other methods", () => {
    const cipher = new XorCipher(hex("010203"));
    const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 0x10 }) }) };
    const [a, b] = cipher.iterate(endless);
    expect([a, b, ...cipher.apply(hex("10"))]).toEqual([0x11, 0x12, 0x13]);
    expect(() => [...cipher.iterate([256])]).toThrow(
      "each byte must be a whole number from 0 to 255",
    );
  });

  test("streams without changing the chunks", async () => {
    const chunks = [Buffer.from("1234"), Buffer.from("55")];
    expect(asHex(await buffer(Readable.from(chunks).pipe(new XorCipher("abcde").stream())))).toBe(
      "505050505054",
    );
    expect(chunks.join("")).toBe("123455");
  });

  test("takes a copy of the key", () => {
    const key = Buffer.of(1);
    const cipher = new XorCipher(key);
    key[0] = 2;
    expect(cipher.apply(hex("00"))).toEqual(hex("01"));
  });

  test.each([
    ["", "the key is empty"],
    [hex(""), "the key is empty"],
    [256, "from 0 to 255, but is 256"],
    [-1, "but is -1"],
    [null, "key must be a Uint8Array, but is null"],
  ])("refuses the key %j", (key, message) => {
    expect(() => new XorCipher(key)).toThrow(message);
  });
});

test("the one-call forms", () => {
  expect(repeatingKeyXor(text("Ma"), 0x20)).toEqual(text("mA"));
  expect(repeatingKeyXor(text("Ma"), 0)).toEqual(text("Ma"));
  expect(repeatingKeyXor(hex("0f"), 255)).toEqual(hex("f0"));
  expect(xorEncode("mykey", "This is a test...\n")).toBe("3911021659040a4b0459191c181157435761");
  expect(xorDecode("🔑", xorEncode("🔑", "é🙂"))).toBe("é🙂");
  expect(() => xorDecode("a", "ff")).toThrow("not UTF-8");
  expect(() => repeatingKeyXor("text", 1)).toThrow("data must be a Uint8Array");
  expect(fixedXorStrict(hex("03"), hex("01"))).toEqual(hex("02"));
  expect(() => fixedXorStrict(hex("03"), hex("0102"))).toThrow("have 1 and 2 bytes");
  expect(() => fixedXor(hex("03"), [1])).toThrow("b must be a Uint8Array");
});

test("Hamming distance counts bits", () => {
  expect(hammingDistance(text("this is a test"), text("wokka wokka!!!"))).toBe(37);
  expect(hammingDistance(hex("ff80"), hex("0000"))).toBe(9);
  expect(() => hammingDistance(hex("00"), hex(""))).toThrow("equally long");
});

test("the English score ranks characters by how common they are, whatever the length", () => {
  const ranked = [..." et.5#\0"];
  const scores = ranked.map((character) => scoreEnglish(text(character)));
  expect(scores).toEqual([...new Set(scores)].sort((a, b) => b - a));
  expect(scoreEnglish(text("E"))).toBeLessThan(scoreEnglish(text("e")));
  expect(scoreEnglish(text("E"))).toBeGreaterThan(scoreEnglish(text("Q")));
  expect(scoreEnglish(text("ee"))).toBe(scoreEnglish(text("e")));
  expect(scoreEnglish(text(""))).toBe(-Infinity);
  expect(breakSingleByteXor(hex("8ea6a6b7e3aea6e3a2b7e3adacacad"))).toEqual({
    key: 0xc3,
    plaintext: text("Meet me at noon"),
    score: scoreEnglish(text("Meet me at noon")),
  });
});
