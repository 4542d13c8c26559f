import type { Coach } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { forgeWith, mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  hints: {
    crc32: [
      "The lesson shows the values of the variable crc for a one-byte message. Print your own value in hex after each step, and compare it with the lesson.",
      "Use >>> for every right shift, because >> copies the highest bit. Most of JavaScript's bit operators can give a negative number, and >>> 0 turns it into the positive number with the same bits.",
      "Start with a value whose 32 bits are all 1. For each byte, XOR the value with the byte, and then shift it to the right eight times. Whenever a shift drops a 1, XOR the value with the polynomial from the lesson. At the end, flip every bit.",
    ],
    checksumFlips: [
      "If every byte of `flips` is zero, the message does not change, so no bit of its checksum should flip. Calculate the checksum of such an array. Is it all zeros?",
      "If three messages have the same length, the XOR of their checksums is the checksum of their XOR. Which third message changes nothing?",
      "Calculate the checksum of `flips`, and the checksum of an array of zeros that has the same length. XOR the two checksums.",
    ],
    forge: [
      "If you flip a bit in the packet, the same bit flips in the message, whatever the key is. Which bits do you want to flip?",
      "At the position of the edit, the flips are `from` XOR `to`. In the rest of the message they are zero. To find the length of a checksum, compute the checksum of any message.",
      "Calculate the length of the message, and check that the edit fits. Make an array of zeros of that length, and write the flips into it. Pass it to checksumFlips, and append the result to it. Then XOR these bytes with the packet, and return a new array.",
    ],
  },
  connect: ({ checksumFlips }) => ({ forge: forgeWith(checksumFlips) }),
};
