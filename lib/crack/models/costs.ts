// Costs are measured in bits. Something with probability p costs -log2(p) bits, so costs add up
// where probabilities would multiply, and fewer bits means more likely.

export const RANDOM_BYTE_BITS = 8;

export function noiseBits(size: number): number {
  return RANDOM_BYTE_BITS * size;
}

export function byBits(a: { bits: number }, b: { bits: number }): number {
  return a.bits - b.bits;
}

/** The items that cost less than `margin` bits more than the cheapest one, cheapest first. */
export function nearCheapest<Item extends { bits: number }>(items: Item[], margin: number): Item[] {
  const ranked = items.toSorted(byBits);
  return ranked.filter(({ bits }) => bits < ranked[0]!.bits + margin);
}

// Frequency analysis needs the cost of some bytes under each of the 256 key bytes. Done directly,
// that takes 65,536 steps. The Walsh-Hadamard transform, which does for XOR what the Fourier
// transform does for shifts, reduces it to one product and 2,048 steps.

/** The Walsh-Hadamard transform of a table of 256 values. */
export type Spectrum = Float64Array;

export function spectrumOfBytes(bytes: Uint8Array): Spectrum {
  const counts = new Float64Array(256);
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]!]!++;
  return transform(counts);
}

/** Includes the inverse transform's division by 256, so that `bitsByKeyByte` can skip it. */
export function spectrumOfCosts(probabilities: ArrayLike<number>): Spectrum {
  const costs = new Float64Array(256);
  for (let byte = 0; byte < 256; byte++) costs[byte] = -Math.log2(probabilities[byte]!) / 256;
  return transform(costs);
}

/** For each key byte, the cost of the bytes after they are XORed with it. */
export function bitsByKeyByte(
  bytes: Spectrum,
  costs: Spectrum,
  into = new Float64Array(256),
): Float64Array {
  for (let i = 0; i < 256; i++) into[i] = bytes[i]! * costs[i]!;
  return transform(into);
}

/** The `count` key bytes that cost least, cheapest first. */
export function cheapestKeyBytes(bits: Float64Array, count: number): number[] {
  const limit = bits.toSorted()[count - 1]!;
  const keyBytes: number[] = [];
  for (let byte = 0; byte < 256; byte++) {
    if (bits[byte]! <= limit && bits[byte]! < Infinity) keyBytes.push(byte);
  }
  return keyBytes.sort((a, b) => bits[a]! - bits[b]!).slice(0, count);
}

function transform(values: Float64Array): Float64Array {
  for (let span = 1; span < 256; span *= 2) {
    for (let start = 0; start < 256; start += 2 * span) {
      for (let i = start; i < start + span; i++) {
        const a = values[i]!;
        const b = values[i + span]!;
        values[i] = a + b;
        values[i + span] = a - b;
      }
    }
  }
  return values;
}

// The key is part of the description, so it has a cost too. A key that looks typed costs less than
// random bytes, which decides between keys when the plaintext cannot.

/** What each of the 256 values of a key byte costs, in bits. */
export type KeyModel = Float64Array;

/** The rough frequency of each class of characters in a typed key, and the size of the class. */
const TYPED_CLASSES = [
  { pattern: /[a-z]/, frequency: 0.55, size: 26 },
  { pattern: /[A-Z\d _]/, frequency: 0.4, size: 38 },
  { pattern: /[!-~]/, frequency: 0.049, size: 31 },
  { pattern: /./s, frequency: 0.001, size: 161 },
];

function typedByteBits(byte: number): number {
  const character = String.fromCharCode(byte);
  const { frequency, size } = TYPED_CLASSES.find(({ pattern }) => pattern.test(character))!;
  return -Math.log2(frequency / size);
}

export const RANDOM_KEY: KeyModel = new Float64Array(256).fill(RANDOM_BYTE_BITS);
const TYPED_KEY: KeyModel = Float64Array.from({ length: 256 }, (_, byte) => typedByteBits(byte));
export const KEY_MODELS: KeyModel[] = [RANDOM_KEY, TYPED_KEY];

export function keyBits(key: Uint8Array, keyModel: KeyModel): number {
  return key.reduce((sum, byte) => sum + keyModel[byte]!, 0);
}

export function cheapestKeyModel(key: Uint8Array): KeyModel {
  return keyBits(key, TYPED_KEY) < keyBits(key, RANDOM_KEY) ? TYPED_KEY : RANDOM_KEY;
}
