import { expect, test } from "vitest";
import { xorHaystackPuzzle } from "../../../challenges/puzzles/puzzles.ts";
import { SeededRandom } from "../../../challenges/puzzles/random.ts";
import { hex, text } from "../../../harness/suite/bytes.ts";
import { analyseLines } from "../../../lib/crack/lines.ts";
import { repeatingKeyXor } from "../../../lib/index.ts";

const crackLines = (lines, options) =>
  analyseLines(
    lines.map((content, index) => ({ index, content })),
    options,
  );
const random = new SeededRandom("lines");
const noise = Array.from({ length: 1500 }, (_, i) => random.bytes(i % 40));
const hidden = (message, key) => repeatingKeyXor(text(message), key);
const needle = hidden("Meet me by the old oak at noon\n", 0xc3);

test.each([1, 2, 3])("finds the line of practice puzzle %i", (seed) => {
  const { lines, index, key } = xorHaystackPuzzle(seed);
  expect(crackLines(lines, {})).toMatchObject({
    index,
    key: Uint8Array.of(key),
    guessReason: undefined,
  });
});

test.each([{}, { crib: "oak" }, { crib: "Meet", cribOffset: 0 }])(
  "finds a line among many, with %j",
  (options) => {
    const found = crackLines(noise.toSpliced(1234, 0, needle), options);
    expect(found).toMatchObject({ index: 1234, key: hex("c3"), guessReason: undefined });
  },
);

test.each([{}, { flagPrefix: "owl" }])("finds a flag among many lines, with %j", (options) => {
  const flag = hidden("owl{h1dd3n_1n_7h3_h4y574ck}", 0x5a);
  const found = crackLines(noise.toSpliced(700, 0, flag), options);
  expect(found).toMatchObject({ index: 700, key: hex("5a"), guessReason: undefined });
});

test("is not sure when no line is text, or two are", () => {
  expect(crackLines(noise, {}).guessReason).toBeDefined();
  const two = [needle, hidden("Or wait for me at the mill", 7)];
  expect(crackLines(two, {}).guessReason).toEqual({ cause: "other-line", index: 1 });
});

test("says so when no line can hold the crib", () => {
  expect(() => crackLines([needle], { crib: "zebra" })).toThrow("no line can hold the crib");
});
