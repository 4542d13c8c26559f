// Challenge 4 for any file: finds the one line that is under a single-byte key. Three filters
// narrow the lines down, each slower and more precise than the last: the similarity of nearby
// bytes, byte frequencies, and the full analysis.

import type { Line } from "../codecs/lines.ts";
import { InputError } from "../errors.ts";
import { repeatingKeyXor } from "../xor/repeating.ts";
import { analyse } from "./analyse.ts";
import { allowsKeyLength } from "./clues.ts";
import { LEAD_OVER_BASELINE_BITS } from "./confidence.ts";
import { MAX_FLAG_INPUT_BYTES } from "./flags/analyse-flag.ts";
import {
  ALPHABETS,
  type Alphabet,
  alphabet,
  CLOSE,
  fitsAlphabet,
  flagBits,
} from "./flags/shape.ts";
import { flagStyles } from "./flags/words.ts";
import { singleByteSimilarity } from "./key-length.ts";
import { bitsByKeyByte, noiseBits, RANDOM_BYTE_BITS, spectrumOfBytes } from "./models/costs.ts";
import { kindBits } from "./models/kinds.ts";
import type { Model } from "./models/model.ts";
import { plaintextModels } from "./models/ngram-model.ts";
import { type CrackOptions, checkOptions } from "./options.ts";
import { type Analysis, byConfidence, isConfident } from "./result.ts";

/** How many lines pass the first and the second filter. */
const LINES_KEPT_BY_SIMILARITY = 1000;
const LINES_KEPT_BY_FREQUENCY = 8;
/** The answer is uncertain if a second line saves this fraction of the best line's bits. */
const RIVAL_LINE_FRACTION = 0.5;
const PRINTABLE = alphabet(/[\t-\r -~]/);
/** The alphabets that decoy lines may be drawn from, smallest first. */
const DECOY_ALPHABETS = [...ALPHABETS, alphabet(/[a-z ]/), alphabet(/[\w{}]/), PRINTABLE].sort(
  (a, b) => a.bitsPerByte - b.bitsPerByte,
);

interface LineAnalysis extends Analysis {
  index: number;
  ciphertext: Uint8Array;
}

export function analyseLines(lines: Iterable<Line>, options: CrackOptions): LineAnalysis {
  const singleByte = { ...options, keyLength: 1 };
  // The lines are streamed, so the options can be checked against their lengths only afterwards.
  const settings = checkOptions(Number.MAX_SAFE_INTEGER, singleByte);
  let lineCount = 0;
  let longest = 0;
  function* agreeingWithClues(): Generator<Line> {
    for (const line of lines) {
      lineCount++;
      longest = Math.max(longest, line.content.length);
      if (line.content.length > 0 && allowsKeyLength(line.content, settings, 1)) yield line;
    }
  }

  const shortlist = keepHighest(
    agreeingWithClues(),
    LINES_KEPT_BY_SIMILARITY,
    singleByteSimilarity,
  );
  checkOptions(longest, singleByte);
  if (shortlist.length === 0)
    throw new InputError("no line can contain the crib under a one-byte key");

  // Random letters take fewer bits than random bytes, just as real text does. If most lines are
  // such decoys, subtract the bits that the smaller alphabet alone saves.
  const decoys = findDecoyAlphabet(shortlist);
  const savedByAlphabet = (line: Uint8Array): number => {
    const fitting = decoys && [decoys, PRINTABLE].find((each) => fitsAlphabet(line, each));
    return fitting ? RANDOM_BYTE_BITS - fitting.bitsPerByte : 0;
  };
  const score = (line: Uint8Array): number =>
    Math.max(bitsSavedByFrequency(line), bitsSavedAsFlag(line)) -
    savedByAlphabet(line) * line.length;

  const [best, second] = keepHighest(shortlist, LINES_KEPT_BY_FREQUENCY, score)
    .map(({ index, content }): LineAnalysis => {
      const analysis = analyse(content, settings);
      const savedBits = analysis.savedBits - savedByAlphabet(content) * analysis.sampleSize;
      // The required lead grows with the number of lines, as one is bound to look good by chance.
      const standsOut = savedBits >= LEAD_OVER_BASELINE_BITS + Math.log2(lineCount);
      const guessReason = standsOut ? analysis.guessReason : { cause: "no-pattern" as const };
      return { ...analysis, savedBits, guessReason, index, ciphertext: content };
    })
    .sort(byConfidence);
  const isClose = second && second.savedBits > RIVAL_LINE_FRACTION * best!.savedBits;
  const hasRival = isClose && isConfident(best!) && (isConfident(second) || decoys);
  return hasRival ? { ...best!, guessReason: { cause: "other-line", index: second.index } } : best!;
}

/** The smallest alphabet that most lines fit, not counting one line that may be the message. */
function findDecoyAlphabet(lines: Line[]): Alphabet | undefined {
  return DECOY_ALPHABETS.find(
    (each) =>
      lines.filter(({ content }) => fitsAlphabet(content, each)).length - 1 >= lines.length / 2,
  );
}

/** The `count` lines that score highest. At most twice as many are kept in memory. */
function keepHighest(
  lines: Iterable<Line>,
  count: number,
  score: (line: Uint8Array) => number,
): Line[] {
  const kept: { line: Line; score: number }[] = [];
  const trim = (): unknown => kept.sort((a, b) => b.score - a.score).splice(count);
  for (const line of lines) {
    kept.push({ line, score: score(line.content) });
    if (kept.length === 2 * count) trim();
  }
  trim();
  return kept.map(({ line }) => line);
}

function bitsSavedByFrequency(line: Uint8Array): number {
  const spectrum = spectrumOfBytes(line);
  const leastBits = ({ costSpectrum }: Model): number =>
    bitsByKeyByte(spectrum, costSpectrum).reduce((a, b) => Math.min(a, b));
  const asKind = plaintextModels().map((model) => leastBits(model) + kindBits(model.kind));
  return (
    noiseBits(line.length) - Math.min(...asKind, ...Object.values(flagStyles()).map(leastBits))
  );
}

/** Byte frequencies underrate a flag, so also try the key that ends the line with a brace. */
function bitsSavedAsFlag(line: Uint8Array): number {
  if (line.length > MAX_FLAG_INPUT_BYTES) return -Infinity;
  const plaintext = repeatingKeyXor(line, line.at(-1)! ^ CLOSE);
  return noiseBits(line.length) - flagBits(plaintext);
}
