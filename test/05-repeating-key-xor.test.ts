import {
  hexToBytes,
  xorEncode as libraryEncode,
  repeatingKeyXor as libraryXor,
  utf8ToBytes,
} from "cryptopals-workbook";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  repeatingKeyXor,
  xorDecode,
  xorEncode,
} from "../challenges/05-repeating-key-xor/solution.ts";

test("solves the Cryptopals example", () => {
  const plaintext = hexToBytes(
    "4275726e696e672027656d2c20696620796f752061696e277420717569636b20616e64206e696d626c650a4920676f206372617a79207768656e2049206865617220612063796d62616c",
  );
  const ciphertext = hexToBytes(
    "0b3637272a2b2e63622c2e69692a23693a2a3c6324202d623d63343c2a26226324272765272a282b2f20430a652e2c652a3124333a653e2b2027630c692b20283165286326302e27282f",
  );
  expect(repeatingKeyXor(plaintext, utf8ToBytes("ICE"))).toEqual(ciphertext);
});

describe("repeatingKeyXor", () => {
  test.each([
    { name: "a key that is longer than the data", data: "ab", key: "KEYS", result: "2a27" },
    { name: "a key that must repeat", data: "123455", key: "abcde", result: "505050505054" },
    { name: "a newline like any other byte", data: "abc\nde", key: "KEY", result: "2a273a41213c" },
    { name: "a key of one zero byte", data: "abc", key: "\0", result: "616263" },
    { name: "a zero byte inside the key", data: "abcd", key: "K\0Y", result: "2a623a2f" },
    { name: "empty data", data: "", key: "KEY", result: "" },
  ])("handles $name", ({ data, key, result }) => {
    expect(repeatingKeyXor(utf8ToBytes(data), utf8ToBytes(key))).toEqual(hexToBytes(result));
  });

  test("throws on an empty key", () => {
    expect(() => repeatingKeyXor(utf8ToBytes("abc"), new Uint8Array(0))).toThrow();
  });

  // A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
  test.each([
    { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
    { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
  ])("does not change a $kind", ({ copy }) => {
    const [data, key] = [copy([1, 2, 3, 4]), copy([75, 69, 89])];
    repeatingKeyXor(data, key);
    expect([...data, ...key]).toEqual([1, 2, 3, 4, 75, 69, 89]);
  });

  // A position that is stored in one byte goes back to 0 after 255, so these are longer than that.
  test.each([7, 300])("handles 1,000 bytes of data with a key of %i bytes", (keyLength) => {
    const data = Uint8Array.from({ length: 1000 }, (_, i) => (i * 101) % 241);
    const key = Uint8Array.from({ length: keyLength }, (_, i) => 1 + ((i * 37) % 251));
    const expected = libraryXor(data, key);
    expect(repeatingKeyXor(data, key)).toEqual(expected);
  });

  test("agrees with the library, for any data and any key", () => {
    const anyData = fc.uint8Array({ maxLength: 70, size: "max" });
    const anyKey = fc.uint8Array({ minLength: 1, maxLength: 20, size: "max" });
    fc.assert(
      fc.property(anyData, anyKey, (data, key) => {
        const expected = libraryXor(data, key);
        expect(repeatingKeyXor(data, key)).toEqual(expected);
      }),
    );
  });
});

const TEXTS = [
  { name: "two lines", key: "KEY", text: "abc\nde", hex: "2a273a41213c" },
  {
    name: "a result with small bytes, which need two digits each",
    key: "KKK",
    text: "aAK",
    hex: "2a0a00",
  },
  {
    name: "a newline at the end",
    key: "mykey",
    text: "This is a test...\n",
    hex: "3911021659040a4b0459191c181157435761",
  },
  { name: "a two-byte letter in the text", key: "KEY", text: "é", hex: "88ec" },
  { name: "a two-byte letter in the key", key: "é", text: "ab", hex: "a2cb" },
  { name: "emoji in the key and the text", key: "🔑", text: "🙂!", hex: "00000d13d1" },
  { name: "an empty text", key: "KEY", text: "", hex: "" },
];

const anyTextKey = fc.string({ unit: "grapheme", minLength: 1 });
// A plain TextDecoder drops a leading U+FEFF, and the stub does not forbid that.
const anyText = fc.string({ unit: "grapheme" }).filter((text) => !text.startsWith("\ufeff"));

describe("xorEncode", () => {
  test.each(TEXTS)("handles $name", ({ key, text, hex }) => {
    expect(xorEncode(key, text)).toBe(hex);
  });

  test("agrees with the library, for any key and any text", () => {
    fc.assert(
      fc.property(anyTextKey, anyText, (key, text) => {
        expect(xorEncode(key, text)).toBe(libraryEncode(key, text));
      }),
    );
  });
});

describe("xorDecode", () => {
  test.each(TEXTS)("handles $name", ({ key, text, hex }) => {
    expect(xorDecode(key, hex)).toBe(text);
  });

  test("undoes the library's xorEncode, for any key and any text", () => {
    fc.assert(
      fc.property(anyTextKey, anyText, (key, text) => {
        expect(xorDecode(key, libraryEncode(key, text))).toBe(text);
      }),
    );
  });
});
