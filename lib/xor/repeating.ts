// Repeating-key XOR. It is not secure: lib/crack recovers the key.
import type { Transform } from "node:stream";
import { assertBytes, assertInteger } from "../bytes/arguments.ts";
import { NO_BYTES } from "../bytes/buffers.ts";
import { toStream } from "../bytes/stream.ts";
import { bytesToUtf8, utf8ToBytes } from "../bytes/utf8.ts";
import { bytesToHex, hexToBytes } from "../codecs/formats/hex.ts";
import { InputError } from "../errors.ts";
import { FAST_PATH_BYTES, xorInPlace } from "./keystream.ts";

/** XORs `data` with `key`, repeated. Doing it twice gives the data back. */
export function repeatingKeyXor(data: Uint8Array, key: XorKey): Uint8Array {
  const keyBytes = keyToBytes(key);
  assertBytes("data", data);
  if (data.length >= FAST_PATH_BYTES) {
    const result = new Uint8Array(data);
    xorInPlace(result, keyBytes, 0);
    return result;
  }
  // On short data, copying first would cost as much as the XOR itself.
  const result = new Uint8Array(data.length);
  for (let i = 0, keyIndex = 0; i < data.length; i++) {
    result[i] = data[i]! ^ keyBytes[keyIndex]!;
    if (++keyIndex === keyBytes.length) keyIndex = 0;
  }
  return result;
}

/** XORs UTF-8 text, and writes the result as hex. */
export function xorEncode(key: XorKey, text: string): string {
  return bytesToHex(repeatingKeyXor(utf8ToBytes(text), key));
}

/** Undoes `xorEncode`. Throws if the result is not UTF-8 text. */
export function xorDecode(key: XorKey, hex: string): string {
  return bytesToUtf8(repeatingKeyXor(hexToBytes(hex), key));
}

/** Bytes, text (taken as UTF-8), or one byte from 0 to 255. */
export type XorKey = Uint8Array | string | number;

/** A XOR cipher that remembers its position in the key, so data can come in pieces. */
export class XorCipher {
  readonly #key: Uint8Array;
  #keyIndex = 0;

  constructor(key: XorKey) {
    this.#key = new Uint8Array(keyToBytes(key));
  }

  /** XORs a copy of `data`. */
  apply(data: Uint8Array): Uint8Array {
    assertBytes("data", data);
    return this.applyInPlace(new Uint8Array(data));
  }

  /** XORs `data` itself, and returns it. */
  applyInPlace<Bytes extends Uint8Array>(data: Bytes): Bytes {
    assertBytes("data", data);
    this.#keyIndex = xorInPlace(data, this.#key, this.#keyIndex);
    return data;
  }

  /** XORs bytes lazily, so the source may be endless. */
  *iterate(source: Iterable<number>): Generator<number, void, undefined> {
    for (const byte of source) {
      assertInteger("each byte", byte, 0, 255);
      const keyByte = this.#key[this.#keyIndex]!;
      this.#keyIndex = (this.#keyIndex + 1) % this.#key.length;
      yield byte ^ keyByte;
    }
  }

  /** A Node stream that XORs everything that passes through it. */
  stream(): Transform {
    return toStream({ push: (chunk) => this.apply(chunk), end: () => NO_BYTES });
  }

  /** An independent cipher with the same key and position. */
  clone(): XorCipher {
    const copy = new XorCipher(this.#key);
    copy.#keyIndex = this.#keyIndex;
    return copy;
  }

  /** Goes back to the start of the key. */
  reset(): void {
    this.#keyIndex = 0;
  }
}

function keyToBytes(key: XorKey): Uint8Array {
  if (typeof key === "number") {
    assertInteger("a single-byte key", key, 0, 255);
    return Uint8Array.of(key);
  }
  const bytes = typeof key === "string" ? utf8ToBytes(key) : key;
  assertBytes("key", bytes);
  if (bytes.length === 0) throw new InputError("the key is empty: it needs at least one byte");
  return bytes;
}
