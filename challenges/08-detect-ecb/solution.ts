// ECB encrypts equal plaintext blocks into equal ciphertext blocks. Random blocks of 16 bytes
// practically never match, so a repeat reveals ECB.
import { bytesToHex } from "cryptopals-workbook";

const BLOCK = 16;

export function countRepeatedBlocks(bytes: Uint8Array): number {
  const count = Math.floor(bytes.length / BLOCK);
  // A Set compares arrays by identity, but strings by content.
  const blocks = Array.from({ length: count }, (_, i) =>
    bytesToHex(bytes.subarray(i * BLOCK, (i + 1) * BLOCK)),
  );
  return count - new Set(blocks).size;
}

export function detectEcb(lines: Uint8Array[]): number {
  const repeats = lines.map(countRepeatedBlocks);
  const most = repeats.reduce((a, b) => Math.max(a, b), 0);
  return most > 0 ? repeats.indexOf(most) : -1;
}
