// There are only 256 keys, so try them all, and let a score say which result is English.
// Challenges 4 and 6 use the library's scoreEnglish and breakSingleByteXor, which work in the same
// way but have a more detailed table.

/** The frequency of each letter from a to z in English prose, in percent. */
const LETTER_PERCENT = [
  8.2, 1.5, 2.8, 4.3, 12.7, 2.2, 2.0, 6.1, 7.0, 0.15, 0.77, 4.0, 2.4, 6.7, 7.5, 1.9, 0.1, 6.0, 6.3,
  9.1, 2.8, 0.98, 2.4, 0.15, 2.0, 0.07,
];

export function singleByteXor(bytes: Uint8Array, key: number): Uint8Array {
  return bytes.map((byte) => byte ^ key);
}

/** Roughly how often a character comes up in English prose. */
function probability(character: string): number {
  const frequency = (first: string): number =>
    LETTER_PERCENT[character.charCodeAt(0) - first.charCodeAt(0)]! / 100;
  if (character === " ") return 0.17;
  if (/[a-z]/.test(character)) return 0.74 * frequency("a");
  if (/[A-Z]/.test(character)) return 0.04 * frequency("A");
  // Never 0, because log(0) is -Infinity, and one unusual byte would rule out the right key.
  return /[!-~\n]/.test(character) ? 0.001 : 0.000001;
}

const LOG_PROBABILITIES = Array.from({ length: 256 }, (_, byte) =>
  Math.log2(probability(String.fromCharCode(byte))),
);

/** The average log probability of the bytes: about -4.5 for prose, and far less for noise. */
export function scoreEnglish(bytes: Uint8Array): number {
  if (bytes.length === 0) return -Infinity;
  return bytes.reduce((sum, byte) => sum + LOG_PROBABILITIES[byte]!, 0) / bytes.length;
}

export function breakSingleByteXor(ciphertext: Uint8Array): {
  key: number;
  plaintext: Uint8Array;
  score: number;
} {
  const guesses = Array.from({ length: 256 }, (_, key) => {
    const plaintext = singleByteXor(ciphertext, key);
    return { key, plaintext, score: scoreEnglish(plaintext) };
  });
  return guesses.reduce((best, guess) => (guess.score > best.score ? guess : best));
}
