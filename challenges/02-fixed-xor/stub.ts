// Challenge 2: fixed XOR. Read the lesson with: npx pals lesson 2

/** XORs the inputs byte by byte. Returns a new array that is as long as the shorter input. */
export function fixedXor(a: Uint8Array, b: Uint8Array): Uint8Array {
  throw new Error("not written yet");
}

/** Like fixedXor, but throws if the inputs have different lengths. */
export function fixedXorStrict(a: Uint8Array, b: Uint8Array): Uint8Array {
  throw new Error("not written yet");
}
