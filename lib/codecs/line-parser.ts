import { concatBytes } from "../bytes/buffers.ts";
import { DecodeError } from "../errors.ts";
import { TextParser } from "./text-parser.ts";

/** Without a limit, input that has no line breaks would all be held in memory. */
const LONGEST_LINE = 1 << 20;
const PIECE_BYTES = 1 << 16;

/** Formats that can only be judged a whole line at a time. */
export abstract class LineParser extends TextParser {
  /** What has been read of this line. */
  protected text = "";
  #outputs: Iterable<Uint8Array>[] = [];

  /**
   * Throws if `text` is not a good line, and changes nothing. The function that it returns
   * accepts the line, given the line break after it, and yields its bytes.
   */
  protected abstract checkLine(): (lineBreak?: number) => Iterable<Uint8Array>;

  protected override readClean(line: string): number {
    const length = Math.min(line.search(/[\r\n]|$/), LONGEST_LINE - this.text.length);
    this.text += line.slice(0, length);
    return length;
  }

  protected read(code: number): void {
    if (this.text.length >= LONGEST_LINE) this.fail("the line is too long for this format");
    this.text += String.fromCharCode(code);
  }

  protected readLineBreak(code?: number): void {
    this.#outputs.push(this.checkLine()(code));
    this.text = "";
  }

  protected override flush(): void {
    this.readLineBreak();
  }

  errorAtEnd(): DecodeError | undefined {
    try {
      this.checkLine();
      return undefined;
    } catch (error) {
      if (error instanceof DecodeError) return error;
      throw error;
    }
  }

  protected failAt(index: number, reason: string): never {
    this.fail(reason, { line: this.line, column: index + 1 });
  }

  protected collect(_text: string, read: () => void): Iterable<Uint8Array> {
    this.#outputs = [];
    read();
    return joinSmallPieces(this.#outputs);
  }
}

function* joinSmallPieces(outputs: Iterable<Uint8Array>[]): Generator<Uint8Array> {
  let pieces: Uint8Array[] = [];
  let length = 0;
  for (const output of outputs) {
    for (const piece of output) {
      pieces.push(piece);
      length += piece.length;
      if (length < PIECE_BYTES) continue;
      yield concatBytes(pieces);
      [pieces, length] = [[], 0];
    }
  }
  yield concatBytes(pieces);
}
