// Escaped text: the backslash escapes that most programming languages share, percent-encoding (RFC
// 3986) and data: URLs (RFC 2397).
import { fractionMatching } from "../core/characters.ts";
import { findEncoded } from "./encoded.ts";
import { type Decoded, decodePart, lineEnd, matchAt, type Value } from "./value.ts";

const NAMED: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const ESCAPE =
  /\\(?:[xu]\{([\da-fA-F]{1,6})\}|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([0-3][0-7]{0,2}|[4-7][0-7]?)|([abtnvfre])|([\\'"`/?$#@\n]))|\\/g;
const LAST_CODE_POINT = 0x10ffff;

export interface Unescaped {
  content: string;
  /** Whether it has a numeric escape such as `\xff`. An escaped "=", "+" or "/" does not count. */
  hasByteEscape: boolean;
  /** The offset of the first backslash that starts no escape. It stays in `content`. */
  invalidEscape?: number;
}

/** `start` is the offset of `written` in the paste. */
export function readEscapes(written: string, start = 0): Unescaped {
  let hasByteEscape = false;
  let invalidEscape: number | undefined;
  const content = written.replace(
    ESCAPE,
    (whole, braced, byte, short, long, octal, name, itself, offset) => {
      if (itself) return itself === "\n" ? "" : itself;
      if (name) return String.fromCharCode(NAMED[name]!);
      const code = octal ? parseInt(octal, 8) : parseInt(braced ?? byte ?? short ?? long, 16);
      if (!(code <= LAST_CODE_POINT)) {
        invalidEscape ??= start + offset;
        return whole;
      }
      hasByteEscape ||= !"=+/".includes(String.fromCodePoint(code));
      return String.fromCodePoint(code);
    },
  );
  return { content, hasByteEscape, invalidEscape };
}

/** One byte per character. No character may be above U+00FF. */
export function characterCodes(content: string): Uint8Array {
  return new Uint8Array(content.length).map((_, i) => content.charCodeAt(i));
}

export const hasWideCharacter = (content: string): boolean => /[\u0100-\uffff]/.test(content);

/** Matches whole escapes as programs print them, but not a chance `\0` or `\x4` in XORed text. */
const PRINTED_ESCAPE = /\\(x([0189a-fA-F][\da-fA-F]|7[fF])|[023][0-7]{2}|u00[\da-fA-F]{2})/g;
/** A line with words is probably prose if escapes make up less than this fraction of it. */
const DENSE_FRACTION = 0.3;

/** Finds the content of a string literal whose quotes were not copied, such as `Ma\n\xff`. */
export function findEscaped(text: string, start: number, byLine: boolean): Value | undefined {
  let end = lineEnd(text, start);
  const fraction = fractionMatching(PRINTED_ESCAPE, text.slice(start, end));
  if (!(fraction > 0)) return undefined;
  const isDense = (next: string): boolean =>
    fractionMatching(PRINTED_ESCAPE, next) >= DENSE_FRACTION;
  while (!byLine && isDense(text.slice(end + 1, lineEnd(text, end + 1)))) {
    end = lineEnd(text, end + 1);
  }
  const written = text.slice(start, end).replaceAll("\n", "");
  const { content, hasByteEscape, invalidEscape } = readEscapes(written);
  const found = { start, end, container: "text with backslash escapes", isData: true };
  const inner = hasByteEscape ? undefined : findEncoded(text, start, content.trim());
  if (inner?.isData) return { ...found, ...inner };
  // Words before an opening quote mean that this line is code, whose quotes are not data.
  const opensString = /\w(\(\[?| = | )b?["']|^[^\\]* ["']/.test(written);
  const isCode = opensString && /["')\]][,;]?$/.test(written);
  const isChance =
    fraction < DENSE_FRACTION / 2 && written.indexOf("\\") === written.lastIndexOf("\\");
  const isProse = fraction < DENSE_FRACTION && / [a-z]{2,} |[a-z]{2} \\/.test(written);
  const isBytes = !/[^ -~]/.test(written) && !hasWideCharacter(content);
  if (!isBytes || invalidEscape !== undefined || isCode || isChance || isProse) return undefined;
  const isSparse = fraction < DENSE_FRACTION / 2 || /[a-z]{6}/.test(written);
  const warning = isSparse ? "if its backslashes are not escapes, add: --from raw" : undefined;
  const read = (): Decoded => ({ bytes: characterCodes(content), format: "literal", warning });
  return { ...found, read };
}

const DATA_URL_HEAD = /data:(?:[\w.+-]{1,40}\/[\w.+-]{1,80})?(?:;[\w=.-]{1,40}){0,4},/iy;
/** Matches percent escapes, and characters that `encodeURIComponent` or `quote` leave unescaped. */
const ENCODED = /[\w%.~!*'()/+-]+={0,2}/y;
const PERCENT_ESCAPE = /%[\da-f]{2}/gi;
/** Some XOR keys turn every space into "%", so a few lowercase escapes can appear by chance. */
const MIN_LOWERCASE_ESCAPES = 5;

const decodePercents = (written: string): string =>
  written.replace(PERCENT_ESCAPE, (each) => String.fromCharCode(parseInt(each.slice(1), 16)));

export function findPercentEncoded(text: string, start: number): Value | undefined {
  const head = matchAt(DATA_URL_HEAD, text, start);
  if (head !== "") return dataUrl(text, start, head);
  const written = matchAt(ENCODED, text, start);
  const escapes = written.match(PERCENT_ESCAPE) ?? [];
  if (escapes.length === 0 || /%(?![\da-f]{2})/i.test(written)) return undefined;
  const content = decodePercents(written);
  const end = start + written.length;
  const found = { start, end, container: "percent-encoding", isData: true };
  const inner = findEncoded(text, start, content.trim());
  if (inner?.isData) return { ...found, read: inner.read };
  if (!isTypicalEncoding(written, escapes)) return undefined;
  const warning = written.includes("+")
    ? 'each "+" was kept. If it stands for a space, write it as %20'
    : undefined;
  return { ...found, read: () => ({ bytes: characterCodes(content), format: "percent", warning }) };
}

/** An encoder uses one case, and does not escape letters or digits unless it escapes everything. */
function isTypicalEncoding(written: string, escapes: string[]): boolean {
  const joined = escapes.join("");
  if (escapes.length < 2) return false;
  if (joined === written) return true;
  if (/[\da-z]/i.test(decodePercents(joined))) return false;
  if (!/[a-f]/.test(joined)) return true;
  return !/[A-F]/.test(joined) && escapes.length >= MIN_LOWERCASE_ESCAPES;
}

function dataUrl(text: string, start: number, head: string): Value {
  const bodyStart = start + head.length;
  const isBase64 = /;base64,$/i.test(head);
  const written = matchAt(isBase64 ? /[\w%+/=\n-]*/y : /[ -~]*/y, text, bodyStart).trimEnd();
  const content = decodePercents(written);
  const read = (): Decoded =>
    isBase64
      ? decodePart(text, bodyStart, content, "base64")
      : { bytes: characterCodes(content), format: "percent" };
  const end = bodyStart + written.length;
  return { start, end, container: "a data: URL", isData: true, read };
}
