// Reads a ciphertext as if it were decrypted. Most keys fail within a few bytes, so only the bytes
// that are read get decrypted.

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

  /** Stops at the end of the file. */
  bytes(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.size - offset)) || 0);
    for (let i = 0; i < bytes.length; i++) bytes[i] = this.byte(offset + i);
    return bytes;
  }

  /** One character for each byte. */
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
