import { type Attacker, BYTES, type Figure, RANKS_SHOWN, showLine } from "../../puzzles/attacks.ts";
import { readOfficialFile } from "../../puzzles/official.ts";
import { ecbHaystackPuzzle } from "../../puzzles/puzzles.ts";

export const attack: Attacker = (call, { officialIn, seed }) => {
  const practice = ecbHaystackPuzzle(seed);
  const lines = officialIn ? readOfficialFile(officialIn, "8.txt") : practice.lines;
  function countRepeats(): Figure {
    const counted = lines.map((bytes, i) => ({
      number: i + 1,
      repeats: call("countRepeatedBlocks", [bytes], 0),
      bytes,
    }));
    counted.sort((a, b) => b.repeats - a.repeats);
    return { type: "blocks", lines: counted.slice(0, RANKS_SHOWN) };
  }
  return {
    input: `${lines.length} lines, of which one is encrypted in ECB mode`,
    steps: [countRepeats],
    solve() {
      const index = call("detectEcb", [lines], 0);
      const summary = `The ECB ciphertext is on ${showLine(index, lines)}.`;
      return { found: lines[index] ?? BYTES, summary };
    },
    expected: practice.lines[practice.index]!,
    official: "0daefb8d6e93526e452513094f67fbd3fb617ae0b6e749597533a96c89f9b0d4",
  };
};
