// Challenge 4 on any file: which of many lines is under a single-byte key?
import { InputError } from "../errors.ts";
import { type Analysis, analyse } from "./analyse.ts";
import { allowsLength } from "./clues.ts";
import { Columns } from "./columns.ts";
import { bareLayout } from "./hypothesis.ts";
import { selfLikeness } from "./key-lengths.ts";
import { LEAD_OVER_NOTHING } from "./misfits.ts";
import { plaintextModels } from "./model.ts";
import { type CrackOptions, checkOptions } from "./options.ts";

export function analyseLines(
  lines: Uint8Array[],
  options: CrackOptions,
): Analysis & { index: number } {
  const longest = lines.reduce((a, b) => (b.length > a.length ? b : a));
  const settings = checkOptions(longest, { ...options, keyLength: 1 });
  const shortest = Math.max(1, (settings.cribOffset ?? 0) + settings.crib.length);
  const possible = [...lines.keys()].filter(
    (index) => lines[index]!.length >= shortest && allowsLength(lines[index]!, settings, 1),
  );
  if (possible.length === 0) throw new InputError("no line can hold the crib under a one-byte key");

  // Three sieves, each slower and finer than the last.
  const alike = keepHighest(possible, 1000, (index) => selfLikeness(lines[index]!, 12));
  const likely = keepHighest(alike, 8, (index) => bitsSavedByFrequency(lines[index]!));
  const [best, second] = likely
    .map((index) => ({ ...analyse(lines[index]!, settings), index }))
    .sort((a, b) => Number(!b.trouble) - Number(!a.trouble) || b.savedBits - a.savedBits);

  if (best!.trouble) return best!;
  // Among many lines, one is bound to look good by chance.
  if (best!.savedBits < LEAD_OVER_NOTHING + Math.log2(lines.length)) {
    return { ...best!, trouble: { cause: "no-pattern" } };
  }
  const isContested = second && !second.trouble && second.savedBits > best!.savedBits / 2;
  return isContested ? { ...best!, trouble: { cause: "other-line", index: second.index } } : best!;
}

function keepHighest(indexes: number[], count: number, score: (index: number) => number): number[] {
  if (indexes.length <= count) return indexes;
  const scored = indexes.map((index) => ({ index, score: score(index) }));
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .map(({ index }) => index);
}

function bitsSavedByFrequency(line: Uint8Array): number {
  const sketches = new Columns(line, 1).sketch(bareLayout(1), plaintextModels());
  return 8 * line.length - Math.min(...sketches.map(({ bits }) => bits));
}
