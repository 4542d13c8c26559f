import type { Mistake } from "../../coaching/coach.ts";
import { failsToReject } from "../../coaching/common-mistakes.ts";
import type * as solution from "../solution.ts";
import { bitsToByte, byteToBits, repeatKey, xorBits } from "../solution.ts";

const backwards = (bits: string): string => [...bits].reverse().join("");

export const mistakes: Mistake<typeof solution>[] = [
  {
    id: "unpadded-bit-strings",
    message:
      "Your result has the right value, but leading zeros are missing. A bit string needs them, so that its bits line up with those of another string. Look at how you turn a number into bits.",
    shownBy: "a byte below 128",
    example: { byteToBits: (byte) => byte.toString(2) },
    variants: [
      { byteToBits: (byte) => `0${byte.toString(2)}`.slice(-8) },
      { xorBits: (a, b) => xorBits(a, b).replace(/^0+(?=.)/, "") },
    ],
  },
  {
    id: "bits-reversed",
    message:
      "Your bits are in reverse order. The first character is worth 128, and the last is worth 1. Look at which end of the string you start from.",
    shownBy: "a byte whose bits are different when they are read backwards",
    example: { byteToBits: (byte) => backwards(byteToBits(byte)) },
    variants: [{ bitsToByte: (bits) => bitsToByte(backwards(bits)) }],
  },
  {
    id: "bits-read-as-decimal",
    message:
      "Your code reads the bits as a decimal number. JavaScript uses base 10 unless you give it another base. Look at how you turn the string into a number.",
    shownBy: "bits whose value is more than 1",
    example: { bitsToByte: (bits) => Number(bits) },
  },
  {
    id: "or-instead-of-xor",
    message:
      "Where both bits are 1, your result has a 1. That is what OR does, but XOR gives 0 there. Look at how you combine two bits.",
    shownBy: "a position where both bits are 1",
    example: { xorBits: (a, b) => xorBits(a, b).replace(/0/g, (_, i) => a[i]!) },
  },
  {
    id: "no-length-check",
    message:
      "xorBits must throw an Error when the lengths differ, no matter which string is longer. Look at what it checks before it starts to XOR.",
    shownBy: "strings of different lengths",
    example: { xorBits: (a, b) => xorBits(a, b.padEnd(a.length).slice(0, a.length)) },
    matches: (call) => call.name === "xorBits" && failsToReject(call),
  },
  {
    id: "whole-keys-only",
    message:
      "Your result contains only whole copies of the key, so it has the wrong length. Look at what happens to the last copy.",
    shownBy: "a length that is not a multiple of the key's length",
    example: { repeatKey: (key, n) => repeatKey(key, Math.ceil(n / key.length) * key.length) },
    variants: [{ repeatKey: (key, n) => repeatKey(key, n - (n % key.length)) }],
  },
];
