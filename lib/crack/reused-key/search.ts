// Searches for a reused key. As for a single ciphertext, a beam search chooses the key from left to
// right, and coordinate descent then refines it.

import { alphabet } from "../flags/shape.ts";
import { byBits, cheapestKeyBytes, keyBits } from "../models/costs.ts";
import { kindBits } from "../models/kinds.ts";
import { CONTEXT_BYTES, keyNgramAt, positionsTouching } from "../models/model.ts";
import { beamSearch, MAX_ROWS } from "../search/beam.ts";
import { type Alternative, type Choice, chooseCheapest, descend } from "../search/descent.ts";
import type { Models } from "../search/hypothesis.ts";
import { CASE_BIT } from "./letter-case.ts";

/** With this many bytes in a column, frequency analysis is nearly enough, so the beam is narrow. */
const LONG_COLUMN_BYTES = 16;
const NARROW_BEAM = { choices: 8, width: 4 };
const WIDE_BEAM = { choices: 48, width: 24 };
const MAX_PASSES = 3;

/** The context that is assumed before every message, and the cost of assuming it. */
interface Opening {
  before: number;
  length: number;
  bits: number;
}

/** A message may start at a sentence (after ". "), at a word (after " "), or anywhere. */
const OPENINGS = {
  sentence: { before: 0x2e20, length: 2, bits: 0 },
  word: { before: 0x20, length: 1, bits: 2 },
  anywhere: { before: 0, length: 0, bits: 3 },
} satisfies Record<string, Opening>;

export const SENTENCE_END = alphabet(/[.!?]/);
/** The last byte of a sentence, a flag or a line. */
const NATURAL_END = alphabet(/[.!?}\n]/);
/** The extra cost of a message that ends with any other byte. */
const ABRUPT_END_BITS = 4;

/** Everything about a solution except the bytes of the key. */
interface Assumptions extends Models {
  /** The n-grams of each ciphertext. */
  messages: Int32Array[];
  /** The bytes under each key byte. */
  columns: Uint8Array[];
  opening: Opening;
  /** The key bytes that the clues fix. */
  fixedBytes: Map<number, number>;
}

export interface ReusedKeyCandidate extends Assumptions {
  key: Uint8Array;
  /** The whole description length. */
  bits: number;
  /** For each key byte, its other values, best first. */
  alternatives: Alternative[][];
}

/** `columnBits` is the cost of each value in each column, by byte frequencies. */
export function solve(
  assumed: Omit<Assumptions, "opening">,
  columnBits: Float64Array[],
): ReusedKeyCandidate {
  const { columns } = assumed;
  const beams = columns.map(({ length }) => (length < LONG_COLUMN_BYTES ? WIDE_BEAM : NARROW_BEAM));
  const shortlists = columnBits.map((bits, column) =>
    cheapestKeyBytes(bits, beams[column]!.choices),
  );
  const steps = shortlists.map((bytes, column) => {
    const ngrams = ngramsInColumn(assumed.messages, column, columns.length);
    return {
      keyBytes: assumed.fixedBytes.has(column) ? [assumed.fixedBytes.get(column)!] : bytes,
      width: beams[column]!.width,
      decryptNgrams: (keyNgram: number) => ngrams.map((ngram) => ngram ^ keyNgram),
    };
  });
  const key = beamSearch(steps, assumed);

  const assumptions = { ...assumed, opening: chooseOpening(assumed, key, shortlists[0]!) };
  const alternatives = descend(key, MAX_PASSES, (column) =>
    chooseKeyByte(assumptions, key, column, shortlists[column]!),
  );
  let bits =
    keyBits(key, assumed.keyModel) + kindBits(assumed.model.kind) + assumptions.opening.bits;
  const longest = longestOf(assumptions.messages);
  for (let position = 0; position < longest; position++) bits += bitsAt(assumptions, key, position);
  return { ...assumptions, key, bits, alternatives };
}

/** The n-grams that end in a column, thinned out evenly to at most MAX_ROWS. */
function ngramsInColumn(messages: Int32Array[], column: number, keyLength: number): number[] {
  const ngrams: number[] = [];
  for (const message of messages) {
    for (let i = column; i < message.length; i += keyLength) ngrams.push(message[i]!);
  }
  return ngrams.filter((_, i) => i % Math.ceil(ngrams.length / MAX_ROWS) === 0);
}

/** Chooses the opening together with `key[0]`, the only key byte that depends much on it. */
function chooseOpening(
  assumed: Omit<Assumptions, "opening">,
  key: Uint8Array,
  shortlist: number[],
): Opening {
  const [best] = Object.values(OPENINGS)
    .map((opening) => {
      const assumptions = { ...assumed, opening };
      const { byte } = chooseKeyByte(assumptions, key, 0, shortlist);
      return { opening, byte, bits: opening.bits + columnCost(assumptions, key.with(0, byte), 0) };
    })
    .sort(byBits);
  key[0] = best!.byte;
  // The model prefers lowercase, but text with capitals usually starts with a capital.
  const [first, ...others] = assumed.columns.map((bytes, column) =>
    String.fromCharCode(...new Set(bytes.map((byte) => byte ^ key[column]!))),
  );
  const shouldCapitalise =
    best!.opening === OPENINGS.word && /^[`-~]+$/.test(first!) && /[A-Z.]/.test(others.join(""));
  if (!shouldCapitalise || assumed.fixedBytes.has(0)) return best!.opening;
  key[0] ^= CASE_BIT;
  return OPENINGS.sentence;
}

function chooseKeyByte(
  assumptions: Assumptions,
  key: Uint8Array,
  column: number,
  shortlist: number[],
): Choice {
  const trial = key.slice();
  const values = [...new Set([key[column]!, ...shortlist])].map((byte) => {
    trial[column] = byte;
    return { byte, bits: columnCost(assumptions, trial, column) };
  });
  return chooseCheapest(values, assumptions.fixedBytes.has(column));
}

/** The cost of a key byte and of every n-gram that it affects. */
function columnCost(assumptions: Assumptions, key: Uint8Array, column: number): number {
  const positions = positionsTouching(column, key.length, longestOf(assumptions.messages));
  let bits = assumptions.keyModel[key[column]!]!;
  for (const position of positions) bits += bitsAt(assumptions, key, position);
  return bits;
}

const scratch = new Float64Array(256);

/** The total cost of the byte at this position in every message. */
export function bitsAt(assumptions: Assumptions, key: Uint8Array, position: number): number {
  const { messages, model, opening } = assumptions;
  const keyNgram = keyNgramAt(key, position);
  let bits = 0;
  for (const ngrams of messages) {
    if (position >= ngrams.length) continue;
    const ngram = ngrams[position]! ^ keyNgram;
    const byte = ngram & 0xff;
    if (position >= CONTEXT_BYTES) bits -= Math.log2(model.probability(ngram));
    else {
      const shift = 8 * position;
      const before = (opening.before << shift) | ((ngram >> 8) & ((1 << shift) - 1));
      model.predict(before, Math.min(CONTEXT_BYTES, opening.length + position), scratch);
      bits -= Math.log2(scratch[byte]!);
    }
    if (position === ngrams.length - 1 && !NATURAL_END.has[byte]) bits += ABRUPT_END_BITS;
  }
  return bits;
}

export function longestOf(messages: ArrayLike<number>[]): number {
  return messages.reduce((longest, { length }) => Math.max(longest, length), 0);
}
