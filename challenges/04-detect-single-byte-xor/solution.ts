// Break every line, and compare the results. A random line has a best key too, but a poor score.
// As in challenge 3, the score is the average log2 probability of the bytes in English.
import { breakSingleByteXor } from "cryptopals-workbook";

/** The same score for noise, where each byte has a probability of 1 in 256. */
const NOISE_SCORE = Math.log2(1 / 256);

/**
 * How much more likely a text is to be English than noise, in bits. The average is not enough,
 * because some key turns any single byte into a space. Thirty good bytes must count for more than one.
 */
function evidence({ plaintext, score }: { plaintext: Uint8Array; score: number }): number {
  return plaintext.length * (score - NOISE_SCORE);
}

export function detectSingleByteXor(lines: Uint8Array[]): {
  index: number;
  key: number;
  plaintext: Uint8Array;
} {
  const [best] = lines
    .map((line, index) => ({ index, ...breakSingleByteXor(line) }))
    .filter(({ plaintext }) => plaintext.length > 0)
    .sort((a, b) => evidence(b) - evidence(a));
  if (!best) throw new Error("there is no line with any bytes in it");
  return { index: best.index, key: best.key, plaintext: best.plaintext };
}
