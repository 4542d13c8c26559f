// ZIP, gzip and 7z archives.
import { type FileView, hasCrc, inflatesTo, MAX_BYTES_CHECKED } from "../file-view.ts";
import { type FileFormat, uint32UpTo, zeros } from "../format.ts";

// ZIP (also JAR, DOCX and others) has entries, a directory that lists them with their CRCs, and an
// end record that points to the directory.

const ENTRY = "PK\x03\x04";
const DIRECTORY_ROW = "PK\x01\x02";
const END_RECORD = "PK\x05\x06";
const ENTRY_BYTES = 30;
const DIRECTORY_ROW_BYTES = 46;
const END_RECORD_BYTES = 22;
/** A comment may follow the end record, but is seldom this long. */
const MAX_COMMENT_BYTES = 1024;
const [STORED, DEFLATED] = [0, 8];
/** Checking this many entries already tests every key byte many times. */
const MAX_ENTRIES_CHECKED = 50;

export const zip: FileFormat = {
  kind: "a ZIP archive",
  extension: "zip",
  headers: [`${ENTRY}?????\0`],
  fields: ({ size, read }) => [
    [-END_RECORD_BYTES, `${END_RECORD}${zeros(4)}????${uint32UpTo(size).repeat(2)}\0\0`],
    // The number of entries is stored twice.
    [-14, read(-12, 2)],
    [-12, read(-14, 2)],
    [-14, "?\0?\0??\0\0"],
    [18, `${uint32UpTo(size)}???\0?\0?\0`],
    [4, "\x14\0??\x08\0"],
    [5, "\0"],
  ],
  phrases: [`${DIRECTORY_ROW}???\0???\0`, `${END_RECORD}${zeros(4)}`],
  isValid: isValidZip,
  hasChecksum: true,
};

function isValidZip(file: FileView): boolean {
  const end = findEndRecord(file);
  const count = file.littleEndian(end + 10, 2);
  let row = file.littleEndian(end + 16, 4);
  if (!(count > 0 && row + file.littleEndian(end + 12, 4) <= end)) return false;
  for (let i = 0; i < Math.min(count, MAX_ENTRIES_CHECKED); i++) {
    if (!file.has(row, DIRECTORY_ROW) || !isValidEntry(file, row)) return false;
    const [name, extra, comment] = [28, 30, 32].map((field) => file.littleEndian(row + field, 2));
    row += DIRECTORY_ROW_BYTES + name! + extra! + comment!;
  }
  return true;
}

function findEndRecord(file: FileView): number {
  for (let comment = 0; comment <= MAX_COMMENT_BYTES; comment++) {
    const offset = file.size - END_RECORD_BYTES - comment;
    if (file.has(offset, END_RECORD)) return offset;
  }
  return NaN;
}

function isValidEntry(file: FileView, row: number): boolean {
  const entry = file.littleEndian(row + 42, 4);
  const nameLength = file.littleEndian(entry + 26, 2);
  if (!file.has(entry, ENTRY) || nameLength !== file.littleEndian(row + 28, 2)) return false;
  if (!file.has(entry + ENTRY_BYTES, file.text(row + DIRECTORY_ROW_BYTES, nameLength)))
    return false;

  const hasPassword = file.byte(row + 8) & 1;
  if (hasPassword || entry > MAX_BYTES_CHECKED) return true;
  const data = entry + ENTRY_BYTES + nameLength + file.littleEndian(entry + 28, 2);
  const [crc, length] = [file.littleEndian(row + 16, 4), file.littleEndian(row + 20, 4)];
  const method = file.littleEndian(row + 10, 2);
  if (method === DEFLATED) return inflatesTo(file, data, length, crc);
  return method !== STORED || hasCrc(file, data, length, crc);
}

// gzip has a short header, a deflate stream, and the CRC and size of the original data.

const GZIP_HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };
const MAX_NAME_BYTES = 1024;
/** OS codes in the header's last byte: Unix, Windows, unknown, and zlib's macOS and Windows. */
const SYSTEMS = ["\x03", "\0", "\xff", "\x13", "\n"];

export const gzip: FileFormat = {
  kind: "gzip data",
  extension: "gz",
  // Headers with no name or time, with a name, with only a time, and with any other flags.
  headers: [
    `\x1f\x8b\x08${zeros(5)}`,
    "\x1f\x8b\x08\x08",
    "\x1f\x8b\x08\0",
    "\x1f\x8b\x08",
  ].flatMap((start) => [
    ...SYSTEMS.map((system) => start.padEnd(GZIP_HEADER_BYTES - 1, "?") + system),
    start,
  ]),
  fields: () => [
    [-1, "\0"],
    [8, "\0"],
    [-2, "\0"],
  ],
  isValid: isValidGzip,
  hasChecksum: true,
};

function isValidGzip(file: FileView): boolean {
  const flags = file.byte(3);
  if (flags & FLAGS.reserved) return false;
  let data = GZIP_HEADER_BYTES;
  if (flags & FLAGS.extra) data += 2 + file.littleEndian(data, 2);
  if (flags & FLAGS.name) data = afterString(file, data);
  if (flags & FLAGS.comment) data = afterString(file, data);
  if (flags & FLAGS.headerCrc) data += 2;
  const trailer = file.size - TRAILER_BYTES;
  const length = trailer - data;
  // Deflate barely enlarges any data, so most wrong sizes can be rejected without inflating.
  const isSizePossible = length < 2 * file.littleEndian(trailer + 4, 4) + GZIP_HEADER_BYTES;
  return isSizePossible && inflatesTo(file, data, length, file.littleEndian(trailer, 4));
}

/** The offset after a null-terminated string, or NaN if it does not end. */
function afterString(file: FileView, start: number): number {
  for (let end = start; end < start + MAX_NAME_BYTES; end++)
    if (file.byte(end) === 0) return end + 1;
  return NaN;
}

// 7z has a header with its own CRC, which gives the offset, size and CRC of the index at the end.

const SEVEN_ZIP_HEADER_BYTES = 32;

export const sevenZip: FileFormat = {
  kind: "a 7z archive",
  extension: "7z",
  headers: ["7z\xbc\xaf'\x1c\0"],
  fields: ({ size }) => [
    [12, `${uint32UpTo(size)}${zeros(4)}??${zeros(6)}`],
    [-2, "\0\0"],
    [7, "\x04"],
    [21, "\0"],
  ],
  isValid: isValidSevenZip,
  hasChecksum: true,
};

function isValidSevenZip(file: FileView): boolean {
  if (!hasCrc(file, 12, 20, file.littleEndian(8, 4))) return false;
  const index = SEVEN_ZIP_HEADER_BYTES + file.littleEndian(12, 8);
  return hasCrc(file, index, file.littleEndian(20, 8), file.littleEndian(28, 4));
}
