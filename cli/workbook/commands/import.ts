import { mkdirSync } from "node:fs";
import { join } from "node:path";
import {
  officialFolder,
  PUZZLE_FILES,
  parseOfficialFile,
} from "../../../challenges/puzzles/official.ts";
import { InputError } from "../../../lib/errors.ts";
import { print, showPath } from "../../terminal/print.ts";
import { download } from "../../tools/io/download.ts";
import { replaceFiles } from "../../tools/io/draft.ts";
import { openInput, readAtMost } from "../../tools/io/input.ts";
import { findRoot } from "../store/locate.ts";

/** The largest official file is 65 kB. */
const MAX_BYTES = 1024 ** 2;

export async function importFiles(source: string): Promise<void> {
  const folder = officialFolder(findRoot() ?? process.cwd());
  const isUrl = /^https?:\/\//i.test(source);
  const files: [string, Uint8Array | string][] = [[join(folder, ".gitignore"), "*\n"]];
  for (const name of PUZZLE_FILES) {
    const place = isUrl ? `${source.replace(/\/+$/, "")}/${name}` : join(source, name);
    const bytes = await (isUrl ? fetchFile(place) : readAtMost(openInput(place).chunks, MAX_BYTES));
    if (!bytes) throw new InputError(`${place} is not the official ${name}: it is far too large`);
    parseOfficialFile(name, bytes, place);
    files.push([join(folder, name), bytes]);
  }
  mkdirSync(folder, { recursive: true });
  replaceFiles(files);
  print(
    `Imported ${PUZZLE_FILES.join(", ")} into ${showPath(folder)}, which git ignores.`,
    "Challenges 4, 6, 7 and 8 now use the official files too.",
  );
}

async function fetchFile(url: string): Promise<Uint8Array | undefined> {
  try {
    return await download(url, MAX_BYTES);
  } catch (error) {
    throw new InputError(
      `cannot download ${url}: ${(error as Error).message}.\n` +
        `You can save ${PUZZLE_FILES.join(", ")} into a folder, and run: npx pals import FOLDER`,
    );
  }
}
