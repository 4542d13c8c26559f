// What every text format shares: reading a character at a time, in chunks split anywhere, while
// knowing the line and column. A format's parser says what each character means.
import { concatBytes, NO_BYTES } from "../../bytes/buffers.ts";
import type { Step } from "../../bytes/stream.ts";
import { DecodeError, type Place } from "../../errors.ts";
import { asNodeBuffer, NodeBuffer } from "../../node.ts";

export interface Parser {
  /** Takes any character but CR and LF. */
  read(code: number): void;
  readLineBreak(code: number): void;
  /** A fast path: reads what it can from the start of `line`, and says how much that was. */
  readRun?(line: string): number;
  /** Why the text cannot end here, if it cannot. */
  errorAtEnd(): DecodeError | undefined;
  /** Puts out what was held back for want of a following character. */
  flush?(): void;
}

export const LF = 0x0a;
export const CR = 0x0d;
const BYTE_ORDER_MARK = "\ufeff";

export class Scanner implements Step<string> {
  readonly output: Output = new Output();
  line = 1;
  /** Of the character being read. */
  column = 0;
  /** Whether the last character was a CR, so that an LF now is the same line break. */
  afterCr = false;
  readonly #parser: Parser;
  #hasStarted = false;

  constructor(createParser: (scanner: Scanner) => Parser) {
    this.#parser = createParser(this);
  }

  push(chunk: string): Iterable<Uint8Array> {
    let start = !this.#hasStarted && chunk.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.#hasStarted ||= chunk.length > 0;
    while (start < chunk.length) {
      const end = chunk.indexOf("\n", start) + 1 || chunk.length;
      this.#readLine(chunk.slice(start, end));
      start = end;
    }
    return this.output.take();
  }

  end(): Iterable<Uint8Array> {
    const error = this.#parser.errorAtEnd();
    if (error) throw error;
    this.#parser.flush?.();
    return this.output.take();
  }

  canEnd(): boolean {
    return this.#parser.errorAtEnd() === undefined;
  }

  here(): Place {
    return { line: this.line, column: this.column };
  }

  fail(reason: string, place: Place = this.here()): never {
    throw new DecodeError(reason, place);
  }

  #readLine(line: string): void {
    const parser = this.#parser;
    const run = parser.readRun?.(line) ?? 0;
    this.column += run;
    if (run > 0) this.afterCr = false;
    for (let i = run; i < line.length; i++) {
      const code = line.charCodeAt(i);
      this.column++;
      if (code === LF || code === CR) {
        parser.readLineBreak(code);
        if (code === CR || !this.afterCr) this.line++;
        this.column = 0;
      } else {
        parser.read(code);
      }
      this.afterCr = code === CR;
    }
  }
}

/** Reads a whole text, `size` characters at a time. */
export function scan(
  text: string,
  createParser: (scanner: Scanner) => Parser,
  size: number = text.length,
): Uint8Array {
  const scanner = new Scanner(createParser);
  const pieces: Uint8Array[] = [];
  for (let start = 0; start < text.length; start += size) {
    for (const piece of scanner.push(text.slice(start, start + size))) pieces.push(piece);
  }
  for (const piece of scanner.end()) if (piece.length > 0) pieces.push(piece);
  // An empty result is made anew, as the caller owns it.
  return pieces.length === 1 && pieces[0]!.length > 0 ? pieces[0]! : concatBytes(pieces);
}

/** Without a limit, input that has no line breaks would all be held in memory. */
const LONGEST_LINE = 1 << 20;

/** A format that can only be judged a whole line at a time. Its methods throw on a bad line. */
export interface LineParser {
  /** `lineBreak` is the character after the line, unless the text ends there. */
  readLine(line: string, lineBreak?: number): void;
  /** Throws if the text cannot end with this line. Changes nothing. */
  checkLastLine(line: string): void;
}

export function byLine(scanner: Scanner, { readLine, checkLastLine }: LineParser): Parser {
  let line = "";
  const finishLine = (lineBreak?: number): void => {
    readLine(line, lineBreak);
    line = "";
  };
  return {
    readRun(text) {
      const length = Math.min(text.search(/[\r\n]|$/), LONGEST_LINE - line.length);
      line += text.slice(0, length);
      return length;
    },
    read(code) {
      if (line.length >= LONGEST_LINE) scanner.fail("the line is too long for this format");
      line += String.fromCharCode(code);
    },
    readLineBreak: finishLine,
    flush: finishLine,
    errorAtEnd() {
      try {
        checkLastLine(line);
        return undefined;
      } catch (error) {
        if (error instanceof DecodeError) return error;
        throw error;
      }
    },
  };
}

/** Up to this size, V8 keeps an array among its objects, which is far quicker to make. */
const SMALL_BYTES = 64;

/** Where a parser puts the bytes that it has read, until they are taken. */
export class Output {
  #bytes = NO_BYTES;
  /** `#bytes` as a Buffer, once the fast path has needed one. */
  #buffer: Buffer | undefined;
  #length = 0;
  #earlier: Iterable<Uint8Array>[] = [];

  add(byte: number): void {
    if (this.#length === this.#bytes.length) this.#makeRoom(SMALL_BYTES);
    this.#bytes[this.#length++] = byte;
  }

  addAll(bytes: Uint8Array): void {
    this.#makeRoom(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** For bytes that are made only when they are asked for, because there may be gigabytes. */
  addLazily(pieces: Iterable<Uint8Array>): void {
    this.#earlier.push([this.#takeBytes()], pieces);
  }

  /** Has Node decode up to `most` bytes of `text`, and returns how many it gave: 0 in a browser. */
  addDecodedByNode(text: string, encoding: "hex" | "base64", most: number): number {
    // Node keeps only the low byte of a wide character, so it would read "Ĵı" as "41".
    if (!NodeBuffer || /[\u0100-\uffff]/.test(text)) return 0;
    this.#makeRoom(most);
    this.#buffer ??= asNodeBuffer(this.#bytes)!;
    const count = this.#buffer.write(text, this.#length, encoding);
    this.#length += count;
    return count;
  }

  takeBack(count: number): void {
    this.#length -= count;
  }

  take(): Iterable<Uint8Array> {
    const last = [this.#takeBytes()];
    return this.#earlier.length === 0 ? last : inTurn([...this.#earlier.splice(0), last]);
  }

  #takeBytes(): Uint8Array {
    if (this.#length === 0) return NO_BYTES;
    const bytes = this.#bytes;
    const length = this.#length;
    [this.#bytes, this.#buffer, this.#length] = [NO_BYTES, undefined, 0];
    return length === bytes.length ? bytes : bytes.slice(0, length);
  }

  #makeRoom(count: number): void {
    const needed = this.#length + count;
    if (needed <= this.#bytes.length) return;
    const size = Math.max(needed, 2 * this.#bytes.length);
    // Not zeroed: only the part that has been written ever leaves.
    const larger =
      NodeBuffer && size > SMALL_BYTES
        ? new Uint8Array(NodeBuffer.allocUnsafeSlow(size).buffer)
        : new Uint8Array(size);
    larger.set(this.#bytes);
    [this.#bytes, this.#buffer] = [larger, undefined];
  }
}

export function* inTurn(outputs: Iterable<Uint8Array>[]): Generator<Uint8Array> {
  for (const output of outputs) yield* output;
}
