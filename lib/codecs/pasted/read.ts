// `--from auto`: decides whether the input is raw bytes, a plain format such as hex, or a paste
// (a value with a label, quotes or other syntax around it), and decodes it. Nothing is evaluated.
import { escapeControls } from "../../bytes/escape.ts";
import { attempt, InputError } from "../../errors.ts";
import { decode, decodeText } from "../coder.ts";
import {
  type Detection,
  detectFormat,
  hexSeparator,
  isChecksumList,
  isEvenlyWrapped,
} from "../detect.ts";
import { fileToText } from "../file-text.ts";
import { type Line, longestLine, splitLines } from "../lines.ts";
import { couldBeDecimal, findEncoded, isOddHex, readDecimal } from "./encoded.ts";
import { isWord, namesData } from "./labels.ts";
import { findPaste, isDocument, type Paste } from "./paste.ts";
import { countLineBreaks, type Decoded, decodes, type ReadFormat, type Value } from "./value.ts";

/** The format is detected from this much of the input. */
export const SAMPLE_BYTES = 1 << 16;
/** Parsing a pasted array needs more than fifty times as much memory as its text. */
export const MAX_PASTE_BYTES = 4 * 1024 ** 2;

export interface ReadOptions {
  /**
   * Also look for a value inside a document that has other content, such as a puzzle's statement.
   * That content is dropped, so this is only for `crack`, which does not convert its input.
   */
  lenient?: boolean;
  /** Read an even number of digits as decimal, not hex. The result's `format` shows if it did. */
  preferDecimal?: boolean;
}

/** How the input was read. The sentences are safe to print, and have no final full stop. */
export interface ReadInfo {
  format: ReadFormat;
  /** What contained the bytes, and what was ignored. Empty for a plain format. */
  notes: string[];
  /** Why the result may be wrong, and what to do if it is. */
  warnings: string[];
  isDamaged?: boolean;
}

type ReadResult = ReadInfo & { bytes: Uint8Array };
type LinesResult = ReadInfo & { lines: Line[] };

/** Reads one value. Throws an `InputError` if it is damaged or truncated, or there are several. */
export function readInput(file: Uint8Array, options: ReadOptions = {}): ReadResult {
  const input = classifyFile(file, false, options);
  if ("format" in input) {
    const bytes = input.format === "raw" ? file : decode(file, input.format);
    return { ...plainReadInfo(input), bytes };
  }
  if (input.values.length > 1) throw new InputError(describeSeveral(input.values));
  const decoded = readAsDecimal(input.values, options) ?? [input.values[0]!.read()];
  return { ...pasteReadInfo(input, decoded), bytes: decoded[0]!.bytes };
}

/** Reads one value per line. If a line has several, results are numbered by value instead. */
export function readInputLines(file: Uint8Array, options: ReadOptions = {}): LinesResult {
  const input = classifyFile(file, true, options);
  if ("format" in input)
    return { ...plainReadInfo(input), lines: [...splitLines(file, input.format)] };
  const decoded = readAsDecimal(input.values, options) ?? readInOneFormat(input.values);
  const lines = lineIndexes(input)
    .map((index, i) => ({ index, content: decoded[i]!.bytes }))
    .filter(({ content }) => content.length > 0);
  return { ...pasteReadInfo(input, decoded), lines };
}

function classifyFile(file: Uint8Array, byLine: boolean, options: ReadOptions): Paste | Detection {
  const isWhole = file.length <= SAMPLE_BYTES;
  const start = classify(file.subarray(0, SAMPLE_BYTES), isWhole, byLine, options);
  if (isWhole || "format" in start) return start;
  if (file.length <= MAX_PASTE_BYTES) return classify(file, true, byLine, options);
  const limit = `${MAX_PASTE_BYTES / 1024 ** 2} MiB`;
  throw new InputError(`pasted input can be up to ${limit}. Use plain hex, base64 or raw bytes`);
}

/** Tells a plain format, which can be streamed, from a paste, which must be read whole. */
export function classify(
  sample: Uint8Array,
  isWhole: boolean,
  byLine: boolean,
  { lenient }: ReadOptions,
): Paste | Detection {
  const detect = (): Detection =>
    byLine ? detectFormat(longestLine(sample, isWhole), true) : detectFormat(sample, isWhole);
  const text = normalize(sample, isWhole);
  if (/[^\t\n -\uffff]/.test(text) || (!lenient && !byLine && isChecksumList(text)))
    return detect();
  const lines = text.trim().split("\n");
  if (isWhole && (byLine || lines.length === 1) && lines.every(isAmbiguousNumber))
    return bareNumbers(text);

  // These formats skip the paste reader, as their own parsers are stricter and accept any size.
  const format = attempt(detect).result?.format;
  const hasOwnParser = !byLine && (format === "list" || format === "hexdump" || format === "qp");
  const paste =
    hasOwnParser || isEncoderOutput(text.trim(), format) ? undefined : findPaste(text, byLine);
  if (paste && !lenient && !byLine && isDocument(paste, isWhole)) {
    const { start } = paste.values.find(({ isData }) => isData)!;
    const line = 1 + countLineBreaks(text, 0, start);
    const warning = `line ${line} seems to contain encoded bytes. To decode them, remove everything else`;
    return { format: "raw", warning };
  }
  const hasOddSpaces = /[\u00a0\u200b]/.test(fileToText(sample));
  if (paste && (hasOddSpaces || needsPasteReader(paste, isWhole && !byLine))) return paste;
  const detection = detect();
  return detection.warning || format !== "raw" ? detection : { format, warning: rawWarning(text) };
}

function normalize(sample: Uint8Array, isWhole: boolean): string {
  let text = fileToText(sample)
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
  // Web pages put no-break and zero-width spaces between bytes. Inside quotes they may be data.
  if (!/['"]/.test(text)) text = text.replaceAll("\u00a0", " ").replaceAll("\u200b", "");
  if (isWhole) return text;
  // A sample may end in the middle of a row, a number or an escape, so cut that part off.
  const breaks = ["\n", ",", "\\", "%", " "].map((character) => text.lastIndexOf(character));
  const end = breaks.find((offset) => offset > text.length / 2);
  return text.slice(0, end);
}

/** A shorter odd-length run of hex digits is probably base64. */
const MIN_ODD_HEX_DIGITS = 9;

/** Whether the line may be a decimal number, or hex that has lost its leading 0. */
function isAmbiguousNumber(line: string): boolean {
  const word = line.trim();
  if (/^[01]{8,}$/.test(word)) return false;
  // "AAA" suggests base64 instead, because that is how base64 writes zero bytes.
  const isHex =
    (word.length >= MIN_ODD_HEX_DIGITS && !word.includes("AAA")) || word.startsWith("0x");
  return couldBeDecimal(word) || (isHex && isOddHex(word));
}

/** With no other text around them, even short numbers are data. */
function bareNumbers(text: string): Paste {
  const values = [...text.matchAll(/\S+/g)].map(({ 0: word, index: start }) => ({
    ...findEncoded(text, start, word)!,
    start,
    end: start + word.length,
  }));
  return { text, values, titles: [], ignored: [] };
}

/** Recognises grouped hex or wrapped base64, whose start can look like an offset or a title. */
function isEncoderOutput(text: string, format: ReadFormat | undefined): boolean {
  if (hexSeparator(text)) return true;
  if (/[^\w+/=\s-]|\S[ \t]+\S|=\s*[^=\s]/.test(text) || !isEvenlyWrapped(text)) return false;
  const firstLine = text.split(/\s/, 1)[0]!;
  return !isWord(firstLine) || (format !== "raw" && !namesData(firstLine));
}

/** Values with nothing around them are usually just a plain format. */
function needsPasteReader({ text, values, ignored }: Paste, expectsOneValue: boolean): boolean {
  if (ignored.length > 0 || values.some(({ container }) => container)) return true;
  // Base64 lines that each end in padding are several values, rather than one damaged value.
  return expectsOneValue && values.length > 1 && /=\s+\S/.test(text);
}

/** Explains how to decode a value that was too ambiguous to decode automatically. */
function rawWarning(text: string): string | undefined {
  const quoted = /^(["'])(.+)\1\s*$/.exec(text)?.[2];
  if (quoted && findPaste(quoted, false)) {
    return "its quotes were kept as data. To decode the text inside them, remove them";
  }
  if (quoted && !/\s/.test(quoted)) {
    return "its quotes were kept as data. If it is a string literal, write it as b'…'";
  }
  if (/^\S*\s*$/.test(text) && /\\x[\da-f]{2}/i.test(text)) {
    return "its backslash was kept as data. If it is an escape, put the text inside b'…'";
  }
  return undefined;
}

/** Digits are hex unless there is an odd number of them, or the caller prefers decimal. */
function readAsDecimal(values: Value[], { preferDecimal }: ReadOptions): Decoded[] | undefined {
  const numbers = values.map(({ encoded = "" }) => encoded);
  if (!numbers.every((digits) => couldBeDecimal(digits) && !decodes(digits, "bits")))
    return undefined;
  if (!preferDecimal && numbers.every((digits) => digits.length % 2 === 0)) return undefined;
  return numbers.map(readDecimal);
}

/** The longest value decides the format, because a short one can look like a word or a number. */
function readInOneFormat(values: Value[]): Decoded[] {
  if (values.some(({ encoded }) => !encoded)) return values.map((value) => value.read());
  const longest = values.reduce((a, b) => (b.encoded!.length > a.encoded!.length ? b : a));
  const { format, warning } = longest.read();
  const shared = format === "decimal" ? "hex" : format;
  const canBeShared = shared !== "raw" && shared !== "literal" && shared !== "percent";
  return values.map((value) => {
    if (!canBeShared || !decodes(value.encoded!, shared)) return value.read();
    const bytes = decodeText(value.encoded!, shared);
    return { bytes, format: shared, warning: shared === format ? warning : undefined };
  });
}

function lineIndexes({ text, values }: Paste): number[] {
  let line = 0;
  const lines = values.map(({ start }, i) => {
    line += countLineBreaks(text, values[i - 1]?.start ?? 0, start);
    return line;
  });
  return new Set(lines).size === lines.length ? lines : lines.map((_, i) => i);
}

export function plainReadInfo({ format, warning, isDamaged }: Detection): ReadInfo {
  return { format, notes: [], warnings: warning ? [warning] : [], isDamaged };
}

function pasteReadInfo({ values, ignored }: Paste, decoded: Decoded[]): ReadInfo {
  const containers = new Set(values.flatMap(({ container }) => container ?? []));
  const subject = values.length > 1 ? `Each of the ${values.length} values` : "The value";
  const notes = containers.size > 0 ? [`${subject} is from ${[...containers].join(" or ")}`] : [];
  if (ignored.length > 0) notes.push(`Ignored: ${quoteFirstFew([...new Set(ignored)])}`);
  const warnings = [...new Set(decoded.flatMap(({ warning }) => warning ?? []))];
  return { format: decoded[0]!.format, notes, warnings };
}

function describeSeveral(values: Value[]): string {
  const labels = [...new Set(values.flatMap(({ label }) => label ?? []))];
  const names = labels.length > 1 ? ` (${quoteFirstFew(labels)})` : "";
  return (
    `it contains ${values.length} values${names}. Keep only the one that you want.\n` +
    "If each is a separate ciphertext, add: --lines\n" +
    "If they are messages encrypted with the same key, add: --reused-key"
  );
}

const MAX_QUOTED = 4;
const MAX_QUOTE_LENGTH = 40;

function quoteFirstFew(texts: string[]): string {
  const quoted = texts.slice(0, MAX_QUOTED).map((text) => {
    const short = text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
    return `"${escapeControls(short)}"`;
  });
  const more = texts.length - quoted.length;
  return quoted.join(", ") + (more > 0 ? ` and ${more} more` : "");
}
