// The base of every text decoder. It reads chunks that may be split anywhere, one character at a
// time, and tracks the line and column. Each format's parser says what the characters mean.
import { concatBytes, NO_BYTES } from "../../bytes/buffers.ts";
import { attempt, DecodeError, type InputError, type Position } from "../../errors.ts";
import { asNodeBuffer, NodeBuffer } from "../../node.ts";

export interface Parser {
  /** Called for every character except CR and LF. */
  read(code: number): void;
  readLineBreak(code: number): void;
  /** A fast path. Reads what it can from the start of `line`, and returns the length read. */
  readRun?(line: string): number;
  /** The error to throw if the text ends here. */
  errorAtEnd(): InputError | undefined;
  /** Writes any output that was waiting for the next character. */
  flush?(): void;
}

export const LF = 0x0a;
export const CR = 0x0d;
const BYTE_ORDER_MARK = "\ufeff";

export class Scanner {
  readonly output: Output = new Output();
  line = 1;
  column = 0;
  /** Whether the last character was a CR, so that an LF now is part of the same line break. */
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

  here(): Position {
    return { line: this.line, column: this.column };
  }

  fail(reason: string, position: Position = this.here()): never {
    throw new DecodeError(reason, position);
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

/** Decodes a complete text, `size` characters at a time. */
export function scan(
  text: string,
  createParser: (scanner: Scanner) => Parser,
  size: number = text.length,
  firstLine = 1,
): Uint8Array {
  const scanner = new Scanner(createParser);
  scanner.line = firstLine;
  const pieces: Uint8Array[] = [];
  for (let start = 0; start < text.length; start += size) {
    for (const piece of scanner.push(text.slice(start, start + size))) pieces.push(piece);
  }
  for (const piece of scanner.end()) if (piece.length > 0) pieces.push(piece);
  // Never return the shared empty array, because the caller may change the result.
  return pieces.length === 1 && pieces[0]!.length > 0 ? pieces[0]! : concatBytes(pieces);
}

/** Without a limit, an input with no line breaks would be held in memory completely. */
const MAX_LINE_LENGTH = 1 << 20;

/** A format that is parsed one line at a time. Its methods throw on an invalid line. */
interface LineParser {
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
      const length = Math.min(text.search(/[\r\n]|$/), MAX_LINE_LENGTH - line.length);
      line += text.slice(0, length);
      return length;
    },
    read(code) {
      if (line.length >= MAX_LINE_LENGTH) scanner.fail("the line is too long for this format");
      line += String.fromCharCode(code);
    },
    readLineBreak: finishLine,
    flush: finishLine,
    errorAtEnd: () => attempt(() => checkLastLine(line)).error,
  };
}

/** V8 allocates typed arrays up to this size on its heap, which is much faster. */
const SMALL_BYTES = 64;

/** A growing buffer for a parser's output. */
export class Output {
  #bytes = NO_BYTES;
  /** A Buffer view of `#bytes`, created when the fast path first needs it. */
  #buffer: Buffer | undefined;
  #length = 0;
  #earlier: Iterable<Uint8Array>[] = [];

  add(byte: number): void {
    if (this.#length === this.#bytes.length) this.#makeRoom(SMALL_BYTES);
    this.#bytes[this.#length++] = byte;
  }

  /** Adds bytes that are generated on demand, because there may be gigabytes of them. */
  addLazily(pieces: Iterable<Uint8Array>): void {
    this.#earlier.push([this.#takeBytes()], pieces);
  }

  /** Lets Node decode `text`, and returns the number of bytes added (0 in a browser). */
  addDecodedByNode(text: string, encoding: "hex" | "base64", maxBytes: number): number {
    // Node keeps only the low byte of a wide character, so it would read "Ĵı" as "41".
    if (!NodeBuffer || /[\u0100-\uffff]/.test(text)) return 0;
    this.#makeRoom(maxBytes);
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
    return this.#earlier.length === 0 ? last : chain([...this.#earlier.splice(0), last]);
  }

  #takeBytes(): Uint8Array {
    if (this.#length === 0) return NO_BYTES;
    const bytes = this.#bytes;
    const length = this.#length;
    this.#bytes = NO_BYTES;
    this.#buffer = undefined;
    this.#length = 0;
    return length === bytes.length ? bytes : bytes.slice(0, length);
  }

  #makeRoom(count: number): void {
    const needed = this.#length + count;
    if (needed <= this.#bytes.length) return;
    const larger = new Uint8Array(Math.max(needed, 2 * this.#bytes.length));
    larger.set(this.#bytes);
    this.#bytes = larger;
    this.#buffer = undefined;
  }
}

export function* chain(outputs: Iterable<Uint8Array>[]): Generator<Uint8Array> {
  for (const output of outputs) yield* output;
}
