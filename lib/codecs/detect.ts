// Guesses a format from the start of the input. Narrow formats are tried first, since bits are
// also hex, and hex is often also base64.
import { InputError } from "../errors.ts";
import { decodingStep } from "./coder.ts";
import { fileToText } from "./file-text.ts";
import type { Format } from "./names.ts";

export interface Detection {
  format: Format | "raw";
  /** Why the guess may be wrong. */
  warning?: string;
}

/**
 * `isWhole` says that the sample is all there is, and not a start that may end anywhere. Throws if
 * the sample is plainly one format, but damaged.
 */
export function detectFormat(sample: Uint8Array, isWhole: boolean): Detection {
  const text = fileToText(sample).trim();
  const errorAs = (format: Format): InputError | undefined => tryDecoding(format, sample, isWhole);
  const shapes = text === "" ? [] : shapesOf(text);
  const format = shapes.find((shape) => !errorAs(shape));
  const [first] = shapes;
  if (first && !format && isUnmistakable(first, text)) {
    throw new InputError(
      `the input looks like ${first}, but is damaged: ${errorAs(first)?.message}`,
    );
  }
  if (first && first !== format) {
    const warning = `it looks like damaged ${first} (${errorAs(first)?.message})`;
    return { format: format ?? "raw", warning };
  }
  const isAmbiguous =
    format === "list" ? !/x/i.test(text) : format === "bits" && !text.includes(" ");
  if (format && isAmbiguous && !errorAs("hex")) {
    return { format, warning: "it could be hex as well" };
  }
  return { format: format === "base64" && /[-_]/.test(text) ? "base64url" : (format ?? "raw") };
}

/** The formats that the text resembles, damaged or not, likeliest first. */
function shapesOf(text: string): Format[] {
  const solid = text.replace(/\s/g, "");
  const unwrapped = text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .join("");
  const digits = solid.replace(/[0\\]x|[:,-]/gi, "");
  const share = (characters: string, foreign: RegExp): number =>
    characters.replace(foreign, "").length / characters.length;
  const strays = digits.replace(/[\da-f]/gi, "").length;
  const isText = share(text, /[^\s -~]/g) >= 0.9;
  const tests: [Format, boolean][] = [
    ["hexdump", /^[\da-f]{7,}(: [\da-f]{2}| {2}[\da-f]{2} )/i.test(text)],
    ["bits", solid.length >= 8 && share(solid, /[^01]/g) >= 0.97],
    ["list", looksLikeList(text)],
    ["hex", isText && (share(digits, /[^\da-f]/gi) >= 0.75 || (strays === 1 && /\d/.test(digits)))],
    ["base64", isText && share(unwrapped.replace(/==?$/, ""), /[^\w+/-]/g) >= 0.95],
    [
      "qp",
      isText && (text.match(/=([\dA-F]{2}|\r?\n)/g)?.length ?? 0) >= Math.max(2, text.length / 100),
    ],
  ];
  return tests.filter(([, resembles]) => resembles).map(([format]) => format);
}

function looksLikeList(text: string): boolean {
  if (/^[[{(][\s\d,a-fx-]*[\]})]?;?$/i.test(text) && /\d|^\[\]$/.test(text)) return true;
  if (/^(0x[\da-f]{1,2}[\s,]+)+(0x?[\da-f]{0,2})?$/i.test(text)) return /0x[\da-f]\b/i.test(text);
  // Decimal numbers with no leading zeros, which hex would have.
  return /^[\d\s,]+$/.test(text) && /\d[\s,]+\d/.test(text) && !/\b0\d|\d{4}/.test(text);
}

/** Short input can resemble anything by chance, and raw bytes can resemble base64. */
function isUnmistakable(format: Format, text: string): boolean {
  if (format === "base64" || format === "qp") return false;
  return format !== "hex" || text.replace(/[^\s\da-fx\\:,-]/gi, "").length >= 0.95 * text.length;
}

function tryDecoding(format: Format, sample: Uint8Array, isWhole: boolean): InputError | undefined {
  const step = decodingStep(format);
  try {
    step.push(sample);
    if (isWhole && !step.canEnd?.()) Array.from(step.end());
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
