// In-place XOR with a repeating key, eight bytes at a time. The key is repeated in a buffer (the
// tile), which is XORed with the data as 64-bit words. V8 compiles these BigInt operations to
// single instructions, but a 64-bit view has to start at a multiple of eight bytes.

const WORD = 8;
/** Below this, making the 64-bit views costs more than they save. */
export const FAST_PATH_BYTES = 512;

/** XORs the first `count` words of `mask` into `target`, from word `start`. */
function xorWords(target: BigInt64Array, start: number, mask: BigInt64Array, count: number): void {
  let i = 0;
  // Unrolled, because the loop's overhead costs as much as one XOR.
  for (; i + 4 <= count; i += 4) {
    target[start + i]! ^= mask[i]!;
    target[start + i + 1]! ^= mask[i + 1]!;
    target[start + i + 2]! ^= mask[i + 2]!;
    target[start + i + 3]! ^= mask[i + 3]!;
  }
  for (; i < count; i++) target[start + i]! ^= mask[i]!;
}

/** The whole words of `bytes`, which must start at a multiple of eight. */
function asWords(bytes: Uint8Array): BigInt64Array {
  return new BigInt64Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / WORD));
}

/** Small enough to stay in the processor's L1 cache. */
const TILE_BYTES = 16 * 1024;

const tile = /* @__PURE__ */ new Uint8Array(TILE_BYTES);
const tileWords = /* @__PURE__ */ asWords(tile);

/** XORs `data` with the key, starting at `keyIndex`. Returns the next key index. */
export function xorInPlace(data: Uint8Array, key: Uint8Array, keyIndex: number): number {
  if (data.length < FAST_PATH_BYTES) return xorBytes(data, key, keyIndex);
  const head = -data.byteOffset & (WORD - 1);
  const words = asWords(data.subarray(head));
  const afterHead = xorBytes(data.subarray(0, head), key, keyIndex);
  const afterWords = xorTiles(words, key, afterHead);
  return xorBytes(data.subarray(head + words.length * WORD), key, afterWords);
}

function xorBytes(data: Uint8Array, key: Uint8Array, keyIndex: number): number {
  const keyLength = key.length;
  for (let i = 0; i < data.length; i++) {
    data[i]! ^= key[keyIndex]!;
    if (++keyIndex === keyLength) keyIndex = 0;
  }
  return keyIndex;
}

function xorTiles(words: BigInt64Array, key: Uint8Array, keyIndex: number): number {
  // An aligned key that covers all the words needs no tile. Copying it would halve the speed.
  if ((key.byteOffset + keyIndex) % WORD === 0 && keyIndex + words.byteLength <= key.length) {
    xorWords(words, 0, asWords(key.subarray(keyIndex)), words.length);
    return (keyIndex + words.byteLength) % key.length;
  }
  // The tile can be reused if it holds a whole number of keys and of words. If eight copies of the
  // key do not fit in it, it is refilled each time.
  const period = key.length * WORD;
  const isReusable = period <= TILE_BYTES;
  const wordsInTile = (isReusable ? TILE_BYTES - (TILE_BYTES % period) : TILE_BYTES) / WORD;
  for (let start = 0; start < words.length; start += wordsInTile) {
    const count = Math.min(wordsInTile, words.length - start);
    if (start === 0 || !isReusable) fillTile(key, keyIndex, count * WORD);
    xorWords(words, start, tileWords, count);
    keyIndex = (keyIndex + count * WORD) % key.length;
  }
  return keyIndex;
}

/** Fills the first `length` bytes of the tile by copying the key once and then doubling it. */
function fillTile(key: Uint8Array, keyIndex: number, length: number): void {
  const rest = key.subarray(keyIndex, keyIndex + length);
  tile.set(rest);
  tile.set(key.subarray(0, Math.min(keyIndex, length - rest.length)), rest.length);
  for (let filled = key.length; filled < length; filled *= 2) {
    tile.copyWithin(filled, 0, Math.min(filled, length - filled));
  }
}
