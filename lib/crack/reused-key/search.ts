// Challenge 6 with the rows already cut. As there, a beam search chooses the key from left to
// right, and coordinate descent then chooses each byte again with both its neighbours in view.
import { equalBytes } from "../../bytes/buffers.ts";
import { CLOSE } from "../flags/shape.ts";
import { byBits, cheapestKeyBytes } from "../models/costs.ts";
import { type KeyModel, keyBits } from "../models/key-models.ts";
import { type Kind, kindBits } from "../models/kinds.ts";
import { CONTEXT_BYTES, keyNgramAt, type Model, NGRAM_BYTES } from "../models/model.ts";
import { keepBest, keyBytesOf, type Path } from "../search/beam.ts";
import type { Alternative } from "../search/refine.ts";

/** From this many bytes on, a column's frequencies are nearly enough, and a narrow search does. */
const DEEP_COLUMN_BYTES = 16;
const NARROW_BEAM = { choices: 8, width: 4 };
const WIDE_BEAM = { choices: 48, width: 24 };
const MOST_PASSES = 3;

export interface Solution extends Reading {
  key: Uint8Array;
  /** The whole description length. */
  bits: number;
  /** For each key byte, its other values, best first. */
  alternatives: Alternative[][];
}

/** `columns` are the ciphertexts' bytes under each key byte, and `columnBits` rates its values. */
export function solve(
  assumed: Omit<Reading, "opening">,
  columns: Uint8Array[],
  columnBits: Float64Array[],
): Solution {
  const beams = columns.map(({ length }) => (length < DEEP_COLUMN_BYTES ? WIDE_BEAM : NARROW_BEAM));
  const nominees = columnBits.map((bits, column) => cheapestKeyBytes(bits, beams[column]!.choices));
  const choices = nominees.map((bytes, column) =>
    assumed.settled.has(column) ? [assumed.settled.get(column)!] : bytes,
  );
  let paths: Path[] = [{ keyNgram: 0, bits: 0 }];
  choices.forEach((keyBytes, column) => {
    const longer = paths.flatMap((path) => extend(assumed, path, column, choices.length, keyBytes));
    paths = keepBest(longer, beams[column]!.width);
  });

  const key = Uint8Array.from(keyBytesOf(paths[0]!));
  const opening = chooseOpening(assumed, key, columns, nominees[0]!);
  return descend({ ...assumed, opening }, key, nominees);
}

/** Only the first key byte depends much on how the messages open, so it is set here too. */
function chooseOpening(
  assumed: Omit<Reading, "opening">,
  key: Uint8Array,
  columns: Uint8Array[],
  nominees: number[],
): Opening {
  const choose = (openings: Opening[]): Opening => {
    const costs = openings.map((opening) => {
      const reading = { ...assumed, opening };
      chooseKeyByte(reading, key, 0, nominees);
      return { opening, byte: key[0]!, bits: opening.bits + columnCost(reading, key, 0) };
    });
    const [best] = costs.sort(byBits);
    key[0] = best!.byte;
    return best!.opening;
  };
  const opening = choose(Object.values(OPENINGS));
  // Small letters are commoner, so they win. But who uses capitals elsewhere starts with one too.
  const [first, ...others] = columns.map((bytes, column) =>
    String.fromCharCode(...new Set(bytes.map((byte) => byte ^ key[column]!))),
  );
  const isOdd =
    opening === OPENINGS.word && /^[a-z]+$/.test(first!) && /[A-Z.]/.test(others.join(""));
  return isOdd ? choose([OPENINGS.sentence]) : opening;
}

const probabilities = new Float64Array(256);

function extend(
  { messages, model, keyModel }: Omit<Reading, "opening">,
  previous: Path,
  column: number,
  keyLength: number,
  keyBytes: number[],
): Path[] {
  const bits = keyBytes.map((byte) => previous.bits + keyModel[byte]!);
  for (const ngrams of messages) {
    for (let position = column; position < ngrams.length; position += keyLength) {
      // The context is decrypted, and the last byte is still ciphertext.
      const ngram = ngrams[position]! ^ (previous.keyNgram << 8);
      model.predict(ngram >> 8, Math.min(CONTEXT_BYTES, column), probabilities);
      for (let i = 0; i < keyBytes.length; i++) {
        bits[i]! -= Math.log2(probabilities[(ngram & 0xff) ^ keyBytes[i]!]!);
      }
    }
  }
  return keyBytes.map((byte, i) => ({
    keyNgram: (previous.keyNgram << 8) | byte,
    bits: bits[i]!,
    previous,
  }));
}

function descend(reading: Reading, key: Uint8Array, nominees: number[][]): Solution {
  let alternatives: Alternative[][] = [];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = key.slice();
    alternatives = nominees.map((bytes, column) => chooseKeyByte(reading, key, column, bytes));
    if (equalBytes(key, before)) break;
  }
  let bits = keyBits(key, reading.keyModel) + kindBits(reading.kind) + reading.opening.bits;
  const longest = longestOf(reading.messages);
  for (let position = 0; position < longest; position++) bits += bitsAt(reading, key, position);
  return { ...reading, key, bits, alternatives };
}

/** Sets a key byte to the cheapest of its values, unless it is settled, and returns the others. */
function chooseKeyByte(
  reading: Reading,
  key: Uint8Array,
  column: number,
  nominees: number[],
): Alternative[] {
  const costs = [...new Set([key[column]!, ...nominees])].map((byte) => {
    key[column] = byte;
    return { byte, bits: columnCost(reading, key, column) };
  });
  const best = reading.settled.has(column) ? costs[0]! : costs.toSorted(byBits)[0]!;
  key[column] = best.byte;
  return costs
    .filter((each) => each !== best)
    .map(({ byte, bits }) => ({ byte, bits: bits - best.bits }))
    .sort(byBits);
}

/** What a key byte costs, with every n-gram that it touches. */
function columnCost(reading: Reading, key: Uint8Array, column: number): number {
  const longest = longestOf(reading.messages);
  let bits = reading.keyModel[key[column]!]!;
  for (let start = column; start < longest; start += key.length) {
    for (let i = 0; i < Math.min(NGRAM_BYTES, key.length); i++) {
      bits += bitsAt(reading, key, start + i);
    }
  }
  return bits;
}

// What messages cost under one key. They are read side by side, one position at a time.

/** What is taken to stand before every message, and what it costs to say so. */
export interface Opening {
  before: number;
  length: number;
  bits: number;
}

/** Messages start as sentences do, or at a word, or anywhere. */
export const OPENINGS = {
  sentence: { before: 0x2e20, length: 2, bits: 0 },
  word: { before: 0x20, length: 1, bits: 2 },
  anywhere: { before: 0, length: 0, bits: 3 },
} satisfies Record<string, Opening>;

/** Turns a small letter into its capital, and back. */
export const CASE_BIT = 0x20;
export const SENTENCE_ENDS: number[] = [...".!?"].map((mark) => mark.charCodeAt(0));
/** What it costs that a message ends on anything but those, a closing brace or a line feed. */
const ABRUPT_END_BITS = 4;

/** Everything about a solution but the key's bytes. */
export interface Reading {
  /** The n-grams of each ciphertext. */
  messages: Int32Array[];
  kind: Kind;
  model: Model;
  keyModel: KeyModel;
  opening: Opening;
  /** The key bytes that the clues settle. */
  settled: Map<number, number>;
}

const scratch = new Float64Array(256);

/** What the bytes at one position of all the messages cost. */
export function bitsAt(reading: Reading, key: Uint8Array, position: number): number {
  const { messages, model, opening } = reading;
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
    if (position === ngrams.length - 1 && !isNaturalEnd(byte)) bits += ABRUPT_END_BITS;
  }
  return bits;
}

function isNaturalEnd(byte: number): boolean {
  return SENTENCE_ENDS.includes(byte) || byte === CLOSE || byte === 0x0a;
}

export function longestOf(messages: ArrayLike<number>[]): number {
  return messages.reduce((longest, { length }) => Math.max(longest, length), 0);
}
