import { bytesToHex, hexToBytes } from "cryptopals-workbook";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fixedXor, fixedXorStrict } from "../challenges/02-fixed-xor/solution.ts";

const anyBytes = fc.uint8Array({ maxLength: 70, size: "max" });

test("solves the Cryptopals example", () => {
  const a = hexToBytes("1c0111001f010100061a024b53535009181c");
  const b = hexToBytes("686974207468652062756c6c277320657965");
  expect(bytesToHex(fixedXor(a, b))).toBe("746865206b696420646f6e277420706c6179");
});

// For inputs of equal length the two functions must agree, so both get these tests.
describe.each([
  { name: "fixedXor", xor: fixedXor },
  { name: "fixedXorStrict", xor: fixedXorStrict },
])("$name", ({ xor }) => {
  test.each([
    { name: "bits that are set in both inputs", a: "03", b: "01", result: "02" },
    { name: "the top bit", a: "ff80", b: "7f01", result: "8081" },
    { name: "several bytes", a: "1c0111001f01", b: "686974207468", result: "746865206b69" },
    { name: "zeros at both ends of the result", a: "aa01bb", b: "aa03bb", result: "000200" },
    { name: "two empty inputs", a: "", b: "", result: "" },
  ])("handles $name", ({ a, b, result }) => {
    expect(xor(hexToBytes(a), hexToBytes(b))).toEqual(hexToBytes(result));
  });

  // A subarray shares its memory with the larger array that it was cut from.
  test("reads only the bytes of a subarray", () => {
    const a = hexToBytes("eeee0102ee").subarray(2, 4);
    const b = hexToBytes("eeeef0f0ee").subarray(2, 4);
    expect(xor(a, b)).toEqual(hexToBytes("f1f2"));
  });

  // A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
  test.each([
    { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
    { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
  ])("does not change a $kind", ({ copy }) => {
    const [a, b] = [copy([1, 2, 3]), copy([240, 240, 240])];
    xor(a, b);
    expect([...a, ...b]).toEqual([1, 2, 3, 240, 240, 240]);
  });
});

const DIFFERENT_LENGTHS = [
  { name: "a is shorter", a: "1c01", b: "68697420", result: "7468" },
  { name: "b is shorter", a: "1c011100", b: "6869", result: "7468" },
  { name: "a is empty", a: "", b: "68697420", result: "" },
  { name: "b is empty", a: "1c011100", b: "", result: "" },
];

describe("fixedXor", () => {
  test.each(DIFFERENT_LENGTHS)("stops at the shorter input when $name", ({ a, b, result }) => {
    expect(fixedXor(hexToBytes(a), hexToBytes(b))).toEqual(hexToBytes(result));
  });

  // A property test: fast-check calls the function with many random inputs.
  test("undoes itself, for any bytes", () => {
    fc.assert(
      fc.property(anyBytes, anyBytes, (a, b) => {
        const start = a.slice(0, b.length);
        expect(fixedXor(fixedXor(a, b), b)).toEqual(start);
      }),
    );
  });
});

describe("fixedXorStrict", () => {
  test.each(DIFFERENT_LENGTHS)("throws when $name", ({ a, b }) => {
    expect(() => fixedXorStrict(hexToBytes(a), hexToBytes(b))).toThrow();
  });

  test("gives zeros when any bytes are XORed with themselves", () => {
    fc.assert(
      fc.property(anyBytes, (a) => {
        expect(fixedXorStrict(a, a.slice())).toEqual(new Uint8Array(a.length));
      }),
    );
  });

  test("changes nothing when any bytes are XORed with zeros", () => {
    fc.assert(
      fc.property(anyBytes, (a) => {
        expect(fixedXorStrict(new Uint8Array(a.length), a.slice())).toEqual(a);
      }),
    );
  });
});
