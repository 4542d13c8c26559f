import { bytesToUtf8 } from "../../../lib/index.ts";
import { type Attacker, BYTES, values } from "../../puzzles/attacks.ts";
import { readOfficialFile } from "../../puzzles/official.ts";
import { AES_KEY, aesPuzzle } from "../../puzzles/puzzles.ts";

export const attack: Attacker = (call, { officialIn, seed }) => {
  const practice = aesPuzzle(seed);
  const ciphertext = officialIn ? readOfficialFile(officialIn, "7.txt")[0]! : practice.ciphertext;
  return {
    input: `${ciphertext.length} bytes, encrypted with AES-128 in ECB mode`,
    steps: [() => values({ key: bytesToUtf8(AES_KEY) })],
    solve() {
      const plaintext = call("decryptAesEcb", [ciphertext, AES_KEY], BYTES);
      const summary = `The ${ciphertext.length / 16} blocks decrypt to ${plaintext.length} bytes.`;
      return { found: plaintext, summary, plaintext };
    },
    expected: practice.plaintext,
    official: "24df84533fc2778495577c844bcf3fe1d4d17c68d8c5cbc5a308286db58c69b6",
  };
};
