import { asBuffer } from "../bytes/buffers.ts";
import { AES_BLOCK } from "./ecb.ts";

/** For each whole block, the index of the first block that equals it: its own, unless it repeats. */
export function firstOccurrences(bytes: Uint8Array): number[] {
  const buffer = asBuffer(bytes);
  const seenAt = new Map<string, number>();
  return Array.from({ length: Math.floor(bytes.length / AES_BLOCK) }, (_, index) => {
    const block = buffer.toString("latin1", index * AES_BLOCK, (index + 1) * AES_BLOCK);
    if (!seenAt.has(block)) seenAt.set(block, index);
    return seenAt.get(block)!;
  });
}
