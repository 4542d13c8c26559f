import { breakSingleByteXor } from "../../../lib/index.ts";
import {
  breakWith,
  caselessFrequencies,
  chiSquared,
  chiSquaredOfLettersAlone,
  commonLetters,
  frequencySum,
  highest,
  isPrintable,
  isText,
  logLikelihood,
  range,
  sumOf,
  throughAscii,
  xorCharacter,
} from "./scorers.ts";

const breakAll = (lines, breakLine = breakSingleByteXor) =>
  lines.map((line, index) => ({ index, ...breakLine(line) }));
const longEnough = (tries) => tries.filter(({ plaintext }) => plaintext.length >= 20);
const detect = (lines, breakLine) => highest(longEnough(breakAll(lines, breakLine)));
const detector = (breakLine) => ({ detectSingleByteXor: (lines) => detect(lines, breakLine) });
const perByte = (score) => (bytes) => score(bytes) / bytes.length;

const withEmpty = (tries) =>
  tries.filter(({ plaintext: { length } }) => length === 0 || length >= 20);
const unfiltered = (score) => ({
  detectSingleByteXor: (lines) => highest(breakAll(lines, breakWith(score))),
});

export const correct = {
  "a total of lowercase letters and spaces, over every line": unfiltered(
    sumOf((byte) => +/[a-z ]/.test(String.fromCharCode(byte))),
  ),
  "a total of letters in either case and spaces, over every line": unfiltered(
    sumOf((byte) => +/[a-z ]/i.test(String.fromCharCode(byte))),
  ),
  "common letters, less control bytes": detector(breakWith(commonLetters)),
  "chi-squared with the space": detector(breakWith(chiSquared)),
  "log-likelihood": detector(breakWith(logLikelihood)),
  "frequency sum": detector(breakWith(frequencySum)),
  "the library's breaker in a plain loop": {
    detectSingleByteXor(lines) {
      let best;
      for (const [index, line] of lines.entries()) {
        if (line.length < 10) continue;
        const guess = breakSingleByteXor(line);
        if (!best || guess.score > best.score) best = { index, ...guess };
      }
      return { index: best.index, key: best.key, plaintext: best.plaintext };
    },
  },
};

export const mistaken = {
  "wrong-text-wins": [
    // Fails only where the noise can be made printable, as in the official file.
    detector(
      breakWith((bytes) => (bytes.every(isText) ? chiSquaredOfLettersAlone(bytes) : -Infinity)),
    ),
  ],
  "other-lengths-skipped": [
    {
      detectSingleByteXor: (lines) =>
        highest(breakAll(lines).filter(({ index }) => lines[index].length === 30)),
    },
  ],
  "key-spelt-as-utf8": [detector(breakWith(logLikelihood, undefined, xorCharacter))],
  "top-bit-cleared": [detector(breakWith(throughAscii))],
  "key-range-too-small": [
    detector(breakWith(logLikelihood, range(32, 126))),
    detector(breakWith(frequencySum, range(0, 254))),
  ],
  "short-line-wins": [unfiltered(frequencySum), unfiltered(logLikelihood)],
  "lines-renumbered": [
    {
      detectSingleByteXor: (lines) => detect(lines.filter((line) => line.length > 0)),
    },
  ],
  "case-flipped-key": [
    detector(breakWith(perByte(caselessFrequencies))),
    detector(breakWith(perByte(caselessFrequencies), range(0, 255).reverse())),
  ],
  "rejects-newline": [
    detector(breakWith((bytes) => (bytes.every(isPrintable) ? logLikelihood(bytes) : -Infinity))),
    {
      detectSingleByteXor: (lines) =>
        longEnough(breakAll(lines))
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
        return highest(longEnough(tries));
      },
    },
  ],
  "empty-line-wins": [
    // An empty line scores 0, and every other line less.
    {
      detectSingleByteXor: (lines) =>
        highest(
          withEmpty(
            breakAll(
              lines,
              breakWith((bytes) => (bytes.length ? logLikelihood(bytes) : 0)),
            ),
          ),
        ),
    },
    // An empty line scores 0 / 0, and no comparison with NaN is true.
    {
      detectSingleByteXor: (lines) =>
        withEmpty(breakAll(lines, breakWith(perByte(commonLetters)))).reduce((best, next) =>
          next.score > best.score ? next : best,
        ),
    },
  ],
};

export const unproven = {
  // The score cannot be called on its own here, so these have the same symptoms as a faulty search.
  "wrong-text-wins": [
    detector(breakWith(chiSquaredOfLettersAlone)),
    // Any printable text will do.
    detector(breakWith(perByte(sumOf((byte) => +isText(byte))))),
  ],
  "picks-worst-score": [detector(breakWith((bytes) => -logLikelihood(bytes)))],
  // This skips other lines than the examples do.
  "lines-renumbered": [
    { detectSingleByteXor: (lines) => detect(lines.filter((line) => line.length >= 20)) },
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
    detectSingleByteXor: (lines) => highest(longEnough(breakAll(lines).slice(1))),
  },
  "skips the last line": { detectSingleByteXor: (lines) => detect(lines.slice(0, -1)) },
  "returns the line still encrypted": {
    detectSingleByteXor(lines) {
      const { index, key } = detect(lines);
      return { index, key, plaintext: lines[index] };
    },
  },
};
