// Digits alone may be hex that has no letter, or one decimal number as `bytes_to_long` gives it.
import { hexToBytes } from "../../formats/hex.ts";
import type { Decoded } from "./value.ts";

/** Four times an RSA number. Converting is slower than linear, so longer digits are hex. */
export const MOST_DECIMAL_DIGITS = 10_000;

export function isOnlyDigits(spelling: string): boolean {
  return spelling.length <= MOST_DECIMAL_DIGITS && /^\d+$/.test(spelling);
}

export function couldBeDecimal(digits: string): boolean {
  return isOnlyDigits(digits) && !digits.startsWith("0");
}

/** The highest byte comes first. */
export function decimalToBytes(digits: string): Uint8Array {
  const hex = BigInt(digits).toString(16);
  return hexToBytes(hex.length % 2 === 0 ? hex : `0${hex}`);
}

export function readDigits(digits: string, isDecimal: boolean): Decoded {
  if (isDecimal) {
    const ifHex = digits.length % 2 === 0 ? "put 0x before it" : "a digit is missing";
    const warning = `it has only digits, and was read as a decimal number. If it is hex, ${ifHex}`;
    return { bytes: decimalToBytes(digits), format: "decimal", warning };
  }
  const warning = couldBeDecimal(digits)
    ? "it has only digits, and was read as hex. If it is a decimal number, write it as int(…)"
    : undefined;
  return { bytes: hexToBytes(digits), format: "hex", warning };
}
