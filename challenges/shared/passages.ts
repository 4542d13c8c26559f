// The messages that the practice puzzles hide.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../lib/package-root.ts";

const FOLDER = join(PACKAGE_ROOT, "data", "passages");
const ONE_LINERS = "one-liners.txt";

export function readOneLiners(): string[] {
  return readFileSync(join(FOLDER, ONE_LINERS), "utf8").trimEnd().split("\n");
}

export function readStories(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith(".txt") && name !== ONE_LINERS)
    .sort()
    .map((name) => readFileSync(join(FOLDER, name), "utf8"));
}
