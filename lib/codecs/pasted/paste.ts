// Splits a text into values and what stands around them, or finds that it is prose or a program.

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

/** A puzzle's statement. */
const MOST_TITLES = 6;
/** Titles may be this long, and twice as long as the data on top. More is a text with data in it. */
const FREE_TITLE_CHARACTERS = 100;
/** A table or a file of settings shows itself early, and need not be read to its end. */
const MOST_SURPLUS_UNSURE = 32;

/**
 * A reading may run to the end of the text and then fail. To keep the time linear, only the first
 * entries may run so far. Later ones, which are one of many values, have a few lines each.
 */
const FAR_REACHING_ENTRIES = 16;
const NEAR_LINES = 16;
/** In characters. Printable ciphertext does not pass for an encoding for so long. */
const LONG_VALUE = 200;

/** `byLine` says that a line break ends a value, where otherwise it is wrapping. */
export function findPaste(text: string, byLine: boolean): Paste | undefined {
  const titles: string[] = [];
  const paste: Paste = { text, values: [], titles, ignored: [] };
  let [entryCount, surplusUnsure] = [0, 0];
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, lineEnd(text, at))) {
    const line = text.slice(at, lineEnd(text, at)).trimEnd();
    const reach = entryCount++ < FAR_REACHING_ENTRIES ? text : text.slice(0, nearEnd(text, at));
    const entry = isDecoration(line) ? undefined : entryAt(reach, at, byLine);
    if (entry && !(isTitle(line) && isSlight(entry))) {
      for (const value of entry.values) {
        paste.values.push(value);
        surplusUnsure += value.isConfident ? -1 : 1;
      }
      if (surplusUnsure > MOST_SURPLUS_UNSURE) return undefined;
      for (const aside of entry.ignored) if (aside !== "") paste.ignored.push(aside);
      at = entry.end;
      continue;
    }
    paste.ignored.push(line);
    if (isDecoration(line)) continue;
    titles.push(line);
    const mostTitles = MOST_TITLES + (byLine ? paste.values.length : 0);
    if (!isTitle(line) || titles.length > mostTitles) return undefined;
  }
  paste.ignored.push(...paste.values.filter(isSize).map(({ label }) => label!));
  paste.values = paste.values.filter((value) => !isSize(value));
  return isMostlyData(paste.values, titles, byLine) ? paste : undefined;
}

function nearEnd(text: string, start: number): number {
  let end = start;
  for (let i = 0; i < NEAR_LINES; i++) end = lineEnd(text, end + 1);
  return end;
}

/** Such as "Points: 100" or "Author: j0hn". */
function isSlight({ values }: Found): boolean {
  return values.every(({ isConfident, label, container }) => !isConfident && label && !container);
}

/** Such as the line with which `xxd -i` ends. */
function isSize({ label = "", start, end }: Value): boolean {
  return end - start < 8 && /(len|length|size)\W*$/i.test(label);
}

function isMostlyData(values: Value[], titles: string[], byLine: boolean): boolean {
  const sure = values.filter(({ isConfident }) => isConfident);
  const size = sure.reduce((sum, { start, end }) => sum + end - start, 0);
  if (sure.length === 0 || titles.join("").length > FREE_TITLE_CHARACTERS + 2 * size) return false;
  if (sure.length === values.length) return true;
  if (byLine || values.every(({ label }) => label === values[0]!.label)) {
    const unsure = values.length - sure.length;
    return byLine ? sure.length >= unsure : sure.length > unsure;
  }
  // Settings and records also have a hash among their other values, but not under these names.
  return values.length <= MOST_TITLES && sure.some(({ label }) => namesCiphertext(label ?? ""));
}

/** A heading of an INI file, or a line such as `name: demo` or `name = demo`. */
const SETTING_LINE = /^\[.*\]$|[:=]\s*\S/;
/** A label that starts with a timestamp, a URL or another field, as a line of a log does. */
const RECORD = /\d:\d\d:\d|\d{4}-\d\d-|:\/\/|\w=\S+[\s,;&]+\w|:\s*"?[\w.]+"?[,;]\s*\S/;
const ENVIRONMENT_VARIABLE = /^(export )?(?!FLAG=)[A-Z][A-Z\d_]+=/m;

/**
 * Whether reading the value would drop content. Only a label, one title, an envelope and the
 * commands that printed the value may be ignored. Anything more makes the text a document.
 */
export function isDocument({ text, values, titles }: Paste, isWhole: boolean): boolean {
  const { start, end, label = "", hasSiblings, read } = values[0]!;
  const [title, secondTitle] = titles.filter((line) => !isCommand(line));
  if (values.length > 1 || hasSiblings || secondTitle) return true;
  if (RECORD.test(label) && !isCommand(label)) return true;
  if (ENVIRONMENT_VARIABLE.test(text.slice(0, start)) && !namesCiphertext(label)) return true;
  // In a file such as `sizes = [64, 128, 256]`, the value is not damaged: it was never bytes.
  const isOrdinaryName = /[a-z]/i.test(label) && !namesData(label) && !isCommand(label);
  if (isWhole && isOrdinaryName && attempt(read).error) return true;
  if (title === undefined) return false;
  if (isOrdinaryName || text.includes(title, end) || SETTING_LINE.test(title)) return true;
  return (
    !label &&
    isTableHeader(
      title,
      text
        .slice(start, end)
        .trim()
        .split(/\s*\n\s*/),
    )
  );
}

/** In hex, a SHA-256 hash. Longer lines are unlikely to be the cells of a table. */
const MAX_CELL_LENGTH = 64;

function isTableHeader(title: string, rows: string[]): boolean {
  const [first, last] = [rows[0]!, rows.at(-1)!];
  const countCells = (row: string): number => row.split(/[\s,;]+/).length;
  if (!/^-?[\w+/][^[({'"]*$/.test(first)) return false;
  if (countCells(first) > 1)
    return (
      /\t|[,;]\S/.test(title) ||
      [title, title.replace(/(?<!,) /g, "")].some(
        (header) => countCells(header) === countCells(first),
      )
    );
  const isWrapped =
    first.length >= MAX_CELL_LENGTH / 2 && (last.length < first.length || last.endsWith("="));
  return rows.length > 1 && !isWrapped && first.length <= MAX_CELL_LENGTH;
}

interface Entry extends Found {
  ignored: string[];
}

/** The values that start on this line, after a label or none. */
function entryAt(text: string, start: number, byLine: boolean): Entry | undefined {
  const labels = labelsAt(text, start);
  for (const label of ["", ...labels]) {
    const at = valueStart(text, start + label.length);
    const entry = entryOf(text, text.slice(start, at), encodedAt(text, at, byLine, label));
    if (entry) return entry;
  }
  // These can hold any character, so a label is told from their start only by its plain words.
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
  // A lone backtick is data, unless its partner is on another line or beyond the sample.
  const mayBeLone = /`\s/.test(written) || found.end - (found.values[0]?.start ?? 0) > LONG_VALUE;
  if (written.endsWith("`") !== trailer.startsWith("`") && !mayBeLone) return undefined;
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

/** In `iv=… ct=…`, all that comes before the last value looks like its label. */
function valuesInLabel(text: string, label: string, start: number): Value[] {
  return [...label.matchAll(/(\w{1,20}) ?[:=] ?b?["']?([\w+/]{8,}={0,2})/g)].flatMap(
    ([, name, encoded]) => {
      const value = findEncoded(text, start, encoded!);
      return value?.isConfident ? [{ ...value, start, end: start, label: name }] : [];
    },
  );
}
