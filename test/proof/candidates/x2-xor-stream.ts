import { Transform } from "node:stream";

/** Counts every byte it has seen, and writes its iterator and its stream without shorthand. */
class Counting {
  constructor(key) {
    if (!key.length) throw new RangeError("empty key");
    this.key = Buffer.from(key);
    this.state = { count: 0 };
  }

  keyAt(offset) {
    return this.key[(this.state.count + offset) % this.key.length];
  }

  apply(data) {
    const result = Buffer.from(data.map((byte, i) => byte ^ this.keyAt(i)));
    this.state.count += data.length;
    return result;
  }

  applyInPlace(data) {
    for (let i = 0; i < data.length; i++, this.state.count++) data[i] ^= this.keyAt(0);
    return data;
  }

  iterate(source) {
    const inner = source[Symbol.iterator]();
    const next = () => {
      const { done, value } = inner.next();
      return done ? { done } : { done: false, value: this.apply([value])[0] };
    };
    const iterator = { next, [Symbol.iterator]: () => iterator };
    return iterator;
  }

  clone() {
    return Object.assign(new this.constructor(this.key), { state: { ...this.state } });
  }

  stream() {
    const cipher = this;
    return new (class extends Transform {
      _transform(chunk, _encoding, done) {
        this.push(cipher.apply(chunk));
        setImmediate(done);
      }
    })();
  }
}

/** Has no counter: it turns the key itself, and keeps its methods in fields. */
class Rotating {
  #queue;

  constructor(key) {
    if (key.length < 1) throw new Error("no key");
    this.#queue = [...key];
  }

  #xor = (byte) => {
    this.#queue.push(this.#queue.shift());
    return byte ^ this.#queue.at(-1);
  };

  apply = (data) => Uint8Array.from(data, this.#xor);
  applyInPlace = (data) => data.set(this.apply(data));
  clone = () => new Rotating(this.#queue);
  stream = () =>
    new Transform({ transform: async (chunk, _, done) => done(null, await this.apply(chunk)) });

  *iterate(source) {
    for (const byte of source) yield this.#xor(byte);
  }
}

/** The counting cipher, with some methods replaced. */
function but(methods) {
  class XorCipher extends Counting {}
  Object.assign(XorCipher.prototype, methods);
  return { XorCipher };
}

const streamOf = (transform) =>
  but({
    stream() {
      return new Transform({ transform: (chunk, _, done) => transform(this, chunk, done) });
    },
  });

export const correct = {
  "a running count": { XorCipher: Counting },
  "a key that rotates": { XorCipher: Rotating },
};

export const mistaken = {
  "key-restarts-per-chunk": [
    but({
      keyAt(offset) {
        return this.key[offset % this.key.length];
      },
    }),
    but({
      *iterate(source) {
        let i = 0;
        for (const byte of source) yield byte ^ this.keyAt(i++);
      },
    }),
  ],
  "mutates-input": [
    but({
      apply(data) {
        return this.applyInPlace(data);
      },
    }),
  ],
  "eager-iterator": [
    but({
      *iterate(source) {
        for (const byte of [...source]) yield* this.apply([byte]);
      },
    }),
  ],
  "advances-after-yield": [
    but({
      *iterate(source) {
        for (const byte of source) {
          yield byte ^ this.keyAt(0);
          this.state.count++;
        }
      },
    }),
  ],
  "clone-forgets-place": [
    but({
      clone() {
        return new Counting(this.key);
      },
    }),
  ],
  "clone-shares-place": [
    but({
      clone() {
        return Object.assign(new Counting(this.key), this);
      },
    }),
  ],
};

const shared = { count: 0 };

export const wrong = {
  "a hard-coded answer": but({ apply: () => Uint8Array.of(0xaa, 0x54) }),
  "applyInPlace works on a copy": but({
    applyInPlace(data) {
      return this.apply(data);
    },
  }),
  "a missing method": but({ clone: undefined }),
  "keeps the caller's key": {
    XorCipher: class extends Counting {
      constructor(key) {
        super(key);
        this.key = key.slice();
      }
    },
  },
  "one place for all ciphers": {
    XorCipher: class extends Counting {
      constructor(key) {
        super(key);
        this.state = Object.assign(shared, { count: 0 });
      }
    },
  },
  "a stream that never calls back": streamOf((cipher, chunk) => cipher.apply(chunk)),
  "a stream that passes its chunk as the error": streamOf((cipher, chunk, done) =>
    done(cipher.apply(chunk)),
  ),
  "a stream that writes into its chunks": streamOf((cipher, chunk, done) =>
    done(null, cipher.applyInPlace(chunk)),
  ),
};

// Making a clone resets the shared position, so the clone does start from the beginning.
export const alsoTrue = { "one place for all ciphers": ["clone-forgets-place"] };
