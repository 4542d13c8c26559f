// Guesses the format of an input from its start. The formats overlap: bits are also valid hex, hex
// is often valid base64, and so are many words. The narrowest format is tried first, and a guess
// that could be wrong comes with a warning.
import { attempt, InputError } from "../errors.ts";
import { decodingStep } from "./coder.ts";
import { fractionMatching, printableAscii } from "./core/characters.ts";
import { fileToText } from "./file-text.ts";
import { hexToBytes } from "./formats/hex.ts";
import type { Format } from "./names.ts";

export interface Detection {
  format: Format | "raw";
  /** Why the guess may be wrong, and what to do if it is. */
  warning?: string;
  /** Whether the warning is that the input looks like a damaged form of another format. */
  isDamaged?: boolean;
}

const couldBe = (format: Format | "raw"): string =>
  `it could be ${format === "raw" ? "ordinary text" : format} instead. If it is, add: --from ${format}`;

/**
 * `isWhole` is false if the input continues after the sample. Throws if the sample is clearly in
 * one format, but damaged.
 */
export function detectFormat(sample: Uint8Array, isWhole: boolean): Detection {
  const text = fileToText(sample).trim();
  if (isChecksumList(text)) return { format: "raw" };
  const errorAs = (format: Format): InputError | undefined => tryDecoding(format, sample, isWhole);
  const candidates = text === "" ? [] : candidateFormats(text);
  const format = candidates.find((candidate) => !errorAs(candidate)) ?? "raw";
  const [first = "raw"] = candidates;

  const lookalike = findLookalike(format, text);
  if (lookalike) return { format: "raw", warning: lookalike };
  if (first !== "raw" && first !== format) {
    const cause = errorAs(first)!.message;
    if (format === "raw" && isUnmistakable(first, text)) {
      throw new InputError(`the input looks like ${first}, but is damaged: ${cause}`);
    }
    return { format, warning: `it looks like damaged ${first} (${cause})`, isDamaged: true };
  }
  const other = alternativeTo(format, text);
  const warning = other && (other === "raw" || !errorAs(other)) ? couldBe(other) : undefined;
  return { format: format === "base64" && /[-_]/.test(text) ? "base64url" : format, warning };
}

const CHECKSUM_LINE =
  /^\\?([\da-f]{32}|[\da-f]{40}|[\da-f]{56}|[\da-f]{64}|[\da-f]{96}|[\da-f]{128}) [ *](?<name>\S.*)/;

/** The output of sha256sum or its relatives. The name "-" marks a lone digest, which is hex. */
export function isChecksumList(text: string): boolean {
  const names = linesOf(text).map((line) => CHECKSUM_LINE.exec(line)?.groups?.name);
  const isMoreHex = (name: string): boolean => /^[\da-f ]{16,}$/.test(name);
  const isFileName = (name?: string): boolean =>
    name !== undefined && name !== "-" && !isMoreHex(name);
  return names.length > 0 && names.every(isFileName) && !hasTextColumn(text);
}

const QP_ESCAPE = /=([\dA-F]{2}|\r?\n)/g;

/** The formats that the text resembles, even if it is damaged, with the most likely first. */
function candidateFormats(text: string): Format[] {
  const compact = text.replace(/\s/g, "");
  const digits = compact.replace(/[0\\]x|[:,-]/gi, "");
  const hasOneTypo = digits.replace(/[\da-f]/gi, "").length === 1 && /\d/.test(digits);
  const unwrapped = linesOf(text).join("").replace(/==?$/, "");
  const isText = fractionMatching(/[\s -~]/g, text) >= 0.9;
  const tests: [Format, boolean][] = [
    ["hexdump", /^[\da-f]{7,}(: [\da-f]{2,}\b| {2}[\da-f]{2} (?! [\da-f]))/i.test(text)],
    ["bits", compact.length >= 8 && fractionMatching(/[01]/g, compact) >= 0.97],
    ["list", looksLikeList(text)],
    ["hex", isText && (fractionMatching(/[\da-f]/gi, digits) >= 0.75 || hasOneTypo)],
    ["base64", isText && fractionMatching(/[\w+/-]/g, unwrapped) >= 0.95],
    ["qp", isText && (text.match(QP_ESCAPE)?.length ?? 0) >= Math.max(2, text.length / 100)],
  ];
  return tests.filter(([, resembles]) => resembles).map(([format]) => format);
}

function looksLikeList(text: string): boolean {
  if (/^[[{(][\s\d,a-fx-]*[\]})]?;?$/i.test(text) && /\d|^\[\]$/.test(text)) return true;
  if (/^(0x[\da-f]{1,2}[\s,]+)+(0x?[\da-f]{0,2})?$/i.test(text)) return /0x[\da-f]\b/i.test(text);
  // Decimal bytes have no leading zeros and at most three digits, which tells them from hex.
  return /^[\d\s,]+$/.test(text) && /\d[\s,]+\d/.test(text) && !/\b0\d|\d{4}/.test(text);
}

/** Matches a date, a "- " bullet, or a CSV row (which, unlike a byte list, has no final comma). */
const DOCUMENT_START = /^((19|20)\d\d-\d\d-\d\d\b|- |\d+(, ?\d+)+[\r\n]+\d+,)/;

/** A warning, if the text decodes as `format` only by accident. */
function findLookalike(format: Format | "raw", text: string): string | undefined {
  const separator = hexSeparator(text);
  if (separator && (format === "raw" || /^[_+/]+$/.test(separator))) {
    return "it looks like hex with an unknown separator. To decode it, separate the bytes with spaces";
  }
  if (format !== "hexdump" && hasTextColumn(text)) {
    return "it looks like a dump without offsets. To decode it, remove its text column";
  }
  if ((format === "hex" || format === "list") && DOCUMENT_START.test(text)) return couldBe(format);
  if (format === "base64" && isWordList(text)) return couldBe(format);
  return format === "qp" && !QP_SIGNS.some((sign) => sign.test(text)) ? couldBe(format) : undefined;
}

/** Signs of quoted-printable that settings such as `PORT=8080` and `LEVEL=DEBUG` do not show. */
const QP_SIGNS = [
  // Two escapes in one word, or an escape with no name before it.
  /=[^\s&;,]*=|(^|\W)=[\dA-F]{2}/,
  // The escape for an equals sign, for whitespace or for an accented letter.
  /=3D|=0[9AD](?![\dA-F])| [a-z]+=20$|=[C-F][\dA-F](?![\dA-Z])/m,
  // A soft line break after a long line, unless that line is padded base64.
  /^(?!([\w+/]{4})*[\w+/]{3}=$).{50,}=$/m,
];

/** A second format that is also plausible for this text. */
function alternativeTo(format: Format | "raw", text: string): Format | "raw" | undefined {
  const digits = text.replace(/\s/g, "");
  const isShort = [2, 4, 6].includes(digits.length);
  const isMixedCase = /[a-f]/.test(text) && /[A-F]/.test(text);
  if (format === "hex" && (isShort || isMixedCase || digits.includes("AAA"))) return "base64";
  if ((format === "hex" || format === "list") && isTable(text)) return "raw";
  if (format === "list" && !/x/i.test(text)) return "hex";
  // Hex such as 00000001 00000010 also uses only 0 and 1, but it is mostly zeros.
  if (format === "bits" && (!text.includes(" ") || fractionMatching(/1/g, text) < 0.2))
    return "hex";
  if (format === "raw") return text.search(QP_ESCAPE) >= 0 ? "qp" : undefined;
  if (format === "base64" && (looksLikeWords(text) || !isEvenlyWrapped(text))) return "raw";
  if (format === "hex" || format === "bits" || !hexSeparator(text)) return undefined;
  return format === "hexdump" ? "hex" : "raw";
}

/**
 * Whether the text is so clearly in this format that damage is an error. Any text can resemble
 * base64 or quoted-printable, and a table of numbers resembles hex.
 */
function isUnmistakable(format: Format, text: string): boolean {
  if (format === "hexdump" || format === "bits") return true;
  if (format === "base64" || format === "qp" || isTable(text)) return false;
  return format === "list" || fractionMatching(/[\s\da-fx\\:,-]/gi, text) >= 0.95;
}

/** Whether the text is several lines with a header, with columns, or with only decimal numbers. */
function isTable(text: string): boolean {
  const [first = "", ...rest] = linesOf(text);
  if (rest.length === 0 || /^([[{(]|[0\\]x)|,$/.test(first)) return false;
  return /[g-z.,;\t]|: /i.test(first) || !/[a-f]/i.test(rest.join(""));
}

/** Whether the text could be the output of an encoder that breaks its lines at a fixed width. */
export function isEvenlyWrapped(text: string): boolean {
  const [first = 0, ...rest] = linesOf(text).map(({ length }) => length);
  return (rest.pop() ?? 0) <= first && rest.every((width) => width === first);
}

/** A word this long is read as text. A shorter one is decoded as base64, with a warning. */
const MIN_SINGLE_WORD_LENGTH = 16;
/** On separate lines or joined by hyphens, even this few letters are recognisable as words. */
const MIN_WORD_LIST_LENGTH = 6;

function isWordList(text: string): boolean {
  if (text.endsWith("=")) return false;
  const isLongEnough = text.replace(/\s/g, "").length >= MIN_WORD_LIST_LENGTH;
  if (isLongEnough && /^[a-z_]{2,}(\s+\d+){2,}$/i.test(text)) return true;
  if (!isEvenlyWrapped(text)) {
    const isOneCase = text === text.toLowerCase() || text === text.toUpperCase();
    return (isOneCase && isLongEnough) || fractionMatching(WORDS, text) > 0.5;
  }
  // Capitals with "AA" do not count as words, because base64 writes zeros as a run of "A".
  const isCapitals = /^([A-Z]{4,}\s+){2,}[A-Z]+$/.test(text) && !text.includes("AA");
  const isConvincing =
    text.length >= MIN_SINGLE_WORD_LENGTH || /[a-z]{3}[\s_-]+[a-z]{3}/i.test(text);
  return isConvincing && looksLikeWords(isCapitals ? text.toLowerCase() : text);
}

const WORDS = /[A-Z]?[a-z]{3,}\d{0,2}|[_-]/g;

/** Whether the text is mostly lowercase words, with about as many vowels as English. */
function looksLikeWords(text: string): boolean {
  const rest = text.replace(WORDS, "").replace(/\s/g, "");
  const hasVowels = fractionMatching(/[aeiouy]/gi, text.replace(/[^a-z]/gi, "")) >= 0.25;
  return hasVowels && rest.length <= Math.max(0, (text.length - MIN_SINGLE_WORD_LENGTH) / 4);
}

/** The separator, if the text is hex in groups of equal size, as `--group-size` writes it. */
export function hexSeparator(text: string): string | undefined {
  const [, first, separator] = /^([\da-f]+)([^\da-f]+)/i.exec(text) ?? [];
  if (!first || !separator) return undefined;
  const groups = text.split(separator);
  const isHex = groups.every((group) => group.length % 2 === 0 && /^[\da-f]+$/i.test(group));
  return isHex && isEvenlyWrapped(groups.join("\n")) ? separator : undefined;
}

/** Wider than a row of any common dump. */
const MAX_ROW_LENGTH = 200;

/** Whether a line ends with the text that its own hex decodes to, as in `62 65 65 66  beef`. */
export function hasTextColumn(text: string): boolean {
  const rows = linesOf(text).filter(({ length }) => length <= MAX_ROW_LENGTH);
  return rows.some((row) =>
    [...row.matchAll(/\s{2,}|\t| (?=\S{4,}$)/g)].some(({ index }) => {
      const [hex, column] = [row.slice(0, index).replace(/\s/g, ""), row.slice(index).trim()];
      return /^([\da-f]{2}){2,}$/i.test(hex) && printableAscii(hexToBytes(hex)).trim() === column;
    }),
  );
}

/** The lines that are not blank, without the spaces around them. */
const linesOf = (text: string): string[] => text.match(/\S(?:.*\S)?/g) ?? [];

function tryDecoding(format: Format, sample: Uint8Array, isWhole: boolean): InputError | undefined {
  const step = decodingStep(format);
  return attempt(() => {
    step.push(sample);
    if (isWhole && !step.canEnd?.()) Array.from(step.end());
  }).error;
}
