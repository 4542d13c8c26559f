// Hex, base64, bits or numbers inside a paste. A format's parser would take "2024-01-01" for hex
// and "Password" for base64, so beside other text a value must also look the part.

import { fractionMatching } from "../core/characters.ts";
import { hasTextColumn } from "../detect.ts";
import { hexToBytes } from "../formats/hex.ts";
import type { Format } from "../names.ts";
import { formatNamedBy, isWord, namesCiphertext, namesData } from "./labels.ts";
import {
  CUT_SHORT,
  type Decoded,
  decodePart,
  decodes,
  failAt,
  lineEnd,
  matchAt,
  skipSpace,
  type Value,
} from "./value.ts";

/** Shorter values are as likely to be a year, a colour or a time of day. */
const SURE_BYTES = 4;
/** Without its padding, shorter base64 is too like a name. */
const SURE_BASE64_DIGITS = 12;
/** Of random base64, a seventh is in runs of three small letters. Of names, over half. */
const MOST_WORD_SHARE = 0.45;
/** Base64 has a third of its digits in common with hex. With this many, it is mistyped hex. */
const DAMAGED_HEX_SHARE = 0.93;

/** Damaged base64 is told from printable ciphertext only if there is this much of it. */
const SURE_DAMAGED_DIGITS = 40;
/** Under an ordinary name: a count, a date, a phone number, a bit mask or a colour. */
const SETTING = /^(\d{1,15}|0x[\da-f]{1,8}|[\da-f]{6})$/i;

interface Guess {
  format: Format;
  isConfident: boolean;
}

type Encoded = Pick<Value, "isConfident" | "encoded" | "read">;

/** `encoded` stands at `start` in the paste. `hint` is text beside it that may name its format. */
export function findEncoded(
  text: string,
  start: number,
  encoded: string,
  hint = "",
): Encoded | undefined {
  const named = formatNamedBy(hint);
  if (named && encoded !== "" && decodes(encoded, named)) {
    const isConfident = encoded.length >= SURE_BYTES && !/^[A-Z]?[a-z]+$/.test(encoded);
    if (isConfident) return { isConfident, read: () => decodePart(text, start, encoded, named) };
  }
  // PowerShell prints an array a number a line.
  const isColumn = /^\d{1,3}\s*\n/.test(encoded);
  const solid = encoded.replace(/\s+/g, (space) => (space.includes("\n") ? "" : space));
  const guess = (isColumn ? undefined : guessSolid(solid)) ?? guessGroups(encoded);
  if (!guess) return undefined;
  const isSetting = /\w{2}/.test(hint) && !namesData(hint) && SETTING.test(encoded);
  const isNamed =
    namesCiphertext(hint) && encoded.length >= SURE_BYTES && guess.format !== "base64";
  return {
    isConfident: isNamed || (guess.isConfident && !isSetting),
    encoded,
    read: () => read(text, start, encoded, guess.format),
  };
}

function guessSolid(solid: string): Guess | undefined {
  if (solid.length >= 16 && /^[01]+$/.test(solid)) return { format: "bits", isConfident: true };
  const digits = solid.replace(/^0x/i, "");
  if (/^[\da-f]+$/i.test(digits)) {
    const isMixed = /\d/.test(digits) && /\D/.test(digits) && digits.length % 2 === 0;
    return {
      format: "hex",
      isConfident: digits.length >= 2 * (isMixed ? SURE_BYTES - 1 : SURE_BYTES),
    };
  }
  const isNumeric = /^[\da-fx-]+[Ln]?$/i.test(solid);
  if (isNumeric || !/^[\w+/-]+={0,2}$/.test(solid)) return undefined;
  const isOneCase = !/[a-z]/.test(solid) || !/[A-Z]/.test(solid);
  const isLong = solid.length >= SURE_BASE64_DIGITS;
  if (isLong && isOneCase && fractionMatching(/[\da-f]/gi, digits) >= DAMAGED_HEX_SHARE) {
    return { format: "hex", isConfident: true };
  }
  const isPadded = solid.endsWith("=") && solid.length % 4 === 0 && solid.length > SURE_BYTES;
  const isWordy = fractionMatching(/[a-z]{3,}|[_-]/g, solid) > MOST_WORD_SHARE;
  const isSound = solid.length >= SURE_DAMAGED_DIGITS || decodes(solid, "base64");
  return {
    format: "base64",
    isConfident: isSound && (isPadded || (isLong && !isOneCase && !isWordy)),
  };
}

/** Numbers with one kind of separator, and in hex of one width, which rules out dates and ids. */
function guessGroups(encoded: string): Guess | undefined {
  if (!/^[\da-f\\][\da-fx\\\s:,-]*$/i.test(encoded)) return undefined;
  if (hasTextColumn(encoded)) return undefined;
  const rows = encoded.split("\n").map((row) => row.trim());
  const separators = rows.flatMap((row) => row.match(/[\s:,-]+/g) ?? []);
  if (new Set(separators.map((each) => each.trim())).size > 1) return undefined;
  const groups = encoded.split(/[\s:,-]+|(?=\\)/).filter(Boolean);
  const all = (pattern: RegExp): boolean => groups.every((group) => pattern.test(group));
  const isConfident = groups.length >= SURE_BYTES;
  if (all(/^[01]{8}$/)) return { format: "bits", isConfident: groups.length > 1 };
  if (!/[:-]/.test(encoded)) {
    const hasLoneDigit = all(/^0x[\da-f]{1,2}$/i) && !all(/^.{4}$/);
    if (hasLoneDigit || all(/^(0|[1-9]\d{0,2})$/)) return { format: "list", isConfident };
  }
  const digits = groups.map((group) => group.replace(/^[0\\]x/i, ""));
  const width = digits[0]?.length ?? 0;
  const isEven =
    digits.slice(0, -1).every((each) => each.length === width) && digits.at(-1)!.length <= width;
  const hex = digits.join("");
  if (!isEven || width % 2 === 1 || !/^[\da-f]+$/i.test(hex)) return undefined;
  const isDecimalLike = width > 2 && /^\d+$/.test(hex);
  return { format: "hex", isConfident: hex.length >= 2 * SURE_BYTES && !isDecimalLike };
}

export function isOddHex(encoded: string): boolean {
  return encoded.length % 2 === 1 && /^(0x)?[\da-f]+$/i.test(encoded);
}

function read(text: string, start: number, encoded: string, format: Format): Decoded {
  if (format === "hex" && isOnlyDigits(encoded)) {
    const isDecimal = isOddHex(encoded) && couldBeDecimal(encoded);
    if (isDecimal || !isOddHex(encoded)) return readDigits(encoded, isDecimal);
  }
  if (format === "hex" && isOddHex(encoded)) {
    const advice = "If it was printed as a number, put a 0 before its first digit";
    failAt(text, start, `an odd count of hex digits. ${advice}; if not, a digit is missing`);
  }
  const decoded = decodePart(text, start, encoded, format);
  if (format === "list" && !/x/i.test(encoded) && decodes(encoded, "hex")) {
    return { ...decoded, warning: "it could be hex as well. If so, put 0x before it" };
  }
  return format === "base64" && /[-_]/.test(encoded)
    ? { ...decoded, format: "base64url" }
    : decoded;
}

// Digits alone may be hex that has no letter, or one decimal number as `bytes_to_long` gives it.

/** Four times an RSA number. Converting is slower than linear, so longer digits are hex. */
export const MOST_DECIMAL_DIGITS = 10_000;

export function isOnlyDigits(encoded: string): boolean {
  return encoded.length <= MOST_DECIMAL_DIGITS && /^\d+$/.test(encoded);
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

// Encoded text with no quotes or brackets around it, on one line or wrapped over many.

const SOLID = /[\w+/-]+={0,2}/y;
const GROUPS = /[\da-fx\\ \t:,-]+/iy;
const ELLIPSIS = / ?(\.\.\.|…)/y;
/** A line of base64 is 60, 64 or 76 wide, so the end of a shorter one is the end of the value. */
const WRAPPED_WIDTH = 60;

const REMARKS = [
  /(?<= )\([\w ,-]{1,40}\)[ \t.]*/,
  /(?<=[\s;])(?:#|\/\/|\/\*)[^\n]*/,
  // An element's closing tag, a cookie's attributes, and where a shell sends it.
  /<\/[\w:-]{1,40}>[ \t]*/,
  /(?<=; ?)(?:path|expires|max-age|domain|samesite|secure|httponly)\b[^\n]*/,
  /\| ?(?:base64 (?:-d|--decode)|xxd(?: -[rp]){0,2})[ \t]*/,
  /(?<=['"] ?)> ?[\w./-]{1,80}[ \t]*/,
].map(({ source }) => source);
/** What may follow a value on its line: closing punctuation, and then a remark. */
const TRAILER = new RegExp(`[ \\t.,;\`*]*(?:${REMARKS.join("|")})?(?=\\n|$)|`, "iy");

export function trailerAt(text: string, offset: number): string | undefined {
  const trailer = matchAt(TRAILER, text, offset);
  return offset + trailer.length === lineEnd(text, offset) ? trailer : undefined;
}

export function findBare(
  text: string,
  start: number,
  byLine: boolean,
  hint: string,
): Value | undefined {
  const pattern = [SOLID, GROUPS].find((each) => lineAt(each, text, start));
  const first = pattern ? lineAt(pattern, text, start) : "";
  if (!pattern || isWord(first)) return undefined;
  const end = byLine ? start + first.length : wrappedEnd(pattern, text, start, first);
  const value = findEncoded(text, start, text.slice(start, end), hint);
  if (!value) return undefined;
  if (!matchAt(ELLIPSIS, text, end)) return { ...value, start, end };
  const read = (): never => failAt(text, end, CUT_SHORT);
  return {
    isConfident: value.isConfident,
    start,
    end: lineEnd(text, end),
    container: "cut text",
    read,
  };
}

function lineAt(pattern: RegExp, text: string, start: number): string {
  const line = matchAt(pattern, text, start).trimEnd();
  const end = start + line.length;
  return trailerAt(text, end) !== undefined || matchAt(ELLIPSIS, text, end) ? line : "";
}

function wrappedEnd(pattern: RegExp, text: string, start: number, first: string): number {
  let [end, previous] = [start + first.length, first];
  while (!previous.endsWith("=")) {
    const next = skipSpace(text, end);
    const line = lineAt(pattern, text, next);
    const mayBeLastDigits = previous.length >= WRAPPED_WIDTH && line.length % 4 === 0;
    const isTitle = isWord(line) && !(mayBeLastDigits && /[g-z]/i.test(previous));
    if (!/[\da-z]/i.test(line) || isTitle || line.startsWith("-----")) break;
    [end, previous] = [next + line.length, line];
  }
  return end;
}
