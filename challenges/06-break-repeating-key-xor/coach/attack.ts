import { printableAscii } from "../../../lib/codecs/core/characters.ts";
import { bytesToHex } from "../../../lib/index.ts";
import { type Attacker, BYTES, type Figure } from "../../puzzles/attacks.ts";
import { LONGEST_KEY } from "../../puzzles/fair-key.ts";
import { readOfficialFile } from "../../puzzles/official.ts";
import { repeatingKeyPuzzle } from "../../puzzles/puzzles.ts";

const LENGTHS_SHOWN = 10;

export const attack: Attacker = (call, { officialIn, seed }) => {
  const practice = repeatingKeyPuzzle(seed);
  const ciphertext = officialIn ? readOfficialFile(officialIn, "6.txt")[0]! : practice.ciphertext;
  function chartRanking(): Figure {
    const ranking = call("rankKeyLengths", [ciphertext, LONGEST_KEY], [0]);
    const distances = ranking.slice(0, LENGTHS_SHOWN).map((length): [number, number] => {
      const shifted = ciphertext.slice(length);
      const start = ciphertext.slice(0, shifted.length);
      return [length, call("hammingDistance", [start, shifted], 0) / shifted.length];
    });
    return { type: "key lengths", distances };
  }
  return {
    input: `${ciphertext.length} bytes of English, XORed with a repeating key`,
    steps: [chartRanking],
    solve() {
      const example = { key: BYTES, plaintext: BYTES };
      const { key, plaintext } = call("breakRepeatingKeyXor", [ciphertext], example);
      const text = printableAscii(key);
      const shown = text === String(Buffer.from(key)) ? `"${text}"` : `${bytesToHex(key)} in hex`;
      const summary = `The key has ${key.length} bytes: ${shown}`;
      return { found: plaintext, summary, plaintext };
    },
    expected: practice.plaintext,
    official: "24df84533fc2778495577c844bcf3fe1d4d17c68d8c5cbc5a308286db58c69b6",
  };
};
