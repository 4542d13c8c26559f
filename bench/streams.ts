import assert from "node:assert";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { repeatingKeyXor } from "../lib/index.ts";
import { PALS, peakMegabytes, printTable, REPORT_MEMORY } from "./measure.ts";

/** A whole number of keys and of base64 groups, so that the output repeats as the input does. */
const block = Buffer.from(new SeededRandom("bench").bytes(600_000));
const asText = (encoding: BufferEncoding): Buffer => Buffer.from(block.toString(encoding));

const RUNS: [command: string, input: Uint8Array, output: Uint8Array, ending: string][] = [
  ["xor mykey", block, repeatingKeyXor(block, "mykey"), ""],
  ["convert --from raw --to base64", block, asText("base64"), "\n"],
  ["convert --from hex --to raw", asText("hex"), block, ""],
];

async function stream([command, input, output, ending]: (typeof RUNS)[number], size: number) {
  const count = Math.ceil(size / input.length);
  const child = spawn(process.execPath, [REPORT_MEMORY, PALS, ...command.split(" ")]);
  const [found, expected] = [createHash("sha1"), createHash("sha1")];
  const start = performance.now();
  const [stderr] = await Promise.all([
    text(child.stderr),
    pipeline(Readable.from(Array.from({ length: count }, () => input)), child.stdin),
    pipeline(child.stdout, found),
  ]);
  const speed = Math.round(size / 1e3 / (performance.now() - start));
  for (let i = 0; i < count; i++) expected.update(output);
  assert.equal(found.digest("hex"), expected.update(ending).digest("hex"));
  return { speed, megabytes: peakMegabytes(stderr) };
}

const rows = [];
for (const run of RUNS) {
  const [small, large] = [await stream(run, 1e8), await stream(run, 1e9)];
  rows.push([`\`pals ${run[0]}\``, small.megabytes, large.megabytes, large.speed]);
}
printTable(
  "Streams, through pipes",
  ["Command", "Peak MB on 100 MB", "Peak MB on 1 GB", "MB/s in"],
  rows,
);
