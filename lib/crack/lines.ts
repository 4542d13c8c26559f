// Challenge 4 on any file: which of many lines is under a single-byte key? The lines pass through
// three sieves, each slower and finer than the last: likeness, byte frequencies, the whole method.
import type { Line } from "../codecs/lines.ts";
import { InputError } from "../errors.ts";
import { analyse } from "./analyse.ts";
import { allowsKeyLength } from "./clues.ts";
import { LEAD_OVER_BASELINE_BITS } from "./fit.ts";
import { flagStyles } from "./flags/spelling.ts";
import { singleByteSimilarity } from "./key-length.ts";
import { bitsByKeyByte, noiseBits, spectrumOfBytes } from "./models/costs.ts";
import { kindBits } from "./models/kinds.ts";
import type { Model } from "./models/model.ts";
import { plaintextModels } from "./models/ngram-model.ts";
import { type CrackOptions, checkSettings } from "./options.ts";
import { type Analysis, type GuessReason, isConfident } from "./result.ts";

/** How many lines pass the first sieve, and the second. More would miss less, and take longer. */
const LINES_KEPT_BY_SIMILARITY = 1000;
const LINES_KEPT_BY_FREQUENCY = 8;
/** A second confident line is a rival if it saves over this share of the bits that the best does. */
const RIVAL_LINE_FRACTION = 0.5;

export interface LineAnalysis extends Analysis {
  index: number;
  ciphertext: Uint8Array;
}

export function analyseLines(lines: Iterable<Line>, options: CrackOptions): LineAnalysis {
  const singleByte = { ...options, keyLength: 1 };
  // The lines come one at a time, so the options can be held against their lengths only afterwards.
  const settings = checkSettings(Number.MAX_SAFE_INTEGER, singleByte);
  let lineCount = 0;
  let longest = 0;
  function* agreeingWithClues(): Generator<Line> {
    for (const line of lines) {
      lineCount++;
      longest = Math.max(longest, line.content.length);
      if (line.content.length > 0 && allowsKeyLength(line.content, settings, 1)) yield line;
    }
  }

  const alike = keepHighest(agreeingWithClues(), LINES_KEPT_BY_SIMILARITY, singleByteSimilarity);
  checkSettings(longest, singleByte);
  if (alike.length === 0) throw new InputError("no line can hold the crib under a one-byte key");
  const [best, second] = keepHighest(alike, LINES_KEPT_BY_FREQUENCY, bitsSavedByFrequency)
    .map(({ index, content }) => ({ ...analyse(content, settings), index, ciphertext: content }))
    .sort((a, b) => Number(isConfident(b)) - Number(isConfident(a)) || b.savedBits - a.savedBits);
  return { ...best!, guessReason: best!.guessReason ?? assessChoice(best!, second, lineCount) };
}

/** Why a line that is confident alone may not be the one that was looked for. */
function assessChoice(
  best: LineAnalysis,
  second: LineAnalysis | undefined,
  lineCount: number,
): GuessReason | undefined {
  // Among many lines, one is bound to look good by chance.
  if (best.savedBits < LEAD_OVER_BASELINE_BITS + Math.log2(lineCount))
    return { cause: "no-pattern" };
  const isContested =
    second && isConfident(second) && second.savedBits > RIVAL_LINE_FRACTION * best.savedBits;
  return isContested ? { cause: "other-line", index: second.index } : undefined;
}

/** The `count` lines that score highest. It never holds more than twice as many. */
function keepHighest(
  lines: Iterable<Line>,
  count: number,
  score: (line: Uint8Array) => number,
): Line[] {
  const kept: { line: Line; score: number }[] = [];
  const trim = (): unknown => kept.sort((a, b) => b.score - a.score).splice(count);
  for (const line of lines) {
    if (kept.push({ line, score: score(line.content) }) === 2 * count) trim();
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
