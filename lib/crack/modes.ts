// Cracks an input file, for both `pals crack` and the workbench. An input can often be read in
// several ways: as one ciphertext or line by line, and its digits as hex or as a decimal number.
// This file tries each way and keeps the one that explains the input best.

import { concatBytes, equalBytes } from "../bytes/buffers.ts";
import { decode } from "../codecs/coder.ts";
import { type Line, splitLines } from "../codecs/lines.ts";
import type { Format } from "../codecs/names.ts";
import { plainReadInfo, type ReadInfo, readInput, readInputLines } from "../codecs/pasted/read.ts";
import { attempt } from "../errors.ts";
import { repeatingKeyXor, XorCipher } from "../xor/repeating.ts";
import { analyse } from "./analyse.ts";
import { LEAD_BITS, LEAD_OVER_BASELINE_BITS } from "./confidence.ts";
import { analyseLines } from "./lines.ts";
import { UNKNOWN_PLAINTEXT } from "./models/kinds.ts";
import { KINDS, modelOf } from "./models/ngram-model.ts";
import { type CrackOptions, checkOptions } from "./options.ts";
import { type Analysis, byConfidence, isConfident } from "./result.ts";
import { analyseReusedKey } from "./reused-key/analyse-reused-key.ts";
import { MIN_MESSAGES } from "./reused-key/confidence.ts";
import { textBits } from "./stretches.ts";

/** The input is one ciphertext, or messages under one key, or lines that hide one ciphertext. */
export type Mode = "whole" | "reused-key" | "lines";

export interface Request {
  from: Format | "raw" | "auto";
  /** By default, the mode that explains the input best. */
  mode?: Mode;
  options: CrackOptions;
}

export interface Solution extends Analysis {
  mode: Mode;
  /** In the mode "reused-key", all the messages, each followed by a line feed. */
  plaintext: Uint8Array;
  /** In the mode "reused-key", the plaintext of each line. */
  messages?: Uint8Array[];
  /** In the mode "lines", the line that was found, counted from 0. */
  index?: number;
}

export interface InputSolution extends Solution {
  readInfo: ReadInfo;
}

/** If the input is treated as one ciphertext, `lines` has a single entry. */
type Reading = ReadInfo & { lines: Line[] };

/** The starts of the lines are enough to show whether they share a key, and are quick to test. */
const PREVIEW_BYTES = 64;
/**
 * The "reused-key" mode has no adaptive model, so it may be credited with this many bits a line.
 */
const ADAPTIVE_BITS_PER_LINE = 5;
/** With more lines, their first columns show the reused key. */
const MAX_RESTARTED_LINES = 12;
/** Prose with its key costs under 5 bits per byte, and noise over 8. */
const MAX_TEXT_BITS_PER_BYTE = 6;
/** In these formats, a line break does not separate ciphertexts. */
const SINGLE_VALUE_FORMATS = ["raw", "hexdump"];
const LINE_FEED = Uint8Array.of(0x0a);

export function crackInput(file: Uint8Array, { from, mode, options }: Request): InputSolution {
  const solve = (lines: Line[]): Solution => crackLines(lines, mode ?? "whole", options);
  const isByLine = mode !== undefined && mode !== "whole";
  const { result: first, error } = attempt(() => bestOf(read(file, from, isByLine), solve));
  // Try line by line even after an error, as lines of padded base64 are valid only separately.
  const readings = mode ? [] : (attempt(() => read(file, from, true)).result ?? []);
  const byLine = bestOf(
    readings.filter(
      ({ format, lines }) => lines.length > 1 && !SINGLE_VALUE_FORMATS.includes(format),
    ),
    (lines) =>
      asReusedKey(lines, options, first) ??
      asRestartedKey(lines, options, first) ??
      asHiddenLine(lines, options, first),
  );
  if (!byLine && error) throw error;
  return byLine ?? first!;
}

/** Decrypts in place, because the ciphertext may be hundreds of megabytes. */
export function crackWhole(ciphertext: Uint8Array, options: CrackOptions): Solution {
  const analysis = analyse(ciphertext, checkOptions(ciphertext.length, options));
  const plaintext = new XorCipher(analysis.key).applyInPlace(ciphertext);
  return { ...analysis, mode: "whole", plaintext };
}

export function crackLines(lines: Iterable<Line>, mode: Mode, options: CrackOptions): Solution {
  if (mode === "lines") {
    const { ciphertext, ...analysis } = analyseLines(lines, options);
    return { ...analysis, mode, plaintext: repeatingKeyXor(ciphertext, analysis.key) };
  }
  const ciphertexts = Array.from(lines, ({ content }) => content);
  if (mode === "whole") return crackWhole(concatBytes(ciphertexts), options);
  const analysis = analyseReusedKey(ciphertexts, options);
  const messages = ciphertexts.map((ciphertext) => repeatingKeyXor(ciphertext, analysis.key));
  const plaintext = concatBytes(messages.flatMap((message) => [message, LINE_FEED]));
  return { ...analysis, mode, plaintext, messages };
}

/** Solves each reading and returns the best. It throws only if no reading has a solution. */
function bestOf(
  readings: Reading[],
  solve: (lines: Line[]) => Solution | undefined,
): InputSolution | undefined {
  const outcomes = readings.map(({ lines, ...readInfo }) => {
    const { result, error } = attempt(() => solve(lines));
    return { solution: result && { ...result, readInfo }, error };
  });
  const solutions = outcomes.flatMap(({ solution }) => solution ?? []);
  if (solutions.length === 0 && outcomes[0]?.error) throw outcomes[0].error;
  return solutions.sort(byConfidence)[0];
}

/** The lines as messages under one key, if that explains them better than `whole` does. */
function asReusedKey(lines: Line[], options: CrackOptions, whole?: Solution): Solution | undefined {
  const width = lines[0]!.content.length;
  const isWrapped = lines.slice(0, -1).every(({ content }) => content.length === width);
  // Messages of equal length also look like one text encrypted with a key of that length.
  const isKeyLineWidth = isWrapped && whole?.key.length === width;
  const isSure = whole !== undefined && isConfident(whole);
  const mayBeWrong = whole?.encoding && (isKeyLineWidth || !isWrapped);
  if (whole?.extension || (isSure && !mayBeWrong)) return undefined;

  const starts = lines.map(({ content }) => content.subarray(0, PREVIEW_BYTES));
  const { savedBits, guessReason } = analyseReusedKey(starts, {});
  if (savedBits < LEAD_OVER_BASELINE_BITS || guessReason?.cause === "no-pattern") return undefined;

  const found = attempt(() => crackLines(lines, "reused-key", options)).result;
  if (!found || !whole) return found;
  const { crib, cribs = [], pins = {} } = options;
  const hasClues = crib !== undefined || cribs.length > 0 || Object.keys(pins).length > 0;
  if (isKeyLineWidth && hasClues && found.encoding) {
    // A clue can make the joined lines look certain, so the mode is chosen without the clues.
    const joined = crackLines(lines, "whole", { keyLength: width });
    if (asReusedKey(lines, {}, joined)) return found;
  }
  if (isSure && equalBytes(concatBytes(found.messages!), whole.plaintext)) return undefined;
  const allowance =
    isKeyLineWidth && !isSure && lines.length >= MIN_MESSAGES ? ADAPTIVE_BITS_PER_LINE / width : 0;
  return savedPerByte(found) + allowance > savedPerByte(whole) ? found : undefined;
}

/**
 * A few lines that each start again under a short key are too few for `asReusedKey` to notice. But
 * the longest line, or all of them joined, may give away the key's length.
 */
function asRestartedKey(
  lines: Line[],
  options: CrackOptions,
  whole?: Solution,
): Solution | undefined {
  const contents = lines.map(({ content }) => content);
  const longest = contents.reduce((a, b) => (b.length > a.length ? b : a));
  if (whole?.extension || lines.length > MAX_RESTARTED_LINES) return undefined;
  const alone = attempt(() => crackWhole(Uint8Array.from(longest), {})).result;
  const found = [whole, alone].filter((each) => each?.encoding).map((each) => each!.key.length);
  const model = modelOf(
    KINDS.find((kind) => kind === (whole?.encoding ? whole : alone)?.kind) ?? "English",
  );
  const bitsOf = ({ key, plaintext, messages }: Solution): number =>
    8 * key.length + textBits(messages ? concatBytes(messages) : plaintext, model);
  const [best] = [...new Set(options.keyLength ? [options.keyLength] : found)]
    .flatMap(
      (keyLength) =>
        attempt(() => crackLines(lines, "reused-key", { ...options, keyLength })).result ?? [],
    )
    .filter(({ encoding }) => encoding)
    .sort((a, b) => bitsOf(a) - bitsOf(b));
  if (!best) return undefined;
  const isText = bitsOf(best) < MAX_TEXT_BITS_PER_BYTE * best.sampleSize;
  return isText && (!whole || bitsOf(best) + LEAD_BITS < bitsOf(whole)) ? best : undefined;
}

/** The line that has a single-byte key, if one stands out and `whole` explains the input worse. */
function asHiddenLine(
  lines: Line[],
  options: CrackOptions,
  whole?: Solution,
): Solution | undefined {
  if ((options.keyLength ?? 1) !== 1 || whole?.extension || (whole && isConfident(whole)))
    return undefined;
  const found = attempt(() => crackLines(lines, "lines", options)).result;
  const cause = found?.guessReason?.cause;
  if (!found || (cause && cause !== "close-call" && cause !== "other-line")) return undefined;
  if (!whole) return found;
  const isReadable =
    whole.kind !== UNKNOWN_PLAINTEXT.kind && whole.guessReason?.cause !== "still-encoded";
  const isBetter = !isReadable || savedPerByte(found) > savedPerByte(whole);
  return isBetter && !equalBytes(found.key, whole.key) ? found : undefined;
}

function savedPerByte({ savedBits, sampleSize }: Analysis): number {
  return savedBits / sampleSize;
}

/** The ways to decode a file: usually one, but two if its digits may be hex or decimal. */
function read(file: Uint8Array, from: Request["from"], byLine: boolean): Reading[] {
  const asLine = (content: Uint8Array): Line[] => [{ index: 0, content }];
  if (from !== "auto") {
    const readInfo = plainReadInfo({ format: from });
    if (byLine) return [{ ...readInfo, lines: [...splitLines(file, from)] }];
    return [{ ...readInfo, lines: asLine(from === "raw" ? file : decode(file, from)) }];
  }
  const readAs = (preferDecimal: boolean): Reading => {
    if (byLine) return readInputLines(file, { lenient: true, preferDecimal });
    const { bytes, ...readInfo } = readInput(file, { lenient: true, preferDecimal });
    return { ...readInfo, lines: asLine(bytes) };
  };
  const first = readAs(false);
  const second = first.format === "hex" && readAs(true);
  return second && second.format === "decimal" ? [first, second] : [first];
}
