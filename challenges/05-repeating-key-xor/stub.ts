// Challenge 5: repeating-key XOR. Read the lesson with: npx pals lesson 5
import { bytesToHex, hexToBytes } from "./bytes.ts";

/** XORs `data` with the repeated `key`, and returns a new array. Throws on an empty key. */
export function repeatingKeyXor(data: Uint8Array, key: Uint8Array): Uint8Array {
  throw new Error("not written yet");
}

/** XORs the UTF-8 bytes of `text` with those of `key`, and writes the result as hex. */
export function xorEncode(key: string, text: string): string {
  throw new Error("not written yet");
}

/** Undoes xorEncode. */
export function xorDecode(key: string, hex: string): string {
  throw new Error("not written yet");
}
