// Side kata x4: the hex shift cipher. Read the lesson with: npx pals lesson x4
import { hexToBytes, scoreEnglish } from "./bytes.ts";

/** What is done to the digits after the shift, in this order. */
export interface Options {
  /** Write the digits backwards. */
  reverse?: boolean;
  /** How many random bytes to add at the start. */
  padBefore?: number;
  /** How many random bytes to add at the end. */
  padAfter?: number;
  /** Write A to F, not a to f. */
  upperCase?: boolean;
}

/**
 * Adds `shift` to the digits at even positions, and subtracts it from those at odd positions.
 * After f comes 0. The digits may be uppercase or lowercase.
 * Throws on a character that is not hex, or a shift that is not a whole number from 1 to 15.
 */
export function shiftEncode(hex: string, shift: number, options: Options = {}): string {
  throw new Error("not written yet");
}

/**
 * Undoes shiftEncode, given the same shift and options. The result is in lowercase.
 * Throws in the same cases as shiftEncode.
 */
export function shiftDecode(hex: string, shift: number, options: Options = {}): string {
  throw new Error("not written yet");
}

/** Finds the shift, when `hex` is English text that was encoded with no options. */
export function breakShift(hex: string): { shift: number; plaintext: Uint8Array } {
  throw new Error("not written yet");
}
