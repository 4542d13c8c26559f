// `npm run bench` runs all of these, and `npm run bench -- xor loop` some.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";

const BENCHMARKS = [
  "xor",
  "codecs",
  "small",
  "streams",
  "limits",
  "start-up",
  "loop",
  "coach",
  "grading",
  "book",
  "breaker",
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. Choose from: ${BENCHMARKS.join(", ")}`);
  process.exit(2);
}
const chosen = asked.length > 0 ? asked : BENCHMARKS;
if (chosen.includes("breaker") && spawnSync("7z").error) {
  console.error("The breaker's benchmark makes archives with 7-Zip. Put its `7z` on the PATH.");
  process.exit(2);
}
console.log(`Node ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) await import(`./${name}.ts`);
