import { breakSingleByteXor } from "../../../lib/index.ts";
import {
  breakWith,
  caselessFrequencies,
  chiSquared,
  commonLetters,
  frequencySum,
  highest,
  isPrintable,
  logLikelihood,
  range,
} from "./scorers.ts";

const breakAll = (lines, breakLine = breakSingleByteXor) =>
  lines.map((line, index) => ({ index, ...breakLine(line) }));
const nonEmpty = (tries) => tries.filter(({ plaintext }) => plaintext.length > 0);
const detect = (lines, breakLine) => highest(nonEmpty(breakAll(lines, breakLine)));
const detector = (breakLine) => ({ detectSingleByteXor: (lines) => detect(lines, breakLine) });
const perByte = (score) => (bytes) => score(bytes) / bytes.length;

export const sound = {
  "common letters, less control bytes": detector(breakWith(commonLetters)),
  "chi-squared with the space": detector(breakWith(chiSquared)),
  "log-likelihood": detector(breakWith(logLikelihood)),
  "frequency sum": detector(breakWith(frequencySum)),
  "the library's breaker in a plain loop": {
    detectSingleByteXor(lines) {
      let best;
      for (const [index, line] of lines.entries()) {
        if (line.length === 0) continue;
        const guess = breakSingleByteXor(line);
        if (!best || guess.score > best.score) best = { index, ...guess };
      }
      return { index: best.index, key: best.key, plaintext: best.plaintext };
    },
  },
};

export const mistaken = {
  "case-flipped-key": [
    detector(breakWith(perByte(caselessFrequencies))),
    detector(breakWith(perByte(caselessFrequencies), range(0, 255).reverse())),
  ],
  "rejects-newline": [
    detector(breakWith((bytes) => (bytes.every(isPrintable) ? logLikelihood(bytes) : -Infinity))),
    {
      detectSingleByteXor: (lines) =>
        nonEmpty(breakAll(lines))
          .filter(({ plaintext }) => plaintext.every(isPrintable))
          .sort((a, b) => b.score - a.score)[0],
    },
  ],
  "index-off-by-one": [
    {
      detectSingleByteXor(lines) {
        const best = detect(lines);
        return { ...best, index: best.index + 1 };
      },
    },
    {
      detectSingleByteXor(lines) {
        let index = 0;
        const tries = lines.map((line) => ({ index: ++index, ...breakWith(logLikelihood)(line) }));
        return highest(tries);
      },
    },
  ],
  "empty-line-wins": [
    // An empty line scores 0, and every other line less.
    {
      detectSingleByteXor: (lines) =>
        highest(
          breakAll(
            lines,
            breakWith((bytes) => (bytes.length ? logLikelihood(bytes) : 0)),
          ),
        ),
    },
    // An empty line scores 0 / 0, and no comparison with NaN is true.
    {
      detectSingleByteXor: (lines) =>
        breakAll(lines, breakWith(perByte(commonLetters))).reduce((best, next) =>
          next.score > best.score ? next : best,
        ),
    },
  ],
};

export const wrong = {
  "a hard-coded official answer": {
    detectSingleByteXor: () => ({
      index: 170,
      key: 42,
      plaintext: Buffer.from("a fixed answer\n"),
    }),
  },
  "skips the first line": {
    detectSingleByteXor: (lines) => highest(nonEmpty(breakAll(lines).slice(1))),
  },
  "skips the last line": { detectSingleByteXor: (lines) => detect(lines.slice(0, -1)) },
  "numbers the lines after dropping the empty ones": {
    detectSingleByteXor: (lines) => detect(lines.filter((line) => line.length > 0)),
  },
  "returns the line still encrypted": {
    detectSingleByteXor(lines) {
      const { index, key } = detect(lines);
      return { index, key, plaintext: lines[index] };
    },
  },
};
