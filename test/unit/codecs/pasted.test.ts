import { describe, expect, test } from "vitest";
import { readInput, readInputLines } from "../../../lib/codecs/pasted/read.ts";
import { bytesToHex, decode } from "../../../lib/index.ts";

const read = (text, options) => readInput(Buffer.from(text), options);
const hexOf = (text, options) => bytesToHex(read(text, options).bytes);
const LENIENT = { lenient: true };
const raw = String.raw;

describe("each of these is 4d 61 0a ff", () => {
  const KINDS = {
    literal: [
      raw`b'Ma\n\xff'`,
      raw`Ma\n\xff`,
      raw`bytearray(b'Ma\n\xff')`,
      raw`"\115\141\012\377"`,
      raw`const s = "Ma\n\u00ff";`,
      raw`"Ma\n" . "\x{ff}"`,
      "(b'Ma\\n'\n b'\\xff')",
      'buf = b"Ma"\nbuf += b"\\n\\xff"',
      "b'TWEK/w=='",
      "b'4d610aff'",
      raw`"TWEK/w\u003d\u003d"`,
      raw`TWEK/w\u003d\u003d`,
      raw`{"data": "TWEK\/w\x3d\x3d"}`,
      "“4d610aff”",
      "bytes.fromhex('4d 61 0a ff')",
      "Buffer.from('TWEK/w', 'base64')",
      '["4d610aff"].pack("H*")',
      '$c = [Convert]::FromBase64String("TWEK/w==")',
      '{\n  "ciphertext": "4d610aff"\n}',
      "long_to_bytes(1298205439)",
      raw`$'Ma\n\xff'`,
      raw`print(b'Ma\n\xff')`,
      raw`$ printf 'Ma\n\xff' > secret.bin`,
      raw`echo -ne "Ma\n\xff" | xxd`,
      "X'4D610AFF'",
      raw`irb(main):001:0> c${"\n"}=> "Ma\n\xFF"`,
    ],
    array: [
      "<Buffer 4d 61 0a ff>",
      "Uint8Array(4) [ 77, 97, 10, 255 ]",
      "[77, 97, 10, -1]",
      "['0x4d', '0x61', '0xa', '0xff']",
      raw`['M', 'a', '\n', 'ÿ']`,
      "[4d, 61, 0a, ff]",
      "ct := []byte{0x4d, 0x61, 0xa, 0xff}",
      "let c: [u8; 4] = [77u8, 97, 10, 255,];",
      "byte[] c = new byte[] {'M', 'a', 10, (byte) 0xFF}; // secret",
      "unsigned char f[] = {\n  0x4d, 0x61, 0x0a, 0xff\n};\nunsigned int f_len = 4;",
      '{"type":"Buffer","data":[77,97,10,255]}',
      '{"0":77,"1":97,"2":10,"3":255}',
      "Output:\n77\n97\n10\n255",
      "std::vector<uint8_t> v{0x4d, 0x61, 0x0a, 0xff};",
      "Array\n(\n    [1] => 77\n    [2] => 97\n    [3] => 10\n    [4] => 255\n)",
      "ArrayBuffer { [Uint8Contents]: <4d 61 0a ff>, byteLength: 4 }",
      "Uint8Array(4) [77, 97, 10, 255, buffer: ArrayBuffer(4), byteLength: 4, length: 4]",
      "[|77uy; 97uy; 10uy; 255uy|]",
      "enc db 4Dh, 61h, 0Ah, 0FFh",
      "&H4D, &H61, &HA, &HFF",
      "Chr(77) & Chr(97) & Chr(10) & Chr(255)",
    ],
    label: [
      "Flag: 4d610aff",
      "c = 4d610aff",
      "c1: 4d610aff",
      "Here is the message: 4d610aff",
      "Ciphertext\nTWEK/w==",
      "**Flag:** `TWEK/w==`",
      "```text\n4d610aff\n```",
    ],
    envelope: [
      "-----BEGIN MESSAGE-----\nTWEK/w==\n-----END MESSAGE-----",
      "-----BEGIN PGP MESSAGE-----\nVersion: 1\n\nTWEK/w==\n=2a2o\n-----END PGP MESSAGE-----",
      "TWEK%2Fw%3D%3D",
      "Cookie: session=TWEK%2Fw%3D%3D",
      "Set-Cookie: session=TWEK%2Fw%3D%3D; path=/; HttpOnly",
      "data: !!binary |\n  TWEK/w==",
      '<value type="x">TWEK/w==</value>',
      'echo "TWEK/w==" | base64 -d',
      "Ma%0A%FF",
      "data:application/octet-stream;base64,TWEK/w==",
    ],
    dump: [
      "000000 4d 61 0a ff\n000004",
      "000000 4d 61 0a ff  >Ma..<\n000004",
      "0000   4d 61 0a ff",
      "0000000 614d ff0a\n0000004",
      "0000000 060515 177412\n0000004",
      "0000000   M   a  \\n 377\n0000004",
      "0000000  77  97  10 255\n0000004",
      "00000000: ff0a614d                             Ma..",
      "f.o:     file format elf64-x86-64\n\nContents of section .data:\n 2010 4d610aff      Ma..",
      "$ xxd f\n00000000: 4d61 0aff   Ma..\n$",
      "Contents of section .data:\n 2010 4d610aff      Ma..",
      "Hex dump of section '.data':\n  0x00002010 4d610aff      Ma..",
      ".data:00402010 4D 61 0A FF",
      "\t0x0000:  4d61 0aff    Ma..",
      "(gdb) x/4xb &c\n0x555555558010 <c>:\t0x4d\t0x61\t0x0a\t0xff",
      "   Path: C:\\f\n\n   00 01 02 03 04 05 06 07\n\n00000000   4D 61 0A FF   Ma.ÿ",
    ],
  };
  describe.each(Object.keys(KINDS))("%s", (kind) => {
    test.each(KINDS[kind])("%j", (text) => {
      expect(hexOf(text)).toBe("4d610aff");
      expect(read(text).notes).not.toEqual([]);
      const windows = Buffer.from(`\ufeff${text}\n`.replaceAll("\n", "\r\n"), "utf16le");
      expect(bytesToHex(readInput(windows).bytes)).toBe("4d610aff");
    });
  });
});

test.each([
  "Author: Ann\nPoints: 50\n\n4d 61\n0a ff\n\nCan you read it?",
  "name: demo\nciphertext: TWEK/w==",
  '{"ok": true, "data": "4d610aff"}',
])("%j has other content, so only the lenient reader takes its value", (text) => {
  expect(hexOf(text, LENIENT)).toBe("4d610aff");
  expect(read(text)).toMatchObject({
    format: "raw",
    warnings: [expect.stringContaining("remove everything else")],
  });
});

test.each([
  ["62 65 65 66                beef", "text column"],
  ["6265 6566 beef", "text column"],
  ["61 62 20 63 64   ab cd", "text column"],
  ["de_ad_be_ef_01_02_03", "separator"],
  ["dead/beef/01", "separator"],
  ["able\nbake\ncold\ndoor", "--from base64"],
  ["PORT=8080\nDB=5432", "--from qp"],
])("%j stays raw, with a warning", (text, advice) => {
  expect(read(text)).toMatchObject({ format: "raw", warnings: [expect.stringContaining(advice)] });
});

test.each([
  ["0000   62 65 65 66                beef", "beef"],
  ["00000000: 66656562                             beef", "beef"],
  ["00000000:     6261                             ab", "ab"],
  ["00000000: 65666163 62616220       65           cafe babe", "cafe babe"],
  ["0000000  97  98\n0000002", "ab"],
])("the dump %j is not confused by what looks like hex", (text, content) => {
  expect(Buffer.from(read(text).bytes).toString()).toBe(content);
});

test("a dump's * repeats its row, and its closing offset cuts the last word", () => {
  expect(hexOf("0000000 614d 000a\n0000003")).toBe("4d610a");
  expect(hexOf(`000000${" 00".repeat(16)}\n*\n000030 41\n000031`)).toBe(`${"00".repeat(48)}41`);
});

test("the notes say what was read and what was ignored", () => {
  expect(read("Level 2\nc = b'4d610aff'")).toMatchObject({
    format: "hex",
    notes: ["The value is from a string literal", 'Ignored: "Level 2", "c ="'],
    warnings: [],
  });
});

test.each([
  "Note: remember the milk",
  "Phone: 5551234567",
  "Fixed in commit 8608a46d41d8cd98f00b204e9800998ecf8427e1",
  '"Hello," she said.',
  'const greeting = "hello world";',
  "x = [1, 2, 3];\nconsole.log(x);",
  raw`printf("\x1b[0m");`,
  raw`use \x00 for a null byte`,
  "https://example.com/a%20b%20c",
  '{"name": "tool", "version": "1.0.0", "commit": "4d610aff4d610aff"}',
  "b'a' * 3",
  "77 + 97 + 10 + 255",
  'print("Meet me at noon")',
  "flag{4d610aff4d610aff}",
  raw`=> x "\x4d\x61\x0a\xff"`,
  '""" A module\n"""#"\ntable = ("\\x00")',
  "4d 61 0a ff\n4d 61 zz 0a",
])("%j stays raw", (text) => {
  expect(read(text)).toMatchObject({ format: "raw", notes: [] });
});

test.each([
  ["0000 4d61 0aff", "00004d610aff"],
  ["de: ad: be: ef", "deadbeef"],
  ["150c0816:1007", "150c08161007"],
  ["BRQPBRQW\nCAsHEg==", "05140f051416080b0712"],
  ["00000000 4d61", "000000004d61"],
  ["fmtrfnx0\nP35rP3t+\naHE=", "7e6b6b7e7c743f7e6b3f7b7e6871"],
  ["TWEK\nabcd\nTWEK", "4d610a69b71d4d610a"],
])("%j is still a plain format", (text, hex) => {
  expect(read(text).notes).toEqual([]);
  expect(hexOf(text)).toBe(hex);
});

test.each([
  ["4D610AFF", "4d610aff"],
  ["ACF9be5b", "00217d6dee5b"],
])("an envelope's body %s is hex only if it keeps to one case", (body, hex) => {
  expect(hexOf(`-----BEGIN X-----\n${body}\n-----END X-----`)).toBe(hex);
});

describe("advice leads to the bytes", () => {
  test.each([
    ["<Buffer 4d 61 … 30 more bytes>", "truncated", "4d610aff"],
    ["[ 77, 97, ... 30 more items ]", "truncated", "TWEK/w=="],
    ["c = 4d610a...", "truncated", "c = 4d610aff"],
    [raw`b'Ma\n\xff`, "never closed", raw`b'Ma\n\xff'`],
    ["c = [77, 97, 10", "never closed", "c = [77, 97, 10, 255]"],
    ["Uint8Array(4) [ 77, 97 ]", "should have 4 items", "Uint8Array(4) [ 77, 97, 10, 255 ]"],
    ["c = [77, 97, 10, 256]", "column 18: this number is not a byte", "c = [77, 97, 10, 255]"],
    ["n = 3233\nc = 4d610aff", '2 values ("n", "c")', "c = 4d610aff"],
    ["iv=4d610afe ct=4d610aff", "Keep only the one", "ct=4d610aff"],
    ["-----BEGIN X-----\nTWEK/w==", "no END", "-----BEGIN X-----\nTWEK/w==\n-----END X-----"],
    [
      "-----BEGIN X-----\nTWEK/w==\n=AAAA\n-----END X-----",
      "line 3, column 1: the checksum",
      "-----BEGIN X-----\nTWEK/w==\n-----END X-----",
    ],
    ["0000   4d 61\n0003   ff", "bytes are missing", "0000   4d 61 0a\n0003   ff"],
    ["0000000 4.5e-3\n0000004", "xxd or hexdump -C", "00000000: 4d61 0aff  Ma.."],
    ["0000000 614d\n*\n0000100", "octal or in hex", "00000000  4d 61 0a ff  |Ma..|"],
  ])("%j is rejected: %s", (text, cause, fixed) => {
    expect(() => read(text, LENIENT)).toThrow(cause);
    expect(hexOf(fixed)).toBe("4d610aff");
  });

  test("an odd number of hex digits", () => {
    expect(() => read("0x1cda3c000")).toThrow(/odd number.*put a 0 before its first digit/);
    expect(hexOf("0x01cda3c000")).toBe("01cda3c000");
  });

  test.each([
    ["1214849313", "1214849313", "int(…)", "int(1214849313)", "48692121"],
    [
      "18446744073709551680",
      "18446744073709551680",
      "int(…)",
      "int(18446744073709551680)",
      "010000000000000040",
    ],
    ["16777", "4189", "a digit is missing", "0x016777"],
    ["c: 77 97 10 25", "4d610a19", "put 0x", "c: 0x77 97 10 25", "77971025"],
    ["b'TWEK'", "5457454b", "atob('…')", "atob('TWEK')", "4d610a"],
    ["b'4d61'", "34643631", "bytes.fromhex('…')", "bytes.fromhex('4d61')", "4d61"],
    ["c = {0115, 010, 1}", "730a01", "0o", "c = {0o115, 0o10, 1}", "4d0801"],
    ["b'é'", "e9", "escapes", raw`b'\xc3\xa9'`, "c3a9"],
    ["a+%0A%FF", "612b0aff", "%20", "a%20%0A%FF", "61200aff"],
    ['"&H4D,&H61,&HA"', "22264834442c264836312c26484122", "remove them", "&H4D,&H61,&HA", "4d610a"],
    ["c = '[1,2,3]'", "5b312c322c335d", "remove its quotes", "c = [1,2,3]", "010203"],
    ["'q{v'", "27717b7627", "write it as b'", "b'q{v'", "717b76"],
  ])("%j is %s, with a warning", (text, hex, advice, other, otherHex = other.slice(2)) => {
    expect(hexOf(text)).toBe(hex);
    expect(read(text).warnings).toEqual([expect.stringContaining(advice)]);
    expect(read(other).warnings).toEqual([]);
    expect(hexOf(other)).toBe(otherHex);
  });

  test("the strict reader names the swap of xxd -e", () => {
    expect(() => decode("00000000: 7465654d  Meet", "hexdump")).toThrow("swapped within words");
    expect(bytesToHex(decode("00000000: 4d65 6574  Meet", "hexdump"))).toBe("4d656574");
  });
});

test.each([
  ["c1 = b'Ma\\n\\xff'\nc2 = b'a'", [0, 1]],
  ["Messages\n\n4d610aff\n61", [2, 3]],
  ["['4d610aff', '61']", [0, 1]],
  ["cts = [\n  b'Ma\\n\\xff',\n  b'a',\n]", [1, 2]],
  ["[[77, 97, 10, 255], [97]]", [0, 1]],
  ["Message 1:\nTWEK/w==\nMessage 2:\nYQ==", [1, 3]],
  ["1. 4d610aff\n2. 61", [0, 1]],
])("%j has a value a line", (text, indexes) => {
  const { lines } = readInputLines(Buffer.from(text));
  expect(lines.map(({ content }) => bytesToHex(content))).toEqual(["4d610aff", "61"]);
  expect(lines.map(({ index }) => index)).toEqual(indexes);
});

test("digits are hex, and decimal on request", () => {
  const file = Buffer.from("c = 1214849313");
  expect(bytesToHex(readInput(file).bytes)).toBe("1214849313");
  const { bytes, format } = readInput(file, { preferDecimal: true });
  expect([bytesToHex(bytes), format]).toEqual(["48692121", "decimal"]);
  expect(readInput(Buffer.from("0123"), { preferDecimal: true }).format).toBe("hex");
  const { lines } = readInputLines(Buffer.from("1214849313\n19809"), { preferDecimal: true });
  expect(lines.map(({ content }) => bytesToHex(content))).toEqual(["48692121", "4d61"]);
});
