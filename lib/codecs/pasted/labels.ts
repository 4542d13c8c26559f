// The words around a value: a label before it on the same line, or a title on its own line.
import { fractionMatching } from "../core/characters.ts";
import type { Format } from "../names.ts";
import { lineEnd, matchAt } from "./value.ts";

/** About one sentence. */
const MAX_LABEL_LENGTH = 160;
/** Enough for `Output: const c: Uint8Array = `. */
const MAX_SEPARATORS = 4;
/** About one short paragraph. */
const MAX_TITLE_LENGTH = 300;

const SEPARATOR = /(?::=|=>|->| -(?= )|→|：|(?<!:):(?!:|\/\/)|(?<![=!<>+^|-])=(?!=))\**/g;
/** A list's bullet or number, a quote marker, or a prompt. */
const BULLET = /(?:[-*•>]|>>>|=>|\d{1,4}[.):]|\[\d{1,4}\])[ \t]+/y;
/** Patterns for code that comes directly before a value, with no separator. */
const CODE_PREFIXES = [
  // A C++ declaration, an assembler's label, an opening tag, and YAML's tag.
  /^[\w:<>, ]*(char|int8_t|byte)\b[\w<>, ]* \w+(\[\d*\])? ?(?=\{)/,
  /^\w+\s+(?=db )/,
  /^<[\w:-]+( [^<>]*)?>/,
  /^[\w: -]*!!binary( \|)?/,
  // Commands that print, if their argument is clearly bytes and not a message.
  /^([^'"\\]*\W)?echo (-n )?(?=.*\| ?(base64|xxd))/,
  /^([^'"\\]*\W)?(printf|echo( -[ne]{1,2}){1,2}) (?=\$?['"].*\\x)/,
  /^([^'"\\]*\W)?print(?=\(b['"])/,
];
const STATEMENT = /^(if|for|while|def|function|return|import|from|assert|class|case|package) /;

/** Every prefix of the line that could be a label, including its separator. */
export function labelsAt(text: string, start: number): string[] {
  const line = text.slice(start, Math.min(lineEnd(text, start), start + MAX_LABEL_LENGTH));
  const labels = [...line.matchAll(SEPARATOR)]
    .slice(0, MAX_SEPARATORS)
    .filter(({ 0: separator, index }) =>
      isLabel(line.slice(0, index), separator, line.slice(index + separator.length)),
    )
    .map(({ 0: separator, index }) => line.slice(0, index + separator.length));
  // Words without a separator are a label only if they mention data, as prose may end in a hash.
  const words = /^[\p{L} ',.!?]+ (?=\S{16}|b['"])/u.exec(line)?.[0] ?? "";
  const prefixes = CODE_PREFIXES.map((pattern) => pattern.exec(line)?.[0] ?? "");
  const bullet = matchAt(BULLET, text, start);
  return [bullet, ...labels, namesData(words) ? words : "", ...prefixes].filter(Boolean);
}

function isLabel(name: string, separator: string, rest: string): boolean {
  if (!/\p{L}/u.test(name) || /[\\{}|~^%]/.test(name) || STATEMENT.test(name)) return false;
  if (/^\s/.test(rest) || name.endsWith(" ")) return true;
  // With no space around it, "=" may be base64 padding, and ":" may separate hex bytes.
  if (rest === "") return separator !== "=";
  if (separator === ":") return /^[\p{L} ]*[g-z]\d?$|^"/iu.test(name);
  return /[\p{L}\d\]]$/u.test(name);
}

/** A Markdown code fence, a horizontal rule or an empty prompt. */
export function isDecoration(line: string): boolean {
  return /^((```|~~~)[\w+#-]*|[-=*_#~]{3,}|`|>>>|[$>]|\(gdb\))$/.test(line);
}

const PROMPT = /^(\$|>>>|>|\(gdb\)|In \[\d+\]:|irb\S*>|PS [^>]*>|[\w.-]+@[\w.-]+[^$#]*[$#]) /;

/** A command after its prompt, or the heading that Format-Hex or objdump prints above a dump. */
export function isCommand(line: string): boolean {
  return PROMPT.test(line) || /^(Path|Label): |: +file format /.test(line);
}

const CODE = /[;{}]$|^#[!a-z]|[=\\]|\w\(|^[\])}]|"""|'''/;
/** A sentence is nearly all letters and spaces, while damaged hex is less than half. */
const MIN_LETTER_FRACTION = 0.6;

export function isTitle(line: string): boolean {
  if (line.length > MAX_TITLE_LENGTH) return false;
  if (isCommand(line) || /^(#+|\/\/|\/\*) /.test(line)) return true;
  if (/^[\w+/=-]+$/.test(line)) return isWord(line);
  const words = line.replace(/^[-=*#[ ]+|[-=*#\] ]+$/g, "");
  if (CODE.test(words) || STATEMENT.test(words) || /\S{40}/.test(words)) return false;
  const hasWord = words.match(/\p{L}{3,}/gu)?.some((word) => /[^a-f]/i.test(word)) ?? false;
  return hasWord && fractionMatching(/[\p{L} ]/gu, words) >= MIN_LETTER_FRACTION;
}

/** Recognises words such as "Ciphertext" or "secret_2", which are also valid base64 digits. */
export function isWord(line: string): boolean {
  const isLetters = /^([A-Z]?[a-z]{2,15}([_-]?[A-Za-z][a-z]{2,15}){0,2}|[A-Z]{3,12})_?\d{0,2}$/;
  return isLetters.test(line) && /[g-z]/i.test(line);
}

/** Whether the label clearly means a ciphertext, in which case any string is accepted. */
export function namesCiphertext(label: string): boolean {
  return /cipher|crypt|xor|(\b|_)(ct?|ctxt|enc|encoded)(_|\d*(\[\d+\])?\W*$)/i.test(label);
}

/** Like `namesCiphertext`, but also accepts vaguer names such as "flag" and "data". */
export function namesData(label: string): boolean {
  return namesCiphertext(label) || /flag|secret|message|msg|decode|data/i.test(label);
}

export function formatNamedBy(hint: string): Format | undefined {
  if (/(base|b|decode)[ _-]?64|atob/i.test(hint)) return "base64";
  return /hex|H\*/i.test(hint) ? "hex" : undefined;
}
