// The search for a one-byte key that challenges 3, 4 and 6 share, with replaceable parts.
import { type breakSingleByteXor, scoreEnglish } from "../../lib/crack/english.ts";
import { repeatingKeyXor } from "../../lib/xor/repeating.ts";

export type Score = (bytes: Uint8Array) => number;

export type Candidate = ReturnType<typeof breakSingleByteXor>;

export interface SearchParts {
  score?: Score;
  xor?: (bytes: Uint8Array, key: number) => Uint8Array;
  firstKey?: number;
  lastKey?: number;
  isBetter?: (score: number, bestScore: number) => boolean;
}

export function searchWith({
  score = scoreEnglish,
  xor = repeatingKeyXor,
  firstKey = 0,
  lastKey = 255,
  isBetter = (score, bestScore) => score > bestScore,
}: SearchParts): (ciphertext: Uint8Array) => Candidate {
  return (ciphertext) => {
    let best: Candidate | undefined;
    for (let key = firstKey; key <= lastKey; key++) {
      const plaintext = xor(ciphertext, key);
      const candidate = { key, plaintext, score: score(plaintext) };
      if (!best || isBetter(candidate.score, best.score)) best = candidate;
    }
    return best!;
  };
}

export function countSpaces(bytes: Uint8Array): number {
  // This runs for all 256 keys of every column, and filter is several times slower.
  let count = 0;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0x20) count++;
  return count;
}
