import { createReadStream, fstatSync, openSync } from "node:fs";
import { concatBytes } from "../../lib/bytes/buffers.ts";
import { InputError } from "../../lib/errors.ts";
import { note } from "../terminal/print.ts";
import { type Chunks, isStandardStream } from "./chunks.ts";
import { fileError } from "./errors.ts";

export interface Input {
  /** What to call it in a message. */
  name: string;
  /** Known for files, but not for pipes. */
  size?: number;
  chunks: Chunks;
}

/** Opens the file at once, so that a bad name is reported before anything is written. */
export function openInput(path: string | undefined): Input {
  const isStdin = isStandardStream(path);
  const name = isStdin ? "standard input" : path;
  try {
    const fd = isStdin ? 0 : openSync(path, "r");
    const stats = fstatSync(fd);
    if (stats.isDirectory())
      throw new InputError(`cannot read ${name}: it is a folder, not a file`);
    if (isStdin && process.stdin.isTTY) note("Reading from the keyboard. End with Ctrl-D.");
    const stream = isStdin ? process.stdin : createReadStream("", { fd });
    return {
      name,
      size: stats.isFile() ? stats.size : undefined,
      chunks: namingErrors(name, stream),
    };
  } catch (error) {
    throw fileError("read", name, error);
  }
}

async function* namingErrors(name: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    throw fileError("read", name, error);
  }
}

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
