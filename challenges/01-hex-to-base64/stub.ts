// Challenge 1: hex to base64. Read the lesson with: npx pals lesson 1

/**
 * "4d61" gives the bytes 77, 97. The digits may be uppercase or lowercase.
 * Throws on an odd length, or on a character that is not a hex digit.
 */
export function hexToBytes(hex: string): Uint8Array {
  throw new Error("not written yet");
}

/** The bytes 77, 97 give "4d61", in lowercase. */
export function bytesToHex(bytes: Uint8Array): string {
  throw new Error("not written yet");
}

/** The bytes 77, 97 give "TWE=". */
export function bytesToBase64(bytes: Uint8Array): string {
  throw new Error("not written yet");
}

/** "4d61" gives "TWE=". */
export function hexToBase64(hex: string): string {
  throw new Error("not written yet");
}
