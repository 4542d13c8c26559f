import type { Mistake } from "../../coaching/coach.ts";
import { failsToReject, MUTATES_INPUT } from "../../coaching/common-mistakes.ts";
import * as solution from "../solution.ts";

export const mistakes: Mistake<typeof solution>[] = [
  {
    ...MUTATES_INPUT,
    shownBy: "a Buffer that you check again after the call",
    example: {
      fixedXor(a, b) {
        const result = a.slice(0, b.length);
        for (let i = 0; i < result.length; i++) result[i]! ^= b[i]!;
        return result;
      },
    },
  },
  {
    id: "runs-past-shorter",
    message:
      "Your result is as long as the longer input, but it should stop at the end of the shorter one. Look at what decides the length of your result.",
    shownBy: "a first input that is longer than the second",
    example: { fixedXor: (a, b) => a.map((byte, i) => byte ^ b[i]!) },
    variants: [
      { fixedXor: (a, b) => b.map((byte, i) => byte ^ a[i]!) },
      { fixedXor: (a, b) => (a.length > b.length ? a : b).map((_, i) => a[i]! ^ b[i]!) },
    ],
  },
  {
    id: "no-length-check",
    message:
      "fixedXorStrict must throw an Error when the lengths differ, no matter which input is longer. Look at what it checks before it starts to XOR.",
    shownBy: "inputs of different lengths",
    example: { fixedXorStrict: solution.fixedXor },
    matches: failsToReject,
  },
  {
    id: "or-instead-of-xor",
    message:
      "Where both inputs have a 1 bit, your result has a 1. That is what OR does, but XOR gives 0 there. Look at how you combine two bytes.",
    shownBy: "a bit that is 1 in both inputs",
    example: { fixedXor: (a, b) => a.subarray(0, b.length).map((byte, i) => byte | b[i]!) },
  },
  {
    id: "last-byte-missed",
    message: "Only the last byte of your result is wrong. Look at the last index that you use.",
    shownBy: "inputs whose last bytes differ",
    example: { fixedXor: (a, b) => solution.fixedXor(a, b).fill(0, -1) },
    variants: [{ fixedXor: (a, b) => solution.fixedXor(a, b).subarray(0, -1) }],
  },
  {
    id: "top-bit-cleared",
    message:
      "Each byte of your result has lost its highest bit, so it is never above 0x7f. Look for a step that keeps only seven bits.",
    shownBy: "a result with bytes above 0x7f",
    example: { fixedXor: (a, b) => solution.fixedXor(a, b).map((byte) => byte & 0x7f) },
  },
];
