// The commands that hold their input in memory, each on its most costly input at its limit.
import assert from "node:assert";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readStories } from "../challenges/puzzles/passages.ts";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { bytesToHex, repeatingKeyXor } from "../lib/index.ts";
import { PALS, peakMegabytes, printTable, REPORT_MEMORY, scratchFolder } from "./measure.ts";

const MIB = 1024 ** 2;
const folder = scratchFolder();
const random = new SeededRandom("bench");

const filled = (size: number, text: string): Buffer =>
  Buffer.alloc(size - (size % Buffer.byteLength(text)), text);
const hexLines = (size: number, width: number): Buffer =>
  filled(
    size,
    `${bytesToHex(random.bytes(1024 * width), { groupSize: width, separator: "\n" })}\n`,
  );
const english = (size: number): Uint8Array =>
  repeatingKeyXor(filled(size, readStories().join("")), "mykey");

const RUNS: [command: string, input: string, make: (size: number) => Uint8Array, limit: number][] =
  [
    ["crack in", "English", english, 256],
    ["crack in --crib secret", "English", english, 256],
    ["xor --key-file in in out", "a random key", (size) => random.bytes(size), 256],
    ["crack --lines in", "hex lines of 8 bytes", (size) => hexLines(size, 8), 16],
    ["crack --lines in", "hex lines of 1 byte", (size) => hexLines(size, 1), 16],
    ["ecb detect in", "random bytes", (size) => random.bytes(size), 64],
    ["ecb detect in", "spaced hex", (size) => filled(size, "4d 61 0a "), 64],
    ["ecb detect in", "hex lines of 48 bytes", (size) => hexLines(size, 48), 64],
    ["ecb detect --lines in", "one hex line", (size) => filled(size, "4d610a"), 64],
    ["ecb detect --lines --from hex in", "blank lines", (size) => filled(size, "\n"), 64],
  ];

function measure(command: string, input: Uint8Array): { seconds: string; megabytes: number } {
  writeFileSync(join(folder, "in"), input);
  const start = performance.now();
  const args = [REPORT_MEMORY, PALS, ...command.split(" ")];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  const isRejected = stderr.includes("1,000,000 lines");
  assert(status === 0 || status === 1 || isRejected, stderr);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  return {
    seconds: isRejected ? `${seconds}, rejected` : seconds,
    megabytes: peakMegabytes(stderr),
  };
}

printTable(
  "At the limits",
  ["Command", "Input", "MiB", "Seconds at half the size", "Seconds", "Peak MB"],
  RUNS.map(([command, input, make, limit]) => {
    const [half, whole] = [limit / 2, limit].map((size) => measure(command, make(size * MIB)));
    return [`\`pals ${command}\``, input, limit, half!.seconds, whole!.seconds, whole!.megabytes];
  }),
);
