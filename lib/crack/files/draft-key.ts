// A key with gaps, which patterns of known plaintext fill. It remembers which positions gave each
// byte, because two that agree are evidence, where one alone would give some byte in any case.

import { splitColumns } from "../../bytes/blocks.ts";
import {
  bitsByKeyByte,
  cheapestKeyBytes,
  spectrumOfBytes,
  spectrumOfCosts,
} from "../models/costs.ts";
import { ANY_BYTE } from "./file-view.ts";
import type { Field, FileFormat } from "./format.ts";

const OPEN = -1;
const ANY = ANY_BYTE.charCodeAt(0);

export class DraftKey {
  readonly #ciphertext: Uint8Array;
  readonly #bytes: Int16Array;
  /** The positions whose plaintext is taken as known. */
  readonly #known = new Set<number>();

  /** `settled` holds the key bytes that the user's clues give. */
  constructor(ciphertext: Uint8Array, keyLength: number, settled: Map<number, number>) {
    this.#ciphertext = ciphertext;
    this.#bytes = new Int16Array(keyLength).fill(OPEN);
    for (const [column, byte] of settled) this.#bytes[column] = byte;
  }

  get length(): number {
    return this.#bytes.length;
  }

  byteAt(column: number): number | undefined {
    return this.#bytes[column] === OPEN ? undefined : this.#bytes[column];
  }

  get gaps(): number {
    return this.#bytes.reduce((count, byte) => count + Number(byte === OPEN), 0);
  }

  /** How many of a pattern's bytes agree with the key, or -1 if it does not fit there. */
  matches(offset: number, pattern: string): number {
    const start = this.#startOf(offset);
    if (start < 0 || start + pattern.length > this.#ciphertext.length) return -1;
    const { length } = this.#bytes;
    let count = 0;
    for (let i = 0; i < pattern.length; i++) {
      const expected = pattern.charCodeAt(i);
      const keyByte = this.#bytes[(start + i) % length]!;
      if (expected === ANY || keyByte === OPEN) continue;
      if ((this.#ciphertext[start + i]! ^ keyByte) !== expected) return -1;
      count++;
    }
    return count;
  }

  /** Takes a field as true, unless it disagrees with the key or with itself. */
  adopt([offset, pattern]: Field): boolean {
    if (this.matches(offset, pattern) < 0) return false;
    const start = this.#startOf(offset);
    const bytes = this.#bytes.slice();
    const positions: number[] = [];
    for (let i = 0; i < pattern.length; i++) {
      if (pattern.charCodeAt(i) === ANY) continue;
      const column = (start + i) % bytes.length;
      const keyByte = this.#ciphertext[start + i]! ^ pattern.charCodeAt(i);
      if (bytes[column] !== OPEN && bytes[column] !== keyByte) return false;
      bytes[column] = keyByte;
      positions.push(start + i);
    }
    this.#bytes.set(bytes);
    for (const position of positions) this.#known.add(position);
    return true;
  }

  /** The plaintext so far, as a pattern. */
  read(offset: number, length: number): string {
    const start = this.#startOf(offset);
    const codes = Array.from({ length }, (_, i) => {
      const keyByte = this.byteAt((start + i) % this.length);
      return keyByte === undefined ? ANY : this.#ciphertext[start + i]! ^ keyByte;
    });
    return String.fromCharCode(...codes);
  }

  /** A few bytes of the plaintext as one number, the last lowest, or -1 if any is not known. */
  readPacked(start: number, length: number): number {
    let packed = 0;
    for (let i = start; i < start + length; i++) {
      const keyByte = this.#bytes[i % this.#bytes.length]!;
      if (keyByte === OPEN) return -1;
      packed = (packed << 8) | (this.#ciphertext[i]! ^ keyByte);
    }
    return packed;
  }

  /** For each column, the ciphertext's bytes at the positions that gave its key byte. */
  witnesses(): number[][] {
    const columns = Array.from(this.#bytes, (): number[] => []);
    for (const position of this.#known) {
      columns[position % columns.length]!.push(this.#ciphertext[position]!);
    }
    return columns;
  }

  #startOf(offset: number): number {
    return offset < 0 ? this.#ciphertext.length + offset : offset;
  }
}

// A header gives the first key bytes. Any other field that agrees with those is probably there
// too, and gives more. So the key grows field by field, and byte frequencies fill what is left.

/** The start of a file is the part that is least like noise. */
const FREQUENCY_BYTES = 4096;
/** Added to the count of zeros, which most formats are full of. */
const ZERO_BONUS = 16;

/** Adopts the format's fields and phrases, the best confirmed first, until none is left. */
export function extendKey(draft: DraftKey, format: FileFormat, header: string, size: number): void {
  const file = { size, header, read: draft.read.bind(draft) };
  const tried = new Set<string>();
  let phrases: Field[] = [];
  let gapsWhenSearched = Infinity;
  for (;;) {
    if (draft.gaps < gapsWhenSearched) phrases = findPhrases(draft, format, size);
    gapsWhenSearched = draft.gaps;
    const [best] = [...format.fields(file), ...phrases]
      .filter((field) => !tried.has(String(field)))
      .map((field) => ({ field, matches: draft.matches(...field) }))
      .filter(({ matches }) => matches >= 0)
      .sort((a, b) => b.matches - a.matches);
    if (!best) return;
    tried.add(String(best.field));
    draft.adopt(best.field);
  }
}

/** The whole key. A gap gets the byte that makes its column most like the columns that are known. */
export function fillGaps(draft: DraftKey, ciphertext: Uint8Array): Uint8Array {
  const columns = splitColumns(ciphertext.subarray(0, FREQUENCY_BYTES), draft.length);
  const counts = new Float64Array(256).fill(1);
  counts[0]! += ZERO_BONUS;
  columns.forEach((bytes, column) => {
    const keyByte = draft.byteAt(column);
    if (keyByte !== undefined) for (const byte of bytes) counts[byte ^ keyByte]!++;
  });
  // Counts serve as probabilities here: their total would add the same to every cost.
  const costs = spectrumOfCosts(counts);
  return Uint8Array.from(
    columns,
    (bytes, column) =>
      draft.byteAt(column) ?? cheapestKeyBytes(bitsByKeyByte(spectrumOfBytes(bytes), costs), 1)[0]!,
  );
}

// Crib dragging for a key with gaps: where three decrypted bytes in a row are part of a phrase that
// the format often holds, the rest of that phrase is probably around them.

/** Phrases are looked for this far from either end, where formats keep their tables. */
const REACH_BYTES = 2048;
/** Over thousands of places, two bytes would often agree by chance. */
const CLUE_BYTES = 3;
/** More places of one phrase add little, and each takes a round. */
const MOST_PLACES = 8;

/** For any three bytes, packed into a number, the phrases that hold them and how far in. */
type Index = Map<number, [start: number, phrase: string][]>;

const indexes = new Map<FileFormat, Index>();

export function findPhrases(draft: DraftKey, format: FileFormat, size: number): Field[] {
  if (!format.phrases) return [];
  if (!indexes.has(format)) indexes.set(format, indexPhrases(format.phrases));
  const index = indexes.get(format)!;
  const places = new Map(format.phrases.map((phrase) => [phrase, new Set<number>()]));
  for (let position = 0; position + CLUE_BYTES <= size; position++) {
    if (position === REACH_BYTES) position = Math.max(position, size - REACH_BYTES);
    const holders = index.get(draft.readPacked(position, CLUE_BYTES));
    if (!holders) continue;
    for (const [start, phrase] of holders) {
      const offset = position - start;
      if (offset >= 0 && draft.matches(offset, phrase) > 0) places.get(phrase)!.add(offset);
    }
  }
  return [...places].flatMap(([phrase, offsets]) =>
    [...offsets].slice(0, MOST_PLACES).map((offset): Field => [offset, phrase]),
  );
}

function indexPhrases(phrases: string[]): Index {
  const index: Index = new Map();
  for (const phrase of phrases) {
    for (let start = 0; start + CLUE_BYTES <= phrase.length; start++) {
      const characters = [...phrase.slice(start, start + CLUE_BYTES)];
      if (characters.includes(ANY_BYTE)) continue;
      const packed = characters.reduce((sum, each) => (sum << 8) | each.charCodeAt(0), 0);
      index.set(packed, [...(index.get(packed) ?? []), [start, phrase]]);
    }
  }
  return index;
}
