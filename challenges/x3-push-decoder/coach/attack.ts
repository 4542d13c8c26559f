import { utf8ToBytes } from "../../../lib/index.ts";
import { type Attacker, hexOf, values } from "../../puzzles/attacks.ts";
import { pickMessage } from "../../puzzles/passages.ts";
import type * as solution from "../solution.ts";

export function practicePuzzle(seed: number): { message: string; chunks: string[] } {
  const { message, random } = pickMessage(`push decoder ${seed}`);
  const waiting = [...btoa(hexOf(message))];
  const chunks = Array.from({ length: 30 }, () => waiting.splice(0, random.integer(1, 5)).join(""));
  return { message, chunks: [...chunks, waiting.join("")] };
}

function decodeEach(
  decoder: Pick<solution.HexDecoder, "push" | "end">,
  chunks: string[],
): Buffer[] {
  const parts = chunks.map((chunk) => Buffer.from(decoder.push(chunk)));
  decoder.end();
  return parts;
}

export const attack: Attacker<typeof solution> = (_call, { seed }, kata) => {
  const { message, chunks } = practicePuzzle(seed);
  return {
    input: `hex inside base64, in ${chunks.length} chunks`,
    steps: [() => values({ chunks: chunks.join(" ") })],
    solve() {
      const hexChunks = decodeEach(new kata.Base64Decoder(), chunks).map(String);
      const plaintext = Buffer.concat(decodeEach(new kata.HexDecoder(), hexChunks));
      return { found: plaintext, summary: "The two decoders give:", plaintext };
    },
    expected: utf8ToBytes(message),
  };
};
