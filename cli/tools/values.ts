import { InvalidArgumentError } from "commander";

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

export function addCrib(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** An offset applies to the crib before it, so it records how many cribs came first. */
export interface CribOffset {
  offset: number;
  cribsBefore: number;
}

export function cribOffset(text: string, cribsBefore: number): CribOffset {
  const [, sign, digits] = /^(-?)(\d{1,9}|0x[\da-f]{1,8})$/i.exec(text) ?? [];
  if (digits) return { offset: sign ? 0 - Number(digits) : Number(digits), cribsBefore };
  throw new InvalidArgumentError(
    "It must be a whole number: 0 is the first byte, and -1 the last.",
  );
}

export function addPin(text: string, earlier: Record<number, number> = {}): Record<number, number> {
  const [, index, byte] = /^(\d{1,4})=(?:0x)?([\da-f]{2})$/i.exec(text) ?? [];
  if (!index || !byte) {
    throw new InvalidArgumentError("It must be an index from 0 and two hex digits, such as 3=6b.");
  }
  return { ...earlier, [Number(index)]: parseInt(byte, 16) };
}
