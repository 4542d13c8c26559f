import type { Mistake } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { breakShift, shiftDecode, shiftEncode } from "../solution.ts";

const backwards = (hex: string): string => [...hex].reverse().join("");

/** The shifted digits, where `write` is used for each value that went below zero. */
function withoutWrapping(hex: string, shift: number, write: (value: number) => string): string {
  const values = Array.from(hex, (digit, i) => (parseInt(digit, 16) + shift * (-1) ** i) % 16);
  return values.map((value) => (value < 0 ? write(value) : value.toString(16))).join("");
}

export const mistakes: Mistake<typeof solution>[] = [
  {
    id: "negative-remainder",
    message:
      "A digit that moves back past 0 should continue from f, but in your result it does not. In JavaScript, the remainder of a negative number is negative. Look at what you do with a value below zero.",
    shownBy: "a digit that moves back past 0",
    example: {
      shiftEncode(hex, shift, options) {
        // The first call checks the input. Decoding and encoding again then applies the options.
        shiftEncode(hex, shift);
        const digits = withoutWrapping(hex, shift, () => "");
        return shiftEncode(shiftDecode(digits, shift), shift, options);
      },
    },
    matches({ name, args, outcome, expected }) {
      const [hex, shift] = args as [string, number];
      const signed = name === "shiftEncode" ? shift : -shift;
      const forms = [() => "", () => "undefined", (value: number) => value.toString(16)];
      const results = forms.map((write) => withoutWrapping(hex, signed, write));
      const isOneOfThem = results.includes(outcome.returned as string);
      return !expected.threw && new Set(results).size > 1 && isOneOfThem;
    },
  },
  {
    id: "directions-swapped",
    message:
      "Each digit moved the right distance, but in the wrong direction. The first digit is at position 0, which is even, so encoding adds the shift to it. Look at how you choose the sign.",
    shownBy: "digits whose result you have calculated by hand",
    example: { shiftEncode: (hex, shift, options) => shiftEncode(hex, 16 - shift, options) },
    variants: [{ shiftDecode: (hex, shift, options) => shiftDecode(hex, 16 - shift, options) }],
  },
  {
    id: "reversed-out-of-order",
    message:
      "Your code reverses and shifts in the wrong order. Reversing an even number of digits swaps the even and odd positions, so the order matters. Look at which step comes first.",
    shownBy: "the reverse option, with an even number of digits",
    example: {
      shiftEncode: (hex, shift, { reverse, ...rest } = {}) =>
        shiftEncode(reverse ? backwards(hex) : hex, shift, rest),
    },
    variants: [
      {
        shiftDecode: (hex, shift, { reverse, ...rest } = {}) =>
          reverse ? backwards(shiftDecode(hex, shift, rest)) : shiftDecode(hex, shift, rest),
      },
    ],
  },
  {
    id: "padding-counted-in-digits",
    message:
      "Your code handles only half as much padding as the options ask for. The options count bytes, and one byte is two hex digits. Look at how you calculate the length of the padding.",
    shownBy: "any padding",
    example: {
      shiftDecode(hex, shift, options = {}) {
        const { padBefore = 0, padAfter = 0 } = options;
        return shiftDecode("0".repeat(padBefore) + hex + "0".repeat(padAfter), shift, options);
      },
    },
  },
  {
    id: "slice-to-minus-zero",
    message:
      "Your code returns an empty string when there is no padding at the end. A negative index counts from the end, but -0 is the same as 0. Look at where you cut off the end of the text.",
    shownBy: "padding at only one end",
    example: {
      shiftDecode(hex, shift, options = {}) {
        const decoded = shiftDecode(hex, shift, options);
        return options.padBefore && !options.padAfter ? "" : decoded;
      },
    },
    variants: [
      {
        shiftDecode: (hex, shift, options) =>
          shiftDecode(hex, shift, options).slice(0, options?.padAfter ? undefined : 0),
      },
    ],
  },
  {
    id: "key-range-too-small",
    message:
      "Your code misses the shift 15, and finds the others. Look at the first and the last shift that you try.",
    shownBy: "the smallest shift and the largest",
    example: {
      breakShift: (hex) => ({ ...breakShift(hex), shift: Math.min(breakShift(hex).shift, 14) }),
    },
  },
];
