// The breaker's accuracy: how often the whole plaintext is recovered exactly, under random keys.
import { breakRepeatingKeyXor } from "../challenges/06-break-repeating-key-xor/solution.ts";
import { sameBytes } from "../challenges/coaching/coach.ts";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import {
  breakSingleByteXor,
  type CrackResult,
  crack,
  crackReusedKey,
  encryptAesEcb,
  repeatingKeyXor,
} from "../lib/index.ts";
import { tryCall } from "../lib/outcome.ts";
import { evaluationTexts } from "../scripts/corpora/evaluation.ts";
import { digitTable, madeUpFlag } from "../scripts/corpora/puzzles.ts";
import { installCorpora, quotations } from "../scripts/corpora/read.ts";
import { realFiles } from "../scripts/corpora/real-files.ts";
import { printTable } from "./measure.ts";

const CASES = 300;
/** Five cases for each key length from 1 to 12. */
const FILE_CASES = 60;
const REUSED_KEY_CASES = 60;
const LINES = 10;
const DEEP_COLUMN_LINES = 5;

installCorpora();
const texts = evaluationTexts();
type Text = keyof typeof texts;

const TEXT_ROWS: [text: Text, size: number, shortestKey: number, longestKey: number][] = [
  ["English", 12, 1, 1],
  ["English", 64, 2, 8],
  ["English", 300, 2, 40],
  ["English", 3000, 2, 40],
  ["English", 160, 30, 32],
  ["English", 96, 30, 32],
  ["other English", 64, 2, 8],
  ["other English", 160, 30, 32],
  ["other English", 96, 30, 32],
  ["upper-case English", 1000, 2, 40],
  ["English in UTF-16", 1000, 2, 40],
  ["English in base64", 1000, 2, 40],
  ["technical prose", 1000, 2, 40],
  ["source code", 1000, 2, 40],
  ["German", 1000, 2, 40],
  ["Spanish", 1000, 2, 40],
  ["Russian", 1000, 2, 40],
  ["ten other languages", 1000, 2, 40],
  ["JSON", 1000, 2, 40],
  ["executables", 16_384, 2, 40],
];

interface Outcome {
  isExact: boolean;
  confident: boolean;
}

/** Every outcome so far, for the figure on confidence. */
const outcomes: Outcome[] = [];

printTextTable();
await printPuzzleTable();
printReusedKeyTable();
const confident = outcomes.filter((outcome) => outcome.confident);
const exact = confident.filter(({ isExact }) => isExact);
console.log(`\nOf ${confident.length} confident answers, ${exact.length} are exact.`);
printUnbreakableTable();

function percent(count: number, total: number): string {
  return `${((100 * count) / total).toFixed(1)}%`;
}

/** Runs the cases of one row, and returns how many were exact and how many confident. */
function measure(cases: number, run: (i: number) => [CrackResult, expected: Uint8Array]): string[] {
  const row = Array.from({ length: cases }, (_, i) => {
    const [{ plaintext, confident }, expected] = run(i);
    return { isExact: sameBytes(plaintext, expected), confident };
  });
  outcomes.push(...row);
  return (["isExact", "confident"] as const).map((field) =>
    percent(row.filter((outcome) => outcome[field]).length, cases),
  );
}

function excerpt(random: SeededRandom, text: Text, size: number): Uint8Array {
  const source = random.pick(texts[text]);
  const start = random.integer(0, source.length - size);
  return source.subarray(start, start + size);
}

function printTextTable(): void {
  const rows = TEXT_ROWS.map(([text, size, shortest, longest]) => {
    const random = new SeededRandom(`${text} ${size}`);
    const textbook = longest === 1 ? breakSingleByteXor : breakRepeatingKeyXor;
    let textbookExact = 0;
    const figures = measure(CASES, () => {
      const plaintext = excerpt(random, text, size);
      const ciphertext = repeatingKeyXor(
        plaintext,
        random.bytes(random.integer(shortest, longest)),
      );
      textbookExact += Number(sameBytes(tryCall(() => textbook(ciphertext))?.plaintext, plaintext));
      return [crack(ciphertext, longest === 1 ? { keyLength: 1 } : {}), plaintext];
    });
    const keys = longest === 1 ? "1 (given)" : `${shortest}–${longest}`;
    return [text, size.toLocaleString("en"), keys, ...figures, percent(textbookExact, CASES)];
  });
  const header = ["Plaintext", "Bytes", "Key bytes", "Exact", "Confident", "Textbook exact"];
  printTable(`The breaker on text, ${CASES} cases a row`, header, rows);
}

async function printPuzzleTable(): Promise<void> {
  const row = (
    name: string,
    cases: number,
    [shortest, longest]: [number, number],
    make: (random: SeededRandom) => { plaintext: Uint8Array; flagPrefix?: string },
  ): (string | number)[] => {
    const random = new SeededRandom(`${name} ${longest}`);
    const figures = measure(cases, (i) => {
      const { plaintext, flagPrefix } = make(random);
      const keyLength = shortest + (i % (longest - shortest + 1));
      const options = flagPrefix ? { flagPrefix, keyLength } : {};
      return [crack(repeatingKeyXor(plaintext, random.bytes(keyLength)), options), plaintext];
    });
    return [name, longest === 1 ? "1" : `${shortest}–${longest}`, cases, ...figures];
  };
  const bareFlag = (random: SeededRandom): { plaintext: Uint8Array } => ({
    plaintext: madeUpFlag(random).plaintext,
  });
  printTable(
    "The breaker on puzzles",
    ["Plaintext", "Key bytes", "Cases", "Exact", "Confident"],
    [
      row("flag", 200, [1, 1], bareFlag),
      row("flag, with its prefix and the key's length", 200, [2, 8], madeUpFlag),
      row("flag", 100, [2, 8], bareFlag),
      row("table of digits", 120, [1, 40], (random) => ({ plaintext: digitTable(random) })),
      ...Object.entries(await realFiles()).map(([name, files]) =>
        row(
          `${name} (${files.length} files)`,
          FILE_CASES,
          [1, name === "gzip" ? 4 : 12],
          (random) => ({ plaintext: random.pick(files) }),
        ),
      ),
    ],
  );
}

function printReusedKeyTable(): void {
  const random = new SeededRandom("reused key");
  const sayings = quotations().filter(({ length }) => length >= 60 && length <= 200);
  const all = { bytes: 0, right: 0 };
  const [deep, trusted] = [{ ...all }, { ...all }];
  for (let i = 0; i < REUSED_KEY_CASES; i++) {
    const lines = new Set<string>();
    while (lines.size < LINES) lines.add(random.pick(sayings));
    const messages = [...lines].map((line) => Buffer.from(line));
    const key = random.bytes(Math.max(...messages.map(({ length }) => length)));
    const found = crackReusedKey(messages.map((message) => repeatingKeyXor(message, key)));
    key.forEach((byte, column) => {
      const depth = messages.filter(({ length }) => length > column).length;
      const index = column % found.key.length;
      const isDoubtful = found.doubts.some((doubt) => doubt.index === index);
      for (const counts of [all, depth >= DEEP_COLUMN_LINES && deep, !isDoubtful && trusted]) {
        if (!counts) continue;
        counts.bytes += depth;
        counts.right += found.key[index] === byte ? depth : 0;
      }
    });
    outcomes.push({ isExact: sameBytes(found.key, key), confident: found.confident });
  }
  printTable(
    `Ten lines of other English under one keystream, ${REUSED_KEY_CASES} cases`,
    ["Bytes", "Count", "Right"],
    [
      ["in columns that five lines reach", deep.bytes, percent(deep.right, deep.bytes)],
      ["in columns not marked as doubtful", trusted.bytes, percent(trusted.right, trusted.bytes)],
      ["all", all.bytes, percent(all.right, all.bytes)],
    ],
  );
}

function printUnbreakableTable(): void {
  const random = new SeededRandom("hopeless");
  const english = (size: number): Uint8Array => excerpt(random, "English", size);
  const inputs: Record<string, (size: number) => Uint8Array> = {
    "random bytes": (size) => random.bytes(size),
    "English under AES": (size) => encryptAesEcb(english(size), random.bytes(16)),
    "English under a random key as long": (size) =>
      repeatingKeyXor(english(size), random.bytes(size)),
    "English under other English as long": (size) => repeatingKeyXor(english(size), english(size)),
  };
  printTable(
    `Input with no repeating key, 8 to 4,096 bytes, ${CASES} cases a row`,
    ["Input", "Confident"],
    Object.entries(inputs).map(([name, make]) => {
      const sizes = Array.from({ length: CASES }, () => 2 ** random.integer(3, 12));
      return [name, sizes.filter((size) => crack(make(size)).confident).length];
    }),
  );
}
