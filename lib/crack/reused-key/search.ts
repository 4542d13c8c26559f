import { CLOSE } from "../flags/shape.ts";
import { byBits, cheapestKeyBytes } from "../models/costs.ts";
import { type KeyModel, keyBits } from "../models/key-models.ts";
import { type Kind, kindBits } from "../models/kinds.ts";
import { CONTEXT_BYTES, keyNgramAt, type Model, NGRAM_BYTES } from "../models/model.ts";
import { beamSearch, MAX_ROWS } from "../search/beam.ts";
import { type Alternative, type Choice, chooseCheapest, descend } from "../search/descent.ts";

/** From this many bytes on, a column's frequencies are nearly enough, and a narrow search does. */
const DEEP_COLUMN_BYTES = 16;
const NARROW_BEAM = { choices: 8, width: 4 };
const WIDE_BEAM = { choices: 48, width: 24 };
const MOST_PASSES = 3;

/** What is taken to stand before every message, and what it costs to say so. */
interface Opening {
  before: number;
  length: number;
  bits: number;
}

/** Messages start as sentences do, or at a word, or anywhere. */
const OPENINGS = {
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
interface Reading {
  /** The n-grams of each ciphertext. */
  messages: Int32Array[];
  kind: Kind;
  model: Model;
  keyModel: KeyModel;
  opening: Opening;
  /** The key bytes that the clues settle. */
  settled: Map<number, number>;
}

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
  const steps = nominees.map((bytes, column) => {
    const ngrams = ngramsInColumn(assumed.messages, column, columns.length);
    return {
      keyBytes: assumed.settled.has(column) ? [assumed.settled.get(column)!] : bytes,
      width: beams[column]!.width,
      ngramsUnder: (keyNgram: number) => ngrams.map((ngram) => ngram ^ keyNgram),
    };
  });
  const key = beamSearch(steps, assumed);

  const reading = { ...assumed, opening: chooseOpening(assumed, key, columns, nominees[0]!) };
  const alternatives = descend(key, MOST_PASSES, (column) =>
    chooseKeyByte(reading, key, column, nominees[column]!),
  );
  let bits = keyBits(key, reading.keyModel) + kindBits(reading.kind) + reading.opening.bits;
  const longest = longestOf(reading.messages);
  for (let position = 0; position < longest; position++) bits += bitsAt(reading, key, position);
  return { ...reading, key, bits, alternatives };
}

/** As many as the beam search takes, from all over the column. */
function ngramsInColumn(messages: Int32Array[], column: number, keyLength: number): number[] {
  const ngrams: number[] = [];
  for (const message of messages) {
    for (let i = column; i < message.length; i += keyLength) ngrams.push(message[i]!);
  }
  return ngrams.filter((_, i) => i % Math.ceil(ngrams.length / MAX_ROWS) === 0);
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
      key[0] = chooseKeyByte(reading, key, 0, nominees).byte;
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

function chooseKeyByte(
  reading: Reading,
  key: Uint8Array,
  column: number,
  nominees: number[],
): Choice {
  const trial = key.slice();
  const values = [...new Set([key[column]!, ...nominees])].map((byte) => {
    trial[column] = byte;
    return { byte, bits: columnCost(reading, trial, column) };
  });
  return chooseCheapest(values, reading.settled.has(column));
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
