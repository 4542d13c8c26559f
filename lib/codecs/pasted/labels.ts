// The words around a value: a label before it on its line, or a title on a line of its own.

import { fractionMatching } from "../core/characters.ts";
import type { Format } from "../names.ts";
import { lineEnd, matchAt } from "./value.ts";

/** A sentence. */
const LONGEST_LABEL = 160;
/** Enough for `Output: const c: Uint8Array = `. */
const MOST_SEPARATORS = 4;
/** A short paragraph. */
const LONGEST_TITLE = 300;

const SEPARATOR = /(?::=|=>|->| -(?= )|→|：|(?<!:):(?!:|\/\/)|(?<![=!<>+^|-])=(?!=))\**/g;
/** A list's bullet or number, a quotation's mark, or a prompt's. */
const BULLET = /(?:[-*•>]|>>>|=>|\d{1,4}[.):]|\[\d{1,4}\])[ \t]+/y;
/** Code that stands before a value with no separator. */
const LEAD_INS = [
  // A C++ declaration, an assembler's label, an opening tag, and YAML's tag.
  /^[\w:<>, ]*(char|int8_t|byte)\b[\w<>, ]* \w+(\[\d*\])? ?(?=\{)/,
  /^\w+\s+(?=db )/,
  /^<[\w:-]+( [^<>]*)?>/,
  /^[\w: -]*!!binary( \|)?/,
  // Printing, where what follows shows that it is bytes and no message.
  /^([^'"\\]*\W)?echo (-n )?(?=.*\| ?(base64|xxd))/,
  /^([^'"\\]*\W)?(printf|echo( -[ne]{1,2}){1,2}) (?=\$?['"].*\\x)/,
  /^([^'"\\]*\W)?print(?=\(b['"])/,
];
const STATEMENT = /^(if|for|while|def|function|return|import|from|assert|class|case|package) /;

/** Each start of the line that could be a label, with its separator, shortest first. */
export function labelsAt(text: string, start: number): string[] {
  const line = text.slice(start, Math.min(lineEnd(text, start), start + LONGEST_LABEL));
  const labels = [...line.matchAll(SEPARATOR)]
    .slice(0, MOST_SEPARATORS)
    .filter(({ 0: separator, index }) =>
      isLabel(line.slice(0, index), separator, line.slice(index + separator.length)),
    )
    .map(({ 0: separator, index }) => line.slice(0, index + separator.length));
  // With no separator, only its words tell a label from a sentence that ends in a commit's id.
  const words = /^[\p{L} ',.!?]+ (?=\S{16}|b['"])/u.exec(line)?.[0] ?? "";
  const leadIns = LEAD_INS.map((pattern) => pattern.exec(line)?.[0] ?? "");
  const bullet = matchAt(BULLET, text, start);
  return [bullet, ...labels, namesData(words) ? words : "", ...leadIns].filter(Boolean);
}

function isLabel(name: string, separator: string, rest: string): boolean {
  if (!/\p{L}/u.test(name) || /[\\{}|~^%]/.test(name) || STATEMENT.test(name)) return false;
  if (/^\s/.test(rest) || name.endsWith(" ")) return true;
  // Base64 ends in "=", and hex may have colons in it.
  if (rest === "") return separator !== "=";
  if (separator === ":") return /^[\p{L} ]*[g-z]\d?$|^"/iu.test(name);
  return /[\p{L}\d\]]$/u.test(name);
}

/** A Markdown fence, a rule, or a prompt that waits. */
export function isDecoration(line: string): boolean {
  return /^((```|~~~)[\w+#-]*|[-=*_#~]{3,}|`|>>>|[$>]|\(gdb\))$/.test(line);
}

const PROMPT = /^(\$|>>>|>|\(gdb\)|In \[\d+\]:|irb\S*>|PS [^>]*>|[\w.-]+@[\w.-]+[^$#]*[$#]) /;

/** A command after its prompt, or the heading that Format-Hex or objdump prints above a dump. */
export function isCommand(line: string): boolean {
  return PROMPT.test(line) || /^(Path|Label): |: +file format /.test(line);
}

const CODE = /[;{}]$|^#[!a-z]|[=\\]|\w\(|^[\])}]|"""|'''/;
/** Of a sentence, letters and spaces are nearly all. Of damaged hex, under half. */
const LEAST_LETTER_SHARE = 0.6;

export function isTitle(line: string): boolean {
  if (line.length > LONGEST_TITLE) return false;
  if (isCommand(line) || /^(#+|\/\/|\/\*) /.test(line)) return true;
  if (/^[\w+/=-]+$/.test(line)) return isWord(line);
  const words = line.replace(/^[-=*#[ ]+|[-=*#\] ]+$/g, "");
  if (CODE.test(words) || STATEMENT.test(words) || /\S{40}/.test(words)) return false;
  const hasWord = words.match(/\p{L}{3,}/gu)?.some((word) => /[^a-f]/i.test(word)) ?? false;
  return hasWord && fractionMatching(/[\p{L} ]/gu, words) >= LEAST_LETTER_SHARE;
}

/** Such as "Ciphertext" or "secret_2", which are made of base64's digits too. */
export function isWord(line: string): boolean {
  const isLetters = /^([A-Z]?[a-z]{2,15}([_-]?[A-Za-z][a-z]{2,15}){0,2}|[A-Z]{3,12})_?\d{0,2}$/;
  return isLetters.test(line) && /[g-z]/i.test(line);
}

// What a label or a call says about the value beside it.

/** What people call a ciphertext. Under such a name, any string is taken for one. */
export function namesCiphertext(label: string): boolean {
  return /cipher|crypt|xor|(\b|_)(ct?|ctxt|enc|encoded)(_|\d*(\[\d+\])?\W*$)/i.test(label);
}

/** What puzzles call their data. Such a name is not enough by itself, but tips the scales. */
export function namesData(label: string): boolean {
  return namesCiphertext(label) || /flag|secret|message|msg|decode|data/i.test(label);
}

export function formatNamedBy(hint: string): Format | undefined {
  if (/(base|b|decode)[ _-]?64|atob/i.test(hint)) return "base64";
  return /hex|H\*/i.test(hint) ? "hex" : undefined;
}
