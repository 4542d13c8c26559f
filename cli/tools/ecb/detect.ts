import { AES_BLOCK } from "../../../lib/aes/ecb.ts";
import { countRepeats, firstOccurrences } from "../../../lib/aes/repeats.ts";
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { fileToText } from "../../../lib/codecs/file-text.ts";
import type { Line } from "../../../lib/codecs/lines.ts";
import { InputError } from "../../../lib/errors.ts";
import { openInput } from "../../files/input.ts";
import { blockCells } from "../../terminal/block-map.ts";
import { note, plural, print, printJson } from "../../terminal/print.ts";
import {
  ciphertextLines,
  decodedChunks,
  detectSource,
  type From,
  readWhole,
  type Source,
} from "../io/source.ts";

interface Options {
  from: From;
  lines?: boolean;
  whole?: boolean;
  json?: boolean;
}

/** The input is limited because the file, its text and a table of its blocks are held in memory. */
const LIMIT_MIB = 64;
const CHUNK_BYTES = 1 << 16;
const MAP_WIDTH = 32;
const MAP_ROWS = 8;

export async function run(path: string | undefined, options: Options): Promise<void> {
  if (options.lines && options.whole) throw new InputError("choose --lines or --whole, not both");
  const source = await detectSource(openInput(path), options.from, options.lines);
  const file = await readWhole(source, LIMIT_MIB);
  const byLine = options.lines || (!options.whole && hasCiphertextLines(source, file));
  const { index, lineCount, firsts, repeats } = mostRepeats(
    byLine ? ciphertextLines(source, file) : [{ index: 0, content: await decoded(source, file) }],
  );
  process.exitCode = repeats > 0 ? 0 : 1;

  if (options.json) {
    printJson({ repeats, index: byLine ? index : undefined });
  } else if (repeats === 0) {
    print(`No block repeats${byLine ? " within a line" : ""}. It could still be ECB.`);
    if (byLine && !options.lines) note("To compare blocks across lines, add: --whole");
  } else {
    const where = byLine ? `Line ${index + 1} of ${lineCount} (index ${index})` : "The input";
    print(
      `${where} looks like ECB: ${plural(repeats, "repeat")} in ${plural(firsts.length, "block")}.`,
      ...mapRows(firsts),
    );
  }
}

async function decoded(source: Source, file: Uint8Array): Promise<Uint8Array> {
  if (source.format === "raw") return file;
  const chunks = decodedChunks({ ...source, chunks: splitBlocks(file, CHUNK_BYTES) });
  return readWhole({ ...source, chunks }, LIMIT_MIB);
}

function mostRepeats(lines: Iterable<Line>) {
  let best = { index: -1, firsts: new Int32Array(0) as Int32Array, repeats: 0 };
  let lineCount = 0;
  for (const { index, content } of lines) {
    const firsts = firstOccurrences(content);
    const repeats = countRepeats(firsts);
    if (repeats > best.repeats) best = { index, firsts, repeats };
    lineCount = index + 1;
  }
  return { ...best, lineCount };
}

/** Distinguishes a ciphertext per line from wrapped hex, whose lines are short or end mid-block. */
function hasCiphertextLines({ format, pasted }: Source, file: Uint8Array): boolean {
  if (format !== "hex") return false;
  let [count, longest] = [0, 0];
  for (const [digits] of fileToText(file).matchAll(pasted ? /^[\da-f]+$/gim : /\S+/g)) {
    if (digits.length % (2 * AES_BLOCK) !== 0) return false;
    count++;
    longest = Math.max(longest, digits.length / 2);
  }
  return count > 1 && longest > 2 * AES_BLOCK;
}

/** Draws the blocks, starting at the row of the first repeated one. Each row shows its offset. */
function mapRows(firsts: Int32Array): string[] {
  const first = firsts.reduce(
    (least, original, block) => (original === block ? least : Math.min(least, original)),
    Infinity,
  );
  const start = first - (first % MAP_WIDTH);
  const end = start + MAP_ROWS * MAP_WIDTH;
  const cells = blockCells(firsts, start, end);
  const rows = Array.from({ length: Math.ceil(cells.length / MAP_WIDTH) }, (_, row) => {
    const offset = ((start + row * MAP_WIDTH) * AES_BLOCK).toString(16).padStart(8, "0");
    return `${offset}  ${cells.slice(row * MAP_WIDTH, (row + 1) * MAP_WIDTH).join(" ")}`;
  });
  return end < firsts.length ? [...rows, "…"] : rows;
}
