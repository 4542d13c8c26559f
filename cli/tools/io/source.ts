// Implements --from: decodes an input as a stream, as a whole or line by line.
import { fileToText } from "../../../lib/codecs/file-text.ts";
import { type Line, rawLines, splitLines, textLines } from "../../../lib/codecs/lines.ts";
import type { Format } from "../../../lib/codecs/names.ts";
import type { ReadInfo, ReadOptions } from "../../../lib/codecs/pasted/read.ts";
import type { ReadFormat } from "../../../lib/codecs/pasted/value.ts";
import { attempt, DecodeError, InputError } from "../../../lib/errors.ts";
import { type Input, peek, readAtMost } from "../../files/input.ts";
import { note, plural } from "../../terminal/print.ts";

export type From = Format | "raw" | "auto";

/**
 * An input whose format is known. Plain formats such as hex are decoded as a stream. `pasted` is
 * set if the value has a label, quotes or other syntax around it, which is parsed in memory. `isGuess`
 * is set if the format is in doubt, or if a part of the input was ignored.
 */
export type Source = Input & { isGuess?: boolean } & (
    | { format: Format | "raw"; pasted?: undefined }
    | { format: ReadFormat; pasted: Pasted }
  );
type Pasted = { bytes(): Uint8Array; lines(): Line[] };

/** Resolves `--from auto` and reports the format. With `byLine`, each line is a separate value. */
export async function detectSource(
  input: Input,
  from: From,
  byLine = false,
  options: ReadOptions = {},
): Promise<Source> {
  if (from !== "auto") return { ...input, format: from };
  const reader = await loadReader();
  const { sample, isWhole, chunks: all } = await peek(input.chunks, reader.SAMPLE_BYTES);
  const plain = withRawHint(input, () => reader.classify(sample, isWhole, byLine, options));
  if ("format" in plain) {
    reportFormat(input, reader.plainReadInfo(plain));
    return { ...input, chunks: all, format: plain.format, isGuess: plain.warning !== undefined };
  }
  const { sample: file, chunks } = await peek(all, reader.MAX_PASTE_BYTES + 1);
  const readOne = () => withRawHint(input, () => reader.readInput(file, options));
  const readLines = () => withRawHint(input, () => reader.readInputLines(file, options));
  const read = byLine ? readLines() : readOne();
  reportFormat(input, read);
  const pasted = {
    bytes: () => ("bytes" in read ? read : readOne()).bytes,
    lines: () => ("lines" in read ? read : readLines()).lines,
  };
  const isGuess = read.warnings.length + read.notes.length > 0;
  return { ...input, chunks, format: read.format, pasted, isGuess };
}

/** Loaded only when it is needed, so that a command with a fixed `--from` starts faster. */
const loadReader = () => import("../../../lib/codecs/pasted/read.ts");

export function reportFormat({ name }: Input, { format, notes, warnings }: ReadInfo): void {
  note([`Reading ${name} as ${format}.`, ...notes.map((each) => `${each}.`)].join(" "));
  for (const warning of warnings) note(`Warning: ${warning}`);
}

function withRawHint<Result>({ name }: Input, read: () => Result): Result {
  const { result, error } = attempt(read);
  if (!error) return result!;
  throw new InputError(`${name}: ${error.message}\nTo read it without decoding, add: --from raw`);
}

export async function* decodedChunks(source: Source): AsyncGenerator<Uint8Array> {
  if (source.pasted) return yield source.pasted.bytes();
  if (source.format === "raw") return yield* source.chunks;
  const { decodingStep } = await import("../../../lib/codecs/coder.ts");
  const step = decodingStep(source.format);
  let start: Uint8Array | undefined;
  try {
    for await (const chunk of source.chunks) {
      start ??= chunk;
      yield* step.push(chunk);
    }
    yield* step.end();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const { readInput } = await loadReader();
    const isPaste = attempt(() => readInput(start!)).result?.notes.length;
    const advice = isPaste ? "\nTo read it as pasted input, use: --from auto" : "";
    throw new InputError(`${source.name} is not ${source.format}: ${error.message}${advice}`);
  }
}

export async function decodeArgument(
  what: "key" | "crib",
  argument: Uint8Array | string,
  format: Format | "raw",
): Promise<Uint8Array> {
  // Node has already replaced an argument's invalid UTF-8 with U+FFFD, so those bytes are lost.
  if (typeof argument === "string" && argument.includes("\ufffd")) {
    throw new InputError(`the ${what} is not UTF-8 text: use --${what}-format hex`);
  }
  if (format === "raw") return typeof argument === "string" ? Buffer.from(argument) : argument;
  const { decode } = await import("../../../lib/codecs/coder.ts");
  const { result, error } = attempt(() => decode(argument, format));
  if (error) throw new InputError(`the ${what} is not ${format}: ${error.message}`);
  return result!;
}

/** Reads all of the input. A file that is too large is rejected before it is read. */
export async function readWhole(input: Input, limitMiB: number): Promise<Uint8Array> {
  const { name, size = 0, chunks } = input;
  const limit = limitMiB * 1024 ** 2;
  const bytes = size > limit ? undefined : await readAtMost(chunks, limit);
  if (!bytes) throw new InputError(`${name} is too large: the limit is ${limitMiB} MiB`);
  if (bytes.length === 0) throw new InputError(`${name} is empty`);
  return bytes;
}

/** Each line takes microseconds, so millions would be slow. Real puzzles have up to 10,000. */
const MAX_LINES = 1_000_000;

/** One ciphertext for each line of the file that is not blank. */
export function* ciphertextLines(source: Source, file: Uint8Array): Generator<Line> {
  if (source.pasted) return yield* source.pasted.lines();
  const { format, name } = source;
  let count = 0;
  for (const _ of format === "raw" ? rawLines(file) : textLines(fileToText(file))) {
    if (++count > MAX_LINES) {
      throw new InputError(`${name} is too long: the limit is ${plural(MAX_LINES, "line")}`);
    }
  }
  try {
    yield* splitLines(file, format);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new InputError(`${name} is not ${format}: ${error.message}`);
  }
}
