// Hex: two digits per byte (RFC 4648, section 8). The parser also accepts prefixes and separators.
import { assertBytes, assertInteger, assertString } from "../../bytes/arguments.ts";
import type { Step } from "../../bytes/stream.ts";
import { DecodeError, type Position } from "../../errors.ts";
import { asNodeBuffer } from "../../node.ts";
import { describeCharacter, digitValues, isBlank } from "../core/characters.ts";
import { groupEncoder } from "../core/encoder.ts";
import { type Parser, type Scanner, scan } from "../core/scanner.ts";

export interface HexOptions {
  upperCase?: boolean;
  /** Bytes per group. Defaults to 1 if a separator is given. Otherwise there are no groups. */
  groupSize?: number;
  /** The text between groups. Defaults to a space. */
  separator?: string;
  /** The text after the last group. */
  terminator?: string;
}

export function hexEncoder(options: HexOptions): Step {
  const { size, write, close } = hexLayout(options);
  return groupEncoder(size, write, close);
}

/** Up to this size, a plain loop is faster than setting up a parser or calling Node. */
const SHORT_BYTES = 128;

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const hexValue = digitValues("0123456789abcdef", "0123456789ABCDEF");

/** Writes bytes as hex. By default it is lowercase, with no separators. */
export function bytesToHex(bytes: Uint8Array, options?: HexOptions): string {
  assertBytes("bytes", bytes);
  if (options === undefined) return digitsOf(bytes);
  const { write, close } = hexLayout(options);
  return write(bytes, 0) + close(bytes.length);
}

/** Reads hex in either case, with `0x` or `\x` prefixes and separators between bytes. */
export function hexToBytes(hex: string): Uint8Array {
  assertString("hex", hex);
  return (hex.length <= 2 * SHORT_BYTES && readPlainDigits(hex)) || scan(hex, hexParser);
}

function digitsOf(bytes: Uint8Array): string {
  const buffer = bytes.length > SHORT_BYTES && asNodeBuffer(bytes);
  if (buffer) return buffer.toString("hex");
  let digits = "";
  for (let i = 0; i < bytes.length; i++) digits += HEX_PAIRS[bytes[i]!];
  return digits;
}

function hexLayout({ upperCase, groupSize, separator, terminator = "" }: HexOptions) {
  const size = groupSize ?? 1;
  const between = separator ?? (groupSize === undefined ? "" : " ");
  assertInteger("groupSize", size, 1);
  assertString("separator", between);
  assertString("terminator", terminator);
  const write = (bytes: Uint8Array, offset: number): string => {
    const digits = upperCase ? digitsOf(bytes).toUpperCase() : digitsOf(bytes);
    if (between === "") return digits;
    const groups = offset > 0 ? [""] : [];
    for (let i = 0; i < digits.length; i += 2 * size) groups.push(digits.slice(i, i + 2 * size));
    return groups.join(between);
  };
  return { size, write, close: (total: number): string => (total > 0 ? terminator : "") };
}

/** Returns undefined unless the text is only pairs of digits. */
function readPlainDigits(hex: string): Uint8Array | undefined {
  if (hex.length % 2 !== 0) return undefined;
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    // An invalid character has the value -1, which makes the whole byte negative.
    const byte = (hexValue(hex.charCodeAt(2 * i)) << 4) | hexValue(hex.charCodeAt(2 * i + 1));
    if (byte < 0) return undefined;
    bytes[i] = byte;
  }
  return bytes;
}

const INCOMPLETE_PREFIX = "this prefix needs two hex digits after it";
const splitsAByte = (code: number): string =>
  `${describeCharacter(code)} splits a byte after 1 of its 2 hex digits`;

/** A separator inside a byte means that a digit is missing. A line break there is allowed. */
export function hexParser(scanner: Scanner): Parser {
  let firstDigit: (Position & { value: number }) | undefined;
  /** A space after the first digit. It is an error unless a line break follows. */
  let gap: Position | undefined;
  /** A `0x` or `\x` whose byte is not complete yet. */
  let prefix: Position | undefined;
  let afterBackslash = false;

  function readDigit(value: number): void {
    if (gap) scanner.fail(splitsAByte(0x20), gap);
    if (firstDigit) {
      scanner.output.add((firstDigit.value << 4) | value);
      firstDigit = prefix = undefined;
    } else {
      firstDigit = { value, line: scanner.line, column: scanner.column };
    }
  }

  function readPunctuation(code: number): void {
    const character = String.fromCharCode(code);
    const isX = character === "x" || character === "X";
    if (afterBackslash) {
      if (!isX) scanner.fail('a backslash must be followed by "x"', prefix);
      afterBackslash = false;
    } else if (prefix) {
      scanner.fail(INCOMPLETE_PREFIX, prefix);
    } else if (isX && firstDigit?.value === 0) {
      if (gap) scanner.fail(splitsAByte(0x20), gap);
      prefix = firstDigit;
      firstDigit = undefined;
    } else if (!"\\:-,".includes(character)) {
      scanner.fail(`${describeCharacter(code)} is not a hex digit`);
    } else if (firstDigit) {
      scanner.fail(splitsAByte(code));
    } else if (character === "\\") {
      prefix = scanner.here();
      afterBackslash = true;
    }
  }

  return {
    // Node stops at the first pair that is not hex, which is where `read` takes over.
    readRun: (line) =>
      firstDigit || prefix ? 0 : 2 * scanner.output.addDecodedByNode(line, "hex", line.length >> 1),
    read(code) {
      const value = hexValue(code);
      if (value >= 0 && !afterBackslash) readDigit(value);
      else if (!isBlank(code)) readPunctuation(code);
      else if (firstDigit?.line === scanner.line) gap ??= scanner.here();
    },
    readLineBreak() {
      gap = undefined;
    },
    errorAtEnd() {
      if (prefix) return new DecodeError(INCOMPLETE_PREFIX, prefix);
      const reason = "an odd number of digits: the last byte has 1 of its 2 hex digits";
      return firstDigit && new DecodeError(reason, firstDigit);
    },
  };
}
