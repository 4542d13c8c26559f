const hex = (bytes) => Buffer.from(bytes).toString("hex");
const equal = (a, b) => Buffer.compare(a, b) === 0;
const repeats = (items) => items.length - new Set(items).size;

function blocks(bytes, size = 16, step = size) {
  const found = [];
  for (let i = 0; i + size <= bytes.length; i += step) found.push(bytes.subarray(i, i + size));
  return found;
}

const count = (bytes) => repeats(blocks(bytes).map(hex));
const countEarlier = (list, same) =>
  list.filter((block, i) => list.slice(0, i).some((earlier) => same(earlier, block))).length;

function indexOfMost(counts) {
  const most = Math.max(0, ...counts);
  return most > 0 ? counts.indexOf(most) : -1;
}

const detector = (countRepeatedBlocks, pick = indexOfMost) => ({
  countRepeatedBlocks,
  detectEcb: (lines) => pick(lines.map((line) => countRepeatedBlocks(line))),
});

export const correct = {
  "a Set of hex strings": detector((bytes) => repeats(hex(bytes).match(/.{32}/g) ?? [])),
  "every earlier block compared": detector((bytes) => countEarlier(blocks(bytes), equal)),
  "sorted blocks, and the last line among equals": detector(
    (bytes) =>
      blocks(bytes)
        .map((block) => block.join())
        .sort()
        .filter((block, i, all) => block === all[i - 1]).length,
    (counts) => (counts.some(Boolean) ? counts.lastIndexOf(Math.max(...counts)) : -1),
  ),
};

export const mistaken = {
  "counts-other-than-repeats": [
    detector(
      (bytes) =>
        blocks(bytes).filter((a, _, all) => all.some((b) => a !== b && equal(a, b))).length,
    ),
  ],
  "empty-input-crashes": [
    detector((bytes) => repeats(hex(bytes).match(/.{32}/g))),
    detector(count, (counts) => (counts.reduce((a, b) => a + b) ? indexOfMost(counts) : -1)),
  ],
  "utf8-round-trip": [
    detector((bytes) => repeats(blocks(bytes).map((block) => Buffer.from(block).toString()))),
  ],
  "no-repeat-mishandled": [
    detector(
      count,
      (counts) => [...counts.entries()].filter(([, n]) => n > 0).sort((a, b) => b[1] - a[1])[0][0],
    ),
    detector(count, (counts) => Math.max(0, indexOfMost(counts))),
  ],
  "first-not-most": [detector(count, (counts) => counts.findIndex(Boolean))],
  "index-off-by-one": [
    detector(count, (counts) => (counts.some(Boolean) ? indexOfMost(counts) + 1 : -1)),
    detector(count, (counts) => indexOfMost(counts) + 1),
  ],
  "half-blocks": [
    detector((bytes) => repeats(hex(bytes).match(/.{16}/g) ?? [])),
    detector((bytes) => countEarlier(blocks(Buffer.from(hex(bytes))), equal)),
  ],
  "compares-by-identity": [
    detector((bytes) => repeats(blocks(bytes))),
    detector((bytes) => countEarlier(blocks(bytes), (a, b) => a === b)),
  ],
  "neighbours-only": [
    detector((bytes) => blocks(bytes).filter((b, i, all) => i > 0 && equal(b, all[i - 1])).length),
    detector((bytes) => {
      let total = 0;
      for (let i = 0; i + 32 <= bytes.length; i += 16) {
        if (hex(bytes.slice(i, i + 16)) === hex(bytes.slice(i + 16, i + 32))) total++;
      }
      return total;
    }),
  ],
};

export const wrong = {
  "joins a block's decimal digits with nothing between": {
    countRepeatedBlocks(bytes) {
      const count = bytes.length >> 4;
      const blocks = Array.from({ length: count }, (_, i) =>
        bytes.subarray(16 * i, 16 * i + 16).join(""),
      );
      return count - new Set(blocks).size;
    },
  },
  "a hard-coded official answer": { countRepeatedBlocks: () => 3, detectEcb: () => 132 },
  "counts windows at every offset": detector((bytes) => repeats(blocks(bytes, 16, 1).map(hex))),
};
