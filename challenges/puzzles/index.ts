// "cryptopals-workbook/puzzles": puzzles and sample texts, for our tests and for a learner's.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { officialFolder, type PuzzleFile, readOfficialFile } from "./official.ts";
import { DEFAULT_SEED } from "./puzzles.ts";

export { readOneLiners, readStories } from "./passages.ts";
export {
  aesPuzzle,
  ecbHaystackPuzzle,
  repeatingKeyPuzzle,
  singleBytePuzzle,
  xorHaystackPuzzle,
} from "./puzzles.ts";
export { SeededRandom } from "./random.ts";

/** The seed of your workbook, which chooses your practice puzzles. */
export function practiceSeed(): number {
  return Number(process.env.PALS_SEED || DEFAULT_SEED);
}

/** The ciphertexts in an official file, or undefined until `pals import` has fetched it. */
export function officialFile(name: PuzzleFile): Uint8Array[] | undefined {
  const root = process.env.PALS_ROOT ?? process.cwd();
  return existsSync(join(officialFolder(root), name)) ? readOfficialFile(root, name) : undefined;
}
