// Side kata x2: XOR as a stream. Read the lesson with: npx pals lesson x2
import type { Transform } from "node:stream";

/** Repeating-key XOR that remembers its position in the key. Each byte advances it by one. */
export class XorCipher {
  /** Keeps a copy of `key`, and starts at its first byte. Throws on an empty key. */
  constructor(key: Uint8Array) {
    throw new Error("not written yet");
  }

  /** XORs `data` with the key, and returns a new array. */
  apply(data: Uint8Array): Uint8Array {
    throw new Error("not written yet");
  }

  /** Changes `data` itself, without making a new array. */
  applyInPlace(data: Uint8Array): void {
    throw new Error("not written yet");
  }

  /** Reads and XORs a byte only when it is asked for, so `source` may be endless. */
  iterate(source: Iterable<number>): IterableIterator<number> {
    throw new Error("not written yet");
  }

  /** An independent cipher at the same position in the same key. */
  clone(): XorCipher {
    throw new Error("not written yet");
  }

  /** Returns a stream that XORs each chunk with this cipher, and outputs it immediately. */
  stream(): Transform {
    throw new Error("not written yet");
  }
}
