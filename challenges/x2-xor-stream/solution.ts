// The cipher's only state is its position in the key. One private method advances it.
import { Transform } from "node:stream";

export class XorCipher {
  readonly #key: Uint8Array;
  #position = 0;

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
    // The position advances before the yield, because the caller may never ask for another byte.
    for (const byte of source) yield byte ^ this.#nextKeyByte();
  }

  clone(): XorCipher {
    const copy = new XorCipher(this.#key);
    copy.#position = this.#position;
    return copy;
  }

  stream(): Transform {
    // The chunk still belongs to the code that wrote it, so it must not be changed.
    return new Transform({ transform: (chunk, _encoding, done) => done(null, this.apply(chunk)) });
  }

  #nextKeyByte(): number {
    const byte = this.#key[this.#position]!;
    this.#position = (this.#position + 1) % this.#key.length;
    return byte;
  }
}
