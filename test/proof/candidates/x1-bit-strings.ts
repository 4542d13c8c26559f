const throwUnless = (isFine) => {
  if (!isFine) throw new RangeError("bad input");
};

/** An xorBits that checks the lengths first. */
const checked = (xor) => (a, b) => {
  throwUnless(a.length === b.length);
  return xor(a, b);
};

const bitByBit = (combine) => (a, b) => [...a].map((bit, i) => combine(bit, b[i])).join("");
const throughBigInt = (a, b) => (a === "" ? "" : (BigInt(`0b${a}`) ^ BigInt(`0b${b}`)).toString(2));

/** A repeatKey that throws on an empty key first. */
const keyed = (repeat) => (key, length) => {
  throwUnless(key.length > 0);
  return repeat(key, length);
};

function byHalving(byte, join) {
  let bits = "";
  for (let rest = byte; bits.length < 8; rest >>= 1) bits = join(bits, rest % 2);
  return bits;
}

function growUntil(key, length) {
  let repeated = "";
  while (repeated.length < length) repeated += key;
  return repeated;
}

const builtIn = {
  charToByte(character) {
    throwUnless(Buffer.byteLength(character) === 1);
    return Buffer.from(character)[0];
  },
  byteToChar: (byte) => Buffer.of(byte).toString(),
  byteToBits: (byte) => byte.toString(2).padStart(8, "0"),
  bitsToByte: (bits) => Number.parseInt(bits, 2),
  xorBits: checked((a, b) => throughBigInt(a, b).padStart(a.length, "0")),
  repeatKey: keyed((key, length) => "".padEnd(length, key)),
};

const keyByte = (key, i) => key.charCodeAt(i % key.length);

export const correct = {
  "built-in conversions": builtIn,
  "loops and the ^ operator": {
    byteToBits: (byte) => byHalving(byte, (bits, bit) => bit + bits),
    bitsToByte: (bits) => [...bits].reduce((byte, bit) => byte * 2 + Number(bit), 0),
    xorBits: checked(bitByBit((x, y) => x ^ y)),
    repeatKey: keyed((key, length) => growUntil(key, length).slice(0, length)),
    encrypt: (text, key) =>
      [...text].map((char, i) => builtIn.byteToBits(char.charCodeAt(0) ^ keyByte(key, i))),
    decrypt: (ciphertext, key) =>
      String.fromCharCode(
        ...ciphertext.map((bits, i) => builtIn.bitsToByte(bits) ^ keyByte(key, i)),
      ),
  },
};

export const mistaken = {
  "unpadded-bit-strings": [
    { xorBits: checked(throughBigInt) },
    // One zero is enough for a letter.
    { byteToBits: (byte) => `0${byte.toString(2)}`.slice(-8) },
  ],
  "bits-reversed": [
    { byteToBits: (byte) => byHalving(byte, (bits, bit) => bits + bit) },
    { bitsToByte: (bits) => [...bits].reduce((byte, bit, i) => byte + bit * 2 ** i, 0) },
  ],
  "bits-read-as-decimal": [{ bitsToByte: (bits) => Number.parseInt(bits, 10) }],
  "or-instead-of-xor": [{ xorBits: checked(bitByBit((x, y) => x | y)) }],
  "no-length-check": [
    { xorBits: bitByBit((x, y) => x ^ y) },
    {
      xorBits(a, b) {
        throwUnless(a.length <= b.length);
        return bitByBit((x, y) => x ^ y)(a, b);
      },
    },
  ],
  "whole-keys-only": [
    { repeatKey: keyed(growUntil) },
    { repeatKey: keyed((key, length) => key.repeat(length / key.length)) },
  ],
};

export const wrong = {
  "a hard-coded letter": { byteToBits: () => "01100001" },
  "zeros added on the right": { byteToBits: (byte) => byte.toString(2).padEnd(8, "0") },
  "XOR on 32-bit numbers": {
    xorBits: checked((a, b) =>
      ((Number.parseInt(a, 2) ^ Number.parseInt(b, 2)) >>> 0).toString(2).padStart(a.length, "0"),
    ),
  },
  "accepts any character": { charToByte: (character) => character.charCodeAt(0) },
  "encrypts with the first key character alone": {
    encrypt: (text, key) =>
      [...text].map((char) => builtIn.byteToBits(char.charCodeAt(0) ^ keyByte(key, 0))),
  },
};
