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
  #started = false;

  /** Takes any character but CR and LF. */
  protected abstract read(code: number): void;
  protected abstract readLineBreak(code: number): void;
  /** Why the text cannot end here, if it cannot. */
  abstract errorAtEnd(): DecodeError | undefined;
  /** Runs `read` over `text`, and returns the bytes that it gave. */
  protected abstract collect(text: string, read: () => void): Iterable<Uint8Array>;

  /** A fast path: decodes what it can from the start of a line, and says how much that was. */
  protected readClean(_line: string): number {
    return 0;
  }

  /** Emits what was held back for want of a following character. */
  protected flush(): void {}

  push(chunk: string): Iterable<Uint8Array> {
    const text = !this.#started && chunk.startsWith(BYTE_ORDER_MARK) ? chunk.slice(1) : chunk;
    this.#started ||= chunk.length > 0;
    return this.collect(text, () => {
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
    return this.collect("", () => this.flush());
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
