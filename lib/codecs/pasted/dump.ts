// Dumps whose rows start with an offset: od, hexdump, xxd, Wireshark, gdb, objdump and more.
// The offsets and the text column check the reading, and choose among the ways to read the cells.

import { attempt, type DecodeError } from "../../errors.ts";
import { decodeText } from "../coder.ts";
import { printableAscii } from "../core/characters.ts";
import { bytesToHex } from "../formats/hex.ts";
import { characterCodes, readEscapes } from "./escapes.ts";
import { type Decoded, failAt, lineEnd, matchAt, skipSpace, type Value } from "./value.ts";

const OFFSET = /(?:\.\w{1,12}:|0x)?([\da-f]{4,16})h?(?: <[^\n>]{1,80}>)?(?::| -)?(?=\s|$)/iy;
/** The lines with which Format-Hex and hex editors head their columns. */
const RULER = /(?:(?:- )?Offset\b[^\n]*|00 01 02 03[\dA-F ]*|-{6}[- ]*)\n\s*/iy;
const MOST_RULERS = 3;
/** Of an offset from od, or from plain hexdump. */
const OD_DIGITS = 7;
/** Wider than `xxd -c 256`. It bounds the work of finding a text column. */
const LONGEST_ROW = 1100;
/** One `*` line can stand for more than there is memory. */
const MAX_BYTES = 64 * 1024 ** 2;
/** A shorter text column could be a word after a number. */
const FEWEST_TEXT_BYTES = 4;

interface Row {
  start: number;
  head: string;
  offset: string;
  cells: string;
  isAfterStar: boolean;
}

export function findDump(text: string, start: number): Value | undefined {
  let at = start;
  for (let i = 0; i < MOST_RULERS; i++) at += matchAt(RULER, text, at).length;
  const first = rowAt(text, at, false);
  if (!first || first.cells.trim() === "") return undefined;
  const rows = [first];
  let end = lineEnd(text, at);
  let star: number | undefined;
  while (rows.at(-1)!.cells !== "") {
    at = skipSpace(text, end);
    const row = rowAt(text, at, star !== undefined);
    const isNext = row && [0, 1].includes(row.offset.length - rows.at(-1)!.offset.length);
    if (isNext) rows.push(row);
    else if (!matchAt(/\*[ \t]*(?=\n|$)/y, text, at)) break;
    star = row ? undefined : at;
    end = lineEnd(text, at);
    if (rows.length === 2 && row && !isDump(rows)) return undefined;
  }
  if (!isDump(rows)) return undefined;
  const read = (): Decoded =>
    star === undefined
      ? readRows(text, rows)
      : failAt(text, star, 'no offset follows this "*" to say how long it goes on');
  return { start, end, container: "a dump, less its offsets", isConfident: true, read };
}

function rowAt(text: string, start: number, isAfterStar: boolean): Row | undefined {
  OFFSET.lastIndex = start;
  const [head, offset] = OFFSET.exec(text) ?? [];
  if (!head || !offset) return undefined;
  const cells = text.slice(start + head.length, lineEnd(text, start));
  if (cells.length > LONGEST_ROW) return undefined;
  return { start, head, offset, cells: cells.trim() === "" ? "" : cells, isAfterStar };
}

const cellWidth = ({ cells }: Row): number => /^\s*(?:0x)?(\w*)/.exec(cells)![1]!.length;
const isMarked = ({ head }: Row): boolean => /[:-]$/.test(head);

/** Grouped hex and tables of numbers start with digits too, but not with these. */
function isDump([first, second]: Row[]): boolean {
  const row = first!;
  if (hasTextColumn(row)) return true;
  if (!isMarked(row) && cellWidth(row) === row.offset.length) return false;
  const isAddress = (isMarked(row) && row.head.length > 8) || row.head.startsWith(".");
  const startsAtZero = /^0+$/.test(row.offset);
  const isOd = second?.cells === "" || row.head.length === OD_DIGITS;
  // Even if the first row is damaged.
  if (startsAtZero && second && (isOd || /^(\s+[\da-f]{2}){8} /i.test(row.cells))) return true;
  return readersFor([row]).some(({ read }) => {
    const length = read(row.cells)?.length ?? 0;
    if (startsAtZero || isAddress) return length > (second ? 0 : 1);
    return (
      length >= 8 && second && basesOf(row).some((base) => distance(row, second, base) === length)
    );
  });
}

/** A column that spells the cells is no chance, whatever the offset. */
function hasTextColumn(row: Row): boolean {
  const hasText = /[^\s\da-fx-].{3}/i.test(row.cells);
  return hasText && (hexCells(cellWidth(row), false)(row.cells)?.length ?? 0) >= FEWEST_TEXT_BYTES;
}

/** Only od counts in anything but hex, and then its offsets have seven digits. */
const basesOf = ({ head }: Row): number[] => (/^\d{7}$/.test(head) ? [8, 10, 16] : [16]);

/** The last digits are enough, and a whole address is more than a number holds. */
function distance(from: Row, to: Row, base: number): number {
  return parseInt(to.offset.slice(-12), base) - parseInt(from.offset.slice(-12), base);
}

interface Reader {
  read: CellReader;
  warning?: string;
}

const SWAPPED = "its words are taken to have their last byte first, as on x86 and ARM";

/** The ways that the cells may be written, likeliest first. */
function readersFor(rows: Row[]): Reader[] {
  const first = rows[0]!;
  const width = cellWidth(first);
  const [straight, swapped] = [hexCells(width, false), hexCells(width, true)];
  if (/^\t0x/.test(first.cells) || /^\s+0x\w+\s+0x/.test(first.cells)) {
    return [{ read: swapped, warning: width > 2 ? SWAPPED : undefined }];
  }
  if (first.cells.startsWith("\t") && first.head.startsWith("0x")) return [{ read: decimalBytes }];
  const isOd = !isMarked(first) && (first.head.length === OD_DIGITS || rows.at(-1)!.cells === "");
  if (!isOd) {
    // The first group of `xxd -e` may be short, and is then set to the right.
    const words = [straight, swapped, hexCells(8, true)].map((read) => ({ read }));
    return isMarked(first) && width === 8 ? [{ read: bitCells }, ...words] : words;
  }
  const cells = first.cells.replace(/ {2}>.*<$/, "");
  if (hasColumns(cells, 4, /^ +\S*$/)) {
    const areDigits = rows.every((row) => /^( +\d)* *$/.test(row.cells));
    const warning = areDigits
      ? "each digit was read as a number. If the dump is from od -c, use xxd instead"
      : undefined;
    return [{ read: octalBytes }, { read: decimalBytes, warning }, { read: characterCells }];
  }
  // Hex words are five columns wide too, but fill them.
  if (hasColumns(cells, 5, /^ +-?\d+$/) && / {2}|-/.test(cells)) return [{ read: decimalBytes }];
  if (hasColumns(cells, 6, /^ +\d+$/)) return [{ read: decimalWords, warning: SWAPPED }];
  if (width === 6) return [{ read: octalWords, warning: SWAPPED }];
  return [{ read: swapped, warning: width > 2 ? SWAPPED : undefined }, { read: straight }];
}

function hasColumns(cells: string, width: number, cell: RegExp): boolean {
  for (let i = 0; i < cells.length; i += width) {
    if (i + width > cells.length || !cell.test(cells.slice(i, i + width))) return false;
  }
  return true;
}

function readRows(text: string, rows: Row[]): Decoded {
  const filled = rows.filter(({ cells }) => cells !== "");
  let furthest = 0;
  for (const { read, warning } of readersFor(rows)) {
    const contents = filled.map(({ cells }) => read(cells));
    const failed = contents.indexOf(undefined);
    if (failed === -1) {
      return { bytes: decodeRows(text, rows, contents as number[][]), format: "hexdump", warning };
    }
    furthest = Math.max(furthest, failed);
  }
  const reason = "this row's cells are not bytes, or do not match its text column";
  return failAt(text, filled[furthest]!.start, `${reason}. Make the dump with xxd or hexdump -C`);
}

/** Tries each base for the offsets. They must all agree, if more than one fits. */
function decodeRows(text: string, rows: Row[], contents: number[][]): Uint8Array {
  const star = rows.find(({ isAfterStar }) => isAfterStar);
  const failAtStar = (reason: string): never =>
    failAt(text, star!.start, `the offset after "*" ${reason}. Make the dump with hexdump -C`);
  const attempts = basesOf(rows[0]!).map((base) => {
    if (star && distance(rows[0]!, rows.at(-1)!, base) > MAX_BYTES) failAtStar("is too large");
    return attempt(() => decodeText(toHexdump(rows, contents, base), "hexdump"));
  });
  const results = attempts.flatMap(({ result }) => (result ? [result] : []));
  if (results.some(({ length }) => length !== results[0]!.length))
    failAtStar("could be in octal or in hex");
  if (results[0]) return results[0];
  const line = Math.max(...attempts.map(({ error }) => (error as DecodeError).line));
  const reason = "this offset does not match the previous row: bytes are missing or extra";
  return failAt(text, rows[Math.floor((line - 1) / 2)]!.start, reason);
}

/** Writes two lines for each row, so that an error's line identifies it: "*" or a blank, then its bytes. */
function toHexdump(rows: Row[], contents: number[][], base: number): string {
  const lines = rows.flatMap((row, i) => {
    const [content = [], next] = [contents[i], rows[i + 1]];
    const length = next?.cells === "" ? distance(row, next, base) : 0;
    const bytes =
      length > 0 && isPadding(content.slice(length), row) ? content.slice(0, length) : content;
    const offset = distance(rows[0]!, row, base).toString(16).padStart(8, "0");
    return [
      row.isAfterStar ? "*" : "",
      `${offset}  ${bytesToHex(Uint8Array.from(bytes), { separator: " " })}`,
    ];
  });
  return lines.join("\n");
}

/** A last word is filled up with zeros, and the last row of `hexdump -c` with spaces. */
function isPadding(bytes: number[], row: Row): boolean {
  const filler = 2 * bytes.length < Math.max(cellWidth(row), 3) ? [0, 0x20] : [0x20];
  return bytes.length > 0 && bytes.every((byte) => filler.includes(byte));
}

// What follows the offset in the rows of a dump: cells in some base, and maybe a text column.

/** One way to read a row. It gives nothing if the row is not written so. */
export type CellReader = (cells: string) => number[] | undefined;

/** Dumps frame the column and show unprintable bytes each in its own way, so those do not count. */
const telling = (column: string): string => column.replace(/[^!-~]|[.|<>?]/g, "");

/** Hex cells of up to `width` digits. `isSwapped` says that each has its last byte first. */
export function hexCells(width: number, isSwapped: boolean): CellReader {
  return (row) => {
    const bytes: number[] = [];
    // OpenSSL and Windows' debuggers put a dash in the middle of a row.
    const cell = /(\s*|-)(?:0x)?([\da-f]+)(?=[\s-]|$)/iy;
    const maxGap = Math.max(2, row.search(/\S/));
    let end = 0;
    for (let found = cell.exec(row); found; found = cell.exec(row)) {
      const [, gap = "", digits = ""] = found;
      // A wide gap comes before the text column, unless it right-aligns a short cell of `xxd -e`.
      if (gap.length > maxGap && gap.length + digits.length !== width + 1) break;
      if (digits.length > width || digits.length % 2 === 1) break;
      const word = digits.match(/../g)!.map((pair) => parseInt(pair, 16));
      bytes.push(...(isSwapped ? word.reverse() : word));
      end = cell.lastIndex;
      if (digits.length < width) break;
      // A text column can look like more cells.
      const mayBeColumn = row.startsWith("  ", end) && row.slice(end).trim().length <= bytes.length;
      if (mayBeColumn && telling(row.slice(end)) !== "" && fits(row.slice(end), bytes))
        return bytes;
    }
    const column = row.slice(end).trim();
    return bytes.length > 0 && (column === "" || fits(column, bytes)) ? bytes : undefined;
  };
}

function fits(column: string, bytes: number[]): boolean {
  return telling(column) === telling(printableAscii(Uint8Array.from(bytes)));
}

/** Cells that are numbers of `size` bytes, lowest first. */
function numberCells(pattern: RegExp, base: number, size: number): CellReader {
  return (row) => {
    const cells = row
      .replace(/ {2}>.*<$/, "")
      .trim()
      .split(/\s+/);
    if (!cells.every((cell) => pattern.test(cell))) return undefined;
    const numbers = cells.map((cell) => parseInt(cell, base));
    if (numbers.some((number) => number >= 256 ** size)) return undefined;
    return numbers.flatMap((number) => [number & 0xff, number >> 8].slice(0, size));
  };
}

/** `od -b`, `od -tu1`, `od -d` and plain `od`. */
export const octalBytes: CellReader = numberCells(/^[0-7]{3}$/, 8, 1);
export const decimalBytes: CellReader = numberCells(/^(0|-?[1-9]\d{0,2})$/, 10, 1);
export const decimalWords: CellReader = numberCells(/^\d{1,5}$/, 10, 2);
export const octalWords: CellReader = numberCells(/^[0-7]{6}$/, 8, 2);

/** `xxd -b`. */
export const bitCells: CellReader = (row) =>
  numberCells(/^[01]{8}$/, 2, 1)(row.trim().split("  ")[0]!);

/** `od -c`: four columns for a character, an escape or three octal digits. */
export const characterCells: CellReader = (row) => {
  const cells = row.match(/.{1,4}/g) ?? [];
  if (!cells.every((cell) => /^( {3}[ -~]| {2}\\[0abtnvfr]| [0-3][0-7]{2})$/.test(cell))) {
    return undefined;
  }
  const written = cells.map((cell) => cell.trim().replace(/^\d{3}$/, "\\$&") || " ");
  return written.map((cell) => characterCodes(readEscapes(cell).content)[0]!);
};
