import { crc32 } from "node:zlib";
import { bytesToHex, fixedXor, utf8ToBytes } from "../../../lib/index.ts";
import { type Attacker, values } from "../../puzzles/attacks.ts";
import { readOneLiners } from "../../puzzles/passages.ts";
import { SeededRandom } from "../../puzzles/random.ts";
import type * as solution from "../solution.ts";

function checksum(message: Uint8Array): Uint8Array {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(crc32(message));
  return bytes;
}

export function practicePuzzle(seed: number): { from: string; note: string } {
  const random = new SeededRandom(`crc forgery ${seed}`);
  return { from: `00${random.integer(10, 99)}`, note: random.pick(readOneLiners()) };
}

export const attack: Attacker<typeof solution> = (_call, { seed }, kata) => {
  const { from, note } = practicePuzzle(seed);
  const xorWithKey = (bytes: Uint8Array): Uint8Array =>
    fixedXor(bytes, new SeededRandom(`practice ${seed}`).bytes(bytes.length));
  function packetFor(amount: string): Uint8Array {
    const message = utf8ToBytes(`Pay ${amount} to you. ${note}`);
    return xorWithKey(Buffer.concat([message, checksum(message)]));
  }
  return {
    input: `a packet whose amount, ${from}, must become 9999`,
    steps: [() => values({ packet: bytesToHex(packetFor(from)) })],
    solve() {
      const found = kata.forge(packetFor(from), { at: 4, from, to: "9999" }, checksum);
      const received = Buffer.from(xorWithKey(found));
      const plaintext = received.subarray(0, -4);
      const isAccepted = received.subarray(-4).equals(checksum(plaintext));
      return {
        found,
        summary: `The receiver ${isAccepted ? "accepts" : "rejects"} this message:`,
        plaintext,
      };
    },
    expected: packetFor("9999"),
  };
};
