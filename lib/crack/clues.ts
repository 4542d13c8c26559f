// What the user knows: cribs (some of the plaintext) and pins (some of the key). At a given key
// length, both come down to the same thing: key bytes that the search may not choose.
import { byBits, noiseBits } from "./models/costs.ts";

export interface CribBytes {
  bytes: Uint8Array;
  /** Below 0 it counts from the end. Absent if the crib may lie anywhere. */
  offset?: number;
}

export interface Clues {
  cribs: CribBytes[];
  /** Key bytes by their index. */
  pins: Map<number, number>;
  /** How a flag in the plaintext opens, such as `HTB{`. It is one of the cribs too. */
  flag?: CribBytes;
}

export function hasClues({ cribs, pins }: Clues): boolean {
  return cribs.length > 0 || pins.size > 0;
}

export function noClues(): Clues {
  return { cribs: [], pins: new Map(), flag: undefined };
}

export function isPlaced({ offset }: CribBytes): boolean {
  return offset !== undefined;
}

export interface Span {
  start: number;
  end: number;
}

/** A key length, and what the clues mean at that length with each crib in one place. */
export interface Constraints {
  keyLength: number;
  /** The key bytes that the pins and the cribs settle, by column. */
  settled: Map<number, number>;
  /** Where the cribs lie. Their bytes are known, so they cost nothing. */
  cribSpans: Span[];
  /** What it costs to say where the cribs lie, less what they save outside the sample. */
  cribBits: number;
}

export function unconstrained(keyLength: number): Constraints {
  return { keyLength, settled: new Map(), cribSpans: [], cribBits: 0 };
}

/** For each of the first `size` positions, 1 if a crib lies there. */
export function cribMask(cribSpans: Span[], size: number): Uint8Array {
  const mask = new Uint8Array(size);
  for (const { start, end } of cribSpans) mask.fill(1, start, end);
  return mask;
}

/** How many bytes the cribs cover. They may overlap. */
export function cribbedBytes({ cribSpans }: Constraints): number {
  let count = 0;
  let reached = 0;
  for (const { start, end } of cribSpans.toSorted((a, b) => a.start - b.start)) {
    count += Math.max(0, end - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return count;
}

// A key byte is a ciphertext byte XOR its plaintext, so a crib gives key bytes wherever it is laid.
// A place is possible if those agree with the other clues and with each other, and likely if they
// also suit the rest of their columns.

/** Byte frequencies may misrank the places, so a few are followed up. Each is a hypothesis more. */
const PLACES_KEPT = 3;
/** The next crib rules out most places of the one before, so more are kept until the last. */
const PLACES_KEPT_FOR_NEXT_CRIB = 16;

/** Constraints, with what their key bytes cost beyond the cheapest of their columns. */
export interface Placing extends Constraints {
  bits: number;
}

/** What the pins and the cribs with an offset settle, unless they disagree at this key length. */
export function fixedConstraints(
  ciphertext: Uint8Array,
  { cribs, pins }: Clues,
  keyLength: number,
): Constraints | undefined {
  if ([...pins.keys()].some((column) => column >= keyLength)) return undefined;
  let constraints = { ...unconstrained(keyLength), settled: pins };
  for (const crib of cribs.filter(isPlaced)) {
    const [start, last] = offsetRange(ciphertext, crib);
    if (start > last || !isPossibleAt(ciphertext, crib, constraints, start)) return undefined;
    constraints = withCrib(ciphertext, crib, constraints, start);
  }
  return constraints;
}

/** Whether the fixed clues agree at this key length, and leave a place for each other crib. */
export function allowsKeyLength(ciphertext: Uint8Array, clues: Clues, keyLength: number): boolean {
  const fixed = fixedConstraints(ciphertext, clues, keyLength);
  if (!fixed) return false;
  return clues.cribs.every(
    (crib) =>
      findOffset(ciphertext, crib, (offset) => isPossibleAt(ciphertext, crib, fixed, offset)) !==
      undefined,
  );
}

/**
 * Where the cribs lie under a key, or undefined if the key disobeys a clue. The plaintext is not
 * written out, as it may be very large.
 */
export function findCribs(
  ciphertext: Uint8Array,
  key: Uint8Array,
  { cribs, pins }: Clues,
): Span[] | undefined {
  if ([...pins].some(([index, byte]) => key[index % key.length] !== byte)) return undefined;
  const spans: Span[] = [];
  for (const crib of cribs) {
    const { bytes } = crib;
    const start = findOffset(ciphertext, crib, (offset) => {
      for (let i = 0; i < bytes.length; i++) {
        if ((ciphertext[offset + i]! ^ key[(offset + i) % key.length]!) !== bytes[i]) return false;
      }
      return true;
    });
    if (start === undefined) return undefined;
    spans.push({ start, end: start + bytes.length });
  }
  return spans;
}

/**
 * The likeliest places for the cribs, anywhere in the ciphertext. `columnBits` is what each key byte
 * costs in each column of the sample, which is the first `sampleSize` bytes.
 */
export function placeCribs(
  ciphertext: Uint8Array,
  clues: Clues,
  columnBits: Float64Array[],
  sampleSize: number = ciphertext.length,
): Placing[] {
  const fixed = fixedConstraints(ciphertext, clues, columnBits.length);
  if (!fixed) return [];
  // The longest has the fewest possible places, and settles most for the others.
  const loose = clues.cribs
    .filter((crib) => !isPlaced(crib))
    .sort((a, b) => b.bytes.length - a.bytes.length);
  const extraBits = loose.length > 0 ? columnBits.map(lessTheLeast) : [];
  let placings: Placing[] = [{ ...fixed, bits: 0 }];
  for (const crib of loose) {
    const count = crib === loose.at(-1) ? PLACES_KEPT : PLACES_KEPT_FOR_NEXT_CRIB;
    placings = placings
      .flatMap((earlier) => likeliestPlaces(ciphertext, crib, earlier, extraBits, count))
      .sort(byBits)
      .slice(0, count);
  }
  return placings.map((placing) => {
    const beyondSample = placing.cribSpans.reduce(
      (sum, { start, end }) => sum + Math.max(0, end - Math.max(start, sampleSize)),
      0,
    );
    return { ...placing, cribBits: placing.cribBits - noiseBits(beyondSample) };
  });
}

function lessTheLeast(bits: Float64Array): Float64Array {
  const least = bits.reduce((a, b) => Math.min(a, b));
  return bits.map((each) => each - least);
}

function likeliestPlaces(
  ciphertext: Uint8Array,
  crib: CribBytes,
  earlier: Placing,
  extraBits: Float64Array[],
  count: number,
): Placing[] {
  const { keyLength } = earlier;
  const settledCount = Math.min(crib.bytes.length, keyLength);
  const [first, last] = offsetRange(ciphertext, crib);
  let places: { offset: number; bits: number }[] = [];
  let limit = Infinity;
  for (let offset = first; offset <= last; offset++) {
    let bits = 0;
    for (let i = 0; i < settledCount && bits < limit; i++) {
      bits += extraBits[(offset + i) % keyLength]![ciphertext[offset + i]! ^ crib.bytes[i]!]!;
    }
    if (bits >= limit || !isPossibleAt(ciphertext, crib, earlier, offset)) continue;
    places = [...places, { offset, bits }].sort(byBits).slice(0, count);
    if (places.length === count) limit = places.at(-1)!.bits;
  }
  return places.map(({ offset, bits }) => ({
    ...withCrib(ciphertext, crib, earlier, offset),
    cribBits: earlier.cribBits + Math.log2(last - first + 1),
    bits: earlier.bits + bits,
  }));
}

function withCrib(
  ciphertext: Uint8Array,
  { bytes }: CribBytes,
  earlier: Constraints,
  start: number,
): Constraints {
  const settled = new Map(earlier.settled);
  for (let i = 0; i < Math.min(bytes.length, earlier.keyLength); i++) {
    settled.set((start + i) % earlier.keyLength, ciphertext[start + i]! ^ bytes[i]!);
  }
  const cribSpans = [...earlier.cribSpans, { start, end: start + bytes.length }];
  return { ...earlier, settled, cribSpans };
}

/** The first and last place where a crib may start. If it does not fit, they are out of order. */
function offsetRange({ length }: Uint8Array, { bytes, offset }: CribBytes): [number, number] {
  const lastStart = length - bytes.length;
  if (offset === undefined) return [0, lastStart];
  const start = offset < 0 ? length + offset : offset;
  return [Math.max(0, start), Math.min(start, lastStart)];
}

function findOffset(
  ciphertext: Uint8Array,
  crib: CribBytes,
  passes: (offset: number) => boolean,
): number | undefined {
  const [first, last] = offsetRange(ciphertext, crib);
  for (let offset = first; offset <= last; offset++) if (passes(offset)) return offset;
  return undefined;
}

/** A crib has to agree with what is settled and, if it is longer than the key, repeat the key. */
function isPossibleAt(
  ciphertext: Uint8Array,
  { bytes }: CribBytes,
  { keyLength, settled }: Constraints,
  offset: number,
): boolean {
  for (let i = 0; i < bytes.length; i++) {
    const keyByte = ciphertext[offset + i]! ^ bytes[i]!;
    const expected =
      i < keyLength
        ? settled.get((offset + i) % keyLength)
        : ciphertext[offset + i - keyLength]! ^ bytes[i - keyLength]!;
    if (expected !== undefined && expected !== keyByte) return false;
  }
  return true;
}
