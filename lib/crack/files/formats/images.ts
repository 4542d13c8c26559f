// PNG, JPEG and BMP images.
import { type FileView, hasCrc, MAX_BYTES_CHECKED } from "../file-view.ts";
import { anyBytes, type FileFormat, uint32, zeros } from "../format.ts";

// A PNG has a signature, and then chunks that each have a length, a type, data and a CRC.

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and CRC. */
const FRAME_BYTES = 12;

export const png: FileFormat = {
  kind: "a PNG image",
  extension: "png",
  headers: ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR"],
  fields: () => [
    [-12, "\0\0\0\0IEND\xaeB`\x82"],
    [16, "\0\0??\0\0????\0\0"],
    [33, "\0\0\0\x01sRGB\0\xae\xce\x1c\xe9"],
    [33, "\0\0\0\x04gAMA\0\0\xb1\x8f\x0b\xfca\x05"],
    [33, "\0\0\0\tpHYs\0\0??\0\0??\x01"],
    [33, "\0???IDATx"],
    [24, "\x08?\0\0\0????\0\0"],
  ],
  isValid: isValidPng,
  hasChecksum: true,
};

function isValidPng(file: FileView): boolean {
  for (let chunk = SIGNATURE_BYTES; chunk < MAX_BYTES_CHECKED; ) {
    const length = file.bigEndian(chunk, 4);
    if (!hasCrc(file, chunk + 4, length + 4, file.bigEndian(chunk + 8 + length, 4))) return false;
    if (file.has(chunk + 4, "IEND")) break;
    chunk += FRAME_BYTES + length;
  }
  return true;
}

// A JPEG segment starts with ff, a marker and a length. In image data, ff is always followed by 00
// or a marker, and a wrong key byte soon breaks that rule.

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const LOWEST_MARKER = 0xc0;

export const jpeg: FileFormat = {
  kind: "a JPEG image",
  extension: "jpg",
  headers: ["\xff\xd8\xff\xe0\0\x10JFIF\0\x01", "\xff\xd8\xff\xe1??Exif\0\0", "\xff\xd8\xff"],
  fields: () => [
    [-2, "\xff\xd9"],
    [18, "\0\0\xff"],
    [20, "\xff\xdb\0?\0"],
    [12, "II*\0\x08\0\0\0"],
    [12, "MM\0*\0\0\0\x08"],
    [3, "\xdb\0?\0"],
    [3, "\xee\0\x0eAdobe\0"],
    [3, "\xe2??ICC_PROFILE\0"],
  ],
  // Parts of the standard Huffman tables, and the usual frame and scan headers.
  phrases: [
    "\xff\xc4\0\x1f\0\0\x01\x05\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0b",
    "%&'()*456789:CDEFGHIJSTUVWXYZcdefghijstuvwxyz",
    "\xff?\0\x11\x08????\x03\x01?\0\x02\x11\x01\x03\x11\x01\xff\xc4\0",
    "\xff\xda\0\x0c\x03\x01\0\x02\x11\x03\x11\0?\0",
  ],
  isValid: isValidJpeg,
};

function isValidJpeg(file: FileView): boolean {
  let hasScan = false;
  for (let segment = 2; segment < MAX_BYTES_CHECKED; ) {
    const marker = file.byte(segment + 1);
    if (file.byte(segment) !== 0xff || !(marker >= LOWEST_MARKER)) return false;
    if (marker === END_OF_IMAGE) return hasScan;
    // Any number of ff bytes may pad a marker.
    segment += marker === 0xff ? 1 : 2 + file.bigEndian(segment + 2, 2);
    if (marker === START_OF_SCAN) {
      hasScan = true;
      segment = endOfScan(file, segment);
    }
    if (!(segment < file.size)) return false;
  }
  return true;
}

function endOfScan(file: FileView, start: number): number {
  let offset = start;
  for (; offset < Math.min(file.size, MAX_BYTES_CHECKED); offset++) {
    if (file.byte(offset) !== 0xff) continue;
    const next = file.byte(offset + 1);
    const isRestartMarker = next >= 0xd0 && next <= 0xd7;
    if (next !== 0 && !isRestartMarker) break;
  }
  return offset;
}

// A BMP has two headers, whose sizes must add up with those of the rows of pixels.

const FILE_HEADER_BYTES = 14;
const OLDEST_INFO_BYTES = 12;
const INFO_BYTES = [40, 124, 108, 56, 52, OLDEST_INFO_BYTES];
const BITS_PER_PIXEL = [1, 2, 4, 8, 16, 24, 32];
/** The kinds of compression that leave every row the same size. */
const UNCOMPRESSED = [0, 3];

export const bmp: FileFormat = {
  kind: "a BMP image",
  extension: "bmp",
  headers: INFO_BYTES.map((length) => `BM????${zeros(4)}??\0\0${uint32(length)}`),
  fields: ({ size, header }) => {
    const pixels = FILE_HEADER_BYTES + header.charCodeAt(FILE_HEADER_BYTES);
    return [
      [2, uint32(size)],
      [18, "??\0\0??\0\0\x01\0?\0?\0\0\0"],
      [26, "\x01\0?\0?\0\0\0"],
      [10, uint32(pixels) + anyBytes(20) + uint32(size - pixels)],
      [10, uint32(pixels)],
      [38, "??\0\0??\0\0??\0\0??\0\0"],
      [46, zeros(8)],
    ];
  },
  isValid: isValidBmp,
};

function isValidBmp(file: FileView): boolean {
  const isOldest = file.byte(FILE_HEADER_BYTES) === OLDEST_INFO_BYTES;
  const sideBytes = isOldest ? 2 : 4;
  const width = file.littleEndian(18, sideBytes);
  // The height is signed.
  const height = Math.abs(file.littleEndian(18 + sideBytes, sideBytes) | 0);
  const planes = file.littleEndian(18 + 2 * sideBytes, 2);
  const depth = file.littleEndian(20 + 2 * sideBytes, 2);
  const pixels = file.littleEndian(10, 4);
  if (planes !== 1 || !BITS_PER_PIXEL.includes(depth)) return false;
  if (pixels < FILE_HEADER_BYTES + file.byte(FILE_HEADER_BYTES)) return false;
  const hasRows = isOldest || UNCOMPRESSED.includes(file.littleEndian(30, 4));
  const pixelBytes = hasRows
    ? 4 * Math.ceil((width * depth) / 32) * height
    : file.littleEndian(34, 4);
  const end = pixels + pixelBytes;
  const statedSize = file.littleEndian(2, 4);
  return pixelBytes > 0 && end <= file.size && [end, file.size].includes(statedSize);
}
