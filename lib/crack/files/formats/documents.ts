// PDF documents and SQLite databases.
import type { FileView } from "../file-view.ts";
import { type FileFormat, zeros } from "../format.ts";

// A PDF has numbered objects, and ends with the offset of a table that says where each one is.

/** Readers look this far from the end for the table's offset. */
const TAIL_BYTES = 1024;
/** Room for a hundred of the table's rows, which have 20 bytes each. */
const TABLE_BYTES = 2000;

export const pdf: FileFormat = {
  kind: "a PDF document",
  extension: "pdf",
  headers: ["%PDF-1.", "%PDF-2.0"],
  fields: () => [
    [-7, "\n%%EOF\n"],
    [-9, "\r\n%%EOF\r\n"],
    [-7, "\r%%EOF\r"],
    [-6, "\n%%EOF"],
    [8, "\n%"],
  ],
  phrases: [
    "startxref",
    "endstream",
    "endobj",
    "/FlateDecode",
    "/Filter",
    "/Length ",
    "/MediaBox",
    " 0 obj",
    " 00000 n",
    "0000000000 65535 f",
  ],
  isValid: isValidPdf,
};

function isValidPdf(file: FileView): boolean {
  if (!/^%PDF-\d\.\d\s/.test(file.text(0, 9))) return false;
  const tail = file.text(Math.max(0, file.size - TAIL_BYTES), TAIL_BYTES);
  const offset = [...tail.matchAll(/startxref\s+(\d+)\s+%%EOF/g)].at(-1)?.[1];
  if (offset === undefined) return false;
  const table = file.text(Number(offset), TABLE_BYTES);
  // Since PDF 1.5 the table may be a compressed object.
  if (/^\s*\d+ \d+ obj\s*<</.test(table)) return /\/Type\s*\/XRef/.test(table);
  const rows = [...table.matchAll(/(\d{10}) \d{5} n/g)];
  return (
    /^\s*xref\s+\d+ \d+\s+\d{10} \d{5} [fn]/.test(table) &&
    rows.every(
      ([, start]) => Number(start) === 0 || /^\s*\d+ \d+ obj/.test(file.text(Number(start), 20)),
    )
  );
}

// SQLite has pages of one size. The first holds a 100-byte header and then the root of a table.

const SQLITE_HEADER_BYTES = 100;
/** The first byte of a table's page, for an interior page and for a leaf. */
const PAGE_TYPES = [5, 13];

export const sqlite: FileFormat = {
  kind: "an SQLite database",
  extension: "sqlite",
  headers: ["SQLite format 3\0?????@  "],
  fields: () => [
    [72, zeros(20)],
    [32, `${zeros(8)}\0\0??\0\0\0?${zeros(8)}\0\0\0\x01`],
    [17, "\0\x01\x01\0"],
  ],
  isValid: isValidSqlite,
};

function isValidSqlite(file: FileView): boolean {
  // The largest page size, 65,536, does not fit in two bytes and is written as 1.
  const stated = file.bigEndian(16, 2);
  const pageBytes = stated === 1 ? 65_536 : stated;
  return (
    Number.isInteger(Math.log2(pageBytes)) &&
    file.size % pageBytes === 0 &&
    file.has(72, zeros(20)) &&
    PAGE_TYPES.includes(file.byte(SQLITE_HEADER_BYTES))
  );
}
