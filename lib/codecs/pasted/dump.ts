// Dumps whose rows start with an offset: od, hexdump, xxd, Wireshark, gdb, objdump and more.
// The offsets and the text column check the reading, and choose among the ways to read the cells.

import { printableAscii } from "../core/characters.ts";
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
const MOST_BYTES = 64 * 1024 ** 2;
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
  return { start, end, holder: "a dump, less its offsets", isSure: true, read };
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
    return length >= 8 && second && basesOf(row).some((base) => step(row, second, base) === length);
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
function step(from: Row, to: Row, base: number): number {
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
    return [{ read: octalBytes }, { read: decimalBytes }, { read: characterCells }];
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
      return { bytes: assemble(text, rows, contents as number[][]), format: "hexdump", warning };
    }
    furthest = Math.max(furthest, failed);
  }
  const reason = "this row's cells are not bytes, or do not match its text column";
  return failAt(text, filled[furthest]!.start, `${reason}. Make the dump with xxd or hexdump -C`);
}

function assemble(text: string, rows: Row[], contents: number[][]): Uint8Array {
  const attempts = basesOf(rows[0]!).map((base) => lengthsOf(rows, contents, base));
  const sound = attempts.filter((lengths) => lengths.length === contents.length);
  const [lengths] = sound;
  if (!lengths) {
    const { start } = rows[1 + Math.max(...attempts.map(({ length }) => length))]!;
    failAt(
      text,
      start,
      "this offset does not follow from the row above: bytes are missing or extra",
    );
  }
  const total = lengths.reduce((sum, length) => sum + length);
  const star = rows.find(({ isAfterStar }) => isAfterStar);
  if (star && (total > MOST_BYTES || sound.some((other) => other.join() !== lengths.join()))) {
    const reason = total > MOST_BYTES ? "stands for too much" : "may count in octal or in hex";
    failAt(text, star.start, `the offset after "*" ${reason}. Make the dump with hexdump -C`);
  }
  const bytes = new Uint8Array(total);
  let at = 0;
  contents.forEach((content, row) => {
    for (let i = 0; i < lengths[row]!; i++) bytes[at++] = content[i % content.length]!;
  });
  return bytes;
}

/** How many bytes each row stands for, as far as the offsets in this base agree with the cells. */
function lengthsOf(rows: Row[], contents: number[][], base: number): number[] {
  const lengths: number[] = [];
  for (const [i, content] of contents.entries()) {
    const [row, next] = [rows[i]!, rows[i + 1]];
    const length = next ? step(row, next, base) : content.length;
    const repeats = next?.isAfterStar && length > 0 && length % content.length === 0;
    const isPadded = next?.cells === "" && length > 0 && isPadding(content.slice(length), row);
    if (length !== content.length && !repeats && !isPadded) break;
    lengths.push(length);
  }
  return lengths;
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
    const cell = /(?:\s*|-)(?:0x)?([\da-f]+)(?=[\s-]|$)/iy;
    let end = 0;
    for (let found = cell.exec(row); found; found = cell.exec(row)) {
      const digits = found[1]!;
      if (digits.length > width || digits.length % 2 === 1) break;
      const word = digits.match(/../g)!.map((pair) => parseInt(pair, 16));
      bytes.push(...(isSwapped ? word.reverse() : word));
      end = cell.lastIndex;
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
