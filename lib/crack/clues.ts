// Clues are what the user knows: cribs (known plaintext) and pins (known key bytes). A key byte is
// a ciphertext byte XOR its plaintext, so at a given key length both kinds fix some key bytes. A
// crib with no offset is tried at every offset, which is called crib dragging.
import { byBits, noiseBits } from "./models/costs.ts";

/** A crib keeps this many offsets, because byte frequencies may rank the right one too low. */
const OFFSETS_KEPT = 3;
/** Every crib but the last keeps more offsets, because the next crib will rule most of them out. */
const OFFSETS_KEPT_FOR_NEXT_CRIB = 16;

export interface CribBytes {
  bytes: Uint8Array;
  /** A negative offset counts from the end. Absent if the crib may be anywhere. */
  offset?: number;
}

export interface Clues {
  cribs: CribBytes[];
  pins: Map<number, number>;
  /** The start of a flag, such as `HTB{`. It is also in `cribs`. */
  flag?: CribBytes;
}

export function hasClues({ cribs, pins }: Clues): boolean {
  return cribs.length > 0 || pins.size > 0;
}

export function isPlaced({ offset }: CribBytes): boolean {
  return offset !== undefined;
}

export interface Span {
  start: number;
  end: number;
}

/** A key length, and what the clues imply at that length once each crib has an offset. */
export interface Constraints {
  keyLength: number;
  /** The key bytes that the pins and the cribs fix, by column. */
  fixedBytes: Map<number, number>;
  /** Where the cribs are. Their bytes are known, so they cost nothing. */
  cribSpans: Span[];
  /** The cost of encoding the cribs' offsets, minus the bits that they save outside the sample. */
  cribBits: number;
}

export function unconstrained(keyLength: number): Constraints {
  return { keyLength, fixedBytes: new Map(), cribSpans: [], cribBits: 0 };
}

/** For each of the first `size` positions, 1 if a crib covers it. */
export function cribMask(cribSpans: Span[], size: number): Uint8Array {
  const mask = new Uint8Array(size);
  for (const { start, end } of cribSpans) mask.fill(1, start, end);
  return mask;
}

/** How many bytes the cribs cover. They may overlap. */
export function countCribBytes({ cribSpans }: Constraints): number {
  const positions = cribSpans.flatMap(({ start, end }) =>
    Array.from({ length: end - start }, (_, i) => start + i),
  );
  return new Set(positions).size;
}

/** `bits` is how much more the fixed key bytes cost than the cheapest values would. */
export interface Placement extends Constraints {
  bits: number;
}

/** Applies the pins and the cribs that have an offset. Undefined if they conflict. */
export function fixedConstraints(
  ciphertext: Uint8Array,
  { cribs, pins }: Clues,
  keyLength: number,
): Constraints | undefined {
  if ([...pins.keys()].some((column) => column >= keyLength)) return undefined;
  let constraints = { ...unconstrained(keyLength), fixedBytes: pins };
  for (const crib of cribs.filter(isPlaced)) {
    const [start, last] = offsetRange(ciphertext, crib);
    if (start > last || !isPossibleAt(ciphertext, crib, constraints, start)) return undefined;
    constraints = withCrib(ciphertext, crib, constraints, start);
  }
  return constraints;
}

export function allowsKeyLength(ciphertext: Uint8Array, clues: Clues, keyLength: number): boolean {
  const fixed = fixedConstraints(ciphertext, clues, keyLength);
  if (!fixed) return false;
  return clues.cribs.every(
    (crib) => findOffset(ciphertext, crib, (at) => isPossibleAt(ciphertext, crib, fixed, at)) >= 0,
  );
}

/** Finds the cribs in the plaintext of `key`. Undefined if the key contradicts a clue. */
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
    if (start === -1) return undefined;
    spans.push({ start, end: start + bytes.length });
  }
  return spans;
}

/**
 * The likeliest offsets for the cribs, anywhere in the ciphertext. `columnBits` is the cost of each
 * key byte in each column of the sample, which is the first `sampleSize` bytes.
 */
export function placeCribs(
  ciphertext: Uint8Array,
  clues: Clues,
  columnBits: Float64Array[],
  sampleSize: number = ciphertext.length,
): Placement[] {
  const fixed = fixedConstraints(ciphertext, clues, columnBits.length);
  if (!fixed) return [];
  // Place the longest crib first, because it rules out the most offsets for the others.
  const unplaced = clues.cribs
    .filter((crib) => !isPlaced(crib))
    .sort((a, b) => b.bytes.length - a.bytes.length);
  const extraBits = unplaced.length > 0 ? columnBits.map(subtractMinimum) : [];
  let placements: Placement[] = [{ ...fixed, bits: 0 }];
  for (const crib of unplaced) {
    const count = crib === unplaced.at(-1) ? OFFSETS_KEPT : OFFSETS_KEPT_FOR_NEXT_CRIB;
    placements = placements
      .flatMap((earlier) => likeliestPlacements(ciphertext, crib, earlier, extraBits, count))
      .sort(byBits)
      .slice(0, count);
  }
  return placements.map((placement) => {
    const beyondSample = placement.cribSpans.reduce(
      (sum, { start, end }) => sum + Math.max(0, end - Math.max(start, sampleSize)),
      0,
    );
    return { ...placement, cribBits: placement.cribBits - noiseBits(beyondSample) };
  });
}

function subtractMinimum(bits: Float64Array): Float64Array {
  const least = bits.reduce((a, b) => Math.min(a, b));
  return bits.map((each) => each - least);
}

function likeliestPlacements(
  ciphertext: Uint8Array,
  crib: CribBytes,
  earlier: Placement,
  extraBits: Float64Array[],
  count: number,
): Placement[] {
  const { keyLength } = earlier;
  const fixedCount = Math.min(crib.bytes.length, keyLength);
  const [first, last] = offsetRange(ciphertext, crib);
  let places: { offset: number; bits: number }[] = [];
  let limit = Infinity;
  for (let offset = first; offset <= last; offset++) {
    let bits = 0;
    for (let i = 0; i < fixedCount && bits < limit; i++) {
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
  const fixedBytes = new Map(earlier.fixedBytes);
  for (let i = 0; i < Math.min(bytes.length, earlier.keyLength); i++) {
    fixedBytes.set((start + i) % earlier.keyLength, ciphertext[start + i]! ^ bytes[i]!);
  }
  const cribSpans = [...earlier.cribSpans, { start, end: start + bytes.length }];
  return { ...earlier, fixedBytes, cribSpans };
}

/** The first and last possible offsets. If the crib does not fit, the first is the greater. */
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
): number {
  const [first, last] = offsetRange(ciphertext, crib);
  for (let offset = first; offset <= last; offset++) if (passes(offset)) return offset;
  return -1;
}

/** A crib must agree with the fixed key bytes, and with itself if it is longer than the key. */
function isPossibleAt(
  ciphertext: Uint8Array,
  { bytes }: CribBytes,
  { keyLength, fixedBytes }: Constraints,
  offset: number,
): boolean {
  for (let i = 0; i < bytes.length; i++) {
    const keyByte = ciphertext[offset + i]! ^ bytes[i]!;
    const expected =
      i < keyLength
        ? fixedBytes.get((offset + i) % keyLength)
        : ciphertext[offset + i - keyLength]! ^ bytes[i - keyLength]!;
    if (expected !== undefined && expected !== keyByte) return false;
  }
  return true;
}
