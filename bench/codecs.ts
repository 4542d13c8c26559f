import assert from "node:assert";
import * as scure from "@scure/base";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { equalBytes } from "../lib/bytes/buffers.ts";
import { base64ToBytes, bytesToBase64, bytesToHex, hexToBytes } from "../lib/index.ts";
import { printTable, race, times } from "./measure.ts";

const SIZE = 16e6;
const bytes = new SeededRandom("bench").bytes(SIZE);
const buffer = Buffer.from(bytes);
const [hex, base64] = [buffer.toString("hex"), buffer.toString("base64")];

/** Ours, Buffer's and @scure/base's. */
const WORKS: Record<string, (() => Uint8Array | string)[]> = {
  bytesToHex: [
    () => bytesToHex(bytes),
    () => buffer.toString("hex"),
    () => scure.hex.encode(bytes),
  ],
  hexToBytes: [() => hexToBytes(hex), () => Buffer.from(hex, "hex"), () => scure.hex.decode(hex)],
  bytesToBase64: [
    () => bytesToBase64(bytes),
    () => buffer.toString("base64"),
    () => scure.base64.encode(bytes),
  ],
  base64ToBytes: [
    () => base64ToBytes(base64),
    () => Buffer.from(base64, "base64"),
    () => scure.base64.decode(base64),
  ],
};

const rows = Object.entries(WORKS).map(([name, works]) => {
  const [first, ...others] = works.map((work) => Buffer.from(work()));
  assert(others.every((other) => equalBytes(other, first!)));
  const [ours, node] = race(works.slice(0, 2), 15);
  // Apart, because the garbage that it leaves would be charged to the next in turn.
  const [library] = race(works.slice(2), 3);
  const speeds = [ours!, node!, library!].map((ms) => (SIZE / ms / 1e6).toFixed(2));
  return [`\`${name}\``, ...speeds, times(node! / ours!)];
});
printTable(
  "Strict codecs, 16 MB of bytes",
  ["Function", "GB/s", "`Buffer`, GB/s", "@scure/base, GB/s", "Ratio to `Buffer`"],
  rows,
);
