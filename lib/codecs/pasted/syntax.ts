// A loose parser for the ways in which programming languages write data: strings and numbers, in
// brackets, with type names and calls around them. Text with any other word or operator is a
// program, and is not read.
import { joinLiterals, type Literal, scanLiteral } from "./literal.ts";
import { matchAt, skipSpace } from "./value.ts";

export type Item = { start: number; end: number; label?: string } & (
  | { kind: "number"; digits: string }
  | { kind: "string"; literal: Literal }
  | { kind: "list"; items: Item[]; declaredLength?: number }
);

export interface Expression {
  item: Item;
  end: number;
  /** Its types, calls and options, such as "bytes fromhex". */
  words: string;
  /** Where the output was truncated. */
  ellipsis?: number;
  /** Where a bracket opens that is never closed. */
  unclosed?: number;
  /** How many keys its objects have, not counting array indexes and the "type" of a Buffer. */
  keyCount: number;
}

const TYPES =
  "s?bytes?|u?bytearray(of)?|(array)?buffer|u?int(8|16|32|64)?(_t|clampedarray|array)?|[ui]8|char|unsigned|" +
  "db|data|tensor|vec|vector|array|list|string|bigint|new|as|std|np|numpy|system|true|false|null|none";
const CALLS =
  "from|of|b|c|convert|encode|decode|decodestring|textencoder|encoding|utf8|ascii|getbytes|as_bytes|" +
  "to_vec|unwrap|tobyte|fromcharcode|chrw?|pack|long_to_bytes|binascii|codecs|" +
  "hex|fromhex(string)?|unhex(lify)?|a2b_hex|hex2bin|hexformat|(parse|decode)hex|hextobytes|" +
  "base64|(urlsafe_)?b64decode|a2b_base64|atob|frombase64(string)?|base64_decode|decode_base64|" +
  "(strict_)?decode64|base64tobytes|getdecoder|stdencoding";
const KNOWN_WORD = new RegExp(`^(${TYPES}|${CALLS})$`, "i");
const OPTION = /^(hex|base64(url)?|utf-?8|latin-?1|binary|ascii|Buffer|[HCc]\*)$/;

const CLOSING: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const COMMENT = /(?:\/\/|#)[^\n]*|\/\*[^\n*]*\*\//y;
const PUNCTUATION = /::|(?:[.@!]|&(?![Hh][\dA-Fa-f]))(?=[A-Za-z([])|\\\n|(?<=\[)\||\|(?=\])/y;
/** F# and OCaml put semicolons between the items. */
const SEPARATOR = /,|;(?= ?-?\d)/y;
/** Matches the properties that JavaScript consoles print beside an array's items. */
const PROPERTY =
  /(?:buffer|\[?byteLength\]?|byteOffset|length|Symbol\(Symbol\.toStringTag\)): [\w()']{1,24}/y;
/** Matches the text after which Node prints hex with no prefix. */
const HEX_FOLLOWS = /(?<=<)Buffer |\[Uint8Contents\]: /y;
const CONCATENATION = /\+|\.(?=\s*['"])|\w{1,40} \+=/y;
const KEY = /(?:\w{1,40}|\[\d{1,7}\]|"[\w .-]{1,40}"|'[\w .-]{1,40}') ?(?::(?!:)|=>?)/y;
const ELLIPSIS = /(?:\.\.\.|…)[^\n\])}>]*/y;
const NUMBER = /^-?(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(_?[ui]8|uy?|[nly])?$/i;
/** Matches a hex byte as BASIC (`&H4D`), Pascal (`$4D`) and assemblers (`4Dh`) write it. */
const OTHER_HEX = /(?:(?:&H|\$)[\da-f]{1,2}|(?:0?[\da-f]{2}|\d)h)\b/iy;
const SQL_BLOB_PREFIX = /x(?='(?:[\da-f]{2})+')/iy;
/** Real data is not deeply nested. The limit protects the stack and makes failures quick. */
const MAX_DEPTH = 8;

class NotData extends Error {}

export function parseExpression(
  text: string,
  start: number,
  byLine: boolean,
): Expression | undefined {
  const words = new Set<string>();
  let at = start;
  let ellipsis: number | undefined;
  let unclosed: number | undefined;
  let keyCount = 0;
  /** In `chr(77) + chr(97)`, the plus sign separates items. */
  let usesChr = false;

  function take(pattern: RegExp): string {
    const taken = matchAt(pattern, text, at);
    at += taken.length;
    return taken;
  }

  /** Outside brackets, a line break ends the expression unless the next line continues it. */
  function continues(last: Item | undefined, isJoined: boolean): boolean {
    const next = skipSpace(text, at);
    if (isJoined || "{(".includes(text[next] ?? "\n")) return isJoined || last === undefined;
    if (last?.kind !== "string") return false;
    return (
      matchAt(CONCATENATION, text, next) !== "" ||
      (!byLine && matchAt(/b?["']/y, text, next) !== "")
    );
  }

  function parseItems(depth: number, closing?: string): Item[] {
    const items: Item[] = [];
    let label: string | undefined;
    let after: "comma" | "joiner" | "item" = "comma";
    for (;;) {
      take(closing ? /\s*/y : /[ \t]*/y);
      if (at >= text.length || text[at] === closing) return items;
      const last = items.at(-1);
      if (closing && (take(COMMENT) || take(PROPERTY))) continue;
      if (!closing && text[at] === "\n") {
        const isListed = after === "comma" && last?.kind === "number" && !byLine;
        if (!continues(last, after === "joiner" || isListed)) return items;
        take(/\s*/y);
      } else if (take(SEPARATOR) || (usesChr && take(/[+.]|&(?!H)/iy))) {
        after = "comma";
      } else if (take(HEX_FOLLOWS)) {
        words.add("<Buffer");
      } else if (matchAt(ELLIPSIS, text, at)) {
        ellipsis ??= at;
        take(ELLIPSIS);
      } else if (last?.kind === "string" && take(CONCATENATION)) {
        after = "joiner";
      } else if ((closing === "}" || closing === ")") && matchAt(KEY, text, at)) {
        label = take(KEY).replace(/["'[\]]| ?[:=]>?$/g, "");
        if (closing === "}" && !/^\d+$/.test(label) && !matchAt(/\s*["']Buffer["']/y, text, at))
          keyCount++;
      } else if (!take(PUNCTUATION)) {
        const before = at;
        const item = parseItem(depth);
        if (at === before && closing) throw new NotData();
        if (at === before) return items;
        if (item) {
          add(items, label === undefined ? item : { ...item, label }, after !== "comma");
          label = undefined;
          after = "item";
        }
      }
    }
  }

  /** Returns undefined for a known word or empty brackets. Does not advance past unknown text. */
  function parseItem(depth: number): Item | undefined {
    const start = at;
    const closing = CLOSING[text[at]!];
    if (closing) return parseBrackets(depth + 1, closing);
    if (take(SQL_BLOB_PREFIX)) words.add("hex");
    const literal = scanLiteral(text, at);
    if (literal && (depth > 0 || text[at] !== "`")) {
      at = literal.end;
      const isTypeCode = /^array\('[bB]',/.test(text.slice(Math.max(0, start - 6), at + 1));
      if (!isTypeCode && !(depth > 0 && OPTION.test(literal.content))) {
        return { kind: "string", start, end: at, literal };
      }
      words.add(literal.content);
      return undefined;
    }
    const marked = take(OTHER_HEX).replace(/[&$h]/gi, "");
    if (marked) return { kind: "number", start, end: at, digits: `0x${marked}` };
    const word = take(/-?\w+/y);
    const digits = word.replace(/(?<=\d|[a-f])(_?[ui]8|uy?|[nly])$/i, "");
    if (NUMBER.test(word) || (depth > 0 && /^([\da-f]{1,2}|[\da-f]{8,})$/i.test(word))) {
      return { kind: "number", start, end: at, digits };
    }
    if (KNOWN_WORD.test(word)) words.add(word);
    else at = start;
    usesChr ||= /^chr/i.test(word);
    return undefined;
  }

  function parseBrackets(depth: number, closing: string): Item | undefined {
    if (depth > MAX_DEPTH) throw new NotData();
    const start = at++;
    const items = parseItems(depth, closing);
    if (at < text.length) at++;
    else unclosed ??= start;
    if (items.length === 0 || (items.length === 1 && closing === ")")) return items[0];
    return { kind: "list", start, end: at, items };
  }

  try {
    const items = parseItems(0);
    if (items.length === 0) return undefined;
    const item: Item = items.length > 1 ? { kind: "list", start, end: at, items } : items[0]!;
    return { item, end: at, words: [...words].join(" "), ellipsis, unclosed, keyCount };
  } catch (error) {
    if (error instanceof NotData) return undefined;
    throw error;
  }
}

/** Adds an item. Without a comma, two strings join, and a number before a list is its length. */
function add(items: Item[], item: Item, isAdjacent: boolean): void {
  const last = isAdjacent && item.label === undefined ? items.at(-1) : undefined;
  const count = last?.kind === "list" && last.items.length === 1 ? last.items[0] : last;
  if (last?.kind === "string" && item.kind === "string") {
    last.literal = joinLiterals(last.literal, item.literal);
    last.end = item.end;
  } else if (count?.kind === "number" && item.kind === "list") {
    items[items.length - 1] = { ...item, label: last?.label, declaredLength: Number(count.digits) };
  } else if (last && last.kind !== item.kind) {
    throw new NotData();
  } else {
    items.push(item);
  }
}
