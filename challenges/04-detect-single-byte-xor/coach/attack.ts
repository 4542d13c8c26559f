import {
  type Attacker,
  BYTES,
  type Figure,
  showKey,
  showLine,
  textCell,
} from "../../puzzles/attacks.ts";
import { readOfficialFile } from "../../puzzles/official.ts";
import { xorHaystackPuzzle } from "../../puzzles/puzzles.ts";

/** Only a few lines are ranked, because each takes another search of the whole file. */
const LINES_RANKED = 3;

export const attack: Attacker = (call, { officialIn, seed }) => {
  const practice = xorHaystackPuzzle(seed);
  const lines = officialIn ? readOfficialFile(officialIn, "4.txt") : practice.lines;
  const example = { index: 0, key: 0, plaintext: BYTES };
  const ranked: (typeof example)[] = [];
  /** Finds the best of the lines that are not ranked yet. */
  function rankNext(): typeof example {
    const left = [...lines.keys()].filter((i) => ranked.every(({ index }) => index !== i));
    const best = call("detectSingleByteXor", [left.map((i) => lines[i])], example);
    ranked.push({ ...best, index: left[best.index] ?? best.index });
    return ranked.at(-1)!;
  }
  function rankLines(): Figure {
    rankNext();
    try {
      while (ranked.length < LINES_RANKED) rankNext();
    } catch {
      // Correct code may throw once the English line has been taken out.
    }
    const rows = ranked.map(({ index, key, plaintext }) => [
      `${index + 1}`,
      showKey(key),
      textCell(plaintext),
    ]);
    const title =
      "The line that detectSingleByteXor picks, followed by its second and third choices:";
    return { type: "ranking", title, heading: ["line", "key", "plaintext"], rows };
  }
  return {
    input: `${lines.length} lines, of which one is English, XORed with a one-byte key`,
    steps: [rankLines],
    solve() {
      const { index, key, plaintext } = ranked[0] ?? rankNext();
      const summary = `It is ${showLine(index, lines)}, and the key is ${showKey(key)}.`;
      return { found: plaintext, summary, plaintext };
    },
    expected: practice.plaintext,
    official: "8486b6576e42125994969e7233a3e90201c8efa18d17d4a4b24bdb53c8d96b58",
  };
};
