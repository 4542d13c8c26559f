// Sentences that are each as long as the key look like one text under a repeating key. In one text,
// "end next" is likelier than "end.Next", so the first and last key bytes come out wrong.

import { splitBlocks } from "../../bytes/buffers.ts";
import { findCribs, fixedConstraints } from "../clues.ts";
import { fitsAlphabet } from "../flags/shape.ts";
import type { Settings } from "../options.ts";
import { type Analysis, verdictFrom } from "../result.ts";
import { MAX_ROWS } from "../search/beam.ts";
import { analyseReusedKey } from "./analyse-reused-key.ts";
import { SENTENCE_END } from "./search.ts";

/** With fewer rows, ordinary text would too often pass the test by chance. */
const MIN_ROWS = 4;
const SHORTEST_SENTENCE = 8;

/** Analyses the rows as separate messages, if they could all end like sentences. */
export function analyseAsRows(
  ciphertext: Uint8Array,
  settings: Settings,
  byModels: Analysis,
): Analysis | undefined {
  const keyLength = byModels.key.length;
  const rows = ciphertext.length / keyLength;
  const isTable = Number.isInteger(rows) && rows >= MIN_ROWS && keyLength >= SHORTEST_SENTENCE;
  if (!isTable || byModels.encoding !== "utf-8") return undefined;
  const firstRows = splitBlocks(ciphertext.subarray(0, MAX_ROWS * keyLength), keyLength);
  const lastColumn = Uint8Array.from(firstRows, (row) => row.at(-1)!);
  if (!fitsAlphabet(lastColumn, SENTENCE_END)) return undefined;

  const fixed = fixedConstraints(ciphertext, settings, keyLength);
  const pins = Object.fromEntries(fixed?.fixedBytes ?? []);
  const found = analyseReusedKey(firstRows, { keyLength, pins });
  // Only the two ends are replaced, because the general search is more accurate in between.
  const isEnd = (index: number): boolean => index === 0 || index === keyLength - 1;
  const key = byModels.key.map((byte, index) => (isEnd(index) ? found.key[index]! : byte));
  if (!findCribs(ciphertext, key, settings)) return undefined;
  const doubts = [
    ...found.doubts.filter(({ index }) => isEnd(index)),
    ...byModels.doubts.filter(({ index }) => !isEnd(index)),
  ].sort((a, b) => a.index - b.index);
  const guessReason = byModels.guessReason ?? verdictFrom(doubts, "close-call").guessReason;
  return { ...byModels, key, doubts, guessReason };
}
