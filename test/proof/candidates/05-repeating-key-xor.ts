const toHex = (bytes) => Buffer.from(bytes).toString("hex");
const cycle = (data, key) => data.map((byte, i) => byte ^ key[i % key.length]);
const codeUnits = (text) => text.split("").map((char) => char.charCodeAt(0));

function cycleInPlace(data, key) {
  for (let i = 0; i < data.length; i++) data[i] ^= key[i % key.length];
  return data;
}

/** Walks the key with a counter, which `next` moves on after each byte. */
const stepping = (next) => (data, key) => {
  let at = 0;
  return data.map((byte) => {
    const out = byte ^ key[at];
    at = next(at, key.length, byte);
    return out;
  });
};

function lineByLine(data, key) {
  const lines = Buffer.from(data)
    .toString("latin1")
    .split(/(?<=\n)/);
  return Buffer.concat(lines.map((line) => cycle(Buffer.from(line, "latin1"), key)));
}

/** All three exports, around one way to XOR. */
function cipher(xor, parts = {}) {
  const {
    encode = (text) => Buffer.from(text),
    decode = (bytes) => Buffer.from(bytes).toString(),
    hex = toHex,
  } = parts;
  const repeatingKeyXor = (data, key) => {
    if (key.length === 0) throw new Error("empty key");
    return xor(data, key);
  };
  return {
    repeatingKeyXor,
    xorEncode: (key, text) => hex(repeatingKeyXor(encode(text), encode(key))),
    xorDecode: (key, text) => decode(repeatingKeyXor(Buffer.from(text, "hex"), encode(key))),
  };
}

export const correct = {
  "map and modulo": cipher(cycle),
  "a counter, TextEncoder and TextDecoder": cipher(
    stepping((at, length) => (at + 1 === length ? 0 : at + 1)),
    {
      encode: (text) => new TextEncoder().encode(text),
      decode: (bytes) => new TextDecoder().decode(bytes),
      hex: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""),
    },
  ),
  "the key stretched by Buffer.alloc": cipher((data, key) =>
    Buffer.alloc(data.length, key).map((byte, i) => byte ^ data[i]),
  ),
};

export const mistaken = {
  "long-key-mishandled": [
    cipher((data, key) => {
      if (key.length > data.length) throw new Error("the key is too long");
      return cycle(data, key);
    }),
  ],
  "place-wraps-at-256": [
    cipher((data, key) => data.map((byte, i) => byte ^ key[(i % 256) % key.length])),
  ],
  "accepts-empty-key": [{ repeatingKeyXor: cycle }],
  "key-length-fixed": [cipher(stepping((at) => (at + 1) % 3))],
  "unpadded-hex": [
    cipher(cycle, { hex: (bytes) => [...bytes].map((byte) => byte.toString(16)).join("") }),
    // Pads the whole string, not each byte.
    cipher(cycle, {
      hex: (bytes) =>
        bytes.reduce((hex, byte) => hex + byte.toString(16), "").padStart(bytes.length * 2, "0"),
    }),
  ],
  "mutates-input": [
    cipher(cycleInPlace),
    // A copy of a Uint8Array, but a view of a Buffer.
    cipher((data, key) => cycleInPlace(data.slice(), key)),
  ],
  "key-never-advances": [
    cipher((data, key) => data.map((byte) => byte ^ key[0])),
    cipher(stepping((at, length) => at % length)),
  ],
  "key-never-wraps": [
    cipher((data, key) => data.map((byte, i) => byte ^ key[i])),
    cipher(stepping((at, length) => at + (1 % length))),
  ],
  "key-restarts-per-line": [
    cipher(lineByLine),
    {
      xorEncode: (key, text) =>
        text
          .split(/(?<=\n)/)
          .map((line) => cipher(cycle).xorEncode(key, line))
          .join(""),
    },
  ],
  "utf16-code-units": [
    cipher(cycle, {
      encode: (text) => Uint8Array.from(codeUnits(text)),
      decode: (bytes) => String.fromCharCode(...bytes),
    }),
    // Code units above 255 are not cut to a byte, so they print as more than two digits.
    {
      xorEncode: (key, text) =>
        cipher(cycle)
          .repeatingKeyXor(codeUnits(text), codeUnits(key))
          .map((unit) => unit.toString(16).padStart(2, "0"))
          .join(""),
    },
  ],
};

export const wrong = {
  "a hard-coded official answer": {
    xorEncode: () =>
      "0b3637272a2b2e63622c2e69692a23693a2a3c6324202d623d63343c2a26226324272765272a282b2f20430a652e2c652a3124333a653e2b2027630c692b20283165286326302e27282f",
  },
  "wraps one byte late": cipher(stepping((at, length) => (at < length ? at + 1 : 0))),
  "upper-case hex": cipher(cycle, { hex: (bytes) => toHex(bytes).toUpperCase() }),
};
