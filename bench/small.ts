// The library against the loop that a learner would write, at the sizes of real puzzles.
import assert from "node:assert";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { bytesToHex, fixedXor, hexToBytes, repeatingKeyXor } from "../lib/index.ts";
import { printTable, race, times } from "./measure.ts";

const SIZES = [16, 30, 64, 100, 300, 512, 1000, 3000, 30_000];
const BYTES_A_ROUND = 400_000;

function plainFixedXor(a: Uint8Array, b: Uint8Array): Uint8Array {
  const result = new Uint8Array(Math.min(a.length, b.length));
  for (let i = 0; i < result.length; i++) result[i] = a[i]! ^ b[i]!;
  return result;
}

function plainRepeatingXor(data: Uint8Array, key: Uint8Array): Uint8Array {
  const result = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) result[i] = data[i]! ^ key[i % key.length]!;
  return result;
}

function plainHexToBytes(hex: string): Uint8Array {
  const result = new Uint8Array(hex.length / 2);
  for (let i = 0; i < result.length; i++) result[i] = parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  return result;
}

const random = new SeededRandom("bench");
const key = random.bytes(5);

/** Ours, and the plain loop. */
function rivals(size: number): Record<string, (() => Uint8Array)[]> {
  const [a, b] = [random.bytes(size), random.bytes(size)];
  const hex = Buffer.from(bytesToHex(a)).toString();
  return {
    fixedXor: [() => fixedXor(a, b), () => plainFixedXor(a, b)],
    repeatingKeyXor: [() => repeatingKeyXor(a, key), () => plainRepeatingXor(a, key)],
    hexToBytes: [() => hexToBytes(hex), () => plainHexToBytes(hex)],
  };
}

const rows = SIZES.map((size) => {
  const ratios = Object.values(rivals(size)).map((works) => {
    assert.deepEqual(works[0]!(), works[1]!());
    const repeated = works.map((work) => () => {
      for (let done = 0; done < BYTES_A_ROUND; done += size) work();
    });
    const [ours, plain] = race(repeated, 61);
    return times(plain! / ours!);
  });
  return [size.toLocaleString("en"), ...ratios];
});
printTable(
  "Speed against a plain loop",
  ["Bytes", ...Object.keys(rivals(1)).map((name) => `\`${name}\``)],
  rows,
);
