import assert from "node:assert";
import { createRequire } from "node:module";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { equalBytes } from "../lib/bytes/buffers.ts";
import { fixedXor, XorCipher } from "../lib/index.ts";
import { printTable, race, times } from "./measure.ts";

const bufferXor: (a: Buffer, b: Buffer) => Buffer = createRequire(import.meta.url)("buffer-xor");
const SIZE = 16e6;
const random = new SeededRandom("bench");
const speed = (ms: number): string => (SIZE / ms / 1e6).toFixed(2);

const [a, b] = [Buffer.from(random.bytes(SIZE)), Buffer.from(random.bytes(SIZE))];
assert(equalBytes(fixedXor(a, b), bufferXor(a, b)));
const [ours, theirs] = race([() => fixedXor(a, b), () => bufferXor(a, b)], 15);
printTable(
  "Fixed XOR, 16 MB",
  ["`fixedXor`, GB/s", "buffer-xor, GB/s", "Ratio"],
  [[speed(ours!), speed(theirs!), times(theirs! / ours!)]],
);

function plainLoop(data: Uint8Array, key: Uint8Array): void {
  for (let i = 0; i < data.length; i++) data[i]! ^= key[i % key.length]!;
}

const KEYS = [
  [1, 0],
  [3, 1],
  [29, 3],
  [64, 0],
  [4099, 5],
  [1_000_003, 7],
] as const;
const copy = new Uint8Array(SIZE);
const rows = KEYS.map(([length, offset]) => {
  const key = random.bytes(length);
  const data = random.bytes(SIZE + offset).subarray(offset);
  const expected = data.slice();
  plainLoop(expected, key);
  const inPlace = (): Uint8Array => new XorCipher(key).applyInPlace(data);
  assert(equalBytes(inPlace(), expected));
  const [fast, plain, copying] = race(
    [inPlace, () => plainLoop(data, key), () => copy.set(data)],
    11,
  );
  return [
    length,
    offset,
    speed(fast!),
    speed(plain!),
    times(plain! / fast!),
    times(copying! / fast!),
  ];
});
printTable(
  "Repeating XOR in place, 16 MB",
  ["Key bytes", "Offset", "`XorCipher`, GB/s", "Plain loop, GB/s", "Ratio", "Ratio to a copy"],
  rows,
);
