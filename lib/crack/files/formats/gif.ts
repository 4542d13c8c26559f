// A GIF has a size, a palette, and then extensions and images in blocks of up to 255 bytes. It has
// no checksum, but the first image must decompress to the right number of pixels.
import { concatBytes } from "../../../bytes/buffers.ts";
import { ANY_BYTE, type FileView, MAX_BYTES_CHECKED } from "../file-view.ts";
import { anyBytes, type Field, type FileFormat, type PartialFile } from "../format.ts";

const PALETTE_OFFSET = 13;
const DESCRIPTOR_BYTES = 10;
const MAX_CODE_BITS = 12;
/** The descriptor of an image at the top left corner, up to its width and height. */
const IMAGE = ",\0\0\0\0";
const GRAPHIC_CONTROL = "!\xf9\x04????\0";
const ANIMATION = "!\xff\x0bNETSCAPE2.0\x03\x01??\0";
/** In a key of up to 16 bytes, the length bytes of further blocks would reveal nothing new. */
const BLOCKS_GUESSED = 16;

export const gif: FileFormat = {
  kind: "a GIF image",
  extension: "gif",
  // The offset of the next known bytes depends on the palette, which has 0 or 2 to 256 colours.
  headers: [8, 7, 6, 5, 4, 3, 2, 1, 0].flatMap((depth) => {
    const start = (version: string): string =>
      `GIF${version}`.padEnd(PALETTE_OFFSET + (depth && 3 * 2 ** depth), ANY_BYTE);
    return [
      start("87a") + IMAGE,
      ...[IMAGE, GRAPHIC_CONTROL + IMAGE, ANIMATION, "!"].map((next) => start("89a") + next),
    ];
  }),
  fields,
  // The zero that ends a comment or a frame, followed by the start of the next frame.
  phrases: [`\0${GRAPHIC_CONTROL}${IMAGE}`],
  isValid,
};

function fields(file: PartialFile): Field[] {
  const paletteEnd = file.header.search(/[,!]/);
  const depth = Math.log2(Math.max(1, (paletteEnd - PALETTE_OFFSET) / 3));
  // The low bits give the palette's size. The high bits give a colour depth, which varies.
  const flags = [0xf0, 0x80 | ((depth - 1) << 4), 0x80].map((high) => high | (depth - 1));
  return [
    [-2, "\0;"],
    [12, "\0"],
    ...(file.header.endsWith(IMAGE) ? imageFields(file, depth) : []),
    [11, "\0"],
    ...flags.map((byte): Field => [10, String.fromCharCode(byte & 0xff)]),
    // As a last resort, assume that the picture is square or small.
    [6, file.read(8, 2)],
    [8, file.read(6, 2)],
    [7, "\0"],
    [9, "\0"],
  ];
}

/** The first image usually fills the picture, and is not interlaced. */
function imageFields({ size, header, read }: PartialFile, depth: number): Field[] {
  const imageSize = header.length;
  const firstBlock = imageSize + 6;
  const dataBytes = size - firstBlock - 2;
  const blocksOf = (length: number): Field => {
    const count = Math.min(BLOCKS_GUESSED, Math.floor(dataBytes / (length + 1)));
    const block = String.fromCharCode(length) + anyBytes(length);
    return [firstBlock, block.repeat(Math.max(0, count))];
  };
  // The first LZW code is the one that clears the table.
  const codeBits = Math.max(2, depth);
  const clear = codeBits >= 7 ? String.fromCharCode((2 ** codeBits) & 0xff) : ANY_BYTE;
  return [
    [6, read(imageSize, 4)],
    [imageSize, read(6, 4)],
    [imageSize + 4, `\0${String.fromCharCode(codeBits)}?${clear}`],
    [imageSize + 4, "\0"],
    ...(dataBytes > 256 ? [255, 254] : [Math.max(0, dataBytes - 1)]).map(blocksOf),
  ];
}

function isValid(file: FileView): boolean {
  let images = 0;
  let offset = PALETTE_OFFSET + paletteBytes(file.byte(10));
  while (offset < MAX_BYTES_CHECKED && !file.has(offset, ";")) {
    if (file.has(offset, "!")) offset = readBlocks(file, offset + 2).end;
    else if (file.has(offset, ",")) {
      const data = offset + DESCRIPTOR_BYTES + paletteBytes(file.byte(offset + 9));
      const { blocks, end } = readBlocks(file, data + 1);
      const isChecked = images++ === 0 && end < MAX_BYTES_CHECKED;
      if (isChecked && !isValidImage(file, offset, file.byte(data), blocks)) return false;
      // Some encoders leave out the final ";".
      if (end === file.size) return true;
      offset = end;
    } else return false;
  }
  return images > 0 && offset < file.size;
}

function paletteBytes(flags: number): number {
  return flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0;
}

/** Returns the offset of each block. `end` is NaN if they run past the end of the file. */
function readBlocks(file: FileView, start: number): { blocks: number[]; end: number } {
  const blocks: number[] = [];
  let offset = start;
  for (; file.byte(offset) !== 0 && offset < MAX_BYTES_CHECKED; offset += 1 + file.byte(offset)) {
    blocks.push(offset);
  }
  return { blocks, end: offset + 1 };
}

function isValidImage(file: FileView, image: number, depth: number, blocks: number[]): boolean {
  const [width, height] = [file.littleEndian(image + 5, 2), file.littleEndian(image + 7, 2)];
  if (width > file.littleEndian(6, 2) || height > file.littleEndian(8, 2)) return false;
  if (!(depth >= 2 && depth <= 8)) return false;
  const codes = concatBytes(blocks.map((block) => file.bytes(block + 1, file.byte(block))));
  return countPixels(codes, depth) === width * height;
}

/** Decodes LZW, but keeps only the lengths. Returns NaN if a code is not yet defined. */
function countPixels(codes: Uint8Array, depth: number): number {
  const clear = 2 ** depth;
  const lengths: number[] = Array(clear + 2).fill(1);
  let pixels = 0;
  let previous: number | undefined;
  for (let bit = 0; ; ) {
    const width = Math.min(MAX_CODE_BITS, 32 - Math.clz32(lengths.length));
    if (bit + width > 8 * codes.length) return pixels;
    const i = bit >> 3;
    const window = codes[i]! | ((codes[i + 1] ?? 0) << 8) | ((codes[i + 2] ?? 0) << 16);
    const code = (window >> (bit & 7)) & ((1 << width) - 1);
    bit += width;
    if (code === clear + 1) return pixels;
    if (code === clear) {
      lengths.length = clear + 2;
      previous = undefined;
      continue;
    }
    if (previous && lengths.length < 2 ** MAX_CODE_BITS) lengths.push(previous + 1);
    previous = lengths[code];
    if (previous === undefined) return NaN;
    pixels += previous;
  }
}
