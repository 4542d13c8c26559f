// The digits move alternately forward and back, modulo 16. There are only 15 keys, so try them all.
import { randomBytes } from "node:crypto";
import { bytesToHex, hexToBytes, scoreEnglish } from "cryptopals-workbook";

export interface Options {
  reverse?: boolean;
  padBefore?: number;
  padAfter?: number;
  upperCase?: boolean;
}

const SHIFTS = Array.from({ length: 15 }, (_, i) => i + 1);

function checkInput(hex: string, shift: number): void {
  if (!/^[0-9a-f]*$/i.test(hex)) throw new Error("the text is not hex");
  if (!SHIFTS.includes(shift)) throw new Error(`the shift must be from 1 to 15, not ${shift}`);
}

function turn(hex: string, shift: number): string {
  // Going back by n is the same as going forward by 16 - n, which avoids negative remainders.
  const step = (i: number): number => (i % 2 === 0 ? shift : 16 - shift);
  const values = Array.from(hex, (digit, i) => (Number.parseInt(digit, 16) + step(i)) % 16);
  return values.map((value) => value.toString(16)).join("");
}

const backwards = (hex: string): string => [...hex].reverse().join("");
const noise = (bytes: number): string => bytesToHex(randomBytes(bytes));

export function shiftEncode(hex: string, shift: number, options: Options = {}): string {
  checkInput(hex, shift);
  const { reverse, padBefore = 0, padAfter = 0, upperCase } = options;
  const shifted = turn(hex, shift);
  const padded = noise(padBefore) + (reverse ? backwards(shifted) : shifted) + noise(padAfter);
  return upperCase ? padded.toUpperCase() : padded;
}

export function shiftDecode(hex: string, shift: number, options: Options = {}): string {
  checkInput(hex, shift);
  const { reverse, padBefore = 0, padAfter = 0 } = options;
  if (2 * (padBefore + padAfter) > hex.length)
    throw new Error("the padding is longer than the text");
  const body = hex.slice(2 * padBefore, hex.length - 2 * padAfter);
  return turn(reverse ? backwards(body) : body, 16 - shift);
}

export function breakShift(hex: string): { shift: number; plaintext: Uint8Array } {
  const guesses = SHIFTS.map((shift) => ({
    shift,
    plaintext: hexToBytes(shiftDecode(hex, shift)),
  }));
  return guesses.reduce((best, guess) =>
    scoreEnglish(guess.plaintext) > scoreEnglish(best.plaintext) ? guess : best,
  );
}
