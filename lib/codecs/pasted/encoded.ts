// Finds hex, base64, bits or numbers in a paste. The parsers alone would accept "2024-01-01" as hex
// and "Password" as base64, so next to other text a value must also look like encoded data.
import { fractionMatching } from "../core/characters.ts";
import { hasTextColumn, isEvenlyWrapped } from "../detect.ts";
import { hexToBytes } from "../formats/hex.ts";
import type { Format } from "../names.ts";
import { formatNamedBy, isWord, namesCiphertext, namesData } from "./labels.ts";
import {
  type Decoded,
  decodePart,
  decodes,
  failAt,
  lineEnd,
  matchAt,
  skipSpace,
  TRUNCATED,
  type Value,
} from "./value.ts";

/** Shorter values are as likely to be a year, a colour or a time of day. */
const MIN_BYTES = 4;
/** Shorter unpadded base64 looks too much like a name. */
const MIN_BASE64_DIGITS = 12;
/** Runs of three lowercase letters make up a seventh of random base64, but over half of a name. */
const MAX_WORD_FRACTION = 0.45;
/** Only a third of base64's digits are hex digits, so text with this many is mistyped hex. */
const DAMAGED_HEX_FRACTION = 0.93;

/** Short damaged base64 cannot be distinguished from printable ciphertext. */
const MIN_DAMAGED_DIGITS = 40;
/** Matches a count, a date, a bit mask or a colour. These are not data unless the label says so. */
const CONFIG_VALUE = /^(\d{1,15}|0x[\da-f]{1,8}|[\da-f]{6})$/i;

interface Guess {
  format: Format;
  isData: boolean;
}

export type Encoded = Pick<Value, "isData" | "encoded" | "read">;

/** `encoded` is at `start` in the paste. `hint` is nearby text that may name its format. */
export function findEncoded(
  text: string,
  start: number,
  encoded: string,
  hint = "",
): Encoded | undefined {
  const named = formatNamedBy(hint);
  if (named && encoded !== "" && decodes(encoded, named)) {
    const isData = encoded.length >= MIN_BYTES && !/^[A-Z]?[a-z]+$/.test(encoded);
    if (isData) return { isData, read: () => decodePart(text, start, encoded, named) };
  }
  // Do not join a column of numbers, which is how PowerShell prints an array.
  const isColumn = /^\d{1,3}\s*\n/.test(encoded);
  const unbroken = encoded.replace(/\s+/g, (space) => (space.includes("\n") ? "" : space));
  const guess = (isColumn ? undefined : guessUnbroken(unbroken)) ?? guessGroups(encoded);
  if (!guess) return undefined;
  const isConfigValue = /\w{2}/.test(hint) && !namesData(hint) && CONFIG_VALUE.test(encoded);
  const isNamed = namesCiphertext(hint) && encoded.length >= MIN_BYTES && guess.format !== "base64";
  return {
    isData: isNamed || (guess.isData && !isConfigValue),
    encoded,
    read: () => read(text, start, encoded, guess.format),
  };
}

function guessUnbroken(word: string): Guess | undefined {
  if (word.length >= 16 && /^[01]+$/.test(word)) return { format: "bits", isData: true };
  const digits = word.replace(/^0x/i, "");
  if (/^[\da-f]+$/i.test(digits)) {
    const isMixed = /\d/.test(digits) && /\D/.test(digits) && digits.length % 2 === 0;
    return { format: "hex", isData: digits.length >= 2 * (isMixed ? MIN_BYTES - 1 : MIN_BYTES) };
  }
  const isNumeric = /^[\da-fx-]+[Ln]?$/i.test(word);
  if (isNumeric || !/^[\w+/-]+={0,2}$/.test(word)) return undefined;
  const isOneCase = !/[a-z]/.test(word) || !/[A-Z]/.test(word);
  const isLong = word.length >= MIN_BASE64_DIGITS;
  if (isLong && isOneCase && fractionMatching(/[\da-f]/gi, digits) >= DAMAGED_HEX_FRACTION) {
    return { format: "hex", isData: true };
  }
  const isPadded = word.endsWith("=") && word.length % 4 === 0 && word.length > MIN_BYTES;
  const isWordy = fractionMatching(/[a-z]{3,}|[_-]/g, word) > MAX_WORD_FRACTION;
  const isPlausible = word.length >= MIN_DAMAGED_DIGITS || decodes(word, "base64");
  return {
    format: "base64",
    isData: isPlausible && (isPadded || (isLong && !isOneCase && !isWordy)),
  };
}

/** Requires one kind of separator, and hex groups of one width, to rule out dates and IDs. */
function guessGroups(encoded: string): Guess | undefined {
  if (!/^[\da-f\\][\da-fx\\\s:,-]*$/i.test(encoded) || hasTextColumn(encoded)) return undefined;
  const rows = encoded.split("\n").map((row) => row.trim());
  const separators = rows.flatMap((row) => row.match(/[\s:,-]+/g) ?? []);
  if (new Set(separators.map((each) => each.trim())).size > 1) return undefined;
  const groups = encoded.split(/[\s:,-]+|(?=\\)/).filter(Boolean);
  const all = (pattern: RegExp): boolean => groups.every((group) => pattern.test(group));
  const isData = groups.length >= MIN_BYTES;
  if (all(/^[01]{8}$/)) return { format: "bits", isData: groups.length > 1 };
  if (!/[:-]/.test(encoded)) {
    const hasLoneDigit = all(/^0x[\da-f]{1,2}$/i) && !all(/^.{4}$/);
    if (hasLoneDigit || all(/^(0|[1-9]\d{0,2})$/)) return { format: "list", isData };
  }
  const digits = groups.map((group) => group.replace(/^[0\\]x/i, ""));
  const width = digits[0]?.length ?? 0;
  const isEven = isEvenlyWrapped(digits.join("\n"));
  const hex = digits.join("");
  if (!isEven || width % 2 === 1 || !/^[\da-f]+$/i.test(hex)) return undefined;
  const isDecimalLike = width > 2 && /^\d+$/.test(hex);
  return { format: "hex", isData: hex.length >= 2 * MIN_BYTES && !isDecimalLike };
}

export function isOddHex(encoded: string): boolean {
  return encoded.length % 2 === 1 && /^(0x)?[\da-f]+$/i.test(encoded);
}

function read(text: string, start: number, encoded: string, format: Format): Decoded {
  if (format === "hex" && couldBeDecimal(encoded)) {
    const warning = "it has only digits, and was read as hex. If it is decimal, write it as int(…)";
    return isOddHex(encoded)
      ? readDecimal(encoded)
      : { bytes: hexToBytes(encoded), format, warning };
  }
  if (format === "hex" && isOddHex(encoded)) {
    const advice = "If it was printed as a number, put a 0 before its first digit";
    failAt(text, start, `an odd number of hex digits. ${advice}. Otherwise a digit is missing`);
  }
  const decoded = decodePart(text, start, encoded, format);
  if (format === "list" && !/x/i.test(encoded) && decodes(encoded, "hex")) {
    return { ...decoded, warning: "it could be hex instead. If it is, put 0x before it" };
  }
  const isUrlSafe = format === "base64" && /[-_]/.test(encoded);
  return isUrlSafe ? { ...decoded, format: "base64url" } : decoded;
}

/** Several times the size of an RSA number. Longer input is read as hex, as decimal is slow. */
const MAX_DECIMAL_DIGITS = 10_000;

export const isDecimal = (text: string): boolean =>
  text.length <= MAX_DECIMAL_DIGITS && /^\d+$/.test(text);
/** Unlike hex, a printed decimal number has no leading zero. */
export const couldBeDecimal = (text: string): boolean => isDecimal(text) && text[0] !== "0";

/** The result is big-endian, as from Python's `long_to_bytes`. */
export function decimalToBytes(digits: string): Uint8Array {
  const hex = BigInt(digits).toString(16);
  return hexToBytes(hex.length % 2 === 0 ? hex : `0${hex}`);
}

export function readDecimal(digits: string): Decoded {
  const ifHex = digits.length % 2 === 0 ? "put 0x before it" : "a digit is missing";
  const warning = `it has only digits, and was read as a decimal number. If it is hex, ${ifHex}`;
  return { bytes: decimalToBytes(digits), format: "decimal", warning };
}

const UNBROKEN = /[\w+/-]+={0,2}/y;
const GROUPS = /[\da-fx\\ \t:,-]+/iy;
const ELLIPSIS = / ?(\.\.\.|…)/y;
/** Base64 is wrapped at 60, 64 or 76 columns, so a shorter line ends the value. */
const WRAPPED_WIDTH = 60;

const TRAILING_TEXT = [
  /(?<= )\([\w ,-]{1,40}\)[ \t.]*/,
  /(?<=[\s;])(?:#|\/\/|\/\*)[^\n]*/,
  // An XML closing tag, a cookie's attributes, and a shell's pipe or redirection.
  /<\/[\w:-]{1,40}>[ \t]*/,
  /(?<=; ?)(?:path|expires|max-age|domain|samesite|secure|httponly)\b[^\n]*/,
  /\| ?(?:base64 (?:-d|--decode)|xxd(?: -[rp]){0,2})[ \t]*/,
  /(?<=['"] ?)> ?[\w./-]{1,80}[ \t]*/,
].map(({ source }) => source);
/** Matches what may follow a value on its line: punctuation, and then a comment or similar text. */
const TRAILER = new RegExp(`[ \\t.,;\`*]*(?:${TRAILING_TEXT.join("|")})?(?=\\n|$)|`, "iy");

export function trailerAt(text: string, offset: number): string | undefined {
  const trailer = matchAt(TRAILER, text, offset);
  return offset + trailer.length === lineEnd(text, offset) ? trailer : undefined;
}

/** Finds encoded text that has no quotes or brackets around it. */
export function findBare(
  text: string,
  start: number,
  byLine: boolean,
  hint: string,
): Value | undefined {
  const pattern = [UNBROKEN, GROUPS].find((each) => lineAt(each, text, start));
  const first = pattern ? lineAt(pattern, text, start) : "";
  if (!pattern || isWord(first)) return undefined;
  const end = byLine ? start + first.length : wrappedEnd(pattern, text, start, first);
  const value = findEncoded(text, start, text.slice(start, end), hint);
  if (!value) return undefined;
  if (!matchAt(ELLIPSIS, text, end)) return { ...value, start, end };
  const read = (): never => failAt(text, end, TRUNCATED);
  return {
    isData: value.isData,
    start,
    end: lineEnd(text, end),
    container: "truncated text",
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
    end = next + line.length;
    previous = line;
  }
  return end;
}
