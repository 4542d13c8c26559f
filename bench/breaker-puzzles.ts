// The breaker on what puzzles hold: flags, files, tables of digits, and messages under one key.
import { sameBytes } from "../challenges/coaching/coach.ts";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { type CrackOptions, crack, crackReusedKey, repeatingKeyXor } from "../lib/index.ts";
import { digitTable, madeUpFlag } from "../scripts/corpora/puzzles.ts";
import { quotations } from "../scripts/corpora/read.ts";
import { realFiles } from "../scripts/corpora/real-files.ts";
import { printTable } from "./measure.ts";
import { percent, Tally } from "./tally.ts";

interface Row {
  name: string;
  cases: number;
  keyBytes: [shortest: number, longest: number];
  target?: number;
  make(random: SeededRandom): { plaintext: Uint8Array; flagPrefix?: string };
}

/** Five cases of each key length from 1 to 12. */
const FILE_CASES = 60;
const REUSED_KEY_CASES = 60;
const LINES = 10;
const DEEP_COLUMN_LINES = 5;

export async function printPuzzleTables(): Promise<void> {
  const bare = (random: SeededRandom): { plaintext: Uint8Array } => ({
    plaintext: madeUpFlag(random).plaintext,
  });
  const rows: Row[] = [
    { name: "flag", cases: 200, keyBytes: [1, 1], target: 95, make: bare },
    {
      name: "flag, with its prefix and the key's length",
      cases: 200,
      keyBytes: [2, 8],
      target: 85,
      make: madeUpFlag,
    },
    { name: "flag", cases: 100, keyBytes: [2, 8], make: bare },
    {
      name: "table of digits",
      cases: 120,
      keyBytes: [1, 40],
      make: (random) => ({ plaintext: digitTable(random) }),
    },
    ...Object.entries(await realFiles()).map(
      ([name, files]): Row => ({
        name: `${name} (${files.length} files)`,
        cases: FILE_CASES,
        keyBytes: [1, name === "gzip" ? 4 : 12],
        target: 90,
        make: (random) => ({ plaintext: random.pick(files) }),
      }),
    ),
  ];
  printTable(
    "The breaker on puzzles",
    ["Plaintext", "Key bytes", "Cases", "Target", "`crack` exact", "Marked confident"],
    rows.map(measure),
  );
  printReusedKey();
}

function measure({
  name,
  cases,
  keyBytes: [shortest, longest],
  target,
  make,
}: Row): (string | number)[] {
  const random = new SeededRandom(`${name} ${longest}`);
  const tally = new Tally();
  for (let i = 0; i < cases; i++) {
    const { plaintext, flagPrefix } = make(random);
    const keyLength = shortest + (i % (longest - shortest + 1));
    const options: CrackOptions = flagPrefix ? { flagPrefix, keyLength } : {};
    const found = crack(repeatingKeyXor(plaintext, random.bytes(keyLength)), options);
    tally.add(sameBytes(found.plaintext, plaintext), found.confident);
  }
  const keys = longest === 1 ? "1" : `${shortest}–${longest}`;
  return [name, keys, cases, target ? `${target}%` : "", ...tally.shares()];
}

function printReusedKey(): void {
  const random = new SeededRandom("reused key");
  const sayings = quotations().filter(({ length }) => length >= 60 && length <= 200);
  const tally = new Tally();
  const all = { bytes: 0, right: 0 };
  const [deep, undoubted] = [{ ...all }, { ...all }];
  for (let i = 0; i < REUSED_KEY_CASES; i++) {
    const lines = new Set<string>();
    while (lines.size < LINES) lines.add(random.pick(sayings));
    const messages = [...lines].map((line) => Buffer.from(line));
    const key = random.bytes(Math.max(...messages.map(({ length }) => length)));
    const found = crackReusedKey(messages.map((message) => repeatingKeyXor(message, key)));
    key.forEach((byte, column) => {
      const depth = messages.filter(({ length }) => length > column).length;
      const index = column % found.key.length;
      const isDoubted = found.doubts.some((doubt) => doubt.index === index);
      for (const counts of [all, depth >= DEEP_COLUMN_LINES && deep, !isDoubted && undoubted]) {
        if (!counts) continue;
        counts.bytes += depth;
        counts.right += found.key[index] === byte ? depth : 0;
      }
    });
    tally.add(sameBytes(found.key, key), found.confident);
  }
  printTable(
    `Ten lines of other English under one keystream, ${REUSED_KEY_CASES} cases`,
    ["Bytes", "Count", "Target", "Right"],
    [
      ["that five lines reach", deep.bytes, "98%", percent(deep.right, deep.bytes)],
      ["that are not doubted", undoubted.bytes, "", percent(undoubted.right, undoubted.bytes)],
      ["all", all.bytes, "", percent(all.right, all.bytes)],
    ],
  );
}
