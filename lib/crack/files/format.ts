// Describes a file format to the breaker. Known bytes are written as patterns: strings with one
// character for each byte, and "?" for a byte that varies.
import { ANY_BYTE, type FileView } from "./file-view.ts";

/** A pattern and its offset. A negative offset counts from the end. */
export type Field = [offset: number, pattern: string];

/** What is known about a file while its key still has gaps. */
export interface PartialFile {
  size: number;
  header: string;
  /** A pattern of the bytes that can be decrypted so far. */
  read(offset: number, length: number): string;
}

export interface FileFormat {
  kind: string;
  extension: string;
  headers: string[];
  /** Patterns that most such files have at other fixed offsets, likeliest first. */
  fields(file: PartialFile): Field[];
  /** Patterns that often occur somewhere near the start or the end. */
  phrases?: string[];
  /** Whether the file's structure is valid. The header has already been checked. */
  isValid(file: FileView): boolean;
  /** With a checksum, a file cannot be valid by chance, even if the header gave the whole key. */
  hasChecksum?: boolean;
}

export function zeros(count: number): string {
  return "\0".repeat(count);
}

export function anyBytes(count: number): string {
  return ANY_BYTE.repeat(count);
}

export function uint32(value: number): string {
  return String.fromCharCode(...[0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff));
}

/** A pattern for a little-endian uint32 of at most `most`. Only its high zero bytes are known. */
export function uint32UpTo(most: number): string {
  return anyBytes(Math.ceil((32 - Math.clz32(most)) / 8)).padEnd(4, "\0");
}
