// The whole input at once, for the commands that analyse it.
import { splitAtLineFeeds } from "../../lib/bytes/blocks.ts";
import { decode } from "../../lib/codecs/coder.ts";
import { fileToText } from "../../lib/codecs/file-text.ts";
import { mapLines } from "../../lib/codecs/lines.ts";
import { InputError } from "../../lib/errors.ts";
import type { Chunks } from "./chunks.ts";
import { type Input, readAtMost } from "./input.ts";
import { placeError, type Source } from "./source.ts";

/** Reads all of `chunks`. A file that is too large is refused before any of it is read. */
export async function readWhole(
  { name, size = 0 }: Input,
  chunks: Chunks,
  limitMiB: number,
): Promise<Uint8Array> {
  const limit = limitMiB * 1024 ** 2;
  const bytes = size > limit ? undefined : await readAtMost(chunks, limit);
  if (!bytes) throw new InputError(`${name} is too large: the limit is ${limitMiB} MiB`);
  if (bytes.length === 0) throw new InputError(`${name} is empty`);
  return bytes;
}

/** One ciphertext for each line of the file. */
export function decodeLines(source: Source, file: Uint8Array): Uint8Array[] {
  const { format } = source;
  if (format === "raw") return splitAtLineFeeds(file);
  try {
    return mapLines(fileToText(file), (line) => decode(line, format));
  } catch (error) {
    throw placeError(source, error);
  }
}

/** To detect the format of lines by: together, padded base64 or lists would not be well formed. */
export function longestLine(sample: Uint8Array, isWhole: boolean): Uint8Array {
  const lines = fileToText(sample).split(/[\r\n]/);
  if (!isWhole && lines.length > 1) lines.pop();
  const longest = lines.reduce((a, b) => (b.length > a.length ? b : a));
  return longest.includes("\ufffd") ? sample : Buffer.from(longest);
}
