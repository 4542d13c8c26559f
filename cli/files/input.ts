import { createReadStream, fstatSync, openSync, type Stats } from "node:fs";
import { concatBytes } from "../../lib/bytes/buffers.ts";
import type { Step } from "../../lib/bytes/stream.ts";
import { InputError } from "../../lib/errors.ts";
import { note } from "../terminal/print.ts";
import { fileError } from "./errors.ts";

export interface Input {
  name: string;
  /** Known for files, but not for pipes. */
  size?: number;
  /** Absent for a pipe or a terminal. */
  file?: Stats;
  chunks: Chunks;
}

const END_OF_INPUT = process.platform === "win32" ? "Ctrl-Z and then Enter" : "Ctrl-D";

/** Opens the file immediately, so that a wrong name is reported before anything is written. */
export function openInput(path: string | undefined): Input {
  const isStdin = isStandardStream(path);
  const name = isStdin ? "standard input" : path;
  try {
    const fd = isStdin ? 0 : openSync(path, "r");
    const stats = fstatSync(fd);
    if (stats.isDirectory())
      throw new InputError(`cannot read ${name}: it is a folder, not a file`);
    if (isStdin && process.stdin.isTTY)
      note(`Reading from the keyboard. End with ${END_OF_INPUT}.`);
    const stream = isStdin ? process.stdin : createReadStream("", { fd });
    const file = stats.isFile() ? stats : undefined;
    return { name, size: file?.size, file, chunks: withNamedErrors(name, stream) };
  } catch (error) {
    throw fileError("read", name, error);
  }
}

async function* withNamedErrors(name: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    throw fileError("read", name, error);
  }
}

/** Reads all the chunks, or returns undefined as soon as they exceed `limit`. */
export async function readAtMost(chunks: Chunks, limit: number): Promise<Uint8Array | undefined> {
  // Preallocate, because untouched memory is free and joining the chunks would need twice as much.
  const whole = new Uint8Array(limit);
  let length = 0;
  for await (const chunk of chunks) {
    if (length + chunk.length > limit) return undefined;
    whole.set(chunk, length);
    length += chunk.length;
  }
  return whole.subarray(0, length);
}

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export function isStandardStream(path: string | undefined): path is undefined | "-" {
  return path === undefined || path === "-";
}

/** Reads a chunk only when the previous output has been used, so memory use stays constant. */
export async function* pipeThrough(chunks: Chunks, step: Step): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield* step.push(chunk);
  yield* step.end();
}

/** Returns the first `length` bytes without consuming them: `chunks` starts from the beginning. */
export async function peek(
  chunks: Chunks,
  length: number,
): Promise<{ sample: Uint8Array; isWhole: boolean; chunks: Chunks }> {
  const iterator = (async function* () {
    yield* chunks;
  })();
  const start: Uint8Array[] = [];
  let count = 0;
  while (count <= length) {
    const { done, value } = await iterator.next();
    if (done) break;
    start.push(value);
    count += value.length;
  }
  async function* again(): AsyncGenerator<Uint8Array> {
    yield* start;
    yield* iterator;
  }
  const sample = concatBytes(start).subarray(0, length);
  return { sample, isWhole: count <= length, chunks: again() };
}

/** Progress appears only after this delay, so quick commands show none. */
const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 200;
const CLEAR_LINE = "\r\x1b[2K";

export function withProgress(input: Input): Input {
  return process.stderr.isTTY ? { ...input, chunks: reportingProgress(input) } : input;
}

async function* reportingProgress({ chunks, size }: Input): AsyncGenerator<Uint8Array> {
  const start = performance.now();
  let next = start + PROGRESS_DELAY_MS;
  let count = 0;
  let isShown = false;
  const clear = (): void => {
    if (isShown) process.stderr.write(CLEAR_LINE);
    isShown = false;
  };
  process.on("exit", clear);
  for await (const chunk of chunks) {
    count += chunk.length;
    const now = performance.now();
    if (now >= next && count >= 1e6) {
      const percent = size ? ` (${Math.floor((100 * count) / size)}%)` : "";
      const speed = Math.round(count / 1e3 / (now - start));
      process.stderr.write(`${CLEAR_LINE}${Math.round(count / 1e6)} MB${percent}, ${speed} MB/s`);
      next = now + PROGRESS_INTERVAL_MS;
      isShown = true;
    }
    yield chunk;
  }
  clear();
}
