// Break every line as if it were the one. Noise has a best key too, but even that scores badly.
import { breakSingleByteXor } from "cryptopals-workbook";

export function detectSingleByteXor(lines: Uint8Array[]): {
  index: number;
  key: number;
  plaintext: Uint8Array;
} {
  const [best] = lines
    .map((line, index) => ({ index, ...breakSingleByteXor(line) }))
    .filter(({ plaintext }) => plaintext.length > 0)
    .sort((a, b) => b.score - a.score);
  if (!best) throw new Error("there is no line with any bytes in it");
  return { index: best.index, key: best.key, plaintext: best.plaintext };
}
