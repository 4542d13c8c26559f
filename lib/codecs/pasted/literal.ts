// String literals: their prefixes and quotes, and the bytes or the encoding that they hold.
import { utf8ToBytes } from "../../bytes/utf8.ts";
import type { Format } from "../names.ts";
import { findEncoded } from "./encoded.ts";
import {
  characterCodes,
  findPercentEncoded,
  hasWideCharacter,
  readEscapes,
  type Unescaped,
} from "./escapes.ts";
import { type Decoded, decodePart, decodes, failAt, matchAt, type Value } from "./value.ts";

const OPENING = /(?:[bB][rR]?|[rR][bB]?|u8|[uL@$])?(?:'''|"""|['"‘’“”„])|`/y;
/** A word processor curls quotes, and not always the right way. */
const CURLED = ["‘’", "“”„"];

export interface Literal extends Unescaped {
  /** Of the first character inside the quotes. */
  start: number;
  end: number;
  /** Whether a `b` says that it is bytes. */
  isBytes: boolean;
  /** Whether a line break that no language allows there was dropped. */
  isWrapped: boolean;
  isClosed: boolean;
}

export function scanLiteral(text: string, offset: number): Literal | undefined {
  const opening = matchAt(OPENING, text, offset);
  if (opening === "") return undefined;
  const quote = opening.replace(/^[\w@$]+/, "");
  const closings = [...(CURLED.find((quotes) => quotes.includes(quote)) ?? [quote])];
  const isVerbatim = /[r@]/i.test(opening);
  const start = offset + opening.length;
  let end = start;
  while (end < text.length && !closings.some((closing) => text.startsWith(closing, end))) {
    end += text[end] === "\\" && !isVerbatim ? 2 : 1;
  }
  const inside = text.slice(start, end);
  const maySpanLines = quote.length === 3 || quote === "`" || isVerbatim;
  const written = maySpanLines ? inside : inside.replace(/(?<!\\)\n/g, "");
  const unescaped = isVerbatim ? { content: written, hasByteEscape: false } : readEscapes(written);
  return {
    ...unescaped,
    stray: unescaped.stray === undefined ? undefined : start + unescaped.stray,
    start,
    end: Math.min(end + quote.length, text.length),
    isBytes: /b/i.test(opening),
    isWrapped: written !== inside,
    isClosed: end < text.length,
  };
}

export function joinLiterals(first: Literal, second: Literal): Literal {
  return {
    ...second,
    start: first.start,
    content: first.content + second.content,
    hasByteEscape: first.hasByteEscape || second.hasByteEscape,
    stray: first.stray ?? second.stray,
    isWrapped: first.isWrapped || second.isWrapped,
  };
}

export interface Setting {
  /** The format that a call such as `bytes.fromhex` decodes it from. */
  format?: Format;
  /** Whether a call or a label says that it is data. */
  isData: boolean;
  label: string;
}

export function literalValue(text: string, literal: Literal, setting: Setting): Value {
  const { start, end, hasByteEscape, stray, isBytes, isClosed, isWrapped } = literal;
  const found = { start, end, container: "a string literal" };
  const inner = hasByteEscape ? undefined : encodingIn(text, literal, setting);
  const isWhole = isClosed && !isWrapped;
  const isConfident =
    Boolean(inner?.isConfident) ||
    (isWhole && (isBytes || setting.isData)) ||
    (stray === undefined && hasTellingEscapes(text.slice(start, end), isWhole && !setting.label));
  if (!isClosed) {
    const reason = "this string is never closed. Copy it again, up to its last quote";
    return { ...found, isConfident, read: () => failAt(text, start - 1, reason) };
  }
  if (inner?.isConfident) return { ...found, ...inner };
  const encoded = inner?.encoded;
  return { ...found, isConfident, encoded, read: () => readCharacters(text, literal, encoded) };
}

/** A program's messages have `\n` too, and printable ciphertext has backslashes by chance. */
function hasTellingEscapes(written: string, standsAlone: boolean): boolean {
  return (
    /\\(x[\da-f]{2}|u[\da-f{]|\d{3})/i.test(written) || (standsAlone && /\\[nrt]/.test(written))
  );
}

function encodingIn(
  text: string,
  { start, content }: Literal,
  { format, label }: Setting,
): Pick<Value, "isConfident" | "encoded" | "read"> | undefined {
  if (format) return { isConfident: true, read: () => decodePart(text, start, content, format) };
  const encoded = content.trim();
  const percent = findPercentEncoded(encoded, 0);
  if (percent?.end === encoded.length) return { isConfident: true, read: percent.read };
  return findEncoded(text, start, encoded, label);
}

function readCharacters(text: string, literal: Literal, encoded: string | undefined): Decoded {
  const { start, content, stray, isBytes } = literal;
  if (stray !== undefined && !isBytes) {
    failAt(text, stray, "languages differ on this escape. If the backslash is data, double it");
  }
  if (content.includes("\ufffd")) {
    failAt(text, start, "some of its bytes were lost as text. Print it as hex, and paste that");
  }
  if (hasWideCharacter(content)) {
    const warning = "it has characters beyond U+00FF, so all of it is taken as UTF-8";
    return { bytes: utf8ToBytes(content), format: "literal", warning };
  }
  return {
    bytes: characterCodes(content),
    format: "literal",
    warning: doubt(text, literal, encoded),
  };
}

const NUMBER_LIST = /^[[{(]?\s*((&H|\$|0x|-)?[\da-f]{1,3}h?,\s*){2}/i;

function doubt(text: string, literal: Literal, encoded: string | undefined): string | undefined {
  const { start, end, isWrapped } = literal;
  if (/[\u0080-\u00ff]/.test(text.slice(start, end))) {
    return "each character is taken as one byte. If it is UTF-8, write those bytes as \\x escapes";
  }
  if (isWrapped) return "the line breaks inside its quotes are taken as wrapping, and dropped";
  if (NUMBER_LIST.test(literal.content))
    return "it could be a list of bytes. If it is, remove its quotes";
  if (!encoded || encoded.length < 4 || /^[A-Z]?[a-z]+$/.test(encoded)) return undefined;
  if (decodes(encoded, "hex")) return "it could be hex. If so, write it as bytes.fromhex('…')";
  if (decodes(encoded, "base64")) return "it could be base64. If so, write it as atob('…')";
  return undefined;
}
