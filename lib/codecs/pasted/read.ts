// Input as it is pasted: from the bytes of a paste or a file to the bytes that they stand for.
// This is what `--from auto` means. The input is parsed, and never evaluated.
import { escapeControls } from "../../bytes/escape.ts";
import { InputError } from "../../errors.ts";
import { decode } from "../coder.ts";
import { fileToText } from "../file-text.ts";
import { decodeLines, type Line, rawLines } from "../lines.ts";
import { decodeText } from "../steps.ts";
import { pasteIn, plainFormat, SAMPLE_BYTES } from "./judge.ts";
import { couldBeDecimal, readDigits } from "./kinds/digits.ts";
import {
  countLineBreaks,
  type Decoded,
  decodes,
  type ReadFormat,
  type Value,
} from "./kinds/value.ts";
import type { Paste } from "./paste.ts";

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
