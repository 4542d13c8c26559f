import { describe, expect, test } from "vitest";
import { detectFormat } from "../../../lib/codecs/detect.ts";
import {
  base64ToBytes,
  bytesToBase64,
  bytesToHex,
  DecodeError,
  decode,
  encode,
  hexToBytes,
} from "../../../lib/index.ts";
import { hex, text } from "../../helpers/bytes.ts";

const MA = hex("4d610a");

const SPELLINGS = Object.entries({
  hex: [
    "4d610a",
    "4D610A",
    "4d:61:0a",
    "4D-61-0A",
    "4d 61 0a",
    "4d61 0a",
    "0x4d610a",
    "0x4d, 0x61, 0x0a",
    "\\x4d\\x61\\x0a",
    "4d6\n10a",
    "0X4d\t610a",
  ],
  base64: ["TWEK", "T\nWE\nK"],
  list: [
    "[77, 97, 10]",
    "77 97 10",
    "{0x4d,0x61,0xa}",
    "(77,97,10,)",
    "0x4d 0x61 0xa",
    "77\n97\n10",
  ],
  bits: ["01001101 01100001 00001010", "010011010110000100001010", "0100\n11010110000100001010"],
  hexdump: [
    `00000000: 4d61 0a${" ".repeat(34)}Ma.`,
    `00000000  4d 61 0a${" ".repeat(42)}|Ma.|\n00000003`,
  ],
}).flatMap(([format, spellings]) => spellings.map((spelling) => [format, spelling]));

const FILE_ENCODINGS = {
  "as it is": (spelling) => text(spelling),
  "with a UTF-8 mark": (spelling) => text(`\ufeff${spelling}\n`),
  "in UTF-16": (spelling) => Buffer.from(`\ufeff${spelling}\r\n`, "utf16le"),
  "in big-endian UTF-16": (spelling) => Buffer.from(`\ufeff${spelling}`, "utf16le").swap16(),
  "with CR": (spelling) => text(`${spelling}\n`.replaceAll("\n", "\r")),
  "with blank lines and trailing spaces": (spelling) =>
    text(`\n${spelling}\n`.replaceAll("\n", " \r\n\r\n")),
};

describe.each(Object.entries(FILE_ENCODINGS))("a file %s", (_name, save) => {
  test.each(SPELLINGS)("is recognised as %s, and read: %j", (format, spelling) => {
    expect(detectFormat(save(spelling), true).format).toBe(format);
    expect(decode(save(spelling), format)).toEqual(MA);
  });
});

test.each([
  ["hex", "4d6", 1, 3, "an odd number of digits"],
  ["hex", "4g", 1, 2, '"g" is not a hex digit'],
  ["hex", "4:d61", 1, 2, '":" splits a byte after 1 of its 2 hex digits'],
  ["hex", "4d 6 1", 1, 5, "a space splits a byte"],
  ["hex", "Ĵı", 1, 1, "U+0134 is not a hex digit"],
  ["hex", "4d\r\n61\r\n\x1b", 3, 1, "U+001B is not"],
  ["hex", "4d\r61\n\n0😀", 4, 2, "a character beyond U+FFFF"],
  ["hex", "0x4d 0x 0x61", 1, 6, "prefix needs two hex digits"],
  ["hex", "0x4d, 0x", 1, 7, "prefix needs two hex digits"],
  ["hex", "4d\\n", 1, 3, 'backslash must be followed by "x"'],
  ["hex", "4d\ufeff", 1, 3, "U+FEFF"],
  ["base64", "TW!K", 1, 3, '"!" is not a base64 digit'],
  ["base64", "T", 1, 1, "too few for a byte"],
  ["base64", "=TWE", 1, 1, "padding can only follow"],
  ["base64", "TQ==TQ==", 1, 5, "continues after"],
  ["base64", "TQ===", 1, 5, "too many"],
  ["base64", "TQ=", 1, 3, "missing"],
  ["base64", "TWEK\nTWF\n", 2, 3, "truncated"],
  ["base64", "TWEK TWEK", 1, 5, "a space inside a line"],
  ["base64", "ŔWEKTWEKTWEK", 1, 1, "U+0154"],
  ["list", "[77, 256]", 1, 6, '"256" is more than 255'],
  ["list", "[77,, 1]", 1, 5, "no number before it"],
  ["list", "\n [77, 97", 2, 2, "never closed"],
  ["list", "[1] 2", 1, 5, "continues after"],
  ["list", "[-1]", 1, 2, '"-" does not belong'],
  ["list", "1e2", 1, 1, "is not a number"],
  ["bits", "1100001 1100010", 1, 8, "after 7 of its 8 bits"],
  ["bits", "01001102", 1, 8, '"2" is not a bit'],
  ["hexdump", "00000000: 4d61\n00000004: 0a", 2, 1, "should be 00000002"],
  ["hexdump", "00000000  4d 61\n*\n00000005", 3, 1, "whole rows after 00000002"],
  ["hexdump", "00000000  4d 61\n*\n", 2, 1, "no offset follows"],
  ["hexdump", "*\n", 1, 1, "no row above it"],
  ["hexdump", "00000000  4d\n00000001\n00000001  61", 3, 1, "continues after"],
  ["hexdump", "0000000 614d 000a\n0000003", 1, 9, "hexdump -C"],
  ["hexdump", "00000000: 0a0a614d  Ma..", 1, 19, "text column does not match"],
  ["hexdump", "00000000: 4d6  Ma", 1, 11, "odd number"],
  ["hexdump", "00000000: 4g61", 1, 12, '"g" is not a hex digit'],
  ["hexdump", "00000000:", 1, 10, "no bytes"],
  ["hexdump", "hello", 1, 1, "starts with an offset"],
  ["qp", "a=4", 1, 2, "two hex digits"],
  ["qp", "a\nb é", 2, 3, "U+00E9 must be written as =XX"],
])("%s rejects %j at line %i, column %i", (format, spelling, line, column, cause) => {
  const read = () => decode(spelling, format);
  expect(read).toThrow(DecodeError);
  expect(read).toThrow(`line ${line}, column ${column}: `);
  expect(read).toThrow(cause);
});

test("a byte that is not text, half a character and an endless line are rejected", () => {
  expect(() => decode(hex("34ff"), "hex")).toThrow("column 2: a byte that is not text");
  expect(() => decode(hex("fffe3400640036"), "hex")).toThrow("column 3: a byte that is not text");
  expect(() => decode(hex("ff"), "hex")).toThrow("column 1: a byte that is not text");
  expect(() => decode("a".repeat(2 ** 20 + 1), "qp")).toThrow("too long");
});

test("the one-call readers take the same spellings, and give memory of their own", () => {
  expect(hexToBytes("\ufeff0x4d, 0x61,\n0x0a")).toStrictEqual(MA);
  expect(base64ToBytes("-_8")).toStrictEqual(hex("fbff"));
  expect(base64ToBytes("TWEKTWEKTQ==").buffer.byteLength).toBe(7);
  expect(() => hexToBytes("Ĵı")).toThrow(DecodeError);
  expect(() => hexToBytes(MA)).toThrow("hex must be a string, but is a Uint8Array");
});

test.each([
  [{}, "deadbeefcafe"],
  [{ upperCase: true }, "DEADBEEFCAFE"],
  [{ upperCase: true, separator: ":" }, "DE:AD:BE:EF:CA:FE"],
  [{ upperCase: true, groupSize: 2 }, "DEAD BEEF CAFE"],
  [{ upperCase: true, groupSize: 4, separator: "x", terminator: "h" }, "DEADBEEFxCAFEh"],
])("hex with %j", (options, expected) => {
  expect(bytesToHex(hex("deadbeefcafe"), options)).toBe(expected);
});

test.each([
  [{}, "+/+//w=="],
  [{ padding: false }, "+/+//w"],
  [{ urlSafe: true }, "-_-__w"],
  [{ urlSafe: true, padding: true }, "-_-__w=="],
  [{ lineWidth: 3 }, "+/+\n//w\n=="],
  [{ lineWidth: 4 }, "+/+/\n/w=="],
])("base64 with %j", (options, expected) => {
  expect(bytesToBase64(hex("fbffbfff"), options)).toBe(expected);
});

test.each([
  ["bits", "4d61", "01001101 01100001"],
  ["list", "4d610a", "[77, 97, 10]"],
  ["list", "", "[]"],
  ["base64url", "fbff", "-_8"],
  ["hexdump", "", ""],
  ["qp", "63c3a93d200a0d41", "c=C3=A9=3D=20\n=0DA"],
])("%s writes <%s>", (format, bytes, expected) => {
  expect(encode(hex(bytes), format)).toBe(expected);
});

test("wrong arguments are named", () => {
  expect(bytesToHex(hex(""), { terminator: ";" })).toBe("");
  expect(() => bytesToHex([1])).toThrow("bytes must be a Uint8Array, but is an Array");
  expect(() => bytesToBase64("M")).toThrow("bytes must be a Uint8Array, but is a string");
  expect(() => bytesToHex(MA, { groupSize: 0 })).toThrow(
    "groupSize must be a whole number 1 or more, but is 0",
  );
  expect(() => bytesToBase64(MA, { lineWidth: 1.5 })).toThrow("lineWidth");
  expect(() => encode(MA, "toString")).toThrow("format must be one of hex, base64");
});

test.each([
  ["hex", "1x4d", "line 1, column 2"],
  ["hex", "0 x4d", "line 1, column 2"],
  ["hex", "4d\r4g", "line 2, column 2"],
  ["hex", "4d\r61\n4g", "line 3, column 2"],
  ["list", "1 [2]", "line 1, column 3"],
  ["list", "]", "line 1, column 1"],
  ["list", "0".repeat(30), "is not a number"],
  ["hexdump", "00000000  4d\n* ", "no offset follows"],
  ["hexdump", "00000010  4d\n*\n00000000\n", "bytes are missing or extra"],
  ["hexdump", "00000000\n", "this row has no bytes"],
  ["hexdump", "00000000: 4d\n00000001:\n", "this row has no bytes"],
  ["hexdump", "see 00000000  4d\n", "starts with an offset"],
])("%s rejects %j", (format, input, message) => {
  expect(() => decode(input, format)).toThrow(message);
});

test.each([
  ["hex", "4\n  d", "4d"],
  ["base64", "TW\n  E=", "4d61"],
  ["qp", "M=  \na", "4d61"],
])("%s takes %j", (format, input, bytes) => {
  expect(decode(input, format)).toEqual(hex(bytes));
});

test("a hexdump folds repeated rows into one star", () => {
  const row = `00000000  ${"00 ".repeat(8)} ${"00 ".repeat(8)} |................|`;
  expect(encode(new Uint8Array(64), "hexdump")).toBe(`${row}\n*\n00000040\n`);
  expect(encode(hex(""), "hexdump")).toBe("");
});
