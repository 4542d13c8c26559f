import {
  chiSquared,
  commonLetters,
  frequencySum,
  highest,
  isText,
  logLikelihood,
  range,
  sumOf,
} from "./scorers.ts";

const DIGITS = "0123456789abcdef";
const flip = (digits) => digits.split("").reverse().join("");
const randomBelow = (limit) => Math.floor(Math.random() * limit);
const randomDigits = (count) =>
  Array.from({ length: count }, () => DIGITS[randomBelow(16)]).join("");

/** All three exports. `parts` replace single steps. */
function cipher(parts = {}) {
  const {
    digitOf = (value) => DIGITS[value & 15],
    sign = (i) => (-1) ** i,
    pad = (bytes) => randomDigits(bytes * 2),
    unpad = (hex, before, after) => hex.substring(before * 2, hex.length - after * 2),
    isShift = (shift) => Number.isInteger(shift) && shift > 0 && shift < 16,
    undo = (hex, unshift, unflip) => unshift(unflip(hex)),
    shifts = range(1, 15),
    score = logLikelihood,
  } = parts;

  function move(hex, shift, direction) {
    if (!isShift(shift) || /[^\da-f]/i.test(hex)) throw new RangeError("bad input");
    const values = [...hex.toLowerCase()].map((digit) => DIGITS.indexOf(digit));
    return values.map((value, i) => digitOf(value + direction * sign(i) * shift)).join("");
  }

  function shiftEncode(hex, shift, options) {
    let result = move(hex, shift, 1);
    if (options?.reverse) result = flip(result);
    result = pad(options?.padBefore ?? 0) + result + pad(options?.padAfter ?? 0);
    return options?.upperCase ? result.toUpperCase() : result;
  }

  const shiftDecode = (hex, shift, options) =>
    undo(
      unpad(hex, options?.padBefore ?? 0, options?.padAfter ?? 0),
      (digits) => move(digits, shift, -1),
      (digits) => (options?.reverse ? flip(digits) : digits),
    );

  const breakShift = (hex) =>
    highest(
      shifts.map((shift) => {
        const plaintext = Buffer.from(shiftDecode(hex, shift), "hex");
        return { shift, plaintext, score: score(plaintext) };
      }),
    );

  return { shiftEncode, shiftDecode, breakShift };
}

export const correct = {
  "a mask and log likelihood": cipher(),
  "at() and common letters": cipher({ digitOf: (v) => DIGITS.at(v % 16), score: commonLetters }),
  "chi-squared": cipher({ score: chiSquared }),
  "a sum of frequencies": cipher({ score: frequencySum }),
  "a count of printable bytes": cipher({ score: sumOf((byte) => Number(isText(byte))) }),
  "a count of spaces and letters": cipher({
    score: sumOf((byte) => Number(/[a-z ]/i.test(String.fromCharCode(byte)))),
  }),
};

export const mistaken = {
  "negative-remainder": [cipher({ digitOf: (value) => DIGITS[value % 16] })],
  "directions-swapped": [
    cipher({ sign: (i) => (i % 2 ? 1 : -1) }),
    { shiftDecode: cipher({ sign: (i) => (i % 2 ? 1 : -1) }).shiftDecode },
  ],
  "reversed-out-of-order": [cipher({ undo: (hex, unshift, unflip) => unflip(unshift(hex)) })],
  "slice-to-minus-zero": [
    cipher({ unpad: (hex, before, after) => hex.slice(before * 2, -after * 2) }),

    cipher({
      unpad: (hex, before, after) => (before + after ? hex.slice(before * 2, -after * 2) : hex),
    }),
  ],
};

export const unproven = {
  "padding-counted-in-digits": [cipher({ pad: randomDigits })],
  "key-range-too-small": [cipher({ shifts: range(1, 14) }), cipher({ shifts: range(2, 15) })],
};

export const wrong = {
  "a hard-coded break": {
    breakShift: () => ({ shift: 6, plaintext: Buffer.from("Meet me at the old bridge at noon") }),
  },
  "every digit gains": cipher({ sign: () => 1 }),
  "padding of zeros": cipher({ pad: (bytes) => "00".repeat(bytes) }),
  "padding that loses leading zeros": cipher({
    pad: (bytes) => Array.from({ length: bytes }, () => randomBelow(256).toString(16)).join(""),
  }),
  "accepts a shift of 0": cipher({ isShift: (shift) => range(0, 15).includes(shift) }),
  "keeps the worst score": cipher({ score: (bytes) => -logLikelihood(bytes) }),
};
