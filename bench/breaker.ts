// How often the whole plaintext comes back exactly, on seeded cases with random keys.
import { breakRepeatingKeyXor } from "../challenges/06-break-repeating-key-xor/solution.ts";
import { attempt, sameBytes } from "../challenges/coaching/coach.ts";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { breakSingleByteXor, crack, encryptAesEcb, repeatingKeyXor } from "../lib/index.ts";
import { evaluationTexts } from "../scripts/corpora/evaluation.ts";
import { installCorpora } from "../scripts/corpora/read.ts";
import { printPuzzleTables } from "./breaker-puzzles.ts";
import { printTable } from "./measure.ts";
import { percent, Tally } from "./tally.ts";

const CASES = 300;

installCorpora();
const texts = evaluationTexts();
type Row = [
  text: keyof typeof texts,
  size: number,
  shortestKey: number,
  longestKey: number,
  target?: number,
];

const ROWS: Row[] = [
  ["English", 12, 1, 1, 98],
  ["English", 64, 2, 8, 97],
  ["English", 300, 2, 40, 97],
  ["English", 3000, 2, 40, 100],
  ["English", 160, 30, 32, 85],
  ["English", 96, 30, 32, 25],
  ["other English", 64, 2, 8],
  ["other English", 160, 30, 32],
  ["other English", 96, 30, 32],
  ["upper-case English", 1000, 2, 40, 94],
  ["English in UTF-16", 1000, 2, 40, 94],
  ["English in base64", 1000, 2, 40, 94],
  ["technical prose", 1000, 2, 40, 94],
  ["source code", 1000, 2, 40, 94],
  ["German", 1000, 2, 40, 94],
  ["Spanish", 1000, 2, 40, 94],
  ["Russian", 1000, 2, 40, 94],
  ["ten other languages", 1000, 2, 40],
  ["JSON", 1000, 2, 40],
  ["executables", 16_384, 2, 40, 90],
];

function stretch(random: SeededRandom, text: Row[0], size: number): Uint8Array {
  const source = random.pick(texts[text]);
  const start = random.integer(0, source.length - size);
  return source.subarray(start, start + size);
}

const rows = ROWS.map(([text, size, shortest, longest, target]) => {
  const random = new SeededRandom(`${text} ${size}`);
  const tally = new Tally();
  let textbookExact = 0;
  for (let i = 0; i < CASES; i++) {
    const plaintext = stretch(random, text, size);
    const ciphertext = repeatingKeyXor(plaintext, random.bytes(random.integer(shortest, longest)));
    const found = crack(ciphertext, longest === 1 ? { keyLength: 1 } : {});
    const textbook = attempt(() =>
      (longest === 1 ? breakSingleByteXor : breakRepeatingKeyXor)(ciphertext),
    );
    tally.add(sameBytes(found.plaintext, plaintext), found.confident);
    textbookExact += Number(sameBytes(textbook?.plaintext, plaintext));
  }
  const keys = longest === 1 ? "1 (given)" : `${shortest}–${longest}`;
  const shares = [...tally.shares(), percent(textbookExact, CASES)];
  return [text, size.toLocaleString("en"), keys, target ? `${target}%` : "", ...shares];
});
printTable(
  `The breaker, ${CASES} cases a row`,
  [
    "Plaintext",
    "Bytes",
    "Key bytes",
    "Target",
    "`crack` exact",
    "Marked confident",
    "Textbook exact",
  ],
  rows,
);
await printPuzzleTables();
console.log(`\n${Tally.summary()}`);

const random = new SeededRandom("hopeless");
const english = (size: number): Uint8Array => stretch(random, "English", size);
const HOPELESS: Record<string, (size: number) => Uint8Array> = {
  "random bytes": (size) => random.bytes(size),
  "English under AES": (size) => encryptAesEcb(english(size), random.bytes(16)),
  "English under a random key as long": (size) =>
    repeatingKeyXor(english(size), random.bytes(size)),
  "English under other English as long": (size) => repeatingKeyXor(english(size), english(size)),
};
printTable(
  `Input with no repeating key, 8 to 4,096 bytes, ${CASES} cases a row`,
  ["Input", "Marked confident (target 0)"],
  Object.entries(HOPELESS).map(([name, make]) => {
    const sizes = Array.from({ length: CASES }, () => 2 ** random.integer(3, 12));
    return [name, sizes.filter((size) => crack(make(size)).confident).length];
  }),
);
