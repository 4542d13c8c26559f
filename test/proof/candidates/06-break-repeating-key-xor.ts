import { breakSingleByteXor, repeatingKeyXor, scoreEnglish } from "../../../lib/index.ts";
import {
  ALL_KEYS,
  breakWith,
  caselessFrequencies,
  chiSquared,
  chiSquaredOfLettersAlone,
  commonLetters,
  frequencySum,
  highest,
  logLikelihood,
  range,
  sumOf,
  throughAscii,
} from "./scorers.ts";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const ONES = ALL_KEYS.map((byte) => byte.toString(2).replaceAll("0", "").length);
const bitString = (bytes, width) =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(width, "0")).join("");
const mismatches = (a, b) => [...a].filter((item, i) => item !== b[i]).length;
const bytewise = (count) => (a, b) => a.reduce((total, byte, i) => total + count(byte, b[i]), 0);
const bitDistance = bytewise((x, y) => ONES[x ^ y]);

const strict = (distance) => (a, b) => {
  if (a.length !== b.length) throw new Error("lengths differ");
  return distance(a, b);
};

function deal(bytes, count, columns = Array.from({ length: count }, () => [])) {
  for (let i = 0; i < bytes.length; i++) columns[i % count].push(bytes[i]);
  return columns.map((column) => Uint8Array.from(column));
}

// Which blocks to compare, given how many whole ones there are.
const neighbours = (count) => range(1, count - 1).map((i) => [i - 1, i]);
const allPairs = (limit) => (count) =>
  range(1, Math.min(count, limit) - 1).flatMap((j) => range(0, j - 1).map((i) => [i, j]));

// Each of these measures a key length: the lower, the likelier.
const blockDistance = (choose) => (ciphertext, length) => {
  const block = (i) => ciphertext.subarray(i * length, (i + 1) * length);
  const pairs = choose(Math.floor(ciphertext.length / length));
  if (pairs.length === 0) return Infinity;
  return sum(pairs.map(([i, j]) => bitDistance(block(i), block(j)))) / pairs.length / length;
};
const unnormalised = (measure) => (ciphertext, length) => measure(ciphertext, length) * length;

function coincidence(ciphertext, length) {
  const indexes = deal(ciphertext, length).map((column) => {
    const seen = new Uint32Array(256);
    let matches = 0;
    for (const byte of column) matches += seen[byte]++;
    return matches && (2 * matches) / (column.length * (column.length - 1));
  });
  return -sum(indexes) / length;
}

const rankBy = (measure) => (ciphertext, maxLength) =>
  range(2, maxLength)
    .map((length) => ({ length, cost: measure(ciphertext, length) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ length }) => length);

function shortestPeriod(key) {
  const fits = (n) => key.length % n === 0 && key.every((byte, i) => byte === key[i % n]);
  return key.slice(0, range(1, key.length).find(fits));
}

/** The whole attack. By default it is correct, and uses the library's scorer. */
function attack({
  measure = blockDistance(neighbours),
  tries = 1,
  longest = 40,
  score,
  keys,
  transpose = deal,
  shorten = shortestPeriod,
}) {
  const rankKeyLengths = rankBy(measure);
  const breakColumn = score ? breakWith(score, keys) : breakSingleByteXor;
  function breakRepeatingKeyXor(ciphertext) {
    const guesses = rankKeyLengths(ciphertext, longest)
      .slice(0, tries)
      .map((length) => {
        const key = Uint8Array.from(
          transpose(ciphertext, length),
          (column) => breakColumn(column).key,
        );
        const plaintext = repeatingKeyXor(ciphertext, key);
        return { key, plaintext, score: (score ?? scoreEnglish)(plaintext) };
      });
    const { key, plaintext } = highest(guesses);
    return { key: shorten(key), plaintext };
  }
  return { rankKeyLengths, transpose, breakRepeatingKeyXor };
}

export const correct = {
  "six letters and the space, with no penalty": attack({
    score: sumOf((byte) => +"etaoin ".includes(String.fromCharCode(byte))),
  }),
  "common letters, neighbouring blocks, best 3": {
    ...attack({ score: commonLetters, tries: 3 }),
    hammingDistance: strict((a, b) => mismatches(bitString(a, 8), bitString(b, 8))),
  },
  "chi-squared, index of coincidence, best 3": {
    ...attack({ score: chiSquared, measure: coincidence, tries: 3 }),
    hammingDistance: strict(bitDistance),
  },
  "log-likelihood, all pairs of twelve blocks, best 2": attack({
    score: logLikelihood,
    tries: 2,
    measure: blockDistance(allPairs(12)),
  }),
  "frequency sum, the first 20 pairs of blocks": attack({
    // It throws on a ciphertext that is shorter than the stub allows.
    measure: (ciphertext, n) =>
      strict(bitDistance)(ciphertext.subarray(0, 20 * n), ciphertext.subarray(n, 21 * n)) / n,
    score: frequencySum,
    transpose: (bytes, count) =>
      range(0, count - 1).map((column) => bytes.filter((_, i) => i % count === column)),
  }),
};

export const mistaken = {
  "top-bit-cleared": [
    attack({ score: throughAscii }),
    // Takes the last of the two key bytes that tie.
    attack({ score: throughAscii, keys: ALL_KEYS.toReversed() }),
  ],
  "short-row-mishandled": [
    // Fills the last row with zeros.
    {
      transpose: (bytes, count) =>
        deal(Buffer.concat([bytes], count * Math.ceil(bytes.length / count)), count),
    },
    attack({
      transpose: (bytes, count) =>
        deal(bytes.subarray(0, bytes.length - (bytes.length % count)), count),
    }),
  ],
  "no-length-check": [{ hammingDistance: bitDistance }],
  "counts-bytes-not-bits": [
    { hammingDistance: strict(mismatches) },
    { hammingDistance: strict((a, b) => a.map((byte, i) => byte ^ b[i]).filter(Boolean).length) },
  ],
  "unpadded-bit-strings": [
    { hammingDistance: strict((a, b) => mismatches(bitString(a, 0), bitString(b, 0))) },
    { hammingDistance: strict(bytewise((x, y) => mismatches(x.toString(2), y.toString(2)))) },
  ],
  "distance-not-normalised": [
    attack({ measure: unnormalised(blockDistance(neighbours)) }),
    attack({ measure: unnormalised(blockDistance(allPairs(4))), tries: 3 }),
  ],
  "too-few-blocks": [
    attack({ measure: blockDistance(allPairs(4)), tries: 3 }),
    attack({ measure: blockDistance((count) => neighbours(Math.min(count, 8))) }),

    attack({ measure: blockDistance(allPairs(2)), tries: 3 }),
    attack({
      measure: (ciphertext, n) => bitDistance(ciphertext.subarray(n, 2 * n), ciphertext) / n,
      tries: 1,
    }),
  ],
  "key-length-multiple": [
    attack({ shorten: (key) => key }),
    attack({ shorten: (key) => key, measure: coincidence, tries: 1 }),
  ],
  "shared-column-array": [
    attack({ transpose: (bytes, count) => deal(bytes, count, new Array(count).fill([])) }),
    {
      transpose(bytes, count) {
        const empty = [];
        return deal(
          bytes,
          count,
          Array.from({ length: count }, () => empty),
        );
      },
    },
  ],
};

// An experiment on a whole attack is too slow, so these get a measurement and no name.
export const unproven = {
  "case-flipped-key": [attack({ score: caselessFrequencies })],
  "key-range-too-small": [
    attack({ score: frequencySum, keys: range(0, 254) }),
    attack({ score: logLikelihood, keys: range(0, 127) }),
  ],
  "nearly-right-key": [
    attack({ score: chiSquaredOfLettersAlone }),

    // Gives one point for an e, and one for a space.
    attack({ score: sumOf((byte) => +(byte === 32 || byte === 101)) }),
    // Takes the commonest byte of a column for the space.
    attack({ score: sumOf((byte) => +(byte === 32)) }),
  ],
  // It keeps no table of its values.
  "distance-not-normalised": [
    // Divides by the length, but not by the count of blocks.
    {
      rankKeyLengths(ciphertext, maxLength) {
        const total = (n) =>
          sum([...ciphertext.subarray(n)].map((byte, i) => ONES[byte ^ ciphertext[i]]));
        return range(2, maxLength).sort((a, b) => total(a) / a - total(b) / b);
      },
    },
  ],
  // The coach points at the bound instead.
  "longest-length-left-out": [
    attack({ longest: 39 }),
    {
      rankKeyLengths: (ciphertext, maxLength) =>
        rankBy(blockDistance(neighbours))(ciphertext, maxLength - 1),
    },
  ],
};

export const wrong = {
  "a hard-coded official answer": {
    hammingDistance: () => 37,
    rankKeyLengths: () => [29],
    breakRepeatingKeyXor: (ciphertext) => ({ key: new Uint8Array(29), plaintext: ciphertext }),
  },
  "counts seven bits of each byte": {
    hammingDistance: strict(bytewise((x, y) => ONES[(x ^ y) & 0x7f])),
  },
};

export const alsoTrue = { "a hard-coded official answer": ["no-length-check"] };
