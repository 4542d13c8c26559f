// Under a reused key, each key byte is assessed on its own column, so some can be certain while
// others are doubtful.
import { repeatingKeyXor } from "../../xor/repeating.ts";
import { LEAD_BITS, LEAD_OVER_BASELINE_BITS } from "../confidence.ts";
import { flagBits } from "../flags/shape.ts";
import { findDoubts, type GuessReason, type Verdict, verdictFrom } from "../result.ts";
import { CASE_BIT } from "./letter-case.ts";
import { bitsAt, type ReusedKeyCandidate } from "./search.ts";

/** With fewer messages, a run of wrong key bytes can spell words in all of them. */
export const MIN_MESSAGES = 5;
/** A clue is believed unless another value of its key byte is this much cheaper. */
const CONTRADICTION_BITS = 40;
/** Text saves about 4 bits per byte in long columns. Below this, it may not be text at all. */
const MIN_SAVED_BITS_PER_BYTE = 1;
/** Prose costs about 3 bits per byte, a flag 5, and the result of a wrong crib over 8. */
const MAX_BITS_PER_BYTE = 6.5;

export function assessColumns(
  solution: ReusedKeyCandidate,
  savedBits: number,
  uncertainCase: Set<number>,
): Verdict {
  const { key, columns, alternatives, fixedBytes } = solution;
  const all = findDoubts(key, (column) => [
    ...(uncertainCase.has(column) ? [key[column]! ^ CASE_BIT] : []),
    ...alternatives[column]!.map(({ byte }) => byte),
  ]);
  const freeBytes = all.filter(({ index }) => !fixedBytes.has(index));
  const poorFit = findPoorFit(solution, savedBits);
  if (poorFit) return { guessReason: poorFit, doubts: freeBytes };

  const lead = (column: number): number => alternatives[column]![0]!.bits;
  const isShort = (column: number): boolean => columns[column]!.length < MIN_MESSAGES;
  const doubts = all.filter(({ index }) => {
    if (fixedBytes.has(index)) return lead(index) < -CONTRADICTION_BITS;
    if (uncertainCase.has(index)) return true;
    // A column in which all the messages agree is no more evidence than one message.
    return isShort(index) || new Set(columns[index]).size === 1 || lead(index) < LEAD_BITS;
  });
  if (doubts.some(({ index }) => fixedBytes.has(index))) return verdictFrom(doubts, "wrong-clue");
  return verdictFrom(
    doubts,
    doubts.some(({ index }) => isShort(index)) ? "few-messages" : "close-call",
  );
}

function findPoorFit(solution: ReusedKeyCandidate, savedBits: number): GuessReason | undefined {
  const { key, columns, fixedBytes, messages } = solution;
  const longColumns = columns.filter(({ length }) => length >= MIN_MESSAGES);
  const longColumnBytes = longColumns.reduce((sum, { length }) => sum + length, 0);
  if (savedBits >= LEAD_OVER_BASELINE_BITS + MIN_SAVED_BITS_PER_BYTE * longColumnBytes)
    return undefined;
  if (fixedBytes.size < key.length)
    return { cause: longColumnBytes === 0 ? "few-messages" : "no-pattern" };
  // Two messages save no bits even with the right key, so test whether all but the first are text.
  const isText = messages.slice(1).every((message) => isReadable(solution, message));
  return isText ? undefined : { cause: "unreadable" };
}

function isReadable(solution: ReusedKeyCandidate, message: Int32Array): boolean {
  const { key } = solution;
  const plaintext = repeatingKeyXor(Uint8Array.from(message), key);
  const alone = { ...solution, messages: [message] };
  const asText = plaintext.reduce((sum, _, position) => sum + bitsAt(alone, key, position), 0);
  return Math.min(asText, flagBits(plaintext)) <= MAX_BITS_PER_BYTE * plaintext.length;
}
