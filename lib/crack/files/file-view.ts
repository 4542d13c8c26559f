// Reads a ciphertext as if it were decrypted, and verifies checksums in it. Most keys fail within a
// few bytes, so only the bytes that are read get decrypted.
import { Inflate } from "fflate/browser";

/** Checks stop after about this many bytes, so that a large file takes no longer. */
export const MAX_BYTES_CHECKED = 1 << 20;

/** The wildcard in a pattern. Any other character stands for the byte with its code. */
export const ANY_BYTE = "?";

export class FileView {
  readonly size: number;
  readonly #ciphertext: Uint8Array;
  readonly #key: Uint8Array;

  constructor(ciphertext: Uint8Array, key: Uint8Array) {
    this.size = ciphertext.length;
    this.#ciphertext = ciphertext;
    this.#key = key;
  }

  /** Returns NaN outside the file, so that every comparison fails. */
  byte(offset: number): number {
    if (!(offset >= 0 && offset < this.size)) return NaN;
    return this.#ciphertext[offset]! ^ this.#key[offset % this.#key.length]!;
  }

  littleEndian(offset: number, length: number): number {
    let value = 0;
    for (let i = length - 1; i >= 0; i--) value = 256 * value + this.byte(offset + i);
    return value;
  }

  bigEndian(offset: number, length: number): number {
    let value = 0;
    for (let i = 0; i < length; i++) value = 256 * value + this.byte(offset + i);
    return value;
  }

  /** Returns fewer bytes if the file ends first. */
  bytes(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.size - offset)) || 0);
    for (let i = 0; i < bytes.length; i++) bytes[i] = this.byte(offset + i);
    return bytes;
  }

  text(offset: number, length: number): string {
    return String.fromCharCode(...this.bytes(offset, length));
  }

  has(offset: number, pattern: string): boolean {
    for (let i = 0; i < pattern.length; i++) {
      if (pattern[i] !== ANY_BYTE && this.byte(offset + i) !== pattern.charCodeAt(i)) return false;
    }
    return true;
  }
}

const CRC_POLYNOMIAL = 0xedb88320;
/** Deflate expands by a factor of 1,032 at most, so one piece gives about 4 MB at most. */
const INFLATE_PIECE_BYTES = 4096;
const MAX_BYTES_INFLATED = 8 * MAX_BYTES_CHECKED;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  return crc;
});

/** `earlier` is the CRC of the bytes before these. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  let crc = ~earlier;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]!) & 0xff]!;
  return ~crc >>> 0;
}

/** Whether a range of the file has this CRC. A range that is too long to check passes. */
export function hasCrc(file: FileView, start: number, length: number, crc: number): boolean {
  if (!(start + length <= file.size)) return false;
  return length > MAX_BYTES_CHECKED || crc32(file.bytes(start, length)) === crc;
}

/** Whether a range inflates to data with this CRC. A long range only has to start correctly. */
export function inflatesTo(file: FileView, start: number, length: number, crc: number): boolean {
  if (!(length > 0 && start + length <= file.size)) return false;
  let found = 0;
  let inflatedBytes = 0;
  const inflater = new Inflate((piece) => {
    found = crc32(piece, found);
    inflatedBytes += piece.length;
  });
  try {
    for (let done = 0; done < length; done += INFLATE_PIECE_BYTES) {
      if (done > MAX_BYTES_CHECKED) return inflatedBytes > done / 2;
      if (inflatedBytes > MAX_BYTES_INFLATED) return true;
      const piece = file.bytes(start + done, Math.min(INFLATE_PIECE_BYTES, length - done));
      inflater.push(piece, done + piece.length === length);
    }
  } catch {
    return false;
  }
  return found === crc;
}
