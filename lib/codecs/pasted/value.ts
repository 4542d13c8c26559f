// A value that was found in pasted input, and the helpers that all kinds of paste share.
import { attempt, DecodeError, type Position } from "../../errors.ts";
import { decodeText } from "../coder.ts";
import type { Format } from "../names.ts";

/** The formats that `--from` takes, and three that only a paste can have. */
export type ReadFormat = Format | "raw" | "literal" | "percent" | "decimal";

export interface Decoded {
  bytes: Uint8Array;
  format: ReadFormat;
  /** Why the result may be wrong, and what to do if it is. */
  warning?: string;
}

export interface Value {
  start: number;
  end: number;
  /** What contains the bytes, such as "a string literal". Bare digits have no container. */
  container?: string;
  label?: string;
  /** Whether it is in an object that also has fields such as `"ok": true`. */
  hasSiblings?: boolean;
  /** False for values that are also common in prose and programs, such as "hello" or 8080. */
  isData: boolean;
  /** The text that the format was guessed from, so that all lines can use one format. */
  encoded?: string;
  /** Decoded lazily, so that ordinary text is never reported as a damaged paste. */
  read(): Decoded;
}

/** What a sticky pattern matches at `offset`, or "". */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end === -1 ? text.length : end;
}

export function skipSpace(text: string, offset: number): number {
  return offset + matchAt(/\s*/y, text, offset).length;
}

export function countLineBreaks(text: string, start: number, end: number): number {
  return text.slice(start, end).split("\n").length - 1;
}

function positionOf(text: string, offset: number): Position {
  const column = offset - text.slice(0, offset).lastIndexOf("\n");
  return { line: 1 + countLineBreaks(text, 0, offset), column };
}

export function failAt(text: string, offset: number, reason: string): never {
  throw new DecodeError(reason, positionOf(text, offset));
}

export const TRUNCATED =
  "the value was truncated when it was printed. Print all of it as hex or base64, and paste that";

/** Decodes the part of the paste at `start`. An error gives its position in the whole paste. */
export function decodePart(text: string, start: number, part: string, format: Format): Decoded {
  try {
    return { bytes: decodeText(part, format), format };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const { line, column } = positionOf(text, start);
    throw new DecodeError(`damaged ${format}: ${error.reason}`, {
      line: line + error.line - 1,
      column: error.line === 1 ? column + error.column - 1 : error.column,
    });
  }
}

export function decodes(text: string, format: Format): boolean {
  return !attempt(() => decodeText(text, format)).error;
}
