// Side kata x1: bit strings. Read the lesson with: npx pals lesson x1

/** The code of one ASCII character, 0 to 127. Throws on any other string. */
export function charToByte(character: string): number {
  throw new Error("not written yet");
}

/** Undoes charToByte. */
export function byteToChar(byte: number): string {
  throw new Error("not written yet");
}

/** A byte (0 to 255) as exactly eight 0s and 1s, starting with the bit that is worth 128. */
export function byteToBits(byte: number): string {
  throw new Error("not written yet");
}

/** Undoes byteToBits. */
export function bitsToByte(bits: string): number {
  throw new Error("not written yet");
}

/** XORs two bit strings, which may have any length. Throws if their lengths differ. */
export function xorBits(a: string, b: string): string {
  throw new Error("not written yet");
}

/** `key` repeated, and cut to exactly `length` characters. Throws on an empty key. */
export function repeatKey(key: string, length: number): string {
  throw new Error("not written yet");
}

/** XORs ASCII text with the repeated key. Returns one string of eight bits for each character. */
export function encrypt(text: string, key: string): string[] {
  throw new Error("not written yet");
}

/** Undoes encrypt. */
export function decrypt(ciphertext: string[], key: string): string {
  throw new Error("not written yet");
}
