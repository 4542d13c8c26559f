// String literals. Their content is either the bytes themselves, or an encoding such as hex.
import { utf8ToBytes } from "../../bytes/utf8.ts";
import { type Encoded, findEncoded } from "./encoded.ts";
import {
  characterCodes,
  findPercentEncoded,
  hasWideCharacter,
  readEscapes,
  type Unescaped,
} from "./escapes.ts";
import { formatNamedBy, namesCiphertext } from "./labels.ts";
import { type Decoded, decodePart, decodes, failAt, matchAt, type Value } from "./value.ts";

const OPENING = /(?:[bB][rR]?|[rR][bB]?|u8|[uL@$])?(?:'''|"""|['"‘’“”„])|`/y;
/** Word processors turn quotes into curly ones, and do not always pair them correctly. */
const CURLY_QUOTES = ["‘’", "“”„"];

export interface Literal extends Unescaped {
  /** The offset of the first character inside the quotes. */
  start: number;
  end: number;
  /** Whether it has the prefix `b`. */
  isBytes: boolean;
  /** Whether it had a line break that is not valid in a string, and so was removed. */
  isWrapped: boolean;
  isClosed: boolean;
}

export function scanLiteral(text: string, offset: number): Literal | undefined {
  const opening = matchAt(OPENING, text, offset);
  if (opening === "") return undefined;
  const quote = opening.replace(/^[\w@$]+/, "");
  const closings = [...(CURLY_QUOTES.find((quotes) => quotes.includes(quote)) ?? [quote])];
  const isVerbatim = /[r@]/i.test(opening);
  const start = offset + opening.length;
  let end = start;
  while (end < text.length && !closings.some((closing) => text.startsWith(closing, end))) {
    end += text[end] === "\\" && !isVerbatim ? 2 : 1;
  }
  const inside = text.slice(start, end);
  const maySpanLines = quote.length === 3 || quote === "`" || isVerbatim;
  const written = maySpanLines ? inside : inside.replace(/(?<!\\)\n/g, "");
  return {
    ...(isVerbatim ? { content: written, hasByteEscape: false } : readEscapes(written, start)),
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
    invalidEscape: first.invalidEscape ?? second.invalidEscape,
    isWrapped: first.isWrapped || second.isWrapped,
  };
}

/** `words` holds the type names and function names around the string, such as "bytes fromhex". */
export function literalValue(text: string, literal: Literal, words: string, label: string): Value {
  const { start, end, hasByteEscape, invalidEscape, isBytes, isClosed, isWrapped } = literal;
  const found = { start, end, container: "a string literal" };
  const inner = hasByteEscape ? undefined : encodingIn(text, literal, words, label);
  const isNamedData = /byte|buffer/i.test(words) || namesCiphertext(label);
  const isWhole = isClosed && !isWrapped;
  const isData =
    Boolean(inner?.isData) ||
    (isWhole && (isBytes || isNamedData)) ||
    (invalidEscape === undefined && hasDataEscapes(text.slice(start, end), isWhole && !label));
  if (!isClosed) {
    const reason = "this string is never closed. Copy all of it again";
    return { ...found, isData, read: () => failAt(text, start - 1, reason) };
  }
  if (inner?.isData) return { ...found, ...inner };
  return { ...found, isData, encoded: inner?.encoded, read: () => readCharacters(text, literal) };
}

/** A `\n` is common in ordinary strings too, so it only counts if the string stands alone. */
function hasDataEscapes(written: string, standsAlone: boolean): boolean {
  return (
    /\\(x[\da-f]{2}|u[\da-f{]|\d{3})/i.test(written) || (standsAlone && /\\[nrt]/.test(written))
  );
}

function encodingIn(
  text: string,
  { start, content }: Literal,
  words: string,
  label: string,
): Encoded | undefined {
  const format = formatNamedBy(words);
  if (format) return { isData: true, read: () => decodePart(text, start, content, format) };
  const encoded = content.trim();
  const percent = findPercentEncoded(encoded, 0);
  if (percent?.end === encoded.length) return { isData: true, read: percent.read };
  return findEncoded(text, start, encoded, label);
}

function readCharacters(text: string, literal: Literal): Decoded {
  const { start, content, invalidEscape, isBytes } = literal;
  if (invalidEscape !== undefined && !isBytes) {
    failAt(text, invalidEscape, "this escape is not known. If the backslash is data, double it");
  }
  if (content.includes("\ufffd")) {
    failAt(text, start, "some bytes were lost when it was printed. Print it as hex instead");
  }
  if (hasWideCharacter(content)) {
    const warning = "it has characters beyond U+00FF, so all of it was read as UTF-8";
    return { bytes: utf8ToBytes(content), format: "literal", warning };
  }
  const warning = literalWarning(text, literal);
  return { bytes: characterCodes(content), format: "literal", warning };
}

const NUMBER_LIST = /^[[{(]?\s*((&H|\$|0x|-)?[\da-f]{1,3}h?,\s*){2}/i;

function literalWarning(text: string, literal: Literal): string | undefined {
  const { start, end, content, isWrapped } = literal;
  if (/[\u0080-\u00ff]/.test(text.slice(start, end))) {
    return "each character was read as one byte. If it is UTF-8, write those bytes as \\x escapes";
  }
  if (isWrapped) return "the line breaks inside its quotes were ignored";
  if (NUMBER_LIST.test(content)) return "if it is a list of bytes, remove its quotes";
  if (content.length < 4 || /^[A-Z]?[a-z]+$|\s/.test(content)) return undefined;
  if (decodes(content, "hex")) return "it could be hex. If it is, write it as bytes.fromhex('…')";
  if (decodes(content, "base64")) return "it could be base64. If it is, write it as atob('…')";
  return undefined;
}
