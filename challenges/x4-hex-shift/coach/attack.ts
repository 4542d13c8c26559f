import { utf8ToBytes } from "../../../lib/index.ts";
import { type Attacker, BYTES, hexOf, values } from "../../puzzles/attacks.ts";
import { pickMessage } from "../../puzzles/passages.ts";
import { shiftEncode } from "../solution.ts";

export function practicePuzzle(seed: number): { message: string; ciphertext: string } {
  const { message, random } = pickMessage(`hex shift ${seed}`);
  return { message, ciphertext: shiftEncode(hexOf(message), random.integer(1, 15)) };
}

export const attack: Attacker = (call, { seed }) => {
  const { message, ciphertext } = practicePuzzle(seed);
  return {
    input: "English text in hex, with its digits shifted",
    steps: [() => values({ hex: ciphertext })],
    solve() {
      const { shift, plaintext } = call("breakShift", [ciphertext], { shift: 0, plaintext: BYTES });
      return { found: plaintext, summary: `The shift is ${shift}.`, plaintext };
    },
    expected: utf8ToBytes(message),
  };
};
