// Whether input is a paste, or a plain format that can be read as a stream. Its start tells.
import { InputError } from "../../errors.ts";
import { type Detection, detectFormat } from "../detect.ts";
import { fileToText } from "../file-text.ts";
import { longestLine } from "../lines.ts";
import { isWord } from "./kinds/bare.ts";
import { isOnlyDigits } from "./kinds/digits.ts";
import { findEncoded, isOddHex } from "./kinds/encoded.ts";
import { countLineBreaks, shareOf } from "./kinds/value.ts";
import { findPaste, type Paste } from "./paste.ts";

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
