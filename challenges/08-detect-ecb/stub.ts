// Challenge 8: detect ECB. Read the lesson with: npx pals lesson 8

/** Counts the whole 16-byte blocks that equal an earlier one. Blocks A, B, A, A give 2. */
export function countRepeatedBlocks(bytes: Uint8Array): number {
  throw new Error("not written yet");
}

/** The index of the line with the most repeated blocks, or -1 if no line has any. */
export function detectEcb(lines: Uint8Array[]): number {
  throw new Error("not written yet");
}
