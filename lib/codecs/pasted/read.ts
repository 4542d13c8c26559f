// Input as it is pasted: from the bytes of a paste or a file to the bytes that they stand for.
// This is what `--from auto` means. The input is parsed, and never evaluated.
import { escapeControls } from "../../bytes/escape.ts";
import { InputError } from "../../errors.ts";
import { decode, decodeText } from "../coder.ts";
import { type Detection, detectFormat } from "../detect.ts";
import { fileToText } from "../file-text.ts";
import { decodeLines, type Line, longestLine, rawLines } from "../lines.ts";
import { couldBeDecimal, findEncoded, isOddHex, isOnlyDigits, readDigits } from "./encoded.ts";
import { isWord } from "./labels.ts";
import { findPaste, type Paste } from "./paste.ts";
import {
  countLineBreaks,
  type Decoded,
  decodes,
  type ReadFormat,
  shareOf,
  type Value,
} from "./value.ts";

/** A paste is parsed whole, and an array takes over fifty times its size. */
export const MOST_PASTED_BYTES = 4 * 1024 ** 2;

export interface ReadOptions {
  /**
   * Also look for a value inside a document that has other content, such as a puzzle's statement.
   * That content is dropped, so this is only for `crack`, which does not convert its input.
   */
  lenient?: boolean;
  /** Read an even number of digits as a decimal number instead of hex. `format` says if it did. */
  preferDecimal?: boolean;
}

/** How the input was read. The sentences are safe to print, and have no full stop. */
export interface Account {
  format: ReadFormat;
  /** What held the bytes, and what was left aside. Empty for a plain format. */
  notes: string[];
  /** Why the reading may be wrong, and what to do if it is. */
  warnings: string[];
}

/** Reads one value. Throws an `InputError` if it is damaged or cut short, or there are several. */
export function readInput(
  file: Uint8Array,
  options: ReadOptions = {},
): Account & { bytes: Uint8Array } {
  const paste = wholePaste(file, false, options);
  if (!paste) {
    const account = plainAccount(file, false);
    return { ...account, bytes: account.format === "raw" ? file : decode(file, account.format) };
  }
  if (paste.values.length > 1) throw new InputError(describeSeveral(paste.values));
  const decoded = readAsDecimal(paste.values, options) ?? [paste.values[0]!.read()];
  return { ...accountOf(paste, decoded), bytes: decoded[0]!.bytes };
}

/** Reads one value a line. In a list that has several on a line, `index` counts the values. */
export function readInputLines(
  file: Uint8Array,
  options: ReadOptions = {},
): Account & { lines: Line[] } {
  const paste = wholePaste(file, true, options);
  if (!paste) {
    const account = plainAccount(file, true);
    const { format } = account;
    const lines = format === "raw" ? rawLines(file) : decodeLines(fileToText(file), format);
    return { ...account, lines: [...lines] };
  }
  const decoded = readAsDecimal(paste.values, options) ?? readAlike(paste.values);
  const indexes = indexesOf(paste);
  const lines = decoded.map(({ bytes }, i) => ({ index: indexes[i]!, content: bytes }));
  return { ...accountOf(paste, decoded), lines: lines.filter(({ content }) => content.length > 0) };
}

function wholePaste(
  file: Uint8Array,
  byLine: boolean,
  { lenient }: ReadOptions,
): Paste | undefined {
  if (
    file.length > SAMPLE_BYTES &&
    !pasteIn(file.subarray(0, SAMPLE_BYTES), false, byLine, lenient)
  ) {
    return undefined;
  }
  if (file.length > MOST_PASTED_BYTES) {
    const limit = `${MOST_PASTED_BYTES / 1024 ** 2} MiB`;
    throw new InputError(`a paste may have up to ${limit}. Give plain hex, base64 or bytes`);
  }
  return pasteIn(file, true, byLine, lenient);
}

function plainAccount(file: Uint8Array, byLine: boolean) {
  const sample = file.subarray(0, SAMPLE_BYTES);
  const { format, warning } = plainFormat(sample, file.length <= SAMPLE_BYTES, byLine);
  return { format, notes: [], warnings: warning ? [warning] : [] };
}

/** Digits are hex unless their number is odd, or the caller prefers decimal. */
function readAsDecimal(values: Value[], { preferDecimal }: ReadOptions): Decoded[] | undefined {
  const numbers = values.map(({ spelling = "" }) => spelling);
  if (!numbers.every((digits) => couldBeDecimal(digits) && !decodes(digits, "bits")))
    return undefined;
  if (!preferDecimal && numbers.every((digits) => digits.length % 2 === 0)) return undefined;
  return numbers.map((digits) => readDigits(digits, true));
}

/** By itself, a short line of base64 may look like a word, and one of hex like a number. */
function readAlike(values: Value[]): Decoded[] {
  const spellings = values.flatMap(({ spelling }) => spelling ?? []);
  if (spellings.length < values.length) return values.map((value) => value.read());
  const longest = values.reduce((a, b) => (b.spelling!.length > a.spelling!.length ? b : a));
  const { format, warning } = longest.read();
  const shared = format === "decimal" ? "hex" : format;
  return values.map((value) => {
    const isEncoding = shared !== "raw" && shared !== "literal" && shared !== "percent";
    if (!isEncoding || !decodes(value.spelling!, shared)) return value.read();
    const doubt = shared === "list" || shared === format ? warning : undefined;
    return { bytes: decodeText(value.spelling!, shared), format: shared, warning: doubt };
  });
}

function indexesOf({ text, values }: Paste): number[] {
  let [line, offset] = [0, 0];
  const lines = values.map(({ start }) => {
    line += countLineBreaks(text, offset, start);
    offset = start;
    return line;
  });
  return new Set(lines).size === lines.length ? lines : lines.map((_, i) => i);
}

function accountOf({ values, asides }: Paste, decoded: Decoded[]): Account {
  const holders = new Set(values.flatMap(({ holder }) => holder ?? []));
  const subject = values.length > 1 ? `Each of the ${values.length} values` : "The value";
  const notes = holders.size > 0 ? [`${subject} is from ${[...holders].join(" or ")}`] : [];
  if (asides.length > 0) notes.push(`Left aside: ${listSome([...new Set(asides)])}`);
  const warnings = [...new Set(decoded.flatMap(({ warning }) => warning ?? []))];
  return { format: decoded[0]!.format, notes, warnings };
}

function describeSeveral(values: Value[]): string {
  const labels = [...new Set(values.flatMap(({ label }) => label ?? []))];
  const named = labels.length > 1 ? ` (${listSome(labels)})` : "";
  return (
    `it holds ${values.length} values${named}, so it is ambiguous. Keep only the one that you mean.\n` +
    "If each is a ciphertext, pals crack and pals ecb detect take them with: --lines\n" +
    "If they are messages under one key, pals crack takes them with: --reused-key"
  );
}

const LISTED = 4;
const LISTED_CHARACTERS = 40;

function listSome(texts: string[]): string {
  const quoted = texts.slice(0, LISTED).map((text) => {
    const cut = text.length > LISTED_CHARACTERS ? `${text.slice(0, LISTED_CHARACTERS)}…` : text;
    return `"${escapeControls(cut)}"`;
  });
  return quoted.join(", ") + (texts.length > LISTED ? ` and ${texts.length - LISTED} more` : "");
}

// Whether input is a paste, or a plain format that can be read as a stream. Its start tells.

export const SAMPLE_BYTES = 1 << 16;

/** `isWhole` says that the sample is all there is. */
export function pasteIn(
  sample: Uint8Array,
  isWhole: boolean,
  byLine: boolean,
  lenient = false,
): Paste | undefined {
  const text = textOf(sample, isWhole);
  if (/[^\t\n -\uffff]/.test(text)) return undefined;
  const lines = text.trim().split("\n");
  const isNumber = isWhole && (byLine || lines.length === 1) && lines.every(isNumberInDoubt);
  if (isNumber) return loneNumbers(text);
  if (isEvenlyWrapped(lines)) return undefined;
  if (!byLine && isListOrHexdump(sample, isWhole)) return undefined;
  const paste = findPaste(text, byLine);
  if (!paste || (!lenient && !byLine && paste.values.length > 1)) return undefined;
  const { values, asides } = paste;
  if (asides.length > 0 || values.some(({ holder }) => holder)) return paste;
  // Lines of base64 that each have their padding are several values, and not damage.
  const isSeveral = !byLine && values.length > 1 && /=\s+\S/.test(text);
  // Spaces that do not break and those of no width are gone from the text, but not from the file.
  const hasOddSpaces = /[\u00a0\u200b]/.test(fileToText(sample));
  return (isSeveral && isWhole) || hasOddSpaces ? paste : undefined;
}

function textOf(sample: Uint8Array, isWhole: boolean): string {
  let text = fileToText(sample)
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
  // Web pages put these between bytes. Inside quotes they may be data.
  if (!/['"]/.test(text)) text = text.replaceAll("\u00a0", " ").replaceAll("\u200b", "");
  if (isWhole) return text;
  // A sample may stop inside a row, a number or an escape.
  const breaks = ["\n", ",", "\\", "%", " "].map((mark) => text.lastIndexOf(mark));
  const end = breaks.find((offset) => offset > text.length / 2);
  return text.slice(0, end);
}

/** Shorter hex of an odd length may well be base64, as may any with its "AAAA" for zeros. */
const SURE_ODD_DIGITS = 9;

/** Digits that may be decimal, or hex that has lost its first 0. */
function isNumberInDoubt(line: string): boolean {
  const word = line.trim();
  if (/^[01]{8,}$/.test(word)) return false;
  const isSurelyHex =
    (word.length >= SURE_ODD_DIGITS && !word.includes("AAAA")) || word.startsWith("0x");
  return isOnlyDigits(word) || (isSurelyHex && isOddHex(word));
}

/** With nothing beside them, even short numbers are data. */
function loneNumbers(text: string): Paste {
  const values = [...text.matchAll(/\S+/g)].map(({ 0: word, index: start }) => ({
    ...findEncoded(text, start, word)!,
    start,
    end: start + word.length,
  }));
  return { text, values, asides: [] };
}

/** Plain hex or base64, in which a line may be a word by chance. */
function isEvenlyWrapped(lines: string[]): boolean {
  const width = lines[0]!.trim().length;
  const isUnlikeBase64 = width % 4 !== 0 || /[a-z]{5}/.test(lines[0]!);
  if (isUnlikeBase64 && isWord(lines[0]!.trim())) return false;
  return lines.every((each, i) => {
    const line = each.trim();
    if (i < lines.length - 1) return line.length === width && /^[\w+/-]+$/.test(line);
    return line.length <= width && /^[\w+/-]*={0,2}$/.test(line);
  });
}

/** A paste could be either, but their own parsers are stricter, and take any size. */
function isListOrHexdump(sample: Uint8Array, isWhole: boolean): boolean {
  try {
    const { format } = detectFormat(sample, isWhole);
    return format === "list" || format === "hexdump";
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The format of input that is no paste. A warning includes its advice. */
export function plainFormat(sample: Uint8Array, isWhole: boolean, byLine: boolean): Detection {
  const { format, warning } = byLine
    ? detectFormat(longestLine(sample, isWhole), true)
    : detectFormat(sample, isWhole);
  if (warning) {
    const advice = warning.includes("damaged")
      ? "mend it there, or keep only the encoded part"
      : "add: --from hex";
    return { format, warning: `${warning}. If so, ${advice}` };
  }
  return { format, warning: format === "raw" ? missedValue(fileToText(sample)) : undefined };
}

const LONG_VALUES = [
  /[\da-f]{16,}/,
  /(?:\\x[\da-f]{2}|&#x?[\da-f]{1,3};|\b(?:0x)?[\da-f]{1,3}, ?){4,64}/,
  /[a-z\d+/]{40,}|\b[a-z\d+/]{10,39}==?(?![\w="'])/,
];
const LONG_VALUE = new RegExp(LONG_VALUES.map(({ source }) => source).join("|"), "gi");
/** With less, the text is about its values, and not a wrapping for them. */
const MISSED_SHARE = 0.3;

/** Says how to have a value read that was too doubtful to read unasked. */
function missedValue(text: string): string | undefined {
  if (/[^\s -\uffff]/.test(text)) return undefined;
  if (/^(["'])\S+\1\s*$/.test(text)) {
    return "its quotes are taken as data. If it is a string literal, put a b before it";
  }
  if (/^\S*\s*$/.test(text) && /\\x[\da-f]{2}/i.test(text)) {
    return "its backslash is taken as data. If it is an escape, put the text inside b'…'";
  }
  if (!(shareOf(LONG_VALUE, text) >= MISSED_SHARE)) return undefined;
  const line = 1 + countLineBreaks(text, 0, text.search(LONG_VALUE));
  return `line ${line} seems to hold encoded bytes, among other text. To read them, keep only them`;
}
