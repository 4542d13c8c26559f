import { assertString } from "../bytes/arguments.ts";
import { concatBytes } from "../bytes/buffers.ts";
import { DecodeError, type Place } from "../errors.ts";

const LF = 0x0a;
const CR = 0x0d;
const BYTE_ORDER_MARK = "\ufeff";

/**
 * What every text format shares: reading a character at a time, in chunks split anywhere, while
 * knowing the line and column. A format says what each character means.
 */
export abstract class TextParser {
  protected line = 1;
  /** Of the character being read. */
  protected column = 0;
  /** Whether the last character was a CR, so that an LF now is the same line break. */
  protected afterCr = false;
  protected output: Buffer = Buffer.alloc(0);
  protected written = 0;
  #started = false;

  /** Takes any character but CR and LF. */
  protected abstract read(code: number): void;
  protected abstract readLineBreak(code: number): void;
  /** Why the text cannot end here, if it cannot. */
  abstract errorAtEnd(): DecodeError | undefined;
  /** The most bytes that so many more characters can give. */
  protected abstract capacity(characters: number): number;

  /** A fast path: decodes what it can from the start of a line, and says how much that was. */
  protected readClean(_line: string): number {
    return 0;
  }

  /** Emits what was held back for want of a following character. */
  protected flush(): void {}

  push(chunk: string): Iterable<Uint8Array> {
    const text = !this.#started && chunk.startsWith(BYTE_ORDER_MARK) ? chunk.slice(1) : chunk;
    this.#started ||= chunk.length > 0;
    return this.collect(text.length, () => {
      for (let start = 0; start < text.length; ) {
        const end = text.indexOf("\n", start) + 1 || text.length;
        this.#readLine(text.slice(start, end));
        start = end;
      }
    });
  }

  end(): Iterable<Uint8Array> {
    const error = this.errorAtEnd();
    if (error) throw error;
    return this.collect(0, () => this.flush());
  }

  /** Runs `read`, and returns what it emitted. */
  protected collect(characters: number, read: () => void): Iterable<Uint8Array> {
    const bytes = new Uint8Array(this.capacity(characters));
    this.output = Buffer.from(bytes.buffer);
    this.written = 0;
    read();
    return [this.written === bytes.length ? bytes : bytes.slice(0, this.written)];
  }

  protected emit(byte: number): void {
    this.output[this.written++] = byte;
  }

  protected here(): Place {
    return { line: this.line, column: this.column };
  }

  protected fail(reason: string, place: Place = this.here()): never {
    throw new DecodeError(reason, place);
  }

  #readLine(line: string): void {
    const clean = this.readClean(line);
    this.column += clean;
    if (clean > 0) this.afterCr = false;
    for (let i = clean; i < line.length; i++) {
      const code = line.charCodeAt(i);
      this.column++;
      if (code === LF || code === CR) {
        this.readLineBreak(code);
        if (code === CR || !this.afterCr) this.line++;
        this.column = 0;
      } else {
        this.read(code);
      }
      this.afterCr = code === CR;
    }
  }
}

/** Decodes a whole text, for formats whose output is never larger than their input. */
export function parseWhole(parser: TextParser, name: string, text: string): Uint8Array {
  assertString(name, text);
  const pieces = [...parser.push(text), ...parser.end()].filter((piece) => piece.length > 0);
  return pieces.length === 1 ? pieces[0]! : concatBytes(pieces);
}
