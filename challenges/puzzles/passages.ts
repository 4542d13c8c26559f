// The messages that the practice puzzles hide.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.ts";
import { SeededRandom } from "./random.ts";

const FOLDER = join(PACKAGE_ROOT, "data", "passages");
const ONE_LINERS = "one-liners.txt";

/** Normalises line endings, so that a seed gives the same puzzle even if Git has changed them. */
function readPassage(name: string): string {
  return readFileSync(join(FOLDER, name), "utf8").replaceAll("\r\n", "\n");
}

export function readOneLiners(): string[] {
  return readPassage(ONE_LINERS).trimEnd().split("\n");
}

/** The message of a side kata's puzzle, and the generator for the rest of that puzzle. */
export function pickMessage(seed: string): { message: string; random: SeededRandom } {
  const random = new SeededRandom(seed);
  return { message: random.pick(readOneLiners()), random };
}

export function readStories(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => /^\w.*\.txt$/.test(name) && name !== ONE_LINERS)
    .sort()
    .map(readPassage);
}
