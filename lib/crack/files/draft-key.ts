// Builds a key from the known bytes of a file format. The header gives the first key bytes. Any
// other field that agrees with them is probably present too, and gives more. Frequency analysis
// fills the remaining gaps.
import { splitColumns } from "../../bytes/buffers.ts";
import {
  bitsByKeyByte,
  cheapestKeyBytes,
  spectrumOfBytes,
  spectrumOfCosts,
} from "../models/costs.ts";
import { ANY_BYTE } from "./file-view.ts";
import type { Field, FileFormat } from "./format.ts";

const UNKNOWN = -1;
const ANY = ANY_BYTE.charCodeAt(0);

/** Frequencies are counted in this many bytes at the start, usually a file's least random part. */
const FREQUENCY_BYTES = 4096;
/** Added to the count of zeros, which most formats are full of. */
const ZERO_BONUS = 16;

/** Phrases are searched for this far from each end, where formats keep their tables. */
const PHRASE_SEARCH_BYTES = 2048;
/** A phrase is looked up by this many bytes. Two would often match by chance. */
const ANCHOR_BYTES = 3;
/** More occurrences of one phrase add little, and each takes time. */
const MAX_OCCURRENCES = 8;

export class DraftKey {
  readonly ciphertext: Uint8Array;
  readonly length: number;
  readonly #bytes: Int16Array;
  /** The positions whose plaintext is assumed to be known. */
  readonly #known = new Set<number>();

  /** `fixedBytes` are the key bytes that the user's clues give. */
  constructor(ciphertext: Uint8Array, keyLength: number, fixedBytes: Map<number, number>) {
    this.ciphertext = ciphertext;
    this.length = keyLength;
    this.#bytes = new Int16Array(keyLength).fill(UNKNOWN);
    for (const [column, byte] of fixedBytes) this.#bytes[column] = byte;
  }

  byteAt(column: number): number | undefined {
    return this.#bytes[column] === UNKNOWN ? undefined : this.#bytes[column];
  }

  get gaps(): number {
    return this.#bytes.reduce((count, byte) => count + Number(byte === UNKNOWN), 0);
  }

  /** How many of a pattern's bytes agree with the key, or -1 if it does not fit there. */
  matches(offset: number, pattern: string): number {
    const start = this.#startOf(offset);
    if (start < 0 || start + pattern.length > this.ciphertext.length) return -1;
    let count = 0;
    for (let i = 0; i < pattern.length; i++) {
      const expected = pattern.charCodeAt(i);
      const keyByte = this.#bytes[(start + i) % this.length]!;
      if (expected === ANY || keyByte === UNKNOWN) continue;
      if ((this.ciphertext[start + i]! ^ keyByte) !== expected) return -1;
      count++;
    }
    return count;
  }

  /** Adds the key bytes that a field implies. Returns false if they conflict. */
  adopt([offset, pattern]: Field): boolean {
    if (this.matches(offset, pattern) < 0) return false;
    const start = this.#startOf(offset);
    const bytes = this.#bytes.slice();
    const positions: number[] = [];
    for (let i = 0; i < pattern.length; i++) {
      if (pattern.charCodeAt(i) === ANY) continue;
      const column = (start + i) % bytes.length;
      const keyByte = this.ciphertext[start + i]! ^ pattern.charCodeAt(i);
      if (bytes[column] !== UNKNOWN && bytes[column] !== keyByte) return false;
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
      return keyByte === undefined ? ANY : this.ciphertext[start + i]! ^ keyByte;
    });
    return String.fromCharCode(...codes);
  }

  /** A few plaintext bytes as a big-endian number, or -1 if any of them is unknown. */
  readPacked(start: number, length: number): number {
    let packed = 0;
    for (let i = start; i < start + length; i++) {
      const keyByte = this.#bytes[i % this.length]!;
      if (keyByte === UNKNOWN) return -1;
      packed = (packed << 8) | (this.ciphertext[i]! ^ keyByte);
    }
    return packed;
  }

  /** For each column, the ciphertext bytes that gave its key byte. A second one confirms it. */
  sources(): number[][] {
    const columns = Array.from(this.#bytes, (): number[] => []);
    for (const position of this.#known) {
      columns[position % columns.length]!.push(this.ciphertext[position]!);
    }
    return columns;
  }

  #startOf(offset: number): number {
    return offset < 0 ? this.ciphertext.length + offset : offset;
  }
}

/** Adopts the format's fields and phrases, best match first, until none is left. */
export function extendKey(draft: DraftKey, format: FileFormat, header: string): void {
  const file = { size: draft.ciphertext.length, header, read: draft.read.bind(draft) };
  const tried = new Set<string>();
  let phrases: Field[] = [];
  let gapsWhenSearched = Infinity;
  for (;;) {
    if (draft.gaps < gapsWhenSearched) phrases = findPhrases(draft, format);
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

/** Completes the key, with the bytes that make each unknown column most like the known ones. */
export function fillGaps(draft: DraftKey): Uint8Array {
  const columns = splitColumns(draft.ciphertext.subarray(0, FREQUENCY_BYTES), draft.length);
  const counts = new Float64Array(256).fill(1);
  counts[0]! += ZERO_BONUS;
  columns.forEach((bytes, column) => {
    const keyByte = draft.byteAt(column);
    if (keyByte !== undefined) for (const byte of bytes) counts[byte ^ keyByte]!++;
  });
  // The counts need no normalising, because that would add the same to every cost.
  const costs = spectrumOfCosts(counts);
  return Uint8Array.from(
    columns,
    (bytes, column) =>
      draft.byteAt(column) ?? cheapestKeyBytes(bitsByKeyByte(spectrumOfBytes(bytes), costs), 1)[0]!,
  );
}

/** Maps three packed bytes to the phrases that contain them, and their offset in each. */
type Index = Map<number, [start: number, phrase: string][]>;

const indexes = new Map<FileFormat, Index>();

/** Crib dragging: where three decrypted bytes are part of a phrase, the rest is probably there. */
function findPhrases(draft: DraftKey, format: FileFormat): Field[] {
  if (!format.phrases) return [];
  const size = draft.ciphertext.length;
  if (!indexes.has(format)) indexes.set(format, indexPhrases(format.phrases));
  const index = indexes.get(format)!;
  const places = new Map(format.phrases.map((phrase) => [phrase, new Set<number>()]));
  for (let position = 0; position + ANCHOR_BYTES <= size; position++) {
    if (position === PHRASE_SEARCH_BYTES) position = Math.max(position, size - PHRASE_SEARCH_BYTES);
    const phrases = index.get(draft.readPacked(position, ANCHOR_BYTES));
    if (!phrases) continue;
    for (const [start, phrase] of phrases) {
      const offset = position - start;
      if (offset >= 0 && draft.matches(offset, phrase) > 0) places.get(phrase)!.add(offset);
    }
  }
  return [...places].flatMap(([phrase, offsets]) =>
    [...offsets].slice(0, MAX_OCCURRENCES).map((offset): Field => [offset, phrase]),
  );
}

function indexPhrases(phrases: string[]): Index {
  const index: Index = new Map();
  for (const phrase of phrases) {
    for (let start = 0; start + ANCHOR_BYTES <= phrase.length; start++) {
      const characters = [...phrase.slice(start, start + ANCHOR_BYTES)];
      if (characters.includes(ANY_BYTE)) continue;
      const packed = characters.reduce((sum, each) => (sum << 8) | each.charCodeAt(0), 0);
      index.set(packed, [...(index.get(packed) ?? []), [start, phrase]]);
    }
  }
  return index;
}
