// Writes the practice puzzles: npm run puzzles -- [SEED] [FOLDER]
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PUZZLE_FILES } from "../challenges/puzzles/official.ts";
import { DEFAULT_SEED } from "../challenges/puzzles/puzzles.ts";
import { makePuzzleFile } from "./puzzle-files.ts";

const [seed = String(DEFAULT_SEED), folder = "data"] = process.argv.slice(2);
if (!/^\d+$/.test(seed)) {
  console.error("The seed must be a whole number: npm run puzzles -- [SEED] [FOLDER]");
  process.exit(2);
}
mkdirSync(folder, { recursive: true });
for (const name of PUZZLE_FILES) {
  writeFileSync(join(folder, name), makePuzzleFile(name, Number(seed)));
}
console.log(`Wrote ${PUZZLE_FILES.join(", ")} for seed ${seed} into ${folder}`);
