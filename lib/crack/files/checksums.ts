// Checks that several formats share: a CRC-32, and a deflate stream that decompresses correctly.
// The browser build of fflate works in Node too, and does not load worker threads.
import { Inflate } from "fflate/browser";
import { type FileView, MAX_BYTES_CHECKED } from "./file-view.ts";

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
