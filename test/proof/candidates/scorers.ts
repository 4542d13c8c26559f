// Textbook English scorers, and the key search around them, for challenges 3, 4 and 6.

// Percentages of a to z among the letters of English.
const LETTERS = [
  8.17, 1.49, 2.78, 4.25, 12.7, 2.23, 2.02, 6.09, 6.97, 0.15, 0.77, 4.03, 2.41, 6.75, 7.51, 1.93,
  0.1, 5.99, 6.33, 9.06, 2.76, 0.98, 2.36, 0.15, 1.97, 0.07,
];

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
export const ALL_KEYS = range(0, 255);
export const isPrintable = (byte) => byte >= 32 && byte < 127;
export const isText = (byte) => isPrintable(byte) || byte === 9 || byte === 10 || byte === 13;
const lower = (byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte);
const letterFrequency = (byte) => (LETTERS[lower(byte) - 97] ?? 0) / 100;

/** A scorer that adds up a weight for each byte. */
export function sumOf(weigh) {
  const weights = Float64Array.from(ALL_KEYS, weigh);
  return (bytes) => {
    let sum = 0;
    for (let i = 0; i < bytes.length; i++) sum += weights[bytes[i]];
    return sum;
  };
}

function meanOf(weigh) {
  const sum = sumOf(weigh);
  return (bytes) => (bytes.length ? sum(bytes) / bytes.length : -Infinity);
}

export const commonLetters = sumOf((byte) => {
  if (!isText(byte)) return -5;
  return "etaoin shrdlu".includes(String.fromCharCode(lower(byte))) ? 1 : 0;
});

export const frequencySum = meanOf((byte) => (byte === 32 ? 0.15 : letterFrequency(byte)));

export const logLikelihood = meanOf((byte) => {
  if (byte === 32) return Math.log(0.17);
  if (letterFrequency(byte)) return Math.log(letterFrequency(byte) * (byte >= 97 ? 0.75 : 0.04));
  return Math.log(isText(byte) ? 0.001 : 1e-7);
});

// The bins are a to z in either case, the space, other text, and everything else.
const EXPECTED = [...LETTERS.map((percent) => percent * 0.0078), 0.17, 0.05, 0.0001];
const BINS = Uint8Array.from(ALL_KEYS, (byte) => {
  if (letterFrequency(byte)) return lower(byte) - 97;
  if (byte === 32) return 26;
  return isText(byte) ? 27 : 28;
});

export function chiSquared(bytes) {
  if (bytes.length === 0) return -Infinity;
  const counts = EXPECTED.map(() => 0);
  for (let i = 0; i < bytes.length; i++) counts[BINS[bytes[i]]]++;
  return -EXPECTED.reduce((sum, p, bin) => sum + (counts[bin] / bytes.length - p) ** 2 / p, 0);
}

// Flawed: it cannot tell a text from the same text XOR 0x20.
export const caselessFrequencies = sumOf(letterFrequency);

// Flawed: a byte that is neither a letter nor a space costs nothing.
export function chiSquaredOfLettersAlone(bytes) {
  const counts = EXPECTED.map(() => 0);
  for (let i = 0; i < bytes.length; i++) counts[BINS[bytes[i]]]++;
  return -EXPECTED.slice(0, 27).reduce(
    (sum, p, bin) => sum + (counts[bin] / bytes.length - p) ** 2 / p,
    0,
  );
}

// Flawed: decoding as ASCII clears the top bit.
export const throughAscii = (bytes) =>
  logLikelihood(Buffer.from(Buffer.from(bytes).toString("ascii")));

// Flawed: from 0x80 up, the character is two bytes.
export function xorCharacter(bytes, key) {
  const mask = Buffer.from(String.fromCharCode(key));
  return bytes.map((byte, i) => byte ^ mask[i % mask.length]);
}

export function xorByte(bytes, key) {
  const out = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) out[i] = bytes[i] ^ key;
  return out;
}

/** The first of the items with the highest score. */
export const highest = (items) => items.reduce((a, b) => (b.score > a.score ? b : a));

export const tryKeys = (ciphertext, score, keys = ALL_KEYS, xor = xorByte) =>
  keys.map((key) => {
    const plaintext = xor(ciphertext, key);
    return { key, plaintext, score: score(plaintext) };
  });

export const breakWith = (score, keys, xor) => (ciphertext) =>
  highest(tryKeys(ciphertext, score, keys, xor));
