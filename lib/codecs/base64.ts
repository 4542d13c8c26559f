// Base64: four digits of six bits for every three bytes (RFC 4648, sections 4 and 5).
import { assertBytes, assertInteger } from "../bytes/arguments.ts";
import { asBuffer } from "../bytes/buffers.ts";
import { DecodeError, type Place } from "../errors.ts";
import { CharacterParser } from "./character-parser.ts";
import { digitValues, hasWideCharacter, isBlank, nameCharacter } from "./characters.ts";
import { groupEncoder, type Step } from "./step.ts";

export interface Base64Options {
  /** Write `-` and `_` for `+` and `/`. */
  urlSafe?: boolean;
  /** Fill the last group with `=`. Defaults to true, unless `urlSafe` is set. */
  padding?: boolean;
  /** Break lines after so many characters. */
  lineWidth?: number;
}

/** Writes bytes as base64, padded and on one line unless the options say otherwise. */
export function bytesToBase64(bytes: Uint8Array, options: Base64Options = {}): string {
  assertBytes("bytes", bytes);
  return base64Writer(options)(bytes, 0);
}

/** Reads base64 in either alphabet, wrapped at any width, with or without padding. */
export function base64ToBytes(base64: string): Uint8Array {
  return new Base64Parser().parseWhole("base64", base64);
}

export function base64Encoder(options: Base64Options = {}): Step {
  return groupEncoder(3, base64Writer(options));
}

function base64Writer({ urlSafe = false, padding = !urlSafe, lineWidth }: Base64Options) {
  if (lineWidth !== undefined) assertInteger("lineWidth", lineWidth, 1);
  return (bytes: Uint8Array, offset: number): string => {
    const native = asBuffer(bytes).toString(urlSafe ? "base64url" : "base64");
    const text = padding
      ? native.padEnd(4 * Math.ceil(bytes.length / 3), "=")
      : native.slice(0, Math.ceil((4 * bytes.length) / 3));
    return lineWidth === undefined ? text : wrap(text, lineWidth, (offset / 3) * 4);
  };
}

/** Breaks text into lines, given how many characters were written before it. */
function wrap(text: string, width: number, before: number): string {
  const room = before === 0 ? width : (width - (before % width)) % width;
  const lines = [text.slice(0, room)];
  for (let i = room; i < text.length; i += width) lines.push(text.slice(i, i + width));
  return lines.join("\n");
}

const SHARED_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const base64Value = digitValues(`${SHARED_DIGITS}+/`, `${SHARED_DIGITS}-_`);
const PAD = 0x3d;
const bytesIn = (digits: number): number => Math.floor((digits * 3) / 4);

export class Base64Parser extends CharacterParser {
  /** Of the group of four being read. */
  #digits = 0;
  #pads = 0;
  /** The bits that make no whole byte yet. */
  #spare = 0;
  #lastLine = 0;
  #lastColumn = 0;
  /** A blank inside a line is refused, because it is often a "+" that a URL decoder ate. */
  #gap: Place | undefined;

  protected override readClean(line: string): number {
    if (this.#digits > 0 || this.#gap || hasWideCharacter(line)) return 0;
    let digits = line.length;
    while (digits > 0 && "=\r\n".includes(line[digits - 1]!)) digits--;
    // Buffer skips what is not base64, so a full count proves that all of it was. A lone last
    // digit makes no byte and could hide a skip. Otherwise avoid a slice, which Buffer would copy.
    const text = digits % 4 === 1 ? line.slice(0, digits - 1) : line;
    if (digits < 5 || this.output.write(text, this.written, "base64") !== bytesIn(digits)) return 0;
    // The careful path reads the last group again, to check its padding and its spare bits.
    const length = 4 * Math.floor((digits - 1) / 4);
    this.written += bytesIn(length);
    this.#lastLine = this.line;
    return length;
  }

  protected read(code: number): void {
    if (isBlank(code)) {
      if (this.#lastLine === this.line) this.#gap ??= this.here();
      return;
    }
    if (this.#gap) this.fail("a space inside a line is not base64", this.#gap);
    if (code === PAD) this.#readPad();
    else this.#readDigit(code);
    this.#lastLine = this.line;
    this.#lastColumn = this.column;
  }

  protected readLineBreak(): void {
    this.#gap = undefined;
  }

  #readDigit(code: number): void {
    const value = base64Value(code);
    if (value < 0) this.fail(`${nameCharacter(code)} is not a base64 digit`);
    if (this.#pads > 0) this.fail('the text goes on after its "=" padding');
    const bits = (this.#spare << 6) | value;
    const spareCount = 6 - 2 * this.#digits;
    if (this.#digits > 0) this.emit(bits >> spareCount);
    this.#spare = bits & ((1 << spareCount) - 1);
    this.#digits = (this.#digits + 1) % 4;
  }

  #readPad(): void {
    if (this.#digits < 2) this.fail('"=" padding can only follow 2 or 3 digits of a group');
    if (this.#digits + ++this.#pads > 4) this.fail('one "=" too many');
  }

  errorAtEnd(): DecodeError | undefined {
    const error = (reason: string): DecodeError =>
      new DecodeError(reason, { line: this.#lastLine, column: this.#lastColumn });
    if (this.#digits === 1) return error("the last group has one digit, too few for a byte");
    if (this.#pads > 0 && this.#digits + this.#pads < 4) return error('a second "=" is missing');
    if (this.#spare !== 0) return error("the last digit has bits left over: the text is cut short");
    return undefined;
  }

  protected capacity(text: string): number {
    const pads = text.endsWith("==") ? 2 : Number(text.endsWith("="));
    return bytesIn(this.#digits + text.length - pads) - bytesIn(this.#digits);
  }
}
