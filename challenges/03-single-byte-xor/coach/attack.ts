import { bytesToHex, hexToBytes } from "../../../lib/index.ts";
import {
  type Attacker,
  BYTES,
  type Figure,
  RANKS_SHOWN,
  showKey,
  textCell,
  values,
} from "../../puzzles/attacks.ts";
import { singleBytePuzzle } from "../../puzzles/puzzles.ts";

const OFFICIAL_HEX = "1b37373331363f78151b7f2b783431333d78397828372d363c78373e783a393b3736";

export const attack: Attacker = (call, { officialIn, seed }) => {
  const practice = singleBytePuzzle(seed);
  const ciphertext = officialIn ? hexToBytes(OFFICIAL_HEX) : practice.ciphertext;
  function rankKeys(): Figure {
    const guesses = Array.from({ length: 256 }, (_, key) => {
      const plaintext = call("singleByteXor", [ciphertext, key], BYTES);
      return { key, plaintext, score: call("scoreEnglish", [plaintext], 0) };
    });
    const rows = guesses
      .sort((a, b) => b.score - a.score)
      .slice(0, RANKS_SHOWN)
      .map(({ key, score, plaintext }) => [showKey(key), score.toFixed(2), textCell(plaintext)]);
    const title = "The best of the 256 keys, according to scoreEnglish:";
    return { type: "ranking", title, heading: ["key", "score", "plaintext"], rows };
  }
  return {
    input: "English text, XORed with a one-byte key",
    steps: [() => values({ hex: bytesToHex(ciphertext) }), rankKeys],
    solve() {
      const example = { key: 0, plaintext: BYTES };
      const { key, plaintext } = call("breakSingleByteXor", [ciphertext], example);
      return { found: plaintext, summary: `The key is ${showKey(key)}.`, plaintext };
    },
    expected: practice.plaintext,
    official: "c93fc1ebee779045574aaac6aad7e6f0ac9e2b545efdd4dd6ed03c8bcee163e1",
  };
};
