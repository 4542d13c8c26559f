// Files in which each line is a ciphertext of its own. Lines are made one at a time, and blank
// ones not at all, because an object for each would take far more memory than the file.
import { utf8ToBytes } from "../bytes/utf8.ts";
import { DecodeError } from "../errors.ts";
import { decodeText } from "./coder.ts";
import { CR, LF } from "./core/scanner.ts";
import { fileToText } from "./file-text.ts";
import type { Format } from "./names.ts";

export interface Line<Content = Uint8Array> {
  /** From 0, and counting blank lines. */
  index: number;
  content: Content;
}

/** The lines that are not blank, whether they end in LF, CR or both. */
export function* textLines(text: string): Generator<Line<string>> {
  for (let index = 0, start = 0; start < text.length; index++) {
    let end = start;
    while (end < text.length && text.charCodeAt(end) !== LF && text.charCodeAt(end) !== CR) end++;
    if (end > start) yield { index, content: text.slice(start, end) };
    start = end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
  }
}

/** Views of the bytes between line feeds, where there are any. */
export function* rawLines(bytes: Uint8Array): Generator<Line> {
  for (let index = 0, start = 0; start < bytes.length; index++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LF) end++;
    if (end > start) yield { index, content: bytes.subarray(start, end) };
    start = end + 1;
  }
}

/** Decodes each line on its own. An error names its line in the whole text. */
export function* decodeLines(text: string, format: Format): Generator<Line> {
  for (const { index, content } of textLines(text)) {
    try {
      const bytes = decodeText(content, format);
      if (bytes.length > 0) yield { index, content: bytes };
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      throw new DecodeError(error.reason, { line: index + 1, column: error.column });
    }
  }
}

export function splitLines(file: Uint8Array, format: Format | "raw"): Iterable<Line> {
  return format === "raw" ? rawLines(file) : decodeLines(fileToText(file), format);
}

/** To detect the format of lines by: together, padded base64 or lists would not be well formed. */
export function longestLine(sample: Uint8Array, isWhole: boolean): Uint8Array {
  const lines = fileToText(sample).split(/[\r\n]/);
  if (!isWhole && lines.length > 1) lines.pop();
  const longest = lines.reduce((a, b) => (b.length > a.length ? b : a));
  return longest.includes("\ufffd") ? sample : utf8ToBytes(longest);
}
