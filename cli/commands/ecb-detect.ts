import { AES_BLOCK } from "../../lib/aes/ecb.ts";
import { fileToText } from "../../lib/codecs/file-text.ts";
import { InputError } from "../../lib/errors.ts";
import { decodeLines, longestLine, readWhole } from "../io/ciphertexts.ts";
import { openInput } from "../io/input.ts";
import { decodedChunks, type From, identify, type Source } from "../io/source.ts";
import { blockMap } from "../terminal/block-map.ts";
import { note, plural, print, printJson } from "../terminal/print.ts";

interface Options {
  from: From;
  lines?: boolean;
  whole?: boolean;
  json?: boolean;
}

/** Every distinct block is held in memory. */
const LIMIT_MIB = 64;
const MAP_WIDTH = 32;
const MAP_ROWS = 8;

export async function run(path: string | undefined, options: Options): Promise<void> {
  if (options.lines && options.whole) throw new InputError("choose --lines or --whole, not both");
  const source = await identify(
    openInput(path),
    options.from,
    options.lines ? longestLine : undefined,
  );
  const file = await readWhole(source, source.chunks, LIMIT_MIB);
  const byLine = options.lines || (!options.whole && hasCiphertextLines(source, file));
  const ciphers = byLine
    ? decodeLines(source, file)
    : [await readWhole(source, decodedChunks({ ...source, chunks: [file] }), LIMIT_MIB)];
  const maps = ciphers.map(blockMap);
  const repeats = maps.reduce((most, map) => Math.max(most, map.repeats), 0);
  const index = maps.findIndex((map) => map.repeats === repeats);
  const { cells } = maps[index]!;
  process.exitCode = repeats > 0 ? 0 : 1;

  if (options.json) {
    printJson({ repeats, index: byLine ? (repeats > 0 ? index : -1) : undefined });
  } else if (repeats === 0) {
    print(`No block repeats${byLine ? " within a line" : ""}. That does not rule ECB out.`);
    if (byLine && !options.lines) note("To compare blocks across lines, add: --whole");
  } else {
    const where = byLine ? `Line ${index + 1} of ${maps.length} (index ${index})` : "The input";
    print(
      `${where} looks like ECB: ${plural(repeats, "repeat")} in ${plural(cells.length, "block")}.`,
      ...mapRows(cells),
    );
  }
}

/** Wrapped hex has lines of one or two blocks, or of no whole number of them. */
function hasCiphertextLines({ format }: Source, file: Uint8Array): boolean {
  if (format !== "hex") return false;
  const lengths = (fileToText(file).match(/\S+/g) ?? []).map(({ length }) => length / 2);
  return (
    lengths.length > 1 &&
    lengths.every((length) => length % AES_BLOCK === 0) &&
    lengths.some((length) => length > 2 * AES_BLOCK)
  );
}

/** The map from the row of the first repeated block on, with each row's byte offset. */
function mapRows(cells: string[]): string[] {
  const first = cells.findIndex((cell) => !cell.includes("·"));
  const rows: string[] = [];
  for (let start = first - (first % MAP_WIDTH); start < cells.length; start += MAP_WIDTH) {
    if (rows.length === MAP_ROWS) return [...rows, "…"];
    const offset = (start * AES_BLOCK).toString(16).padStart(8, "0");
    rows.push(`${offset}  ${cells.slice(start, start + MAP_WIDTH).join(" ")}`);
  }
  return rows;
}
