// Challenge 4: detect single-byte XOR. Read the lesson with: npx pals lesson 4
import { breakSingleByteXor } from "./bytes.ts";

/**
 * Finds the one line that is English XORed with a one-byte key. That line has at least 30 bytes.
 * The others are random bytes, and may have any length from 0 to 60 bytes.
 */
export function detectSingleByteXor(lines: Uint8Array[]): {
  index: number;
  key: number;
  plaintext: Uint8Array;
} {
  throw new Error("not written yet");
}
