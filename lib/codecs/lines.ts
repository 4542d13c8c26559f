// Files with one ciphertext per line. Lines are generated one at a time and empty ones are skipped,
// because an object for each line would take far more memory than the file.
import { utf8ToBytes } from "../bytes/utf8.ts";
import { decodeText } from "./coder.ts";
import { CR, LF } from "./core/scanner.ts";
import { fileToText } from "./file-text.ts";
import type { Format } from "./names.ts";

export interface Line<Content = Uint8Array> {
  /** Counted from 0, including blank lines. */
  index: number;
  content: Content;
}

/** The non-empty lines. A line may end in LF, CR or CRLF. */
export function* textLines(text: string): Generator<Line<string>> {
  for (let index = 0, start = 0; start < text.length; index++) {
    let end = start;
    while (end < text.length && text.charCodeAt(end) !== LF && text.charCodeAt(end) !== CR) end++;
    if (end > start) yield { index, content: text.slice(start, end) };
    start = end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
  }
}

/** The non-empty lines of a binary file, as views of its bytes. */
export function* rawLines(bytes: Uint8Array): Generator<Line> {
  for (let index = 0, start = 0; start < bytes.length; index++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LF) end++;
    if (end > start) yield { index, content: bytes.subarray(start, end) };
    start = end + 1;
  }
}

/** Decodes each line separately. An error gives its line number in the whole text. */
export function* decodeLines(text: string, format: Format): Generator<Line> {
  for (const { index, content } of textLines(text)) {
    const bytes = decodeText(content, format, index + 1);
    if (bytes.length > 0) yield { index, content: bytes };
  }
}

export function splitLines(file: Uint8Array, format: Format | "raw"): Iterable<Line> {
  return format === "raw" ? rawLines(file) : decodeLines(fileToText(file), format);
}

/** The format is detected from one line, because lines of padded base64 are invalid if joined. */
export function longestLine(sample: Uint8Array, isWhole: boolean): Uint8Array {
  const lines = fileToText(sample).split(/[\r\n]/);
  if (!isWhole && lines.length > 1) lines.pop();
  const longest = lines.reduce((a, b) => (b.length > a.length ? b : a));
  return longest.includes("\ufffd") ? sample : utf8ToBytes(longest);
}
