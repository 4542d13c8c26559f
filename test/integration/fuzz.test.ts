import { expect, test } from "vitest";
import { FUZZED_FORMATS, fuzz } from "../fuzz/fuzzer.ts";
import { fuzzPastes } from "../fuzz/pastes.ts";

const RUNS = 2000;

test.each(FUZZED_FORMATS)("the %s parser agrees with its oracle on damaged text", (format) => {
  const refused = fuzz(format, RUNS, 1);
  // Or the fuzzer would be trying only one side of the parser.
  expect(refused).toBeGreaterThan(RUNS / 10);
  expect(refused).toBeLessThan(RUNS * 0.9);
});

test("pastes give their bytes back, and damaged ones never crash", () => {
  expect(fuzzPastes(RUNS, 1)).toBeGreaterThan(RUNS / 20);
});
