// Hexdumps: written as `hexdump -C` does, and read from that or from `xxd`.
import { NO_BYTES } from "../bytes/buffers.ts";
import { DecodeError } from "../errors.ts";
import { nameCharacter, printableAscii } from "./characters.ts";
import { LineParser } from "./line-parser.ts";
import { byteSpeller } from "./spell.ts";
import { groupEncoder, type Step } from "./step.ts";

const ROW = 16;

const showOffset = (offset: number): string => offset.toString(16).padStart(8, "0");

export function hexdumpEncoder(): Step {
  const spellHex = byteSpeller((byte) => `${byte.toString(16).padStart(2, "0")} `);
  const spellText = byteSpeller((byte) => printableAscii(Uint8Array.of(byte)));
  let previous = "";
  let isRepeating = false;
  const write = (bytes: Uint8Array, offset: number): string => {
    const [hex, text] = [spellHex(bytes), spellText(bytes)];
    let dump = "";
    for (let i = 0; i < bytes.length; i += ROW) {
      const row = hex.slice(3 * i, 3 * (i + ROW));
      if (row !== previous) {
        const halves = `${row.slice(0, 24)} ${row.slice(24)}`.padEnd(49);
        dump += `${showOffset(offset + i)}  ${halves} |${text.slice(i, i + ROW)}|\n`;
      } else if (!isRepeating) {
        dump += "*\n";
      }
      isRepeating = row === previous;
      previous = row;
    }
    return dump;
  };
  return groupEncoder(ROW, write, (total) => (total > 0 ? `${showOffset(total)}\n` : ""));
}

interface Row {
  offset: number;
  bytes: Uint8Array;
}

/** What starts the text column, how it is framed, and what cannot stand among the digits. */
const XXD = {
  column: "  ",
  frame: (text: string): string => text.trim(),
  fault: /[^\da-f ]|\b(?:[\da-f]{2})*[\da-f]\b/i,
};
const HEXDUMP = {
  column: "|",
  frame: (text: string): string => `|${text}|`,
  fault: /[^\da-f ]|\b(?:[\da-f]|[\da-f]{3,})\b/i,
};

export class HexdumpParser extends LineParser {
  /** The last row with an offset. A dump may start anywhere, as `xxd -s` does. */
  #previous: Row | undefined;
  #starLine: number | undefined;

  protected checkLine(): () => Iterable<Uint8Array> {
    const content = this.text.trim();
    if (content === "") return () => [];
    if (content === "*") {
      if (!this.#previous?.bytes.length) this.failAt(0, 'this "*" has no row above it to repeat');
      return () => {
        this.#starLine = this.line;
        return [];
      };
    }
    const row = this.#parseRow();
    const repeated = this.#previous?.bytes ?? NO_BYTES;
    const count = this.#repeatsBefore(row.offset);
    return () => {
      this.#previous = row;
      this.#starLine = undefined;
      return count > 0 ? repeatThen(repeated, count, row.bytes) : [row.bytes];
    };
  }

  override errorAtEnd(): DecodeError | undefined {
    const content = this.text.trim();
    const line = content === "*" ? this.line : content === "" ? this.#starLine : undefined;
    if (line === undefined) return super.errorAtEnd();
    return new DecodeError('no offset follows this "*" to say how long it goes on', {
      line,
      column: 1,
    });
  }

  #repeatsBefore(offset: number): number {
    if (!this.#previous) return 0;
    const { length } = this.#previous.bytes;
    if (length === 0) this.failAt(0, "the text goes on after the dump's last offset");
    const expected = this.#previous.offset + length;
    const count = (offset - expected) / length;
    if (this.#starLine === undefined ? count === 0 : Number.isInteger(count) && count >= 0)
      return count;
    const wanted = this.#starLine === undefined ? "" : "whole rows after ";
    this.failAt(
      0,
      `the offset should be ${wanted}${showOffset(expected)}: bytes are missing or extra`,
    );
  }

  #parseRow(): Row {
    const [head, offset, colon] = /^\s*([\da-f]{4,13})(?:(:) ?|\s+|$)/i.exec(this.text) ?? [];
    if (!head || !offset) this.failAt(0, "a hexdump's line starts with an offset");
    const dialect = colon ? XXD : HEXDUMP;
    const [digits = "", column = ""] = splitAt(
      this.text.slice(head.length).trimEnd(),
      dialect.column,
    );
    const fault = dialect.fault.exec(digits);
    if (fault) this.failAt(head.length + fault.index, describeFault(fault[0]));
    const bytes = Buffer.from(digits.replaceAll(" ", ""), "hex");
    const isLastOffset = !colon && column === "" && this.#previous !== undefined;
    if (bytes.length === 0 && !isLastOffset) this.failAt(head.length, "this row has no bytes");
    // This catches damage, and the byte orders and bases that xxd can be asked for.
    if (column !== "" && column.trim() !== dialect.frame(printableAscii(bytes))) {
      const reason = "the text column does not match the bytes (if you edited them, delete it)";
      this.failAt(head.length + digits.length, reason);
    }
    return { offset: parseInt(offset, 16), bytes };
  }
}

function splitAt(text: string, mark: string): string[] {
  const index = text.indexOf(mark);
  return index === -1 ? [text] : [text.slice(0, index), text.slice(index)];
}

function describeFault(found: string): string {
  if (!/^[\da-f]/i.test(found)) return `${nameCharacter(found.charCodeAt(0))} is not a hex digit`;
  if (found.length % 2 === 1) return "this group has an odd count of digits";
  return "these are words, whose byte order is unknown: make the dump with hexdump -C";
}

const RUN_PIECE_BYTES = 1 << 16;

function* repeatThen(row: Uint8Array, count: number, last: Uint8Array): Generator<Uint8Array> {
  const rowsInPiece = Math.ceil(RUN_PIECE_BYTES / row.length);
  for (let left = count; left > 0; left -= rowsInPiece) {
    yield Buffer.alloc(Math.min(left, rowsInPiece) * row.length, row);
  }
  yield last;
}
