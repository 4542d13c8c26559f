import {
  assertArray,
  assertBytes,
  assertInteger,
  assertObject,
  assertString,
  wrongType,
} from "../bytes/arguments.ts";
import { plural } from "../bytes/plural.ts";
import { utf8ToBytes } from "../bytes/utf8.ts";
import { InputError } from "../errors.ts";
import { type Clues, type Constraints, type CribBytes, isPlaced } from "./clues.ts";
import { KEY_LENGTH_LIMIT } from "./key-length.ts";

/** A piece of known plaintext. */
export interface Crib {
  /** Bytes, or UTF-8 text. */
  text: Uint8Array | string;
  /** Where it starts: 0 is the first byte, and -1 the last. By default, every offset is tried. */
  offset?: number;
}

export interface CrackOptions {
  /** The key's length, if it is known. */
  keyLength?: number;
  /** The longest key to look for. The default is 64, and the limit is 1,024. */
  maxKeyLength?: number;
  /** Known plaintext, as bytes or UTF-8 text. */
  crib?: Uint8Array | string;
  /** Where `crib` starts, counted like the offset of a `Crib`. */
  cribOffset?: number;
  /** Any number of cribs. The result satisfies all of them, and also `crib`. */
  cribs?: Crib[];
  /** The prefix of a CTF flag in the plaintext, such as `"HTB{"` or `"HTB"`. */
  flagPrefix?: string;
  /** Key bytes that are known, by their index: `{ 3: 0x6b }`. */
  pins?: Record<number, number>;
}

/** Options that have been checked against the ciphertext. */
export interface Settings extends Clues {
  keyLength?: number;
  /** Equals `keyLength` if that is given. It never exceeds the length of the ciphertext. */
  maxKeyLength: number;
}

/** Covers most keys that people choose. If a longer key fits better, the result says so. */
export const DEFAULT_MAX_KEY_LENGTH = 64;

/** Every key length that the settings permit, shortest first. */
export function possibleLengths({ keyLength, maxKeyLength }: Settings): number[] {
  return keyLength ? [keyLength] : Array.from({ length: maxKeyLength }, (_, i) => i + 1);
}

export function dropClues(settings: Settings): Settings {
  return { ...settings, cribs: [], pins: new Map(), flag: undefined };
}

/** Whether the user gave the key length, every crib's offset and, through them, the whole key. */
export function isFixedByClues(
  { fixedBytes }: Constraints,
  { keyLength, cribs }: Settings,
): boolean {
  return fixedBytes.size === keyLength && cribs.every(isPlaced);
}

/** The error for clues that no key satisfies. `key` describes the keys that were tried. */
export function conflictingCluesError({ cribs, pins, flag }: Clues, key: string): InputError {
  const count = cribs.filter((crib) => crib !== flag).length;
  const clues = [
    count > 0 && (count === 1 ? "the crib" : "the cribs"),
    pins.size > 0 && "the pins",
    flag && "the flag's prefix",
  ];
  return new InputError(`no ${key} agrees with ${clues.filter(Boolean).join(" and ")}`);
}

/** `size` is the ciphertext's length. */
export function checkOptions(size: number, options: CrackOptions): Settings {
  if (size === 0) throw new InputError("the ciphertext is empty");
  assertObject("options", options);
  const { keyLength, maxKeyLength = DEFAULT_MAX_KEY_LENGTH } = options;
  assertInteger("the longest key length", maxKeyLength, 1, KEY_LENGTH_LIMIT);
  if (keyLength !== undefined) {
    assertInteger("the key length", keyLength, 1, KEY_LENGTH_LIMIT);
    if (keyLength > size) throw tooLong(`a key of ${keyLength} bytes`, size);
  }
  const longest = Math.min(keyLength ?? maxKeyLength, size);
  return { keyLength, maxKeyLength: longest, ...checkClues(size, longest, options) };
}

function tooLong(what: string, size: number): InputError {
  return new InputError(`${what} is longer than the ciphertext, which has ${plural(size, "byte")}`);
}

/** `size` is the length of the plaintext that the cribs are in. */
export function checkClues(size: number, longestKey: number, options: CrackOptions): Clues {
  const { crib, cribOffset, cribs = [], flagPrefix } = options;
  if (crib === undefined && cribOffset !== undefined) {
    throw new InputError("a crib offset needs a crib");
  }
  assertArray("cribs", cribs);
  const given = crib === undefined ? cribs : [{ text: crib, offset: cribOffset }, ...cribs];
  const flag = flagPrefix === undefined ? undefined : checkFlagPrefix(size, flagPrefix);
  return {
    cribs: [...given.map((each) => checkCrib(size, each)), ...(flag ? [flag] : [])],
    pins: checkPins(options, longestKey),
    flag,
  };
}

/** Accepts the forms that puzzles use: `HTB`, `HTB{` and `HTB{...}`. */
function checkFlagPrefix(size: number, prefix: string): CribBytes {
  assertString("the flag's prefix", prefix);
  if (prefix === "") throw new InputError("the flag's prefix is empty");
  const bytes = utf8ToBytes(prefix.includes("{") ? prefix.replace(/\{.*\}$/s, "{") : `${prefix}{`);
  if (bytes.length >= size) throw tooLong("a flag with that prefix", size);
  return { bytes };
}

function checkCrib(size: number, given: Crib): CribBytes {
  assertObject("each of the cribs", given);
  const { text, offset } = given;
  const crib = typeof text === "string" ? utf8ToBytes(text) : text;
  assertBytes("crib", crib);
  if (crib.length === 0) throw new InputError("the crib is empty");
  if (crib.length > size) throw tooLong(`a crib of ${crib.length} bytes`, size);
  if (offset !== undefined) {
    const [min, max] = offset < 0 ? [-size, -crib.length] : [0, size - crib.length];
    assertInteger("the crib's offset", offset, min, max);
  }
  return { bytes: crib, offset };
}

function checkPins({ pins = {} }: CrackOptions, longest: number): Map<number, number> {
  if (Object.prototype.toString.call(pins) !== "[object Object]") {
    throw wrongType("pins", "a plain object", pins);
  }
  return new Map(
    Object.entries(pins).map(([index, byte]) => {
      assertInteger("a pin's index", Number(index), 0, longest - 1);
      assertInteger("a pin's byte", byte, 0, 255);
      return [Number(index), byte];
    }),
  );
}
