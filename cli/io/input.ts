import { concatBytes } from "../../lib/bytes/buffers.ts";
import type { Chunks } from "./output.ts";

/** Everything, or undefined as soon as there is more than `limit`. */
export async function readAtMost(chunks: Chunks, limit: number): Promise<Uint8Array | undefined> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > limit) return undefined;
    parts.push(chunk);
  }
  return concatBytes(parts);
}
