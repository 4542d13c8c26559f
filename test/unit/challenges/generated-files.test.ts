import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listChallenges, readChallengeFile } from "../../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import { PUZZLE_FILES } from "../../../challenges/puzzles/official.ts";
import { DEFAULT_SEED } from "../../../challenges/puzzles/puzzles.ts";
import { fingerprint } from "../../../harness/files/fingerprint.ts";
import { withFigures } from "../../../scripts/figures.ts";
import { makePuzzleFile } from "../../../scripts/puzzle-files.ts";

test.each(PUZZLE_FILES)(
  "data/%s is what `npm run puzzles` makes, and another seed differs",
  (name) => {
    const shipped = readFileSync(join(PACKAGE_ROOT, "data", name), "utf8");
    expect(shipped).toBe(makePuzzleFile(name, DEFAULT_SEED));
    expect(shipped).not.toBe(makePuzzleFile(name, DEFAULT_SEED + 1));
  },
);

test("the lessons' figures are what `npm run figures` draws", () => {
  const lessons = listChallenges().map(({ id }) => readChallengeFile(id, "README.md"));
  expect(lessons).toEqual(lessons.map(withFigures));
});

test("data/released-stubs.json holds each stub, so that it stays unstarted after an upgrade", () => {
  const released = JSON.parse(readFileSync(join(PACKAGE_ROOT, "data/released-stubs.json"), "utf8"));
  for (const { id } of listChallenges()) {
    const stub = readChallengeFile(id, "stub.ts");
    // A workbook whose bytes.ts lacks a helper gets the second form.
    for (const form of [stub, stub.replace('"./bytes.ts"', '"cryptopals-workbook"')]) {
      expect(released[id], id).toContain(fingerprint(form));
    }
  }
});
