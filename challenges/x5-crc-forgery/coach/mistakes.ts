import { fixedXor } from "../../../lib/xor/fixed.ts";
import type { Mistake } from "../../coaching/coach.ts";
import * as solution from "../solution.ts";

type Kata = typeof solution;

const ONES = 0xffffffff;

/** CRC-32 with some of its parts changed. */
function crcWith({ start = ONES, finish = ONES, polynomial = 0xedb88320, copiesSign = false }) {
  return {
    crc32(bytes: Uint8Array): number {
      let register = start;
      for (const byte of bytes) {
        register ^= byte;
        for (let bit = 0; bit < 8; bit++) {
          register =
            (copiesSign ? register >> 1 : register >>> 1) ^ (register & 1 ? polynomial : 0);
        }
      }
      return (register ^ finish) >>> 0;
    },
  };
}

/** Builds each faulty CRC both unsigned and signed, as learners often also forget `>>> 0`. */
function signedOrNot(
  ...changes: Parameters<typeof crcWith>[0][]
): Pick<Mistake<Kata>, "example" | "variants"> {
  const [example, ...variants] = changes
    .map(crcWith)
    .flatMap(({ crc32 }) => [{ crc32 }, { crc32: (bytes: Uint8Array) => crc32(bytes) | 0 }]);
  return { example: example!, variants };
}

/** A `forge` that asks `flipsFor` which checksum bits to flip. `end` is where the edit ends. */
export function forgeWith(
  flipsFor: (flips: Uint8Array, checksum: solution.Checksum, end: number) => Uint8Array,
): Kata["forge"] {
  return (packet, edit, checksum) => {
    const length = packet.length - checksum(new Uint8Array()).length;
    const flips = fixedXor(packet, solution.forge(packet, edit, checksum)).subarray(0, length);
    return fixedXor(
      packet,
      Buffer.concat([flips, flipsFor(flips, checksum, edit.at + edit.to.length)]),
    );
  };
}

export const mistakes: Mistake<Kata>[] = [
  {
    id: "signed-result",
    message:
      "All 32 bits of your result are right, but the number is negative. Most of JavaScript's bit operators treat the highest bit as a minus sign. Look at the last thing that you do to the CRC.",
    shownBy: "bytes whose CRC has 1 as its highest bit",
    example: { crc32: (bytes) => solution.crc32(bytes) | 0 },
  },
  {
    id: "signed-shift",
    message:
      "Your result is what you get when each shift copies the highest bit of the CRC. A zero should come in from the left instead. Look at how you shift to the right.",
    shownBy: "any bytes whose CRC you already know",
    ...signedOrNot({ copiesSign: true }),
  },
  {
    id: "polynomial-not-reversed",
    message:
      "Your result is what you get when the bits of the polynomial are in the opposite order. The polynomial can be written in two ways, and the right one depends on the direction of the shift. Look at your constant.",
    shownBy: "any bytes whose CRC you already know",
    ...signedOrNot({ polynomial: 0x04c11db7 }),
  },
  {
    id: "inversion-missing",
    message:
      "Your division is right, but a step before or after it is missing. Look at your starting value, and at what CRC-32 does to the result at the end.",
    shownBy: "any bytes whose CRC you already know",
    ...signedOrNot({ finish: 0 }, { start: 0 }, { start: 0, finish: 0 }),
  },
  {
    id: "constant-not-cancelled",
    message:
      "Your code uses the CRC of the flips as the change to the CRC. But the CRC of an array of zeros is not zero, so flipping nothing would then change the CRC too. Look at what the lesson says about three messages.",
    shownBy: "a change to a real message, where you know the CRC before and after the change",
    example: { checksumFlips: (flips, checksum) => checksum(flips) },
  },
  {
    id: "flips-too-short",
    message:
      "Your code corrects the CRC as if the message ended where the edit ends. The effect of a flipped bit on the CRC depends on how many bytes come after it. Look at the length of the flips that you take the checksum of.",
    shownBy: "an edit that ends before the end of the message",
    example: {
      forge: forgeWith((flips, checksum, end) =>
        solution.checksumFlips(flips.subarray(0, end), checksum),
      ),
    },
  },
];
