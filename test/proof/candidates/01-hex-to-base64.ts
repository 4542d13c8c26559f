const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function checked(hex, pattern = /^([0-9a-f]{2})*$/i) {
  if (!pattern.test(hex)) throw new Error("not hex");
  return hex;
}

const pieces = (text, size) => text.match(new RegExp(`.{1,${size}}`, "g")) ?? [];
const digits = (bytes, radix, width) =>
  Array.from(bytes, (byte) => byte.toString(radix).padStart(width, "0")).join("");
const parsePairs = (hex) => Uint8Array.from(pieces(hex, 2), (pair) => Number.parseInt(pair, 16));
const fromHex = (hex) => Buffer.from(checked(hex), "hex");
const toBase64 = (bytes) => Buffer.from(bytes).toString("base64");
const pad = (text) => text.padEnd(Math.ceil(text.length / 4) * 4, "=");
const sextets = (bytes, fill = (bits) => bits.padEnd(6, "0")) =>
  pieces(digits(bytes, 2, 8), 6)
    .map((bits) => ALPHABET[Number.parseInt(fill(bits), 2)])
    .join("");

const codec = ({ hexToBytes = fromHex, bytesToBase64 = toBase64, ...rest }) => ({
  hexToBytes,
  bytesToBase64,
  hexToBase64: (hex) => bytesToBase64(hexToBytes(hex)),
  ...rest,
});

export const correct = {
  "Buffer one-liners": codec({ bytesToHex: (bytes) => Buffer.from(bytes).toString("hex") }),
  "bit strings": codec({
    hexToBytes: (hex) => parsePairs(checked(hex)),
    bytesToHex: (bytes) => digits(bytes, 16, 2),
    bytesToBase64: (bytes) => pad(sextets(bytes)),
  }),
  "a round-trip check and btoa": codec({
    hexToBytes(hex) {
      const bytes = Buffer.from(hex, "hex");
      if (bytes.toString("hex") !== hex.toLowerCase()) throw new TypeError("bad hex");
      return new Uint8Array(bytes);
    },
    bytesToHex(bytes) {
      let hex = "";
      for (const byte of bytes) hex += (byte >> 4).toString(16) + (byte & 15).toString(16);
      return hex;
    },
    bytesToBase64: (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
  }),
};

export const mistaken = {
  "empty-input-crashes": [
    codec({
      hexToBytes: (hex) =>
        Uint8Array.from(checked(hex).match(/../g), (pair) => Number(`0x${pair}`)),
    }),
    {
      bytesToHex: (bytes) =>
        Array.from(bytes, (byte) => digits([byte], 16, 2)).reduce((a, b) => a + b),
    },
    { bytesToBase64: (bytes) => toBase64(bytes).match(/.{4}/g).join("") },
  ],
  "last-group-dropped": [
    codec({ bytesToBase64: (bytes) => sextets(bytes).slice(0, 4 * Math.floor(bytes.length / 3)) }),
  ],
  "reads-whole-buffer": [
    { bytesToBase64: (bytes) => toBase64(bytes.buffer) },
    { bytesToHex: (bytes) => Buffer.from(bytes.buffer).toString("hex") },
  ],
  "encodes-hex-text": [
    { hexToBase64: (hex) => btoa(hex) },
    codec({ hexToBytes: (hex) => Buffer.from(checked(hex)) }),
  ],
  "utf8-round-trip": [
    { hexToBytes: (hex) => Buffer.from(fromHex(hex).toString("latin1")) },
    { bytesToHex: (bytes) => Buffer.from(Buffer.from(bytes).toString()).toString("hex") },

    codec({ bytesToBase64: (bytes) => toBase64(String.fromCharCode(...bytes)) }),
    { hexToBase64: (hex) => toBase64(fromHex(hex).toString()) },
  ],
  "unpadded-hex": [
    { bytesToHex: (bytes) => [...bytes].map((byte) => byte.toString(16)).join("") },
    { bytesToHex: (bytes) => bytes.reduce((hex, byte) => hex + byte.toString(16), "") },
  ],
  "accepts-bad-hex": [
    // Bad hex ends in a crash, which does not count as rejecting it.
    { hexToBytes: (hex) => Buffer.from(hex.match(/^([0-9a-f]{2})*$/i)[0], "hex") },

    codec({ hexToBytes: (hex) => Buffer.from(hex, "hex") }),
    codec({ hexToBytes: parsePairs }),
  ],
  "missing-base64-padding": [
    codec({ bytesToBase64: (bytes) => sextets(bytes) }),
    codec({
      bytesToBase64(bytes) {
        let text = "";
        for (let i = 0; i < bytes.length; i += 3) {
          const group = (bytes[i] << 16) | (bytes[i + 1] << 8) | bytes[i + 2];
          text += ALPHABET[group >> 18] + ALPHABET[(group >> 12) & 63];
          if (i + 1 < bytes.length) text += ALPHABET[(group >> 6) & 63];
          if (i + 2 < bytes.length) text += ALPHABET[group & 63];
        }
        return text;
      },
    }),
  ],
  "array-to-string": [
    { hexToBase64: (hex) => parsePairs(hex).toString("base64") },

    { bytesToHex: (bytes) => bytes.toString("hex") },
    codec({ bytesToBase64: (bytes) => bytes.toString("base64") }),
  ],
};

export const wrong = {
  "a hard-coded official answer": {
    hexToBase64: () => "SSdtIGtpbGxpbmcgeW91ciBicmFpbiBsaWtlIGEgcG9pc29ub3VzIG11c2hyb29t",
  },
  "the URL-safe alphabet": codec({
    bytesToBase64: (bytes) => pad(Buffer.from(bytes).toString("base64url")),
  }),
  "rejects upper-case hex": codec({
    hexToBytes: (hex) => parsePairs(checked(hex, /^([0-9a-f]{2})*$/)),
  }),
  "fills the last sextet from the left": codec({
    bytesToBase64: (bytes) => pad(sextets(bytes, (bits) => bits.padStart(6, "0"))),
  }),
};
