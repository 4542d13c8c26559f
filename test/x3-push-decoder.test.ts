import { hexToBytes, utf8ToBytes } from "cryptopals-workbook";
import { practiceSeed } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { practicePuzzle } from "../challenges/x3-push-decoder/coach/attack.ts";
import { Base64Decoder, HexDecoder } from "../challenges/x3-push-decoder/solution.ts";

/** Pushes each chunk into a new decoder, ends it, and returns all the bytes. */
function decodeAll(Decoder, chunks) {
  const decoder = new Decoder();
  const parts = chunks.map((chunk) => decoder.push(chunk));
  decoder.end();
  return Buffer.concat(parts);
}

/** Chunks of the given sizes, and then whatever is left. */
function split(text, sizes) {
  const waiting = [...text];
  const chunks = sizes.map((size) => waiting.splice(0, size).join(""));
  return [...chunks, waiting.join("")];
}

/** The text as one chunk, as two chunks split at each position, and one character at a time. */
function everySplit(text) {
  const inTwo = Array.from(text, (_, at) => split(text, [at]));
  return [[text], ...inTwo, [...text]];
}

test("solves your practice puzzle, which is hex inside base64", () => {
  const { message, chunks } = practicePuzzle(practiceSeed());
  const hex = Buffer.from(message).toString("hex");
  const outer = new Base64Decoder();
  const parts = chunks.map((chunk) => Buffer.from(outer.push(chunk)).toString());
  outer.end();
  expect(parts.join("")).toBe(hex);
  expect(decodeAll(HexDecoder, parts)).toEqual(utf8ToBytes(message));
});

describe("HexDecoder", () => {
  test("returns only the complete byte", () => {
    expect(new HexDecoder().push("4d6")).toEqual(hexToBytes("4d"));
  });

  test("completes a byte with the next chunk", () => {
    const decoder = new HexDecoder();
    decoder.push("4d6");
    expect(decoder.push("16e")).toEqual(hexToBytes("616e"));
  });

  test("does not share its leftover digit with another decoder", () => {
    const [first, second] = [new HexDecoder(), new HexDecoder()];
    first.push("6");
    expect(second.push("4d")).toEqual(hexToBytes("4d"));
  });

  test.each([
    { name: "whole bytes", text: "4d610a", bytes: "4d610a" },
    { name: "uppercase digits", text: "4D610A", bytes: "4d610a" },
    { name: "the smallest byte and the largest", text: "00ff", bytes: "00ff" },
    { name: "a line break inside a byte", text: "4d6\n10a", bytes: "4d610a" },
    { name: "Windows line endings", text: "4d\r\n61\r\n", bytes: "4d61" },
    { name: "an empty text", text: "", bytes: "" },
  ])("decodes $name, wherever the text is split", ({ text, bytes }) => {
    for (const chunks of everySplit(text)) {
      expect(decodeAll(HexDecoder, chunks)).toEqual(hexToBytes(bytes));
    }
  });

  test.each([
    { name: "an odd number of digits", text: "4d6" },
    { name: "a leftover 0", text: "4d0" },
    { name: "letters after f", text: "4dzz61" },
    { name: "a bad second digit", text: "4g" },
    { name: "spaces", text: "4d  61" },
    { name: "a 0x prefix", text: "0x4d" },
    { name: "letters that are not ASCII", text: "Ĵı" },
  ])("throws on $name, wherever the text is split", ({ text }) => {
    for (const chunks of everySplit(text)) expect(() => decodeAll(HexDecoder, chunks)).toThrow();
  });
});

describe("Base64Decoder", () => {
  test("returns only the complete group", () => {
    expect(new Base64Decoder().push("TWFuT")).toEqual(utf8ToBytes("Man"));
  });

  test("completes a group with the next chunk", () => {
    const decoder = new Base64Decoder();
    decoder.push("TWFuT");
    expect(decoder.push("WEK")).toEqual(utf8ToBytes("Ma\n"));
  });

  test("does not share its leftover characters with another decoder", () => {
    const [first, second] = [new Base64Decoder(), new Base64Decoder()];
    first.push("Q");
    expect(second.push("TWFu")).toEqual(utf8ToBytes("Man"));
  });

  test.each([
    { name: "whole groups", text: "TWFuTWEK", bytes: "4d616e4d610a" },
    { name: "one = of padding", text: "TWFuTWE=", bytes: "4d616e4d61" },
    { name: "two = of padding", text: "TQ==", bytes: "4d" },
    { name: "the first and last digits of the alphabet", text: "AAAB+/+/", bytes: "000001fbffbf" },
    { name: "a line break inside a group", text: "TW\nEK", bytes: "4d610a" },
    { name: "line breaks inside and after the padding", text: "TQ=\r\n=\r\n", bytes: "4d" },
    { name: "an empty text", text: "", bytes: "" },
  ])("decodes $name, wherever the text is split", ({ text, bytes }) => {
    for (const chunks of everySplit(text)) {
      expect(decodeAll(Base64Decoder, chunks)).toEqual(hexToBytes(bytes));
    }
  });

  test.each([
    { name: "a last group of one character", text: "T" },
    { name: "missing padding", text: "TWFuTWE" },
    { name: "incomplete padding", text: "TQ=" },
    { name: "a character outside the alphabet", text: "TW!K" },
    { name: "the URL-safe alphabet", text: "TW-_" },
    { name: "padding at the start", text: "=TWE" },
    { name: "padding inside a group", text: "TQ=K" },
    { name: "three = of padding", text: "T===" },
    { name: "a group that is only padding", text: "TWFu====" },
    { name: "a group after the padding", text: "TQ==TQ==" },
    { name: "a group after the padding and a line break", text: "TWE=\nTWFu" },
  ])("throws on $name, wherever the text is split", ({ text }) => {
    for (const chunks of everySplit(text)) expect(() => decodeAll(Base64Decoder, chunks)).toThrow();
  });
});

describe.each([
  { name: "HexDecoder", Decoder: HexDecoder, format: "hex" },
  { name: "Base64Decoder", Decoder: Base64Decoder, format: "base64" },
])("$name", ({ Decoder, format }) => {
  const anyBytes = fc.uint8Array({ maxLength: 70, size: "max" });
  const anySizes = fc.array(fc.nat(9));

  test("decodes any bytes, however the text is split", () => {
    fc.assert(
      fc.property(anyBytes, anySizes, (bytes, sizes) => {
        const chunks = split(Buffer.from(bytes).toString(format), sizes);
        expect(decodeAll(Decoder, chunks)).toEqual(bytes);
      }),
    );
  });

  test("decodes any bytes, however the text is wrapped into lines and then split", () => {
    fc.assert(
      fc.property(anyBytes, anySizes, anySizes, (bytes, widths, sizes) => {
        const wrapped = split(Buffer.from(bytes).toString(format), widths).join("\n");
        expect(decodeAll(Decoder, split(wrapped, sizes))).toEqual(bytes);
      }),
    );
  });
});
