// Whole processes, against a Node that does nothing.
import assert from "node:assert";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../challenges/package-root.ts";
import { officialFolder } from "../challenges/puzzles/official.ts";
import { readStories } from "../challenges/puzzles/passages.ts";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { equalBytes } from "../lib/bytes/buffers.ts";
import { repeatingKeyXor } from "../lib/index.ts";
import {
  PALS,
  peakMegabytes,
  printTable,
  REPORT_MEMORY,
  race,
  runNode,
  scratchFolder,
  times,
} from "./measure.ts";

const folder = scratchFolder();
const key = new SeededRandom("bench").bytes(29);
const large = Buffer.alloc(1e8, readStories().join("\n"));
const official = join(officialFolder(PACKAGE_ROOT), "6.txt");
const puzzle = existsSync(official) ? official : join(PACKAGE_ROOT, "data", "6.txt");
writeFileSync(join(folder, "small"), "4d610a");
writeFileSync(join(folder, "6.txt"), readFileSync(puzzle));
writeFileSync(join(folder, "1MB"), repeatingKeyXor(large.subarray(0, 1e6), key));
writeFileSync(join(folder, "100MB"), repeatingKeyXor(large, key));

const pals = (command: string): Buffer => runNode([PALS, ...command.split(" ")], folder);
assert.equal(String(pals("convert small")), "Ma\n");
assert(equalBytes(pals("crack 1MB --out -"), large.subarray(0, 1e6)));

const commands = [
  "convert small --to base64",
  "xor mykey small",
  "digest sha256 small",
  "ecb encrypt sixteen-byte-key small",
  "crack 6.txt",
  "crack 1MB",
];
const [idle, ...taken] = race(
  [() => runNode(["-e", "1"]), ...commands.map((each) => () => pals(each))],
  21,
);
printTable(
  `Whole processes (\`node -e 1\` takes ${Math.round(idle!)} ms; 6.txt is the ${puzzle === official ? "official" : "practice"} one)`,
  ["Command", "ms", "Ratio"],
  commands.map((command, i) => [
    `\`pals ${command}\``,
    Math.round(taken[i]!),
    times(taken[i]! / idle!),
  ]),
);

const rows = ["crack 100MB --out plain", "xor mykey 100MB other"].map((command) => {
  const { stderr } = spawnSync(process.execPath, [REPORT_MEMORY, PALS, ...command.split(" ")], {
    cwd: folder,
  });
  assert(equalBytes(readFileSync(join(folder, "plain")), large));
  const [ms] = race([() => pals(command)], 3);
  return [`\`pals ${command}\``, Math.round(ms!), peakMegabytes(String(stderr))];
});
printTable("A 100 MB file", ["Command", "ms", "Peak MB"], rows);
