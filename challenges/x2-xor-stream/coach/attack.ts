import { setTimeout as sleep } from "node:timers/promises";
import { bytesToHex, repeatingKeyXor, utf8ToBytes } from "../../../lib/index.ts";
import { type Attacker, values } from "../../puzzles/attacks.ts";
import { pickMessage } from "../../puzzles/passages.ts";
import type * as solution from "../solution.ts";

/** A stream that has not ended after this many turns of the event loop never will. */
const MAX_TURNS = 100;

export function practicePuzzle(seed: number): {
  message: string;
  key: Uint8Array;
  chunks: Uint8Array[];
} {
  const { message, random } = pickMessage(`xor stream ${seed}`);
  const key = random.bytes(7);
  const waiting = [...repeatingKeyXor(utf8ToBytes(message), key)];
  const chunks: Uint8Array[] = [];
  while (waiting.length > 0) chunks.push(Buffer.from(waiting.splice(0, random.integer(1, 5))));
  return { message, key, chunks };
}

export const attack: Attacker<typeof solution> = (_call, { seed }, kata) => {
  const { message, key, chunks } = practicePuzzle(seed);
  return {
    input: `a message that arrives in ${chunks.length} chunks`,
    steps: [() => values({ key: bytesToHex(key) })],
    async solve() {
      const output: Uint8Array[] = [];
      const stream = new kata.XorCipher(key).stream();
      stream.on("data", (chunk) => output.push(chunk)).on("error", () => {});
      for (const chunk of chunks) stream.write(chunk);
      stream.end();
      for (let turn = 0; turn < MAX_TURNS && !stream.readableEnded; turn++) await sleep(1);
      if (stream.errored) throw stream.errored;
      const plaintext = Buffer.concat(output);
      return { found: plaintext, summary: "The stream gives:", plaintext };
    },
    expected: utf8ToBytes(message),
  };
};
