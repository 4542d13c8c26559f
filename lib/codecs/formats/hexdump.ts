// Hexdumps, in the layout of `hexdump -C`. The parser also reads the output of `xxd`.
import type { Step } from "../../bytes/stream.ts";
import { describeCharacter, printableAscii } from "../core/characters.ts";
import { byteFormatter, groupEncoder } from "../core/encoder.ts";
import { byLine, type Parser, type Scanner } from "../core/scanner.ts";
import { hexToBytes } from "./hex.ts";

const ROW_BYTES = 16;

const showOffset = (offset: number): string => offset.toString(16).padStart(8, "0");

export function hexdumpEncoder(): Step {
  const formatHex = byteFormatter((byte) => `${byte.toString(16).padStart(2, "0")} `);
  const formatText = byteFormatter((byte) => printableAscii(Uint8Array.of(byte)));
  let previous = "";
  let isRepeating = false;
  const write = (bytes: Uint8Array, offset: number): string => {
    const [hex, text] = [formatHex(bytes), formatText(bytes)];
    let dump = "";
    for (let i = 0; i < bytes.length; i += ROW_BYTES) {
      const row = hex.slice(3 * i, 3 * (i + ROW_BYTES));
      if (row !== previous) {
        const halves = `${row.slice(0, 24)} ${row.slice(24)}`.padEnd(49);
        dump += `${showOffset(offset + i)}  ${halves} |${text.slice(i, i + ROW_BYTES)}|\n`;
      } else if (!isRepeating) {
        dump += "*\n";
      }
      isRepeating = row === previous;
      previous = row;
    }
    return dump;
  };
  return groupEncoder(ROW_BYTES, write, (total) => (total > 0 ? `${showOffset(total)}\n` : ""));
}

interface Row {
  offset: number;
  bytes: Uint8Array;
}

/** Each layout's `column` matches its text column, and `invalid` matches anything but hex cells. */
const XXD = {
  column: /( {2}.*)/s,
  delimit: (text: string): string => text.trim(),
  invalid: /[^\da-f ]|\b(?:[\da-f]{2})*[\da-f]\b/i,
};
const HEXDUMP = {
  column: /(\|.*)/s,
  delimit: (text: string): string => `|${text}|`,
  invalid: /[^\da-f ]|\b(?:[\da-f]|[\da-f]{3,})\b/i,
};

export function hexdumpParser(scanner: Scanner): Parser {
  /** The last row read. The first row may have any offset, as with `xxd -s`. */
  let previous: Row | undefined;
  let starLine: number | undefined;

  function failAt(index: number, reason: string): never {
    return scanner.fail(reason, { line: scanner.line, column: index + 1 });
  }

  function parseRow(line: string): Row {
    const [prefix, offset, colon] = /^\s*([\da-f]{4,13})(?:(:) ?|\s+|$)/i.exec(line) ?? [];
    if (!prefix || !offset)
      failAt(0, "a line of a hexdump starts with an offset, but this one does not");
    const dialect = colon ? XXD : HEXDUMP;
    const [digits = "", column = ""] = line.slice(prefix.length).trimEnd().split(dialect.column);
    const invalid = dialect.invalid.exec(digits);
    if (invalid) failAt(prefix.length + invalid.index, describeInvalid(invalid[0]));
    const bytes = hexToBytes(digits.replaceAll(" ", ""));
    const isLastOffset = !colon && column === "" && previous !== undefined;
    if (bytes.length === 0 && !isLastOffset) failAt(prefix.length, "this row has no bytes");
    // Checking the text column also catches xxd's other byte orders and bases.
    if (column !== "" && column.trim() !== dialect.delimit(printableAscii(bytes))) {
      const causes = "they were edited, or are swapped within words as by xxd -e";
      failAt(prefix.length + digits.length, `the text column does not match the bytes (${causes})`);
    }
    return { offset: parseInt(offset, 16), bytes };
  }

  /** How many times a `*` repeats the previous row to reach `offset`. */
  function repeatsBefore(offset: number): number {
    if (!previous) return 0;
    const { length } = previous.bytes;
    if (length === 0) failAt(0, "the text continues after the dump's last offset");
    const expected = previous.offset + length;
    const count = (offset - expected) / length;
    if (starLine === undefined ? count === 0 : Number.isInteger(count) && count >= 0) return count;
    const wanted = `${starLine === undefined ? "" : "whole rows after "}${showOffset(expected)}`;
    return failAt(0, `the offset should be ${wanted}: bytes are missing or extra`);
  }

  function readLine(line: string): void {
    if (line.trim() === "*") {
      if (!previous?.bytes.length) failAt(0, 'this "*" has no row above it to repeat');
      starLine = scanner.line;
    } else if (line.trim() !== "") {
      const row = parseRow(line);
      const count = repeatsBefore(row.offset);
      if (count > 0) scanner.output.addLazily(repeated(previous!.bytes, count));
      for (const byte of row.bytes) scanner.output.add(byte);
      previous = row;
      starLine = undefined;
    }
  }

  function checkLastLine(line: string): void {
    const content = line.trim();
    const openStar = content === "*" ? scanner.line : content === "" ? starLine : undefined;
    if (openStar !== undefined) {
      const reason = 'no offset follows this "*", so its length is unknown';
      scanner.fail(reason, { line: openStar, column: 1 });
    }
    if (content !== "") repeatsBefore(parseRow(line).offset);
  }

  return byLine(scanner, { readLine, checkLastLine });
}

function describeInvalid(found: string): string {
  if (!/^[\da-f]/i.test(found))
    return `${describeCharacter(found.charCodeAt(0))} is not a hex digit`;
  if (found.length % 2 === 1) return "this group has an odd number of digits";
  return "the byte order of these words is unknown: make the dump with hexdump -C";
}

const RUN_PIECE_BYTES = 1 << 16;

function* repeated(row: Uint8Array, count: number): Generator<Uint8Array> {
  const rowsInPiece = Math.ceil(RUN_PIECE_BYTES / row.length);
  const size = Math.min(count, rowsInPiece) * row.length;
  const piece = new Uint8Array(size).map((_, i) => row[i % row.length]!);
  // Each piece is a copy, because a cipher may change it in place.
  for (let left = count; left > 0; left -= rowsInPiece) yield piece.slice(0, left * row.length);
}
