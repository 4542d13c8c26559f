// Dumps whose rows start with an offset: od, hexdump, xxd, Wireshark, gdb, objdump and others. This
// file works out how the cells are written, and converts the rows to the layout of `hexdump -C`.
// The hexdump parser then checks the offsets and expands the "*" lines.
import { attempt, type DecodeError } from "../../errors.ts";
import { decodeText } from "../coder.ts";
import { printableAscii } from "../core/characters.ts";
import { bytesToHex } from "../formats/hex.ts";
import { characterCodes, readEscapes } from "./escapes.ts";
import { type Decoded, failAt, lineEnd, matchAt, skipSpace, type Value } from "./value.ts";

const OFFSET = /(?:\.\w{1,12}:|0x)?([\da-f]{4,16})h?(?: <[^\n>]{1,80}>)?(?::| -)?(?=\s|$)/iy;
/** Matches the header lines, up to three, that Format-Hex and hex editors print above a dump. */
const COLUMN_HEADERS = /(?:(?:(?:- )?Offset\b[^\n]*|00 01 02 03[\dA-F ]*|-{6}[- ]*)\n\s*){0,3}/iy;
const OD_TEXT_COLUMN = / {2}>.*<$/;
/** The number of digits in an offset from od or plain hexdump. */
const OD_DIGITS = 7;
/** Wider than a row of `xxd -c 256`. The limit bounds the search for a text column. */
const MAX_ROW_LENGTH = 1100;
/** Output is limited because one "*" line can expand to more bytes than fit in memory. */
const MAX_BYTES = 64 * 1024 ** 2;
/** With fewer bytes, an ordinary word after a number could be mistaken for a text column. */
const MIN_TEXT_COLUMN = 4;

interface Row {
  start: number;
  /** The offset with its decoration, such as `0x0010:`. */
  prefix: string;
  offset: string;
  cells: string;
  isAfterStar: boolean;
}

export function findDump(text: string, start: number): Value | undefined {
  let at = start + matchAt(COLUMN_HEADERS, text, start).length;
  const first = rowAt(text, at, false);
  if (!first || first.cells === "") return undefined;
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
      : failAt(text, star, 'no offset follows this "*", so its length is unknown');
  return { start, end, container: "a dump", isData: true, read };
}

function rowAt(text: string, start: number, isAfterStar: boolean): Row | undefined {
  OFFSET.lastIndex = start;
  const [prefix, offset] = OFFSET.exec(text) ?? [];
  if (!prefix || !offset) return undefined;
  const cells = text.slice(start + prefix.length, lineEnd(text, start));
  if (cells.length > MAX_ROW_LENGTH) return undefined;
  return { start, prefix, offset, cells: cells.trim() === "" ? "" : cells, isAfterStar };
}

const cellWidth = ({ cells }: Row): number => /^\s*(?:0x)?(\w*)/.exec(cells)![1]!.length;
const hasColon = ({ prefix }: Row): boolean => /[:-]$/.test(prefix);

/** Distinguishes a dump from grouped hex and from a table, which also start with digits. */
function isDump([first, second]: Row[]): boolean {
  const row = first!;
  if (hasTextColumn(row)) return true;
  if (!hasColon(row) && cellWidth(row) === row.offset.length) return false;
  const isAddress = (hasColon(row) && row.prefix.length > 8) || row.prefix.startsWith(".");
  const startsAtZero = /^0+$/.test(row.offset);
  const isOd = second?.cells === "" || row.prefix.length === OD_DIGITS;
  // Two rows that start at offset 0 in od's or hexdump's layout are a dump, even if damaged.
  if (startsAtZero && second && (isOd || /^(\s+[\da-f]{2}){8} /i.test(row.cells))) return true;
  return readersFor([row]).some(({ read }) => {
    const length = read(row.cells)?.length ?? 0;
    if (startsAtZero || isAddress) return length > (second ? 0 : 1);
    const distances = second ? basesOf(row).map((base) => distance(row, second, base)) : [];
    return length >= 8 && distances.includes(length);
  });
}

/** A text column that matches the cells proves that this is a dump, whatever the offset. */
function hasTextColumn(row: Row): boolean {
  const hasText = /[^\s\da-fx-].{3}/i.test(row.cells);
  return hasText && (hexCells(cellWidth(row), false)(row.cells)?.length ?? 0) >= MIN_TEXT_COLUMN;
}

/** Offsets are hex, except that the seven-digit offsets of od may also be octal or decimal. */
const basesOf = ({ prefix }: Row): number[] => (/^\d{7}$/.test(prefix) ? [8, 10, 16] : [16]);

/** Uses only the last digits, because a 64-bit address does not fit in a number. */
function distance(from: Row, to: Row, base: number): number {
  return parseInt(to.offset.slice(-12), base) - parseInt(from.offset.slice(-12), base);
}

interface Reader {
  read: CellReader;
  warning?: string;
}

const LITTLE_ENDIAN_WARNING = "its words were read as little-endian, as on x86 and ARM";
const ONLY_DIGITS_WARNING =
  "each digit was read as a number. If this is from od -c, use xxd instead";

/** The ways in which the cells may be written, with the most likely first. */
function readersFor(rows: Row[]): Reader[] {
  const first = rows[0]!;
  const width = cellWidth(first);
  const [bigEndian, littleEndian] = [hexCells(width, false), hexCells(width, true)];
  const asWords = { read: littleEndian, warning: width > 2 ? LITTLE_ENDIAN_WARNING : undefined };
  if (/^\t0x/.test(first.cells) || /^\s+0x\w+\s+0x/.test(first.cells)) return [asWords];
  if (first.cells.startsWith("\t") && first.prefix.startsWith("0x"))
    return [{ read: decimalBytes }];
  const isOd = !hasColon(first) && (first.prefix.length === OD_DIGITS || rows.at(-1)!.cells === "");
  if (!isOd) {
    // Also try eight-digit words, because the first cell of `xxd -e` may be shorter than the rest.
    const words = [bigEndian, littleEndian, hexCells(8, true)].map((read) => ({ read }));
    return hasColon(first) && width === 8 ? [{ read: bitCells }, ...words] : words;
  }
  const cells = first.cells.replace(OD_TEXT_COLUMN, "");
  if (hasColumns(cells, 4, /^ +\S*$/)) {
    const warning = rows.every((row) => /^( +\d)* *$/.test(row.cells))
      ? ONLY_DIGITS_WARNING
      : undefined;
    return [{ read: octalBytes }, { read: decimalBytes, warning }, { read: characterCells }];
  }
  // Hex words are also five columns wide, but have only one space between them.
  if (hasColumns(cells, 5, /^ +-?\d+$/) && / {2}|-/.test(cells)) return [{ read: decimalBytes }];
  if (hasColumns(cells, 6, /^ +\d+$/))
    return [{ read: decimalWords, warning: LITTLE_ENDIAN_WARNING }];
  if (width === 6) return [{ read: octalWords, warning: LITTLE_ENDIAN_WARNING }];
  return [asWords, { read: bigEndian }];
}

function hasColumns(cells: string, width: number, cell: RegExp): boolean {
  const columns = cells.match(new RegExp(`.{1,${width}}`, "gs")) ?? [];
  return cells.length % width === 0 && columns.every((column) => cell.test(column));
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

/** Tries each base for the offsets. If several bases work, they must give the same length. */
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

/** Each row becomes two lines: a "*" or an empty line, and then its offset and bytes. */
function toHexdump(rows: Row[], contents: number[][], base: number): string {
  const lines = rows.map((row, i) => {
    const [content = [], next] = [contents[i], rows[i + 1]];
    const length = next?.cells === "" ? distance(row, next, base) : 0;
    const isPadded = length > 0 && isPadding(content.slice(length), row);
    const bytes = Uint8Array.from(isPadded ? content.slice(0, length) : content);
    const offset = distance(rows[0]!, row, base).toString(16).padStart(8, "0");
    return `${row.isAfterStar ? "*" : ""}\n${offset}  ${bytesToHex(bytes, { separator: " " })}`;
  });
  return lines.join("\n");
}

/** Whether the bytes are filler: zeros in a dump's last word, or spaces in `hexdump -c`. */
function isPadding(bytes: number[], row: Row): boolean {
  const filler = 2 * bytes.length < Math.max(cellWidth(row), 3) ? [0, 0x20] : [0x20];
  return bytes.length > 0 && bytes.every((byte) => filler.includes(byte));
}

/** Returns undefined if the row is not written in this way. */
type CellReader = (cells: string) => number[] | undefined;

/** Removes delimiters, and the placeholders for unprintable bytes, which differ between tools. */
const withoutFiller = (column: string): string => column.replace(/[^!-~]|[.|<>?]/g, "");

/** Reads hex cells of up to `width` digits, followed by an optional text column. */
function hexCells(width: number, isLittleEndian: boolean): CellReader {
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
      bytes.push(...(isLittleEndian ? word.reverse() : word));
      end = cell.lastIndex;
      if (digits.length < width) break;
      // Stop if the rest of the row is the text column, which can look like more cells.
      const mayBeColumn = row.startsWith("  ", end) && row.slice(end).trim().length <= bytes.length;
      if (mayBeColumn && withoutFiller(row.slice(end)) !== "" && matchesText(row.slice(end), bytes))
        return bytes;
    }
    const column = row.slice(end).trim();
    return bytes.length > 0 && (column === "" || matchesText(column, bytes)) ? bytes : undefined;
  };
}

function matchesText(column: string, bytes: number[]): boolean {
  return withoutFiller(column) === withoutFiller(printableAscii(Uint8Array.from(bytes)));
}

/** Reads cells that are little-endian numbers of `size` bytes. */
function numberCells(pattern: RegExp, base: number, size: number): CellReader {
  return (row) => {
    const cells = row.replace(OD_TEXT_COLUMN, "").match(/\S+/g) ?? [];
    if (!cells.every((cell) => pattern.test(cell))) return undefined;
    const numbers = cells.map((cell) => parseInt(cell, base));
    if (numbers.some((number) => number >= 256 ** size)) return undefined;
    return numbers.flatMap((number) => [number & 0xff, number >> 8].slice(0, size));
  };
}

/** These read the output of `od -b`, `od -tu1`, `od -d` and plain `od`, in that order. */
const octalBytes = numberCells(/^[0-7]{3}$/, 8, 1);
const decimalBytes = numberCells(/^(0|-?[1-9]\d{0,2})$/, 10, 1);
const decimalWords = numberCells(/^\d{1,5}$/, 10, 2);
const octalWords = numberCells(/^[0-7]{6}$/, 8, 2);

/** Reads the output of `xxd -b`. */
const bitCells: CellReader = (row) => numberCells(/^[01]{8}$/, 2, 1)(row.trim().split("  ")[0]!);

/** Reads `od -c`, whose four-column cells hold a character, an escape or three octal digits. */
const characterCells: CellReader = (row) => {
  const cells = row.match(/.{1,4}/g) ?? [];
  if (!cells.every((cell) => /^( {3}[ -~]| {2}\\[0abtnvfr]| [0-3][0-7]{2})$/.test(cell))) {
    return undefined;
  }
  const written = cells.map((cell) => cell.trim().replace(/^\d{3}$/, "\\$&") || " ");
  return written.map((cell) => characterCodes(readEscapes(cell).content)[0]!);
};
