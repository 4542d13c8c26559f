import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  bytesToBase64,
  bytesToHex,
  hexToBase64,
  hexToBytes,
} from "../challenges/01-hex-to-base64/solution.ts";

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const anyBytes = fc.uint8Array({ maxLength: 70, size: "max" });

test("solves the Cryptopals example", () => {
  const hex =
    "49276d206b696c6c696e6720796f757220627261696e206c696b65206120706f69736f6e6f7573206d757368726f6f6d";
  expect(hexToBase64(hex)).toBe("SSdtIGtpbGxpbmcgeW91ciBicmFpbiBsaWtlIGEgcG9pc29ub3VzIG11c2hyb29t");
});

describe("hexToBytes", () => {
  test.each([
    { name: "one byte", hex: "4d", bytes: [77] },
    { name: "several bytes", hex: "4d616e", bytes: [77, 97, 110] },
    { name: "uppercase and lowercase digits", hex: "4D6aFf", bytes: [77, 106, 255] },
    { name: "leading zeros", hex: "000a", bytes: [0, 10] },
    { name: "an empty string", hex: "", bytes: [] },
  ])("reads $name", ({ hex, bytes }) => {
    expect(hexToBytes(hex)).toEqual(Uint8Array.from(bytes));
  });

  test("reads each of the 256 bytes", () => {
    expect(hexToBytes(Buffer.from(EVERY_BYTE).toString("hex"))).toEqual(EVERY_BYTE);
  });

  test.each([
    { name: "an odd length", hex: "4d6" },
    { name: "letters after f", hex: "4dzz61" },
    { name: "a bad second digit", hex: "4g" },
    { name: "a minus sign", hex: "-1" },
    { name: "a 0x prefix", hex: "0x4d" },
    { name: "a space", hex: "4d 6" },
    { name: "a newline", hex: "4d6\n" },
    { name: "letters that are not ASCII", hex: "Ĵı" },
  ])("throws on $name", ({ hex }) => {
    expect(() => hexToBytes(hex)).toThrow();
  });
});

describe("bytesToHex", () => {
  test.each([
    { name: "two bytes, in lowercase", bytes: [77, 97], hex: "4d61" },
    { name: "small bytes, with two digits each", bytes: [0, 10, 255], hex: "000aff" },
    { name: "an empty array", bytes: [], hex: "" },
  ])("writes $name", ({ bytes, hex }) => {
    expect(bytesToHex(Uint8Array.from(bytes))).toBe(hex);
  });

  // A subarray shares its memory with the larger array that it was cut from.
  test("writes only the bytes of a subarray", () => {
    const larger = Uint8Array.of(238, 238, 77, 97, 238);
    expect(bytesToHex(larger.subarray(2, 4))).toBe("4d61");
  });

  test("writes each of the 256 bytes", () => {
    expect(bytesToHex(EVERY_BYTE.slice())).toBe(Buffer.from(EVERY_BYTE).toString("hex"));
  });

  // A property test: fast-check calls the function with many random inputs.
  test("agrees with Buffer, for any bytes", () => {
    fc.assert(
      fc.property(anyBytes, (bytes) => {
        const hex = Buffer.from(bytes).toString("hex");
        expect(bytesToHex(bytes)).toBe(hex);
      }),
    );
  });
});

describe("bytesToBase64", () => {
  test.each([
    { name: "a whole group of three bytes", bytes: [77, 97, 110], base64: "TWFu" },
    { name: "two bytes, and adds one = sign", bytes: [77, 97], base64: "TWE=" },
    { name: "one byte, with two =", bytes: [77], base64: "TQ==" },
    { name: "zero bytes, which are not padding", bytes: [77, 0, 0], base64: "TQAA" },
    { name: "a byte that is not text", bytes: [255], base64: "/w==" },
    { name: "the last two digits, + and /", bytes: [251, 239, 255], base64: "++//" },
    { name: "an empty array", bytes: [], base64: "" },
  ])("writes $name", ({ bytes, base64 }) => {
    expect(bytesToBase64(Uint8Array.from(bytes))).toBe(base64);
  });

  test("writes only the bytes of a subarray", () => {
    const larger = Uint8Array.of(238, 238, 238, 77, 97, 110, 238);
    expect(bytesToBase64(larger.subarray(3, 6))).toBe("TWFu");
  });

  test("writes each of the 64 digits", () => {
    const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".repeat(2);
    expect(bytesToBase64(new Uint8Array(Buffer.from(digits, "base64")))).toBe(digits);
  });

  test("agrees with Node, for any bytes", () => {
    fc.assert(
      fc.property(anyBytes, (bytes) => {
        const expected = Buffer.from(bytes).toString("base64");
        expect(bytesToBase64(bytes)).toBe(expected);
      }),
    );
  });
});

// A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
test.each([
  { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
  { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
])("bytesToHex and bytesToBase64 do not change a $kind", ({ copy }) => {
  const bytes = copy([77, 97, 110, 33]);
  bytesToHex(bytes);
  bytesToBase64(bytes);
  expect([...bytes]).toEqual([77, 97, 110, 33]);
});

describe("hexToBase64", () => {
  test.each([
    { name: "bytes that are not text", hex: "ff00fe80", base64: "/wD+gA==" },
    { name: "an empty string", hex: "", base64: "" },
  ])("converts $name", ({ hex, base64 }) => {
    expect(hexToBase64(hex)).toBe(base64);
  });

  test("agrees with Node, for any bytes", () => {
    fc.assert(
      fc.property(anyBytes, (bytes) => {
        const buffer = Buffer.from(bytes);
        expect(hexToBase64(buffer.toString("hex"))).toBe(buffer.toString("base64"));
      }),
    );
  });
});
