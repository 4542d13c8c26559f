// Base64: four digits of six bits for every three bytes (RFC 4648, sections 4 and 5).
import { assertBytes, assertInteger, assertString } from "../../bytes/arguments.ts";
import type { Step } from "../../bytes/stream.ts";
import { DecodeError, type Position } from "../../errors.ts";
import { asNodeBuffer } from "../../node.ts";
import { describeCharacter, digitValues, isBlank } from "../core/characters.ts";
import { groupEncoder } from "../core/encoder.ts";
import { type Parser, type Scanner, scan } from "../core/scanner.ts";

export interface Base64Options {
  /** Write `-` and `_` for `+` and `/`. */
  urlSafe?: boolean;
  /** Fill the last group with `=`. Defaults to true, unless `urlSafe` is set. */
  padding?: boolean;
  /** The number of characters per line. */
  lineWidth?: number;
}

export function base64Encoder(options: Base64Options): Step {
  return groupEncoder(3, base64Writer(options));
}

const SHARED_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** Writes bytes as base64, padded and on one line unless the options say otherwise. */
export function bytesToBase64(bytes: Uint8Array, options: Base64Options = {}): string {
  assertBytes("bytes", bytes);
  return base64Writer(options)(bytes, 0);
}

/** Reads base64 in either alphabet, wrapped at any width, with or without padding. */
export function base64ToBytes(base64: string): Uint8Array {
  assertString("base64", base64);
  return scan(base64, base64Parser);
}

function base64Writer({ urlSafe = false, padding = !urlSafe, lineWidth }: Base64Options) {
  if (lineWidth !== undefined) assertInteger("lineWidth", lineWidth, 1);
  return (bytes: Uint8Array, offset: number): string => {
    const digits = digitsOf(bytes, urlSafe);
    const text = padding
      ? digits.padEnd(4 * Math.ceil(bytes.length / 3), "=")
      : digits.slice(0, Math.ceil((4 * bytes.length) / 3));
    return lineWidth === undefined ? text : wrap(text, lineWidth, (offset / 3) * 4);
  };
}

/** The result may or may not be padded. */
function digitsOf(bytes: Uint8Array, urlSafe: boolean): string {
  const buffer = asNodeBuffer(bytes);
  if (buffer) return buffer.toString(urlSafe ? "base64url" : "base64");
  const digits = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return urlSafe ? digits.replaceAll("+", "-").replaceAll("/", "_") : digits;
}

/** Breaks text into lines, given how many characters were written before it. */
function wrap(text: string, width: number, before: number): string {
  const room = before === 0 ? width : (width - (before % width)) % width;
  const lines = [text.slice(0, room)];
  for (let i = room; i < text.length; i += width) lines.push(text.slice(i, i + width));
  return lines.join("\n");
}

const base64Value = digitValues(`${SHARED_DIGITS}+/`, `${SHARED_DIGITS}-_`);
const PAD = 0x3d;
const bytesIn = (digits: number): number => Math.floor((digits * 3) / 4);

export function base64Parser(scanner: Scanner): Parser {
  /** The numbers of digits and of "=" signs read in the current group of four characters. */
  let [digits, pads] = [0, 0];
  /** The bits that do not fill a byte yet. */
  let leftover = 0;
  /** The position of the last digit or "=". */
  const last: Position = { line: 0, column: 0 };
  /** A space inside a line is an error, because it is often a "+" that was URL-decoded. */
  let gap: Position | undefined;

  function readRun(line: string): number {
    let count = line.length;
    while (count > 0 && "=\r\n".includes(line[count - 1]!)) count--;
    if (digits > 0 || gap || count === 0) return 0;
    // Node silently skips invalid characters, so check the number of bytes that it returns. 4n + 1
    // digits give as many bytes as 4n, which would hide a skipped one, so pass only 4n of them.
    const text = count % 4 === 1 ? line.slice(0, count - 1) : line;
    const added = scanner.output.addDecodedByNode(text, "base64", bytesIn(count));
    // Leave the last group for `read`, which checks its padding and leftover bits.
    const length = added === bytesIn(count) ? 4 * Math.floor((count - 1) / 4) : 0;
    scanner.output.takeBack(added - bytesIn(length));
    if (length > 0) last.line = scanner.line;
    return length;
  }

  function readDigit(code: number): void {
    const value = base64Value(code);
    if (value < 0) scanner.fail(`${describeCharacter(code)} is not a base64 digit`);
    if (pads > 0) scanner.fail('the text continues after its "=" padding');
    const bits = (leftover << 6) | value;
    const leftoverCount = 6 - 2 * digits;
    if (digits > 0) scanner.output.add(bits >> leftoverCount);
    leftover = bits & ((1 << leftoverCount) - 1);
    digits = (digits + 1) % 4;
  }

  function readPad(): void {
    if (digits < 2) scanner.fail('"=" padding can only follow 2 or 3 digits of a group');
    if (digits + ++pads > 4) scanner.fail('there are too many "=" characters');
  }

  function whyIncomplete(): string | undefined {
    if (digits === 1) return "the last group has one digit, too few for a byte";
    if (pads > 0 && digits + pads < 4) return 'a second "=" is missing';
    return leftover === 0 ? undefined : "the last digit has bits left over: the text is truncated";
  }

  return {
    readRun,
    read(code) {
      if (isBlank(code)) {
        if (last.line === scanner.line) gap ??= scanner.here();
        return;
      }
      if (gap) scanner.fail("a space inside a line is not base64", gap);
      if (code === PAD) readPad();
      else readDigit(code);
      last.line = scanner.line;
      last.column = scanner.column;
    },
    readLineBreak() {
      gap = undefined;
    },
    errorAtEnd() {
      const reason = whyIncomplete();
      return reason === undefined ? undefined : new DecodeError(reason, last);
    },
  };
}
