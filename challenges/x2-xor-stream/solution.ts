// The cipher's whole memory is its place in the key. One method moves it, and the rest call that.
import { Transform } from "node:stream";

export class XorCipher {
  readonly #key: Uint8Array;
  #place = 0;

  constructor(key: Uint8Array) {
    if (key.length === 0) throw new Error("the key is empty");
    this.#key = new Uint8Array(key);
  }

  apply(data: Uint8Array): Uint8Array {
    const result = new Uint8Array(data);
    this.applyInPlace(result);
    return result;
  }

  applyInPlace(data: Uint8Array): void {
    for (let i = 0; i < data.length; i++) data[i]! ^= this.#nextKeyByte();
  }

  *iterate(source: Iterable<number>): IterableIterator<number> {
    // The place moves before the yield, because the caller may never ask again.
    for (const byte of source) yield byte ^ this.#nextKeyByte();
  }

  clone(): XorCipher {
    const twin = new XorCipher(this.#key);
    twin.#place = this.#place;
    return twin;
  }

  stream(): Transform {
    // Not in place: the chunk still belongs to whoever wrote it.
    return new Transform({ transform: (chunk, _encoding, done) => done(null, this.apply(chunk)) });
  }

  #nextKeyByte(): number {
    const byte = this.#key[this.#place]!;
    this.#place = (this.#place + 1) % this.#key.length;
    return byte;
  }
}
