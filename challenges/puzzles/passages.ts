// The messages that the practice puzzles hide.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.ts";

const FOLDER = join(PACKAGE_ROOT, "data", "passages");
const ONE_LINERS = "one-liners.txt";

/** Normalises line endings, so that a seed gives the same puzzle even if Git has changed them. */
function readPassage(name: string): string {
  return readFileSync(join(FOLDER, name), "utf8").replaceAll("\r\n", "\n");
}

export function readOneLiners(): string[] {
  return readPassage(ONE_LINERS).trimEnd().split("\n");
}

export function readStories(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => /^\w.*\.txt$/.test(name) && name !== ONE_LINERS)
    .sort()
    .map(readPassage);
}
