import { type Coach, reworded } from "../../coaching/coach.ts";
import * as solution from "../solution.ts";
import { forgeWith, mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  mistakes,
  hints: {
    crc32: [
      "The lesson follows one byte through the register. Print your register in hex after each step, and compare the two.",
      "Use >>> for every right shift, because >> copies the top bit. JavaScript's bit operators give signed numbers, and >>> 0 reads the same bits as an unsigned number.",
      "Start with all 32 bits set. XOR each byte into the register. Then, eight times, shift right, and XOR in the reversed polynomial if the bit that was shifted out was 1. At the end, invert every bit.",
    ],
    checksumFlips: [
      "Try returning the checksum of the flips, when the flips are all zero. No bit should change in that case. Is that what you get?",
      "If three messages have the same length, the XOR of their checksums is the checksum of their XOR. Which third message changes nothing?",
      "Take the checksum of the flips, and the checksum of the same number of zero bytes. XOR the two.",
    ],
    forge: [
      "If you flip a bit in the packet, the same bit flips in the message, whatever the key is. Which bits do you want to flip?",
      "At the position of the edit, the flips are `from` XOR `to`. In the rest of the message they are zero. To find the length of a checksum, compute the checksum of any message.",
      "Work out the length of the message, and check that the edit fits. Make that many zero bytes, and write the flips into them. Append their checksumFlips, and XOR the packet with the result into a new array.",
    ],
  },
  alternatives: [
    {
      difference: "returns a Buffer",
      functions: {
        checksumFlips: (flips, checksum) => Buffer.from(solution.checksumFlips(flips, checksum)),
        forge: (packet, edit, checksum) => Buffer.from(solution.forge(packet, edit, checksum)),
      },
    },
    {
      difference: "throws a RangeError with a different message",
      functions: { forge: reworded(solution.forge) },
    },
  ],
  connect: ({ checksumFlips }) => ({
    forge: forgeWith((flips, checksum) => checksumFlips(flips, checksum)),
  }),
};
