import { InputError } from "../../lib/errors.ts";

/** fast-check reads only 32 bits of a seed. */
const MAX_SEED = 2 ** 32 - 1;

export function isSeed(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MAX_SEED;
}

export function parseSeed(text: string): number {
  if (/^\d+$/.test(text) && isSeed(Number(text))) return Number(text);
  throw new InputError(`a seed is a whole number from 0 to ${MAX_SEED}, not "${text}"`);
}

/** The seed is short enough to type, and differs from the previous one. */
export function newSeed(previous?: number): number {
  const seed = 1000 + Math.floor(Math.random() * 999_000);
  return seed === previous ? seed + 1 : seed;
}
