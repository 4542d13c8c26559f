// Splits a text into values and the labels and titles around them, and decides whether it is a
// paste or an ordinary document.
import { attempt } from "../../errors.ts";
import { findDump } from "./dump.ts";
import { findBare, findEncoded, trailerAt } from "./encoded.ts";
import { findEnvelope } from "./envelope.ts";
import { findEscaped, findPercentEncoded } from "./escapes.ts";
import { type Found, findExpression } from "./expression.ts";
import {
  isCommand,
  isDecoration,
  isTitle,
  labelsAt,
  namesCiphertext,
  namesData,
} from "./labels.ts";
import { lineEnd, matchAt, skipSpace, type Value } from "./value.ts";

export interface Paste {
  text: string;
  values: Value[];
  /** The lines that contain no value. */
  titles: string[];
  /** All the text that is not part of a value: labels, titles and comments. */
  ignored: string[];
}

/** Enough for the statement of a puzzle. */
const MAX_TITLES = 6;
/** Titles may have this many characters, plus twice the length of the data. */
const TITLE_ALLOWANCE = 100;
/** Give up when values that are not data outnumber the others by this many, as in a table. */
const MAX_EXCESS_NON_DATA = 32;

/**
 * Parsing an entry may scan to the end of the text and then fail. To keep the total time linear,
 * only the first entries may look that far ahead.
 */
const UNLIMITED_ENTRIES = 16;
const LOOKAHEAD_LINES = 16;
/**
 * A longer value may have an unpaired backtick, as raw bytes would not look encoded for so long.
 */
const LONG_VALUE = 200;

/** With `byLine`, a line break ends a value. Otherwise a value may be wrapped over lines. */
export function findPaste(text: string, byLine: boolean): Paste | undefined {
  const titles: string[] = [];
  const paste: Paste = { text, values: [], titles, ignored: [] };
  let [entryCount, excessNonData] = [0, 0];
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, lineEnd(text, at))) {
    const line = text.slice(at, lineEnd(text, at)).trimEnd();
    const visible = entryCount++ < UNLIMITED_ENTRIES ? text : text.slice(0, lookaheadEnd(text, at));
    const entry = isDecoration(line) ? undefined : entryAt(visible, at, byLine);
    if (entry && !(isTitle(line) && isMetadata(entry))) {
      for (const value of entry.values) {
        paste.values.push(value);
        excessNonData += value.isData ? -1 : 1;
      }
      if (excessNonData > MAX_EXCESS_NON_DATA) return undefined;
      for (const part of entry.ignored) if (part !== "") paste.ignored.push(part);
      at = entry.end;
      continue;
    }
    paste.ignored.push(line);
    if (isDecoration(line)) continue;
    titles.push(line);
    const maxTitles = MAX_TITLES + (byLine ? paste.values.length : 0);
    if (!isTitle(line) || titles.length > maxTitles) return undefined;
  }
  paste.ignored.push(...paste.values.filter(isSize).map(({ label }) => label!));
  paste.values = paste.values.filter((value) => !isSize(value));
  return isMostlyData(paste.values, titles, byLine) ? paste : undefined;
}

function lookaheadEnd(text: string, start: number): number {
  let end = start;
  for (let i = 0; i < LOOKAHEAD_LINES; i++) end = lineEnd(text, end + 1);
  return end;
}

/** Recognises lines such as "Points: 100" or "Author: j0hn". */
function isMetadata({ values }: Found): boolean {
  return values.every(({ isData, label, container }) => !isData && label && !container);
}

/** Recognises a length, such as the one that `xxd -i` prints after its array. */
function isSize({ label = "", start, end }: Value): boolean {
  return end - start < 8 && /(len|length|size)\W*$/i.test(label);
}

function isMostlyData(values: Value[], titles: string[], byLine: boolean): boolean {
  const data = values.filter(({ isData }) => isData);
  const size = data.reduce((sum, { start, end }) => sum + end - start, 0);
  if (data.length === 0 || titles.join("").length > TITLE_ALLOWANCE + 2 * size) return false;
  if (data.length === values.length) return true;
  if (byLine || values.every(({ label }) => label === values[0]!.label)) {
    const doubtful = values.length - data.length;
    return byLine ? data.length >= doubtful : data.length > doubtful;
  }
  // Require a label that names a ciphertext, as settings files also mix hashes with other values.
  return values.length <= MAX_TITLES && data.some(({ label }) => namesCiphertext(label ?? ""));
}

/** Matches a heading of an INI file, or a line such as `name: demo` or `name = demo`. */
const SETTING_LINE = /^\[.*\]$|[:=]\s*\S/;
/** Matches a label that contains a timestamp, a URL or another field, as a line of a log does. */
const RECORD = /\d:\d\d:\d|\d{4}-\d\d-|:\/\/|\w=\S+[\s,;&]+\w|:\s*"?[\w.]+"?[,;]\s*\S/;
const ENVIRONMENT_VARIABLE = /^(export )?(?!FLAG=)[A-Z][A-Z\d_]+=/m;

/**
 * Whether the text is a document, so that decoding only its value would lose content. Only a label,
 * one title, an envelope and the commands that printed the value may be ignored.
 */
export function isDocument({ text, values, titles }: Paste, isWhole: boolean): boolean {
  const { start, end, label = "", hasSiblings, read } = values[0]!;
  const [title, secondTitle] = titles.filter((line) => !isCommand(line));
  if (values.length > 1 || hasSiblings || secondTitle) return true;
  if (RECORD.test(label) && !isCommand(label)) return true;
  if (ENVIRONMENT_VARIABLE.test(text.slice(0, start)) && !namesCiphertext(label)) return true;
  // An undecodable value with an ordinary name, as in `sizes = [64, 128, 256]`, was never bytes.
  const isOrdinaryName = /[a-z]/i.test(label) && !namesData(label) && !isCommand(label);
  if (isWhole && isOrdinaryName && attempt(read).error) return true;
  if (title === undefined) return false;
  if (isOrdinaryName || text.includes(title, end) || SETTING_LINE.test(title)) return true;
  return !label && isTableHeader(title, text.slice(start, end).trim());
}

/** The length of a SHA-256 hash in hex. Longer lines are unlikely to be the cells of a table. */
const MAX_CELL_LENGTH = 64;

function isTableHeader(title: string, body: string): boolean {
  const rows = body.split(/\s*\n\s*/);
  const [first, last] = [rows[0]!, rows.at(-1)!];
  if (!/^-?[\w+/][^[({'"]*$/.test(first)) return false;
  const columns = first.split(/[\s,;]+/).length;
  const headings = title.split(title.includes(",") ? "," : /\s+/).length;
  if (columns > 1) return headings === columns || /\t|[,;]\S/.test(title);
  const isWrapped = first.length >= MAX_CELL_LENGTH / 2 && last.length < first.length;
  return rows.length > 1 && !isWrapped && !last.endsWith("=") && first.length <= MAX_CELL_LENGTH;
}

interface Entry extends Found {
  ignored: string[];
}

/** The values that start on this line, with or without a label. */
function entryAt(text: string, start: number, byLine: boolean): Entry | undefined {
  const labels = labelsAt(text, start);
  for (const label of ["", ...labels]) {
    const at = valueStart(text, start + label.length);
    const entry = entryOf(text, text.slice(start, at), encodedAt(text, at, byLine, label));
    if (entry) return entry;
  }
  // Escaped text can contain any character, so only plain words count as its label.
  for (const label of [...labels.filter((each) => /^[\p{L}\d _]+[:=]$/u.test(each)), ""]) {
    const at = valueStart(text, start + label.length);
    const value = label && at === start + label.length ? undefined : findEscaped(text, at, byLine);
    if (value) return entryOf(text, label, { values: [value], end: value.end });
  }
  return undefined;
}

/** After a label, the value may be on the next line, or in Markdown's backticks or bold type. */
function valueStart(text: string, offset: number): number {
  const at = skipSpace(text, offset);
  return at + matchAt(/```[a-z+#]{0,12}\n\s*|`{1,3}\s*|\*\*/y, text, at).length;
}

function encodedAt(text: string, at: number, byLine: boolean, label: string): Found | undefined {
  const value =
    findEnvelope(text, at) ??
    findDump(text, at) ??
    findBare(text, at, byLine, label) ??
    findPercentEncoded(text, at);
  return value ? { values: [value], end: value.end } : findExpression(text, at, byLine, label);
}

function entryOf(text: string, written: string, found: Found | undefined): Entry | undefined {
  const trailer = found && trailerAt(text, found.end);
  if (!found || trailer === undefined) return undefined;
  // Reject an unpaired backtick, unless it opens a block of lines or the value is so long that the
  // closing one may not have been read yet.
  const allowsUnpaired =
    /`\s/.test(written) || found.end - (found.values[0]?.start ?? 0) > LONG_VALUE;
  if (written.endsWith("`") !== trailer.startsWith("`") && !allowsUnpaired) return undefined;
  const label = written
    .trim()
    .split("\n")[0]!
    .replace(/[:=>*`： -]+$/, "");
  const values = found.values.map((value) => ({
    ...value,
    label: value.label ?? (label || undefined),
  }));
  const keys = found.values.flatMap((value) => value.label ?? []);
  return {
    values: [...valuesInLabel(text, label, values[0]?.start ?? 0), ...values],
    end: found.end,
    ignored: [written.trim().replace(/\s+/g, " "), ...keys, trailer.trim()],
  };
}

/** In `iv=… ct=…`, the earlier values are parsed as the last value's label. This recovers them. */
function valuesInLabel(text: string, label: string, start: number): Value[] {
  return [...label.matchAll(/(\w{1,20}) ?[:=] ?b?["']?([\w+/]{8,}={0,2})/g)].flatMap(
    ([, name, encoded]) => {
      const value = findEncoded(text, start, encoded!);
      return value?.isData ? [{ ...value, start, end: start, label: name }] : [];
    },
  );
}
