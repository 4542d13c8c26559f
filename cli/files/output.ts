import { once } from "node:events";
import {
  accessSync,
  constants,
  createWriteStream,
  fstatSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { escapeControls } from "../../lib/bytes/escape.ts";
import { InputError } from "../../lib/errors.ts";
import { tryCall } from "../../lib/outcome.ts";
import { note } from "../terminal/print.ts";
import { Draft } from "./draft.ts";
import { fileError } from "./errors.ts";
import { type Chunks, type Input, isStandardStream } from "./input.ts";
import { isInKatas, keepCopy } from "./keep.ts";

const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/**
 * Writes to standard output or to a file. A file is replaced only when the output is complete.
 * `guessedFrom` is the input, if the output rests on a guess. That file is never lost.
 */
export async function writeOutput(
  path: string | undefined,
  chunks: Chunks,
  guessedFrom?: Input,
): Promise<void> {
  if (isStandardStream(path)) return writeStandardOutput(chunks);
  try {
    const fd = descriptorOf(path);
    if (fd === 1 || fd === 2) return await writeStandardOutput(chunks, fd);
    if (fd !== undefined) return await pipeline(chunks, createWriteStream("", { fd }));
    const existing = statSync(path, { throwIfNoEntry: false });
    // Write into a device or a named pipe directly, because renaming would replace it.
    if (existing && !existing.isFile()) return await pipeline(chunks, createWriteStream(path));
    if (existing) accessSync(path, constants.W_OK);
    const keepsOld =
      existing !== undefined && (isInKatas(path) || isSameFile(existing, guessedFrom));
    await writeFile(path, chunks, keepsOld);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Appending to the file that is being read would go on until the disk is full. */
export function rejectAppendingToInput(path: string | undefined, input: Input): void {
  const fd = isStandardStream(path) ? 1 : tryCall(() => descriptorOf(path));
  const output = fd === undefined ? undefined : tryCall(() => fstatSync(fd));
  if (output && output.size > 0 && isSameFile(output, input)) {
    throw new InputError(
      `${input.name} is both the input and the output. To replace the file, name it as OUT instead of using >>`,
    );
  }
}

/** Some network drives give every file the number 0. */
function isSameFile({ dev, ino }: Stats, input?: Input): boolean {
  return ino !== 0 && dev === input?.file?.dev && ino === input.file.ino;
}

/** Creates the file's folder and checks that it is writable, before a long task starts. */
export function prepareOutput(path: string): void {
  if (isStandardStream(path)) return;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    if (!existing) mkdirSync(dirname(path), { recursive: true });
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

async function writeStandardOutput(chunks: Chunks, fd: 1 | 2 = 1): Promise<void> {
  const stream = fd === 1 ? process.stdout : process.stderr;
  for await (const chunk of stream.isTTY ? escapedForTerminal(chunks) : chunks) {
    if (!stream.write(chunk)) await once(stream, "drain");
  }
}

async function* escapedForTerminal(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder();
  let wasChanged = false;
  let endsLine = true;
  const escapeChunk = (decoded: string): Uint8Array => {
    const text = decoded.replaceAll("\r\n", "\n");
    const safe = escapeControls(text);
    wasChanged ||= safe !== text || text.includes("\ufffd");
    if (safe !== "") endsLine = safe.endsWith("\n");
    return Buffer.from(safe);
  };
  for await (const chunk of chunks) yield escapeChunk(decoder.decode(chunk, { stream: true }));
  yield escapeChunk(decoder.decode());
  const advice = "The output is not plain text. For the exact bytes, redirect it or add: --to hex";
  if (wasChanged) note(endsLine ? advice : `\n${advice}`);
}

async function writeFile(path: string, chunks: Chunks, keepOld: boolean): Promise<void> {
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.on(signal, () => process.exit(status));
  }
  const draft = new Draft(path);
  process.on("exit", () => draft.discard());
  for await (const chunk of chunks) draft.write(chunk);
  if (keepOld) note(`The old ${path} is kept as ${keepCopy(realpathSync(path))}`);
  draft.commit();
}

/** Linux follows at most this many symbolic links in a path. */
const MAX_SYMLINKS = 40;

/**
 * The file descriptor behind a path such as /dev/fd/1 or /dev/stderr. Opening that path again would
 * overwrite a log that the shell has opened for appending.
 */
function descriptorOf(path: string): number | undefined {
  const ownFolder = new RegExp(`^/(dev|proc/${process.pid}(/task/\\d+)?)/fd$`);
  for (let links = 0; links < MAX_SYMLINKS; links++) {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const folder = realpathSync(dirname(path));
    if (ownFolder.test(folder)) return Number(basename(path));
    if (!stats.isSymbolicLink()) return undefined;
    path = resolve(folder, readlinkSync(path));
  }
  return undefined;
}
