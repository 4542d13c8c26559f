// What the breaker promises, on whole examples. Its accuracy is measured by `npm run bench`.

import { deflateRawSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readStories } from "../../challenges/puzzles/passages.ts";
import { xorHaystackPuzzle } from "../../challenges/puzzles/puzzles.ts";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { crackLines, crackWhole } from "../../lib/crack/modes.ts";
import { crack, crackReusedKey, encryptAesEcb, repeatingKeyXor } from "../../lib/index.ts";
import { hex, text } from "../helpers/bytes.ts";
import { EQUAL_SENTENCES, SENTENCES } from "../helpers/messages.ts";
import { readSample, SAMPLES } from "../helpers/sample-files.ts";

const STORIES = readStories().join("\n");
const english = (size, start = 100) => text(STORIES.slice(start, start + size));
const random = (size, seed = "key") => new SeededRandom(`${seed} ${size}`).bytes(size);
const analyse = (ciphertext, options = {}) => crackWhole(new Uint8Array(ciphertext), options);
const guessReasonFor = (ciphertext, options) => analyse(ciphertext, options).guessReason;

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
  ["source code", 37, readSample("plaintexts/source-code.txt")],
  ["structured data", 18, readSample("plaintexts/json.txt")],
  ["German", 9, text(GERMAN)],
  ["Russian", 12, text(RUSSIAN)],
])("recovers %s under a key of %i bytes, and is sure", (kind, length, plaintext) => {
  const key = random(length);
  const found = crack(repeatingKeyXor(plaintext, key));
  expect(found).toEqual({ key, plaintext, kind, confident: true, doubts: [] });
});

test("recovers an executable", () => {
  const plaintext = readSample("plaintexts/program.bin");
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

test("looks further into a large file whose start is random", () => {
  const plaintext = Buffer.concat([random(20_001), text(STORIES.repeat(5))]);
  expect(crack(repeatingKeyXor(plaintext, random(29)))).toMatchObject({
    key: random(29),
    confident: false,
  });
});

test("is not sure of a large text that has lost a byte far from its start", () => {
  const ciphertext = repeatingKeyXor(text(STORIES.repeat(5)), random(29));
  expect(crack(ciphertext).confident).toBe(true);
  const damaged = Buffer.concat([ciphertext.subarray(0, 40_000), ciphertext.subarray(40_001)]);
  expect(crack(damaged).confident).toBe(false);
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
    expect(crack(ciphertext, { crib, maxKeyLength: 16 })).toMatchObject({
      key: random(6),
      confident: true,
    });
  });

  test.each([0, 5000, 49_000])(
    "a long crib is found in noise at %i, with no offset given",
    (start) => {
      const plaintext = random(50_000, "noise");
      const found = crack(repeatingKeyXor(plaintext, "secret12"), {
        crib: plaintext.subarray(start, start + 16),
        maxKeyLength: 16,
      });
      expect(found).toMatchObject({ key: text("secret12"), confident: true });
    },
  );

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

describe("files", () => {
  const random = (size) => new SeededRandom(`file key ${size}`).bytes(size);
  const PNG = readSample("files/sample.png");

  test.each(SAMPLES)("recovers a file of kind %s with no options", (extension, file) => {
    const key = random(extension === "gz" ? 4 : 11);
    expect(crack(repeatingKeyXor(file, key))).toMatchObject({ key, extension, confident: true });
  });

  // Under 12 bytes, the palette's length lays the known bytes after it on those before it.
  test("recovers a GIF that starts with a comment, under a key of 12 bytes", () => {
    const gif = readSample("files/sample.gif");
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
    expect(analyse(ciphertext)).toMatchObject({
      key: random(5),
      extension: "png",
      guessReason: { cause: "damaged-file" },
    });
  });

  test("pins complete a key that the fields do not, and a wrong one is still obeyed", () => {
    const key = random(8);
    const ciphertext = repeatingKeyXor(readSample("files/sample.gz"), key);
    const pins = { 4: key[4], 5: key[5], 6: key[6], 7: key[7] };
    expect(crack(ciphertext, { pins })).toMatchObject({ key, confident: true });
    const misled = crack(ciphertext, { pins: { ...pins, 4: key[4] ^ 1 }, keyLength: 8 });
    expect([misled.key[4], misled.confident]).toEqual([key[4] ^ 1, false]);
  });

  test("stops inflating a zip bomb, and accepts its valid start", () => {
    const bomb = gzipSync(new Uint8Array(30_000_000), { level: 1 });
    // A wrong CRC, which only inflating all of it would show.
    bomb.writeUInt32LE(0, bomb.length - 8);
    expect(crack(repeatingKeyXor(bomb, "abc"))).toMatchObject({ extension: "gz", confident: true });
  });
});

describe("flags", () => {
  const THM = "THM{x0r_1s_n0t_3ncrypt10n_0k!}";
  const hidden = (flag, key) => repeatingKeyXor(text(flag), key);

  test.each([
    ["ctf{0n3_by73_15_n07_3n0u6h}", "B", {}],
    ["MOON{UPPER_CASE_ALL_THE_WAY}", 0xe1, {}],
    ["owlctf{9f3a07c2be41d8865f20aa91}\n", 0x13, {}],
    ["Well done! Here is your flag: Quill{4_n33dl3_1n_th3_l1n3}.", "lamp", {}],
    ["ZX{th3_w1nd0w_w45_0p3n_4ll_n1gh7_l0ng}", "pepper", { flagPrefix: "ZX" }],
    ["ZX{th3_w1nd0w_w45_0p3n_4ll_n1gh7_l0ng}", "pepper", { flagPrefix: "ZX{...}" }],
    [THM, "aB3dE", { flagPrefix: "THM{" }],
    [THM, "aB3dE", { crib: "THM{", cribOffset: 0, cribs: [{ text: "}", offset: -1 }] }],
  ])("recovers %j under %j with %j", (flag, key, options) => {
    expect(crack(hidden(flag, key), options)).toMatchObject({
      plaintext: text(flag),
      kind: "a flag",
      confident: true,
    });
  });

  test("doubts the key bytes that a hex body leaves open, and obeys pins for them", () => {
    const ciphertext = hidden(
      "ZX{40713a2b5c9d8e6f40172635}",
      Uint8Array.of(201, 7, 150, 33, 240, 129, 18),
    );
    const options = { flagPrefix: "ZX", keyLength: 7 };
    expect(crack(ciphertext, options).doubts.map(({ index }) => index)).toEqual([3, 4, 5]);
    expect(crack(ciphertext, { ...options, pins: { 3: 33, 4: 240, 5: 129 } })).toMatchObject({
      plaintext: text("ZX{40713a2b5c9d8e6f40172635}"),
      confident: true,
    });
  });

  test("a wrong prefix is obeyed, and doubted", () => {
    const ciphertext = hidden("flag{th3_pr3f1x_w45_4_gu3ss_4ft3r_4ll}", "key");
    const { key, guessReason } = analyse(ciphertext, { flagPrefix: "CTF" });
    expect(Buffer.from(repeatingKeyXor(ciphertext, key)).includes("CTF{")).toBe(true);
    expect(guessReason).toEqual({ cause: "wrong-clue" });
  });

  test.each([
    ["counts up", (byte, i) => byte ^ i],
    ["is the byte before", (byte, i, all) => byte ^ (all[i - 1] ?? 7)],
  ])("is not sure of a flag whose key %s", (_name, encrypt) => {
    expect(crack(text(THM).map(encrypt), { flagPrefix: "THM" }).confident).toBe(false);
  });
});

describe("one line among many", () => {
  const findLine = (lines, options) =>
    crackLines(
      lines.map((content, index) => ({ index, content })),
      "lines",
      options,
    );
  const random = new SeededRandom("lines");
  const noise = Array.from({ length: 1500 }, (_, i) => random.bytes(i % 40));
  const hidden = (message, key) => repeatingKeyXor(text(message), key);
  const needle = hidden("Meet me by the old oak at noon\n", 0xc3);

  test.each([1, 2, 3])("finds the line of practice puzzle %i", (seed) => {
    const { lines, index, key } = xorHaystackPuzzle(seed);
    expect(findLine(lines, {})).toMatchObject({
      index,
      key: Uint8Array.of(key),
      guessReason: undefined,
    });
  });

  test.each([{}, { crib: "oak" }, { crib: "Meet", cribOffset: 0 }])(
    "finds a line among many, with %j",
    (options) => {
      const found = findLine(noise.toSpliced(1234, 0, needle), options);
      expect(found).toMatchObject({ index: 1234, key: hex("c3"), guessReason: undefined });
    },
  );

  test.each([{}, { flagPrefix: "owl" }])("finds a flag among many lines, with %j", (options) => {
    const flag = hidden("owl{h1dd3n_1n_7h3_h4y574ck}", 0x5a);
    const found = findLine(noise.toSpliced(700, 0, flag), options);
    expect(found).toMatchObject({ index: 700, key: hex("5a"), guessReason: undefined });
  });

  test("is not sure when no line is text, or two are", () => {
    expect(findLine(noise, {}).guessReason).toBeDefined();
    const two = [needle, hidden("Or wait for me at the mill", 7)];
    expect(findLine(two, {}).guessReason).toEqual({ cause: "other-line", index: 1 });
  });

  test("says so when no line can contain the crib", () => {
    expect(() => findLine([needle], { crib: "zebra" })).toThrow("no line can contain the crib");
  });

  test.each([
    ["printable characters", String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i))],
    ["letters and digits", "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"],
    ["hex digits", "0123456789abcdef"],
  ])("finds a flag among decoys of %s, each under its own key", (name, alphabet) => {
    const flag = "owl{h1dd3n_1n_7h3_h4y574ck}";
    const seeded = new SeededRandom(name);
    const decoy = () => Array.from(flag, () => seeded.pick([...alphabet])).join("");
    const decoys = Array.from({ length: 99 }, () => hidden(decoy(), seeded.integer(1, 255)));
    expect(findLine(decoys.toSpliced(61, 0, hidden(flag, 0x5a)), {})).toMatchObject({
      index: 61,
      key: hex("5a"),
      guessReason: undefined,
    });
    expect(findLine(decoys, {}).guessReason).toEqual({ cause: "no-pattern" });
  });
});

describe("a reused key", () => {
  const random = (size, seed = "keystream") => new SeededRandom(seed).bytes(size);
  const KEY = random(200);
  const encrypt = (messages, key = KEY) => messages.map((each) => repeatingKeyXor(text(each), key));
  const doubted = ({ doubts }) => doubts.map(({ index }) => index);

  test("recovers the columns that five lines reach, and doubts the rest", () => {
    const found = crackReusedKey(encrypt(SENTENCES));
    const reach = SENTENCES.map(({ length }) => length).sort((a, b) => b - a)[4];
    expect(found.key.subarray(0, reach)).toEqual(KEY.subarray(0, reach));
    expect(found.plaintexts.map(({ length }) => length)).toEqual(
      SENTENCES.map(({ length }) => length),
    );
    expect(found.confident).toBe(false);
    for (let i = reach; i < found.key.length; i++) expect(doubted(found)).toContain(i);
  });

  test("finds that a key repeats, which makes three lines enough", () => {
    expect(crackReusedKey(encrypt(SENTENCES.slice(0, 3), random(13)))).toMatchObject({
      key: random(13),
      confident: true,
    });
  });

  test("equal sentences keep their capitals and full stops, which are doubted until they are pinned", () => {
    const key = random(31);
    const rows = encrypt(EQUAL_SENTENCES, key);
    const pins = { 0: key[0], 30: key[30] };
    for (const attack of [
      (options) => crackReusedKey(rows, options),
      (options) => crack(Buffer.concat(rows), options),
    ]) {
      const found = attack({});
      expect(found.key).toEqual(key);
      expect(doubted(found)).toEqual([0, 30]);
      expect(attack({ pins })).toMatchObject({ key, confident: true });
    }
  });

  test("a crib of the whole first line gives the second, and a wrong one is doubted", () => {
    const messages = ["No one will ever guess what I wrote.", "ZX{9f3a07c2be41d8865f20aa91}"];
    expect(crackReusedKey(encrypt(messages), { crib: messages[0] })).toMatchObject({
      plaintexts: messages.map((each) => text(each)),
      confident: true,
    });
    const crib = "Anything else that is just as long..";
    expect(crackReusedKey(encrypt(messages), { crib }).confident).toBe(false);
  });

  test("a flag may be in any line", () => {
    const flag = "Take this: owl{n3v3r_r3u53_4_p4d}";
    const { plaintexts } = crackReusedKey(encrypt([...SENTENCES.slice(0, 4), flag]), {
      flagPrefix: "owl",
    });
    expect(plaintexts[4]).toEqual(text(flag));
  });

  test("is not sure of lines under different keys", () => {
    const lines = SENTENCES.map((each) =>
      repeatingKeyXor(text(each.slice(0, 40)), random(40, each)),
    );
    expect(crackReusedKey(lines)).toMatchObject({ confident: false, kind: "unknown" });
  });

  test.each(["'", '"', "1", "[", ""])(
    "17 messages keep their capitals when one starts with %j",
    (start) => {
      const messages = [...SENTENCES, ...EQUAL_SENTENCES].map((each, i) =>
        (i === 0 ? start + each : each).slice(0, 30),
      );
      const found = crackReusedKey(encrypt(messages));
      expect(found.plaintexts).toEqual(messages.map((each) => text(each)));
      expect(found.doubts[0]).toMatchObject({
        index: 0,
        runnersUp: expect.arrayContaining([KEY[0] ^ 0x20]),
      });
    },
  );
});
