import type { Coach } from "../../coaching/coach.ts";
import * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { openEnded } from "./measurements.ts";
import { mistakes } from "./mistakes.ts";

function fractionEqual(ciphertext: Uint8Array, length: number): number {
  const shifted = ciphertext.subarray(length);
  return shifted.filter((byte, i) => byte === ciphertext[i]).length / shifted.length;
}

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  openEnded,
  hints: {
    hammingDistance: [
      "XOR gives a 1 bit exactly where two bytes differ. What is left to do after that?",
      "n & 1 is the lowest bit of a number, and n >> 1 removes that bit. Two bytes can differ in up to eight bits.",
      "Throw if the lengths differ. XOR each pair of bytes, count the 1 bits in the result, and add up the counts.",
    ],
    rankKeyLengths: [
      "Take two ciphertext bytes that are exactly one key length apart, and XOR them. What happens to the key?",
      "At the right length, blocks differ in fewer bits than at a wrong length. When the key is a phrase, the difference is small, so compare all the blocks and not just a few. Remember that a longer block has more bits that can differ.",
      "For each length from 2 up to and including maxLength, compare each whole block with the next one. Divide the total distance by the number of bytes that you compared. Sort the lengths by that average, lowest first.",
    ],
    transpose: [
      'Write "abcdefg" in rows of three, and read each column downwards. Which column is the byte at index 6 in?',
      "The remainder operator, %, gives the column of a byte. The last row may be short, so the columns can have different lengths. Be careful with fill([]), which puts the same array at every index.",
      "Make a separate empty array for each column. Go through all the bytes, and add each one to its column. Then turn each column into a Uint8Array.",
    ],
    breakRepeatingKeyXor: [
      "Suppose that you knew the length of the key. What would all the bytes in one column have in common?",
      "Each column is a puzzle like challenge 3, and its key is one byte of the whole key. If some key bytes are wrong, try your search and your score on one such column alone. The first length in your ranking may be a multiple of the true length.",
      "For each of the first few lengths in your ranking (up to a length of 40), transpose the ciphertext, break every column, and join those key bytes. Keep the key whose whole plaintext has the best score. If that key is a shorter key repeated, return the shorter one.",
    ],
  },
  alternatives: [
    {
      difference: "ranks a multiple of the key's length first",
      functions: {
        rankKeyLengths(ciphertext, maxLength) {
          const ranking = solution.rankKeyLengths(ciphertext, maxLength);
          const longest = maxLength - (maxLength % (ranking[0] ?? 1));
          return ranking.sort((a, b) => Number(b === longest) - Number(a === longest));
        },
      },
    },
    {
      difference: "ranks the lengths by counting equal bytes instead of differing bits",
      functions: {
        rankKeyLengths: (ciphertext, maxLength) =>
          solution
            .rankKeyLengths(ciphertext, maxLength)
            .map((length) => ({ length, fraction: fractionEqual(ciphertext, length) }))
            .sort((a, b) => b.fraction - a.fraction)
            .map(({ length }) => length),
      },
    },
  ],
};
