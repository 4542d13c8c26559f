import { assertString } from "../bytes/arguments.ts";
import { concatBytes } from "../bytes/buffers.ts";
import { TextParser } from "./text-parser.ts";

/** Formats that give up their bytes as the characters come, never more bytes than characters. */
export abstract class CharacterParser extends TextParser {
  protected output: Buffer = Buffer.alloc(0);
  protected written = 0;

  /** The most bytes that `text` can give next. If it is exact, nothing needs copying. */
  protected abstract capacity(text: string): number;

  protected emit(byte: number): void {
    this.output[this.written++] = byte;
  }

  protected collect(text: string, read: () => void): Iterable<Uint8Array> {
    // Not zeroed: only the part that has been written ever leaves.
    this.output = Buffer.allocUnsafeSlow(this.capacity(text));
    const bytes = new Uint8Array(this.output.buffer);
    this.written = 0;
    read();
    return [this.written === bytes.length ? bytes : bytes.slice(0, this.written)];
  }

  /** Decodes a whole text. `name` is what to call it if it is not a string. */
  parseWhole(name: string, text: string): Uint8Array {
    assertString(name, text);
    const pieces = [...this.push(text), ...this.end()].filter((piece) => piece.length > 0);
    return pieces.length === 1 ? pieces[0]! : concatBytes(pieces);
  }
}
