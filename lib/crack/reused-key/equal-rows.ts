// Sentences that are each as long as the key look like one text under a repeating key. Read as one,
// "end.Next" is cheaper as "end next", and the key's first and last bytes come out wrong.
import { splitBlocks } from "../../bytes/buffers.ts";
import { findCribs, fixedConstraints } from "../clues/cribs.ts";
import type { Settings } from "../clues/options.ts";
import type { Analysis } from "../result.ts";
import { analyseReusedKey } from "./analyse-reused-key.ts";
import { SENTENCE_ENDS } from "./reading.ts";

/** In running text, fewer rows end alike by chance too often. */
const FEWEST_ROWS = 4;
const SHORTEST_SENTENCE = 8;
/** These are enough to judge by, however large the file is. */
const MOST_ROWS = 40;

/** The ciphertext's rows as messages of their own, if they all seem to end as sentences do. */
export function analyseAsRows(
  ciphertext: Uint8Array,
  settings: Settings,
  other: Analysis,
): Analysis | undefined {
  const keyLength = other.key.length;
  const rows = ciphertext.length / keyLength;
  const isTable = Number.isInteger(rows) && rows >= FEWEST_ROWS && keyLength >= SHORTEST_SENTENCE;
  if (!isTable || other.encoding !== "utf-8") return undefined;
  const firstRows = splitBlocks(ciphertext.subarray(0, MOST_ROWS * keyLength), keyLength);
  if (!mayEndSentences(firstRows.map((row) => row.at(-1)!))) return undefined;

  const pins = Object.fromEntries(fixedConstraints(ciphertext, settings, keyLength)?.settled ?? []);
  const found = analyseReusedKey(firstRows, { keyLength, pins });
  // The key bytes in between were found with more care the first time.
  const isEnd = (index: number): boolean => index === 0 || index === keyLength - 1;
  const key = other.key.map((byte, index) => (isEnd(index) ? found.key[index]! : byte));
  if (!findCribs(ciphertext, key, settings)) return undefined;
  const doubts = [
    ...found.doubts.filter(({ index }) => isEnd(index)),
    ...other.doubts.filter(({ index }) => !isEnd(index)),
  ].sort((a, b) => a.index - b.index);
  const guessReason =
    other.guessReason ?? (doubts.length > 0 ? { cause: "close-call" } : undefined);
  return { ...other, key, doubts, guessReason };
}

/** Whether one key byte turns the whole last column into the ends of sentences. */
function mayEndSentences(column: number[]): boolean {
  return SENTENCE_ENDS.some((first) =>
    column.every((byte) => SENTENCE_ENDS.includes(byte ^ column[0]! ^ first)),
  );
}
