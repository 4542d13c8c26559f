// An n-gram model says how likely each byte is, given up to three bytes before it. For a byte that
// it has not seen after a context, it escapes to the next shorter context.
//
// Its table is a run of records, one for each context, the empty context first:
//   4 bytes  the context (see contextId)
//   1 byte   the number of followers (bytes seen after this context), minus one
//   2 bytes  the escape count, which stands for "some other byte"
//   then, for each follower in order, its byte and a 2-byte count
// Numbers are little-endian, and a record's counts are scaled to add up to COUNT_TOTAL.

import tables from "#ngram-tables" with { type: "json" };
import { base64ToBytes } from "../../codecs/formats/base64.ts";
import { type Spectrum, spectrumOfCosts } from "./costs.ts";
import { CONTEXT_BYTES, type Kind, type Model } from "./model.ts";

export const LAST_FOLLOWER_OFFSET = 4;
export const ESCAPE_COUNT_OFFSET = 5;
export const HEADER_BYTES = 7;
export const FOLLOWER_BYTES = 3;
/** Just under the 16-bit maximum, which leaves room for rounding up. */
export const COUNT_TOTAL = 65_000;

/** The last `length` bytes of `before`, with a leading 1 bit to tell the lengths apart. */
export function contextId(before: number, length: number): number {
  const marker = 1 << (8 * length);
  return marker | (before & (marker - 1));
}

class NgramModel implements Model {
  readonly kind: Kind;
  readonly frequencies = new Float64Array(256).fill(1 / 256);
  readonly costSpectrum: Spectrum;
  readonly #table: DataView;
  /** The offset of each context's record. Built lazily, because most models never need it. */
  readonly #records = new Map<number, number>();

  constructor(kind: Kind, table: Uint8Array) {
    this.kind = kind;
    this.#table = new DataView(table.buffer, table.byteOffset, table.length);
    this.#interpolate(this.frequencies, 0);
    this.costSpectrum = spectrumOfCosts(this.frequencies);
  }

  probability(ngram: number): number {
    const byte = ngram & 0xff;
    let probability = this.frequencies[byte]!;
    for (let length = 1; length <= CONTEXT_BYTES; length++) {
      const record = this.#find(ngram >> 8, length);
      if (record === undefined) break;
      probability =
        (this.#count(record, byte) + this.#escapeCount(record) * probability) / COUNT_TOTAL;
    }
    return probability;
  }

  predict(before: number, contextLength: number, into: Float64Array): void {
    into.set(this.frequencies);
    for (let length = 1; length <= contextLength; length++) {
      const record = this.#find(before, length);
      if (record === undefined) break;
      this.#interpolate(into, record);
    }
  }

  /** Turns the next shorter context's probabilities into those of this record's context. */
  #interpolate(probabilities: Float64Array, record: number): void {
    const escapeProbability = this.#escapeCount(record) / COUNT_TOTAL;
    for (let byte = 0; byte < 256; byte++) probabilities[byte]! *= escapeProbability;
    for (let i = record + HEADER_BYTES, end = this.#endOf(record); i < end; i += FOLLOWER_BYTES) {
      probabilities[this.#table.getUint8(i)]! += this.#table.getUint16(i + 1, true) / COUNT_TOTAL;
    }
  }

  #find(before: number, length: number): number | undefined {
    if (this.#records.size === 0) {
      for (let record = 0; record < this.#table.byteLength; record = this.#endOf(record)) {
        this.#records.set(this.#table.getInt32(record, true), record);
      }
    }
    return this.#records.get(contextId(before, length));
  }

  /** The count of `byte` in a record, found by binary search among the followers. */
  #count(record: number, byte: number): number {
    let low = 0;
    let high = this.#lastFollower(record);
    while (low <= high) {
      const middle = (low + high) >> 1;
      const i = record + HEADER_BYTES + FOLLOWER_BYTES * middle;
      const found = this.#table.getUint8(i);
      if (found === byte) return this.#table.getUint16(i + 1, true);
      if (found < byte) low = middle + 1;
      else high = middle - 1;
    }
    return 0;
  }

  #escapeCount(record: number): number {
    return this.#table.getUint16(record + ESCAPE_COUNT_OFFSET, true);
  }

  #lastFollower(record: number): number {
    return this.#table.getUint8(record + LAST_FOLLOWER_OFFSET);
  }

  #endOf(record: number): number {
    return record + HEADER_BYTES + FOLLOWER_BYTES * (this.#lastFollower(record) + 1);
  }
}

// `npm run models` writes the built-in tables to tables.json as base64, so that bundlers include
// them. package.json names that file, so that the source and the build share one copy of it. Each
// table is decoded on first use.

/** Of two kinds that fit equally well, the earlier wins. */
export const KINDS = Object.keys(tables) as Kind[];
/** "puzzle words" is only part of the flag model. The other two are baselines for comparison. */
const NOT_PLAINTEXTS: Kind[] = ["puzzle words", "unknown", "two texts XORed"];

const decoded = new Map<Kind, NgramModel>();

export function modelOf(kind: Kind): NgramModel {
  if (!decoded.has(kind)) decoded.set(kind, new NgramModel(kind, base64ToBytes(tables[kind])));
  return decoded.get(kind)!;
}

/** The models that describe a whole plaintext. */
export function plaintextModels(): NgramModel[] {
  return KINDS.filter((kind) => !NOT_PLAINTEXTS.includes(kind)).map(modelOf);
}
