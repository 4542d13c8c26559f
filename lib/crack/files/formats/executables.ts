// ELF and Windows executables.
import type { FileView } from "../file-view.ts";
import { type FileFormat, uint32UpTo, zeros } from "../format.ts";

// An ELF header gives its own size, and the offsets of two tables with rows of a fixed size.

/** Sizes in a 32-bit and in a 64-bit ELF file. The fifth byte says which it is. */
const SIZES = [
  { address: 4, header: 52, segmentRow: 32, sectionRow: 40 },
  { address: 8, header: 64, segmentRow: 56, sectionRow: 64 },
];

export const elf: FileFormat = {
  kind: "an ELF executable",
  extension: "elf",
  headers: ["\x02\x01", "\x01\x01", "\x02\x02", "\x01\x02"].map(
    (sizeAndOrder) => `\x7fELF${sizeAndOrder}\x01??${zeros(7)}`,
  ),
  fields: ({ size }) => [
    [16, "?\0?\0\x01\0\0\0"],
    [28, `${zeros(4)}@${zeros(7)}${uint32UpTo(size)}${zeros(8)}@\x008\0?\0@\0?\0?\0`],
    [28, `4\0\0\0${uint32UpTo(size)}????4\0 \0?\0(\0?\0?\0`],
    [7, "\0\0"],
  ],
  isValid: isValidElf,
};

function isValidElf(file: FileView): boolean {
  const { address, header, segmentRow, sectionRow } = SIZES[file.byte(4) - 1]!;
  const read = (offset: number, length: number): number =>
    file.byte(5) === 1 ? file.littleEndian(offset, length) : file.bigEndian(offset, length);
  const isTable = (start: number, sizes: number, rowBytes: number): boolean => {
    const rows = read(sizes + 2, 2);
    const end = read(start, address) + rows * rowBytes;
    return rows === 0 || (read(sizes, 2) === rowBytes && end <= file.size);
  };
  return (
    read(20, 4) === 1 &&
    read(header - 12, 2) === header &&
    isTable(24 + address, header - 10, segmentRow) &&
    isTable(24 + 2 * address, header - 6, sectionRow)
  );
}

// A Windows executable starts with a nearly constant DOS header. That points to the PE header,
// which is followed by a table of sections.

const POINTER_OFFSET = 60;
const PE_HEADER_BYTES = 24;
const SECTION_ROW_BYTES = 40;
/** The first two bytes of the optional header, in a 32-bit and in a 64-bit file. */
const MAGIC_NUMBERS = [0x10b, 0x20b];

export const pe: FileFormat = {
  kind: "a Windows executable",
  extension: "exe",
  headers: ["MZ"],
  fields: () => [
    [2, `\x90\0\x03\0\0\0\x04\0\0\0\xff\xff\0\0\xb8${zeros(7)}@\0\0\0`],
    [28, `${zeros(32)}??\0\0`],
    [64, "\x0e\x1f\xba\x0e\0\xb4\t\xcd!\xb8\x01L\xcd!This program cannot be run in DOS mode."],
  ],
  isValid: isValidPe,
};

function isValidPe(file: FileView): boolean {
  const header = file.littleEndian(POINTER_OFFSET, 4);
  if (!file.has(header, "PE\0\0")) return false;
  if (!MAGIC_NUMBERS.includes(file.littleEndian(header + PE_HEADER_BYTES, 2))) return false;
  const table = header + PE_HEADER_BYTES + file.littleEndian(header + 20, 2);
  for (let i = 0; i < file.littleEndian(header + 6, 2); i++) {
    const row = table + i * SECTION_ROW_BYTES;
    const end = file.littleEndian(row + 20, 4) + file.littleEndian(row + 16, 4);
    if (!(end <= file.size)) return false;
  }
  return true;
}
