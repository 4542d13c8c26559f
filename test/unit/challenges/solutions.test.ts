// The reference solutions go further than the stubs ask of a learner.
import { expect, test } from "vitest";
import { detectSingleByteXor } from "../../../challenges/04-detect-single-byte-xor/solution.ts";
import { xorDecode, xorEncode } from "../../../challenges/05-repeating-key-xor/solution.ts";
import { breakRepeatingKeyXor } from "../../../challenges/06-break-repeating-key-xor/solution.ts";
import { readStories } from "../../../challenges/puzzles/passages.ts";
import { SeededRandom } from "../../../challenges/puzzles/random.ts";
import { shiftDecode } from "../../../challenges/x4-hex-shift/solution.ts";
import { repeatingKeyXor, utf8ToBytes } from "../../../lib/index.ts";

test("solution 4 finds a short message among lines of any length", () => {
  const random = new SeededRandom("any length");
  const noise = [0, 1, 2, 1000].map((length) => random.bytes(length));
  expect(
    detectSingleByteXor([...noise, repeatingKeyXor(utf8ToBytes("meet me at ten"), 7)]).index,
  ).toBe(4);
});

test("solution 5 keeps a leading U+FEFF", () => {
  expect(xorDecode("KEY", xorEncode("KEY", "\ufeffabc"))).toBe("\ufeffabc");
});

test("solution 6 finds a 3-byte key in 300 bytes, and not a multiple", () => {
  const random = new SeededRandom("short texts");
  for (const story of readStories()) {
    const key = random.bytes(3);
    expect(
      breakRepeatingKeyXor(repeatingKeyXor(utf8ToBytes(story).subarray(0, 300), key)).key,
    ).toEqual(key);
  }
});

test("solution x4 throws on padding that is longer than the text", () => {
  expect(() => shiftDecode("1f1f", 1, { padAfter: 3 })).toThrow("longer than the text");
});
