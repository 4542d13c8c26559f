// Hex: two digits a byte (RFC 4648, section 8), read in the spellings that people paste.
import { assertBytes, assertInteger, assertString } from "../bytes/arguments.ts";
import { asBuffer } from "../bytes/buffers.ts";
import { DecodeError, type Place } from "../errors.ts";
import { digitValues, hasWideCharacter, isBlank } from "./characters.ts";
import { DigitParser } from "./digit-parser.ts";
import { groupEncoder, type Step } from "./step.ts";

export interface HexOptions {
  upperCase?: boolean;
  /** Bytes in a group. Defaults to 1 if a separator is given, and otherwise to no groups. */
  groupSize?: number;
  /** Stands between groups. Defaults to a space. */
  separator?: string;
  /** Follows the last group. */
  terminator?: string;
}

/** Writes bytes as hex, in lower case and unbroken unless the options say otherwise. */
export function bytesToHex(bytes: Uint8Array, options: HexOptions = {}): string {
  assertBytes("bytes", bytes);
  const { write, close } = hexLayout(options);
  return write(bytes, 0) + close(bytes.length);
}

/** Reads hex in either case, with `0x` or `\x` prefixes and separators between bytes. */
export function hexToBytes(hex: string): Uint8Array {
  return new HexParser().parseWhole("hex", hex);
}

export function hexEncoder(options: HexOptions = {}): Step {
  const { size, write, close } = hexLayout(options);
  return groupEncoder(size, write, close);
}

function hexLayout({ upperCase, groupSize, separator, terminator = "" }: HexOptions) {
  const size = groupSize ?? 1;
  const between = separator ?? (groupSize === undefined ? "" : " ");
  assertInteger("groupSize", size, 1);
  assertString("separator", between);
  assertString("terminator", terminator);
  const write = (bytes: Uint8Array, offset: number): string => {
    const lower = asBuffer(bytes).toString("hex");
    const digits = upperCase ? lower.toUpperCase() : lower;
    if (between === "") return digits;
    const groups = offset > 0 ? [""] : [];
    for (let i = 0; i < digits.length; i += 2 * size) groups.push(digits.slice(i, i + 2 * size));
    return groups.join(between);
  };
  return { size, write, close: (total: number): string => (total > 0 ? terminator : "") };
}

const hexValue = digitValues("0123456789abcdef", "0123456789ABCDEF");
const LONE_PREFIX = "this prefix needs two hex digits after it";

export class HexParser extends DigitParser {
  /** A `0x` or `\x` whose byte is not complete yet. */
  #prefix: Place | undefined;
  #afterBackslash = false;

  constructor() {
    super("hex digit", 2);
  }

  protected override readClean(line: string): number {
    if (this.digits > 0 || this.#prefix || hasWideCharacter(line)) return 0;
    // Buffer stops at the first pair that is not hex, which is where the careful path resumes.
    const count = this.output.write(line, this.written, "hex");
    this.written += count;
    return 2 * count;
  }

  protected read(code: number): void {
    const digit = hexValue(code);
    if (digit >= 0 && !this.#afterBackslash) {
      this.readDigit(digit);
      if (this.digits === 0) this.#prefix = undefined;
    } else {
      this.#readPunctuation(code);
    }
  }

  #readPunctuation(code: number): void {
    const character = String.fromCharCode(code);
    const isX = character === "x" || character === "X";
    if (isBlank(code)) {
      this.readSeparator(code);
    } else if (this.#afterBackslash) {
      if (!isX) this.fail('a backslash must be followed by "x"', this.#prefix);
      this.#afterBackslash = false;
    } else if (this.#prefix) {
      this.fail(LONE_PREFIX, this.#prefix);
    } else if (isX && this.digits === 1 && this.value === 0) {
      this.#prefix = this.dropDigits();
    } else if (character === "\\") {
      this.readSeparator(code);
      this.#afterBackslash = true;
      this.#prefix = this.here();
    } else if (":-,".includes(character)) {
      this.readSeparator(code);
    } else {
      this.refuse(code);
    }
  }

  override errorAtEnd(): DecodeError | undefined {
    return this.#prefix ? new DecodeError(LONE_PREFIX, this.#prefix) : super.errorAtEnd();
  }
}
