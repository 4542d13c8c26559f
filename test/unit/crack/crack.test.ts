// Quick checks of the breaker. The slow ones are in test/integration/crack-library.test.ts.
import { expect, test } from "vitest";
import { SeededRandom } from "../../../challenges/puzzles/random.ts";
import tables from "../../../lib/crack/models/tables.json" with { type: "json" };
import { checkLetterCase } from "../../../lib/crack/reused-key/letter-case.ts";
import {
  base64ToBytes,
  crack,
  crackReusedKey,
  InputError,
  repeatingKeyXor,
} from "../../../lib/index.ts";
import { hex, text } from "../../helpers/bytes.ts";
import { SENTENCES } from "../../helpers/messages.ts";

const random = (size) => new SeededRandom(`key ${size}`).bytes(size);
const KEY = random(200);

test("recovers a sentence and its key", () => {
  const plaintext = text(SENTENCES[0]);
  expect(crack(repeatingKeyXor(plaintext, "owl"), { maxKeyLength: 4 })).toEqual({
    key: text("owl"),
    plaintext,
    kind: "English",
    confident: true,
    doubts: [],
  });
});

test.each([
  ["the first letters", ["one a", "twos.", "a cat"], [0], "one a"],
  ["words that start in the same column", ["1. Go on", "2. Stop!"], [3], "1. Go on"],
  ["messages of nothing but letters", ["owl", "cat"], [0, 1, 2], "owl"],
  ["a column that flipping would spoil", ["'tis.", "a cat", "i am."], [], "'tis."],
  ["a column that flipping repairs", ["\x07tis.", "a cat", "i am."], [0], "'tis."],
])("letter case: %s", (_name, messages, uncertain, first) => {
  const key = new Uint8Array(messages[0].length);
  expect([
    ...checkLetterCase(
      messages.map((each) => text(each)),
      key,
      new Map(),
    ),
  ]).toEqual(uncertain);
  expect(repeatingKeyXor(text(messages[0]), key)).toEqual(text(first));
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
])("crack rejects bad input %#", (ciphertext, options, message) => {
  expect(() => crack(ciphertext, options)).toThrow(InputError);
  expect(() => crack(ciphertext, options)).toThrow(message);
});

test.each([
  [KEY, {}, "ciphertexts must be an array"],
  [[KEY, "text"], {}, "ciphertexts[1] must be a Uint8Array"],
  [[KEY], {}, "needs 2 messages or more, but has 1"],
  [[KEY, random(5000)], {}, "message 2 has 5000 bytes"],
  [[KEY, KEY], { keyLength: 201 }, "from 1 to 200"],
  [[random(3), random(2)], { crib: "four" }, "longer than the ciphertext"],
  [[KEY, KEY], { crib: "a", cribOffset: 0, pins: { 0: KEY[0] } }, "no key agrees with the crib"],
])("crackReusedKey rejects bad input %#", (ciphertexts, options, message) => {
  expect(() => crackReusedKey(ciphertexts, options)).toThrow(InputError);
  expect(() => crackReusedKey(ciphertexts, options)).toThrow(message);
});

test("the models take less than 1 MB", () => {
  const sizes = Object.values(tables).map((table) => base64ToBytes(table).length);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(1e6);
});
