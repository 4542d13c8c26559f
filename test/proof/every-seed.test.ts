// Whether a scorer breaks single-byte XOR depends on the text, and not on the key. So trying every
// column that a seed can choose shows that the textbook scorers pass challenge 6 at every seed.
// The tests of challenges 3 and 4 try all of their own texts.
import { describe, expect, test } from "vitest";
import { scoreEnglish as reference } from "../../challenges/03-single-byte-xor/solution.ts";
import { readStories } from "../../challenges/puzzles/passages.ts";
import { splitColumns } from "../../lib/bytes/buffers.ts";
import { scoreEnglish as library, utf8ToBytes } from "../../lib/index.ts";
import {
  chiSquared,
  commonLetters,
  frequencySum,
  logLikelihood,
  range,
  xorByte,
} from "./candidates/scorers.ts";

const SCORERS = { reference, library, commonLetters, chiSquared, logLikelihood, frequencySum };

describe.each(Object.entries(SCORERS))("%s", (_name, score) => {
  function isMisjudged(plaintext) {
    const right = score(plaintext);
    return range(1, 255).some((key) => score(xorByte(plaintext, key)) >= right);
  }

  // A shorter key's columns are these columns joined, which is easier.
  test("breaks every column of every story, for keys of 21 to 40 bytes", () => {
    const misjudged = readStories().flatMap((story) =>
      range(21, 40)
        .filter((length) => splitColumns(utf8ToBytes(story), length).some(isMisjudged))
        .map((length) => `${story.split("\n")[0]}, key of ${length}`),
    );
    expect(misjudged).toEqual([]);
  });
});
