// Repeating-key XOR. It hides nothing from anyone who looks: lib/crack recovers the key.
import type { Transform } from "node:stream";
import { assertBytes, assertInteger } from "../bytes/arguments.ts";
import { asBuffer, NO_BYTES } from "../bytes/buffers.ts";
import { utf8ToBytes } from "../bytes/utf8.ts";
import { toStream } from "../codecs/stream.ts";
import { InputError } from "../errors.ts";
import { asWords, WORD, xorWords } from "./words.ts";

/** Bytes, text (taken as UTF-8), or one byte from 0 to 255. */
export type XorKey = Uint8Array | string | number;

/** Small enough to stay in the processor's nearest cache. */
const TILE_BYTES = 16 * 1024;
/** Below this, laying out a tile costs more than it saves. */
const FAST_PATH_BYTES = 512;

/** A XOR cipher that remembers its place in the key, so data can come in pieces. */
export class XorCipher {
  readonly #key: Uint8Array;
  #keyIndex = 0;
  /** Scratch space for the key, repeated. Made once, on the first long input. */
  #tile: Buffer | undefined;

  constructor(key: XorKey) {
    this.#key = keyToBytes(key);
  }

  /** XORs a copy of `data`. */
  apply(data: Uint8Array): Uint8Array {
    assertBytes("data", data);
    return this.applyInPlace(new Uint8Array(data));
  }

  /** XORs `data` itself, and returns it. */
  applyInPlace<Bytes extends Uint8Array>(data: Bytes): Bytes {
    assertBytes("data", data);
    let done = 0;
    if (data.length >= FAST_PATH_BYTES) {
      done = -data.byteOffset & (WORD - 1);
      this.#xorBytes(data, 0, done);
      done += this.#xorWords(asWords(data.subarray(done)));
    }
    this.#xorBytes(data, done, data.length);
    return data;
  }

  /** XORs bytes only as they are asked for, so the source may be endless. */
  *iterate(source: Iterable<number>): Generator<number, void, undefined> {
    for (const byte of source) {
      assertInteger("each byte", byte, 0, 255);
      const keyByte = this.#key[this.#keyIndex]!;
      this.#advance(1);
      yield byte ^ keyByte;
    }
  }

  /** A stream that XORs what passes through it, from a reader or towards a writer. */
  stream(): Transform {
    return toStream({ push: (chunk) => this.apply(chunk), end: () => NO_BYTES });
  }

  /** An independent cipher at the same place in the same key. */
  clone(): XorCipher {
    const twin = new XorCipher(this.#key);
    twin.#keyIndex = this.#keyIndex;
    return twin;
  }

  /** Goes back to the start of the key. */
  reset(): void {
    this.#keyIndex = 0;
  }

  #xorBytes(data: Uint8Array, start: number, end: number): void {
    const key = this.#key;
    let keyIndex = this.#keyIndex;
    for (let i = start; i < end; i++) {
      data[i]! ^= key[keyIndex]!;
      if (++keyIndex === key.length) keyIndex = 0;
    }
    this.#keyIndex = keyIndex;
  }

  /** Returns the count of bytes done. */
  #xorWords(words: BigInt64Array): number {
    // A tile of whole keys and whole words can be laid end to end. A key too long for that has
    // its next stretch copied into the tile each time.
    const period = this.#key.length * WORD;
    const repeats = period <= TILE_BYTES;
    const tileBytes = repeats ? TILE_BYTES - (TILE_BYTES % period) : TILE_BYTES;
    this.#tile ??= asBuffer(new Uint8Array(tileBytes));
    const mask = asWords(this.#tile);
    for (let start = 0; start < words.length; start += mask.length) {
      const count = Math.min(mask.length, words.length - start);
      if (start === 0 || !repeats) this.#layKey(this.#tile, count * WORD);
      xorWords(words, start, mask, count);
      this.#advance(count * WORD);
    }
    return words.length * WORD;
  }

  #layKey(tile: Buffer, length: number): void {
    const rest = this.#key.subarray(this.#keyIndex, this.#keyIndex + length);
    tile.set(rest);
    tile.fill(this.#key, rest.length, length);
  }

  #advance(count: number): void {
    this.#keyIndex = (this.#keyIndex + count) % this.#key.length;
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
  return new Uint8Array(bytes);
}
