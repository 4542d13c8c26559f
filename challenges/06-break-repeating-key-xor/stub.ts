// Challenge 6: break repeating-key XOR. Read the lesson with: npx pals lesson 6
import { breakSingleByteXor, repeatingKeyXor, scoreEnglish } from "./bytes.ts";

/** Counts the bits that differ. Throws if the inputs have different lengths. */
export function hammingDistance(a: Uint8Array, b: Uint8Array): number {
  throw new Error("not written yet");
}

/**
 * Returns every key length from 2 to `maxLength`, sorted so that the most likely one comes first.
 * That may be a multiple of the true length. The plaintext is at least 2,000 bytes of English. The
 * key is random bytes or a phrase.
 */
export function rankKeyLengths(ciphertext: Uint8Array, maxLength: number): number[] {
  throw new Error("not written yet");
}

/** Writes the bytes in rows, and returns the columns. "abcde" in 2 columns gives "ace" and "bd". */
export function transpose(bytes: Uint8Array, columns: number): Uint8Array[] {
  throw new Error("not written yet");
}

/**
 * Breaks the same kind of ciphertext that rankKeyLengths takes. The key has 2 to 40 bytes.
 * Returns the shortest key that fits: "ICE", and not "ICEICE".
 */
export function breakRepeatingKeyXor(ciphertext: Uint8Array): {
  key: Uint8Array;
  plaintext: Uint8Array;
} {
  throw new Error("not written yet");
}
