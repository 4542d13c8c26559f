// Under a reused key, each key byte stands on its own column. So some can be sure while others are
// not, and the doubts say which.
import { repeatingKeyXor } from "../../xor/repeating.ts";
import { LEAD_BITS } from "../confidence.ts";
import { LEAD_OVER_BASELINE_BITS } from "../fit.ts";
import { flagBits } from "../flags/shape.ts";
import { type Doubt, doubt, type GuessReason, type Verdict } from "../result.ts";
import { bitsAt, CASE_BIT, type Solution } from "./search.ts";

/** Under fewer, a stretch of wrong key bytes can spell words in all the messages. */
const MIN_MESSAGES = 5;
/** A clue is believed unless the other messages are this much against it. */
const CONTRADICTION_BITS = 40;
/** Text saves about 4 bits a byte in deep columns. What saves under this is not known to be text. */
const MIN_SAVED_BITS_PER_BYTE = 1;
/** Prose takes about 3 bits a byte, a flag 5, and the text that a wrong crib gives over 8. */
const WORST_BITS_PER_BYTE = 6.5;

export function assessColumns(
  solution: Solution,
  columns: Uint8Array[],
  savedBits: number,
): Verdict {
  const { key, alternatives, fixedBytes } = solution;
  const all = alternatives.map((others, column) => {
    const flipped = column === 0 && mayFlipCase(solution, columns[0]!) ? [key[0]! ^ CASE_BIT] : [];
    return doubt(column, [...flipped, ...others.map(({ byte }) => byte)]);
  });
  const freeBytes = all.filter(({ index }) => !fixedBytes.has(index));
  const poorFit = findPoorFit(solution, columns, savedBits);
  if (poorFit) return { guessReason: poorFit, doubts: freeBytes };

  const lead = (column: number): number => alternatives[column]![0]!.bits;
  const isShallow = ({ index }: Doubt): boolean => columns[index]!.length < MIN_MESSAGES;
  const doubts = all.filter((each) => {
    const { index } = each;
    if (fixedBytes.has(index)) return lead(index) < -CONTRADICTION_BITS;
    if (index === 0 && mayFlipCase(solution, columns[0]!)) return true;
    // Messages that all agree in a column say no more than one of them does.
    return isShallow(each) || new Set(columns[index]).size === 1 || lead(index) < LEAD_BITS;
  });
  if (doubts.length === 0) return { doubts };
  if (doubts.some(({ index }) => fixedBytes.has(index))) {
    return { guessReason: { cause: "wrong-clue" }, doubts };
  }
  return { guessReason: { cause: doubts.some(isShallow) ? "few-messages" : "close-call" }, doubts };
}

function findPoorFit(
  solution: Solution,
  columns: Uint8Array[],
  savedBits: number,
): GuessReason | undefined {
  const { key, fixedBytes, messages } = solution;
  const deep = columns.filter(({ length }) => length >= MIN_MESSAGES);
  const deepBytes = deep.reduce((sum, { length }) => sum + length, 0);
  if (savedBits >= LEAD_OVER_BASELINE_BITS + MIN_SAVED_BITS_PER_BYTE * deepBytes) return undefined;
  if (fixedBytes.size < key.length)
    return { cause: deepBytes === 0 ? "few-messages" : "no-pattern" };
  // Two messages save no bits even under the right key, so the second has to speak for itself.
  const isText = messages.slice(1).every((message) => isReadable(solution, message));
  return isText ? undefined : { cause: "unreadable" };
}

function isReadable(solution: Solution, message: Int32Array): boolean {
  const { key } = solution;
  const plaintext = repeatingKeyXor(Uint8Array.from(message), key);
  const alone = { ...solution, messages: [message] };
  const asText = plaintext.reduce((sum, _, position) => sum + bitsAt(alone, key, position), 0);
  const asFlag = flagBits(plaintext, new Uint8Array(plaintext.length));
  return Math.min(asText, asFlag) <= WORST_BITS_PER_BYTE * plaintext.length;
}

/** If the first bytes are all letters, only habit says which of them are capitals. */
function mayFlipCase({ key }: Solution, firstColumn: Uint8Array): boolean {
  const letters = String.fromCharCode(...new Set(firstColumn.map((byte) => byte ^ key[0]!)));
  return /^[a-z]+$/i.test(letters);
}
