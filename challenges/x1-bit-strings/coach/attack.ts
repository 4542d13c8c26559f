import { repeatingKeyXor, utf8ToBytes } from "../../../lib/index.ts";
import { type Attacker, values } from "../../puzzles/attacks.ts";
import { pickMessage } from "../../puzzles/passages.ts";

export function practicePuzzle(seed: number): {
  message: string;
  key: string;
  ciphertext: string[];
} {
  const { message, random } = pickMessage(`bit strings ${seed}`);
  const key = Array.from(random.bytes(5), (byte) => (byte % 36).toString(36)).join("");
  const bytes = repeatingKeyXor(utf8ToBytes(message), key);
  return {
    message,
    key,
    ciphertext: Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")),
  };
}

export const attack: Attacker = (call, { seed }) => {
  const { message, key, ciphertext } = practicePuzzle(seed);
  return {
    input: `${ciphertext.length} bytes in bits, XORed with a repeating key`,
    steps: [() => values({ key, bits: ciphertext.join(" ") })],
    solve() {
      const found = call("decrypt", [ciphertext, key], "");
      return { found, summary: "The message is:", plaintext: utf8ToBytes(found) };
    },
    expected: message,
  };
};
