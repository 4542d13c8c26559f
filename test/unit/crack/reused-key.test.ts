import { expect, test } from "vitest";
import { SeededRandom } from "../../../challenges/puzzles/random.ts";
import { text } from "../../../harness/suite/bytes.ts";
import { crack, crackReusedKey, InputError, repeatingKeyXor } from "../../../lib/index.ts";
import { EQUAL_SENTENCES, SENTENCES } from "../../helpers/messages.ts";

const random = (size, seed = "keystream") => new SeededRandom(seed).bytes(size);
const KEY = random(200);
const encrypt = (messages, key = KEY) => messages.map((each) => repeatingKeyXor(text(each), key));
const doubted = ({ doubts }) => doubts.map(({ index }) => index);

test("recovers what five lines reach, and doubts the rest", () => {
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

test("equal sentences keep their capitals and full stops, in doubt until they are pinned", () => {
  const key = random(31);
  const rows = encrypt(EQUAL_SENTENCES, key);
  const pins = { 0: key[0], 30: key[30] };
  for (const attack of [
    (options) => crackReusedKey(rows, options),
    (options) => crack(Buffer.concat(rows), options),
  ]) {
    expect(attack({}).key).toEqual(key);
    expect(doubted(attack({}))).toEqual([0, 30]);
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
  const lines = SENTENCES.map((each) => repeatingKeyXor(text(each.slice(0, 40)), random(40, each)));
  expect(crackReusedKey(lines)).toMatchObject({ confident: false, kind: "unknown" });
});

test.each([
  [KEY, {}, "ciphertexts must be an array"],
  [[KEY, "text"], {}, "ciphertexts[1] must be a Uint8Array"],
  [[KEY], {}, "needs 2 messages or more, but has 1"],
  [[KEY, random(5000)], {}, "message 2 has 5000 bytes"],
  [[KEY, KEY], { keyLength: 201 }, "from 1 to 200"],
  [[random(3), KEY], { crib: "four" }, "longer than the ciphertext"],
  [[KEY, KEY], { crib: "a", cribOffset: 0, pins: { 0: KEY[0] } }, "no key agrees with the crib"],
])("refuses bad input %#", (ciphertexts, options, message) => {
  expect(() => crackReusedKey(ciphertexts, options)).toThrow(InputError);
  expect(() => crackReusedKey(ciphertexts, options)).toThrow(message);
});
