// Challenge 3: single-byte XOR. Read the lesson with: npx pals lesson 3

/** XORs every byte with `key` (0 to 255), and returns a new array. */
export function singleByteXor(bytes: Uint8Array, key: number): Uint8Array {
  throw new Error("not written yet");
}

/** Returns a higher number when the bytes look more like English. You choose the scale. */
export function scoreEnglish(bytes: Uint8Array): number {
  throw new Error("not written yet");
}

/** Finds the key. `score` is what your scoreEnglish gives the plaintext. */
export function breakSingleByteXor(ciphertext: Uint8Array): {
  key: number;
  plaintext: Uint8Array;
  score: number;
} {
  throw new Error("not written yet");
}
