// How well the breaker does is measured by `npm run bench`. These tests are about what it promises.
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readStories } from "../../../challenges/puzzles/passages.ts";
import { SeededRandom } from "../../../challenges/puzzles/random.ts";
import { hex, text } from "../../../harness/suite/bytes.ts";
import { analyse } from "../../../lib/crack/analyse.ts";
import tables from "../../../lib/crack/models/tables.json" with { type: "json" };
import { checkOptions } from "../../../lib/crack/options.ts";
import {
  base64ToBytes,
  crack,
  encryptAesEcb,
  InputError,
  repeatingKeyXor,
} from "../../../lib/index.ts";

const STORIES = readStories().join("\n");
const english = (size, start = 100) => text(STORIES.slice(start, start + size));
const random = (size, seed = "key") => new SeededRandom(`${seed} ${size}`).bytes(size);
const savedPlaintext = (name) =>
  new Uint8Array(readFileSync(new URL(`plaintexts/${name}`, import.meta.url)));
const guessReasonFor = (ciphertext, options = {}) =>
  analyse(ciphertext, checkOptions(ciphertext, options)).guessReason;

const GERMAN =
  "Am frühen Morgen ging die Bäckerin über die Brücke, um frisches Mehl von der Mühle zu holen. Der Müller schlief noch, also klopfte sie dreimal an die Tür und wartete, bis endlich jemand öffnete.";
const RUSSIAN =
  "Рано утром старый рыбак вышел к реке и долго смотрел на воду. Ветер стих, и над берегом поднялся густой туман. Он знал, что сегодня будет хороший день, и не стал торопиться.";

test.each([
  ["English", 1, english(30)],
  ["English", 7, english(64)],
  ["English", 31, english(220)],
  ["English", 64, english(3000)],
  ["upper-case English", 23, text(STORIES.slice(0, 1000).toUpperCase())],
  ["English in UTF-16", 24, new Uint8Array(Buffer.from(STORIES.slice(0, 500), "utf16le"))],
  ["English in UTF-16", 39, new Uint8Array(Buffer.from(STORIES.slice(0, 500), "utf16le"))],
  ["text in base64", 32, text(Buffer.from(english(750)).toString("base64"))],
  ["source code", 37, savedPlaintext("source-code.txt")],
  ["structured data", 18, savedPlaintext("json.txt")],
  ["German", 9, text(GERMAN)],
  ["Russian", 12, text(RUSSIAN)],
])("recovers %s under a key of %i bytes, and is sure", (kind, length, plaintext) => {
  const key = random(length);
  const found = crack(repeatingKeyXor(plaintext, key));
  expect(found).toEqual({ key, plaintext, kind, confident: true, doubts: [] });
});

test("recovers an executable", () => {
  const plaintext = savedPlaintext("program.bin");
  expect(crack(repeatingKeyXor(plaintext, random(13))).key).toEqual(random(13));
});

test.each([
  ["a typed key", "correct horse battery staple"],
  ["a key that nearly repeats", "abcdefgabcdefh"],
  ["a key of one letter but the last", "aaaaaaab"],
  ["the key that changes nothing", "\0"],
])("recovers %s", (_name, key) => {
  expect(crack(repeatingKeyXor(english(900), key))).toMatchObject({
    key: text(key),
    confident: true,
  });
});

test("gives the key at its shortest period, and leaves the ciphertext as it was", () => {
  const ciphertext = repeatingKeyXor(english(300), "KEY");
  expect(crack(ciphertext, { keyLength: 6 }).key).toEqual(text("KEY"));
  expect(ciphertext).toEqual(repeatingKeyXor(english(300), "KEY"));
});

test.each([5, 7, 9])("is not misled by one sentence repeated, under a key of %i", (length) => {
  const plaintext = text("The quick brown fox jumps over the lazy dog. ".repeat(60));
  expect(crack(repeatingKeyXor(plaintext, random(length))).key).toEqual(random(length));
});

test.each([1, 16, 40])(
  "zeros give away a key of %i, though spaces would look the same",
  (length) => {
    const found = crack(repeatingKeyXor(new Uint8Array(5000), random(length)));
    expect(found).toMatchObject({ key: random(length), confident: false });
  },
);

test("a file that mixes scripts still shows its key length", () => {
  const plaintext = text(RUSSIAN + STORIES.slice(0, 320));
  expect(crack(repeatingKeyXor(plaintext, random(11))).key).toEqual(random(11));
});

test("a long key is found if it is allowed, and pointed out if it is not", () => {
  const ciphertext = repeatingKeyXor(english(11_000), random(1000));
  expect(crack(ciphertext, { maxKeyLength: 1024 }).key).toEqual(random(1000));
  expect(guessReasonFor(ciphertext)).toEqual({ cause: "longer-key", length: 1000 });
  const doubled = repeatingKeyXor(english(5000), random(128));
  expect(guessReasonFor(doubled)).toEqual({ cause: "longer-key", length: 128 });
});

test("looks further into a large file whose start says nothing", () => {
  const plaintext = Buffer.concat([random(20_001), text(STORIES.repeat(5))]);
  expect(crack(repeatingKeyXor(plaintext, random(29)))).toMatchObject({
    key: random(29),
    confident: true,
  });
});

describe("is never sure of", () => {
  const sizes = [1, 2, 9, 40, 500, 3000];
  test.each([
    ["random bytes", (size) => random(size, "noise")],
    ["AES", (size) => encryptAesEcb(english(size), random(16))],
    ["a random key as long as the message", (size) => repeatingKeyXor(english(size), random(size))],
    ["a text as the key", (size) => repeatingKeyXor(english(size), english(size, 6000))],
    ["one byte over and over", (size) => new Uint8Array(size).fill(0x41)],
  ])("%s", (_name, make) => {
    expect(sizes.filter((size) => crack(make(size)).confident)).toEqual([]);
  });
});

test.each([
  "Here is the message: 4d610aff",
  "The secret is TWVldCBtZSB1bmRlciB0aGUgYnJpZGdl and that is all",
  "Can you read this? [77, 97, 10, 255, 3, 18, 200, 41, 7]",
])("is not sure of the key 00 on %j", (line) => {
  expect(guessReasonFor(text(line))).toEqual({ cause: "still-encoded" });
});

test.each([21, 24, 38])("is not sure of a wrong table of digits, under a key of %i", (length) => {
  const table = text(Array.from({ length: 90 }, (_, i) => `${1000 + i};${i * i}\n`).join(""));
  const { confident, plaintext } = crack(repeatingKeyXor(table, random(length)));
  if (confident) expect(plaintext).toEqual(table);
});

describe("clues", () => {
  const key = random(30);
  const tooShort = repeatingKeyXor(english(75), key);

  test("doubtful bytes have runners-up, and pinning them settles the answer", () => {
    const pins = {};
    let found = crack(tooShort);
    expect(found.confident).toBe(false);
    for (let round = 0; round < 30 && !found.confident; round++) {
      for (const { index, runnersUp } of found.doubts) {
        expect(runnersUp).not.toContain(found.key[index]);
        expect(runnersUp.length).toBeGreaterThan(0);
        pins[index] = key[index];
      }
      found = crack(tooShort, { pins, keyLength: 30 });
    }
    expect(found).toMatchObject({ key, confident: true });
  });

  test.each([undefined, 20])("a crib at offset %s rescues a short text", (cribOffset) => {
    const found = crack(tooShort, { crib: english(28, 120), cribOffset });
    expect(found.plaintext).toEqual(english(75));
  });

  test("a flag's prefix gives the key of a flag", () => {
    const flag = text("flag{x0r_1s_n0t_3ncrypt10n_9f3a}");
    expect(crack(repeatingKeyXor(flag, random(5)), { crib: "flag{" }).plaintext).toEqual(flag);
  });

  test("a magic number gives the key of a compressed file", () => {
    const magic = hex("89504e470d0a1a0a0000000d49484452");
    const ciphertext = repeatingKeyXor(Buffer.concat([magic, deflateRawSync(STORIES)]), random(8));
    expect(crack(ciphertext).confident).toBe(false);
    for (const options of [
      { crib: magic },
      { crib: magic, cribOffset: 0 },
      { crib: magic.subarray(0, 8), cribOffset: 0, keyLength: 8 },
    ]) {
      expect(crack(ciphertext, options)).toMatchObject({ key: random(8), confident: true });
    }
    expect(crack(ciphertext, { crib: magic.subarray(0, 8) }).confident).toBe(false);
  });

  test("a crib is found far beyond the sample", () => {
    const crib = "the needle in the haystack";
    const ciphertext = repeatingKeyXor(Buffer.concat([random(50_000), text(crib)]), random(6));
    expect(crack(ciphertext, { crib })).toMatchObject({ key: random(6), confident: true });
  });

  test.each([0, 5000, 49_000])("a long crib is found in noise at %i, unplaced", (start) => {
    const plaintext = random(50_000, "noise");
    const found = crack(repeatingKeyXor(plaintext, "secret12"), {
      crib: plaintext.subarray(start, start + 16),
    });
    expect(found).toMatchObject({ key: text("secret12"), confident: true });
  });

  test("every crib is obeyed, wherever it lies and whatever the rest is", () => {
    const plaintext = random(40, "noise");
    const ciphertext = repeatingKeyXor(plaintext, random(9));
    const crib = fc.tuple(fc.nat(34), fc.integer({ min: 1, max: 6 }), fc.nat(2));
    fc.assert(
      fc.property(fc.array(crib, { minLength: 2, maxLength: 3 }), (shapes) => {
        const cribs = shapes.map(([start, length, placement]) => ({
          text: plaintext.subarray(start, start + length),
          offset: [start, start - plaintext.length, undefined][placement],
        }));
        const found = Buffer.from(crack(ciphertext, { cribs, maxKeyLength: 12 }).plaintext);
        for (const { text, offset } of cribs) {
          const place =
            offset === undefined ? found : found.subarray(offset).subarray(0, text.length);
          expect(place.includes(text)).toBe(true);
        }
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test("a crib and a length do not make garbage certain", () => {
    const options = { crib: "flag{", cribOffset: 0, keyLength: 5 };
    expect(guessReasonFor(random(60, "noise"), options)).toEqual({ cause: "unreadable" });
  });

  test("a crib does not make noise certain", () => {
    expect(crack(random(400, "noise"), { crib: "the quick brown fox" }).confident).toBe(false);
  });

  test("a wrong clue is obeyed, and doubted", () => {
    const ciphertext = repeatingKeyXor(english(900), "SECRET");
    const found = crack(ciphertext, { pins: { 2: 0xff } });
    expect(found).toMatchObject({ key: hex("5345ff524554"), confident: false });
    expect(found.doubts.map(({ index, runnersUp }) => [index, runnersUp[0]])).toEqual([[2, 0x43]]);
    for (const size of [60, 900]) {
      expect(guessReasonFor(ciphertext.subarray(0, size), { crib: "flag{" })).toEqual({
        cause: "wrong-clue",
      });
    }
  });
});

test.each([
  [hex(""), {}, "the ciphertext is empty"],
  ["text", {}, "ciphertext must be a Uint8Array"],
  [random(9), 3, "options must be an object"],
  [random(9), { keyLength: 0 }, "from 1 to 1024, but is 0"],
  [random(9), { keyLength: 10 }, "longer than the ciphertext"],
  [random(9), { maxKeyLength: 1025 }, "from 1 to 1024, but is 1025"],
  [random(9), { crib: "" }, "the crib is empty"],
  [random(9), { crib: 7 }, "crib must be a Uint8Array"],
  [random(9), { crib: "0123456789" }, "longer than the ciphertext"],
  [random(9), { crib: "abc", cribOffset: 7 }, "from 0 to 6, but is 7"],
  [random(9), { crib: "abc", cribOffset: -2 }, "from -9 to -3, but is -2"],
  [random(9), { cribs: "abc" }, "cribs must be an array"],
  [random(9), { cribs: ["abc"] }, "each of the cribs must be an object"],
  [random(9), { flagPrefix: "" }, "the flag's prefix is empty"],
  [random(9), { flagPrefix: "much_too_long" }, "longer than the ciphertext"],
  [random(9), { cribOffset: 0 }, "needs a crib"],
  [random(9), { crib: "abcdef", keyLength: 1 }, "agrees with the crib"],
  [random(9), { pins: { 4: 1 }, keyLength: 4 }, "from 0 to 3, but is 4"],
  [random(9), { pins: { 0: 256 } }, "from 0 to 255, but is 256"],
  [random(9), { pins: new Map() }, "must be a plain object"],
])("refuses bad input %#", (ciphertext, options, message) => {
  expect(() => crack(ciphertext, options)).toThrow(InputError);
  expect(() => crack(ciphertext, options)).toThrow(message);
});

test("the models take less than 1 MB", () => {
  const sizes = Object.values(tables).map((table) => base64ToBytes(table).length);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(1e6);
});
