// Equal blocks in, equal blocks out: lessons 7 and 8.
import { splitBlocks } from "../../lib/bytes/buffers.ts";
import { bytesToHex, encryptAesEcb, utf8ToBytes } from "../../lib/index.ts";
import { columns } from "./parts.ts";

const KEY = utf8ToBytes("a key to draw by");

function underEcb(blocks: string[]): string[] {
  const encrypted = splitBlocks(encryptAesEcb(utf8ToBytes(blocks.join("")), KEY), 16);
  const digits = encrypted.map((block) => bytesToHex(block));
  const rows = blocks.map((text, i) => {
    const isRepeat = digits.indexOf(digits[i]!) < i;
    return [`"${text}"`, digits[i]!, isRepeat ? "< a repeat" : ""];
  });
  return columns([["plaintext", "ciphertext"], ...rows]);
}

export const ecbFigures = {
  "ecb-blocks": () => underEcb(["attack at dawn. ", "hold the bridge.", "attack at dawn. "]),

  "ecb-repeats": () =>
    underEcb(["vote: yes       ", "vote: no        ", "vote: yes       ", "vote: yes       "]),
};
