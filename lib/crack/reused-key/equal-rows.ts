// Sentences that are each as long as the key look like one text under a repeating key. The models
// then prefer "end next" to "end.Next" and get the first and last key bytes wrong. This fixes them.

import { splitBlocks } from "../../bytes/buffers.ts";
import { findCribs, fixedConstraints } from "../clues.ts";
import { fitsAlphabet } from "../flags/shape.ts";
import type { Settings } from "../options.ts";
import { type Analysis, verdictFrom } from "../result.ts";
import { MAX_ROWS } from "../search/beam.ts";
import { analyseReusedKey } from "./analyse-reused-key.ts";
import { SENTENCE_END } from "./search.ts";

/** With fewer rows, ordinary text would too often seem to be whole sentences by chance. */
const MIN_ROWS = 4;
const MIN_SENTENCE_BYTES = 8;

/** Analyses the rows as separate messages, if they could all end like sentences. */
export function analyseAsRows(
  ciphertext: Uint8Array,
  settings: Settings,
  general: Analysis,
): Analysis | undefined {
  const keyLength = general.key.length;
  const rows = ciphertext.length / keyLength;
  const isTable = Number.isInteger(rows) && rows >= MIN_ROWS && keyLength >= MIN_SENTENCE_BYTES;
  if (!isTable || general.encoding !== "utf-8") return undefined;
  const firstRows = splitBlocks(ciphertext.subarray(0, MAX_ROWS * keyLength), keyLength);
  const lastColumn = Uint8Array.from(firstRows, (row) => row.at(-1)!);
  if (!fitsAlphabet(lastColumn, SENTENCE_END)) return undefined;

  const fixed = fixedConstraints(ciphertext, settings, keyLength);
  const pins = Object.fromEntries(fixed?.fixedBytes ?? []);
  const found = analyseReusedKey(firstRows, { keyLength, pins });
  // Only the two ends are replaced, because the general search is more accurate in between.
  const isEnd = (index: number): boolean => index === 0 || index === keyLength - 1;
  const key = general.key.map((byte, index) => (isEnd(index) ? found.key[index]! : byte));
  if (!findCribs(ciphertext, key, settings)) return undefined;
  const doubts = [
    ...found.doubts.filter(({ index }) => isEnd(index)),
    ...general.doubts.filter(({ index }) => !isEnd(index)),
  ].sort((a, b) => a.index - b.index);
  const guessReason = general.guessReason ?? verdictFrom(doubts, "close-call").guessReason;
  return { ...general, key, doubts, guessReason };
}
