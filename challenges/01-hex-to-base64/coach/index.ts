import type { Coach } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  hints: {
    hexToBytes: [
      'Two hex digits make one byte. How many bytes are in "4d616e", and what should happen with "4d6"?',
      'parseInt(pair, 16) reads two digits, but it does not reject bad input: "4g" gives 4. Buffer.from does not reject it either, so you must check the input yourself.',
      "First throw if the length is odd, or if any character is not a hex digit. Then make an array that is half as long as the string, and fill it from one pair of digits at a time. An empty string gives an empty array.",
    ],
    bytesToHex: [
      "Every byte becomes exactly two digits. Which bytes would need only one?",
      "A number's toString method takes a base, and padStart adds characters at the start of a string. The map method of a Uint8Array can only produce bytes, so you cannot use it to make strings.",
      "Write each byte in base 16, and pad it to two digits with a zero. Then join the pieces with nothing between them.",
    ],
    bytesToBase64: [
      "Three bytes are 24 bits, and four base64 digits are also 24 bits. Write the bits of 4d 61 6e on paper, and split them into groups of six.",
      "<< moves a byte to the left to make room for the next one, >> moves bits to the right, and & 63 keeps only the lowest six bits. Each six-bit value selects a character from A to Z, a to z, 0 to 9, + and /.",
      'Combine each group of three bytes into one number, and take four six-bit digits from it. If the last group is short, treat the missing bytes as zeros, and write "=" for each digit that has no bits from a real byte.',
    ],
    hexToBase64: [
      "Hex and base64 are two ways to write the same thing. What is that thing?",
      "Do not convert hex digits directly into base64 digits. Two of your other functions each do half of the work.",
      "Convert the hex to bytes, and convert those bytes to base64. Do not turn the bytes into text in between.",
    ],
  },
  connect: ({ hexToBytes, bytesToBase64 }) => ({
    hexToBase64: (hex) => bytesToBase64(hexToBytes(hex)),
  }),
};
