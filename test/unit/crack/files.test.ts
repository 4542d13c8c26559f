// The samples were made by ImageMagick, Info-ZIP, gzip, 7-Zip, SQLite, pdf-lib and Python's wave.
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync, crc32 as zlibCrc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SeededRandom } from "../../../challenges/puzzles/random.ts";
import { analyse } from "../../../lib/crack/analyse.ts";
import { crc32 } from "../../../lib/crack/files/checksums.ts";
import { FILE_FORMATS, isFile } from "../../../lib/crack/files/search.ts";
import { checkOptions } from "../../../lib/crack/options.ts";
import { crack, repeatingKeyXor } from "../../../lib/index.ts";
import { anyData } from "../../helpers/arbitraries.ts";

const read = (path) => new Uint8Array(readFileSync(new URL(path, import.meta.url)));
const random = (size) => new SeededRandom(`file key ${size}`).bytes(size);
const SAMPLES = [
  ...readdirSync(new URL("files", import.meta.url)).map((name) => [
    name.split(".")[1],
    read(`files/${name}`),
  ]),
  ["elf", read("plaintexts/program.bin")],
];
const PNG = read("files/sample.png");

test.each(SAMPLES)("recovers a file of kind %s with no options", (extension, file) => {
  const key = random(extension === "gz" ? 4 : 11);
  expect(crack(repeatingKeyXor(file, key))).toMatchObject({ key, extension, confident: true });
});

// Under 12 bytes, the palette's length lays the known bytes after it on those before it.
test("recovers a GIF that starts with a comment, under a key of 12 bytes", () => {
  const gif = read("files/sample.gif");
  const paletteEnd = 13 + 3 * 16;
  const comment = Buffer.from("!\xfe\x0fdrawn on Monday\0", "latin1");
  const file = Buffer.concat([gif.subarray(0, paletteEnd), comment, gif.subarray(paletteEnd)]);
  const key = random(12);
  expect(crack(repeatingKeyXor(file, key))).toMatchObject({ key, confident: true });
});

test("allows for bytes after the end of a file", () => {
  const file = Buffer.concat([PNG, Buffer.from("flag{appended}")]);
  expect(crack(repeatingKeyXor(file, "secret12"))).toMatchObject({
    extension: "png",
    confident: true,
  });
});

test("gives the key of a file that is cut short, as a guess", () => {
  const ciphertext = repeatingKeyXor(PNG.subarray(0, 300), random(5));
  expect(analyse(ciphertext, checkOptions(ciphertext, {}))).toMatchObject({
    key: random(5),
    extension: "png",
    guessReason: { cause: "damaged-file" },
  });
});

test("pins complete a key that the fields do not, and a wrong one is still obeyed", () => {
  const key = random(8);
  const ciphertext = repeatingKeyXor(read("files/sample.gz"), key);
  const pins = { 4: key[4], 5: key[5], 6: key[6], 7: key[7] };
  expect(crack(ciphertext, { pins })).toMatchObject({ key, confident: true });
  const misled = crack(ciphertext, { pins: { ...pins, 4: key[4] ^ 1 }, keyLength: 8 });
  expect([misled.key[4], misled.confident]).toEqual([key[4] ^ 1, false]);
});

test("stops inflating a bomb, and takes its clean start as proof", () => {
  const bomb = gzipSync(new Uint8Array(30_000_000), { level: 1 });
  // A wrong CRC, which only inflating all of it would show.
  bomb.writeUInt32LE(0, bomb.length - 8);
  expect(crack(repeatingKeyXor(bomb, "abc"))).toMatchObject({ extension: "gz", confident: true });
});

test.each(SAMPLES)("no check throws or hangs on a damaged %s", (_extension, file) => {
  const change = fc.tuple(fc.oneof(fc.nat(100), fc.nat(file.length - 1)), fc.nat(255));
  fc.assert(
    fc.property(fc.array(change), fc.option(fc.nat(file.length)), (changes, cut) => {
      const damaged = file.slice(0, cut ?? undefined);
      for (const [offset, byte] of changes) damaged[offset] = byte;
      for (const format of FILE_FORMATS) isFile(damaged, Uint8Array.of(0), format);
    }),
  );
});

test("the CRC is zlib's, however the bytes are split", () => {
  fc.assert(
    fc.property(anyData, anyData, (a, b) => {
      expect(crc32(b, crc32(a))).toBe(zlibCrc32(Buffer.concat([a, b])));
    }),
  );
});
