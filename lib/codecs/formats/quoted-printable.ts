// Quoted-printable (RFC 2045): printable ASCII and line breaks are unchanged, and other bytes
// become "=XX". The npm packages for this format do not run in a browser.
import { concatBytes, NO_BYTES } from "../../bytes/buffers.ts";
import type { Step } from "../../bytes/stream.ts";
import { utf8ToBytes } from "../../bytes/utf8.ts";
import { describeCharacter } from "../core/characters.ts";
import { byLine, LF, type Parser, type Scanner } from "../core/scanner.ts";

const SOFT_BREAK = "=\r\n";
/** One less than the 76 allowed, which leaves room for a soft line break. */
const LINE_WIDTH = 75;
/** A line is broken after a word, if a word ends within this many characters of the limit. */
const WORD_BREAK_RANGE = 25;
/** Long lines are split at this fixed size, so that chunking cannot change the output. */
const PART_BYTES = 4096;

/**
 * Matches "=", unprintable bytes, a lone CR, a space or tab that ends a line (mail servers strip
 * it), and a hyphen that starts a line (it could be mistaken for a MIME boundary).
 */
const NEEDS_ESCAPE = /[^\t\r\n -<>-~]|\r(?!\n)|[ \t](?=[\r\n]|$)|(?<=^|[\r\n])-/g;
/** Matches the escapes of a line's last UTF-8 character, which may be incomplete. */
const LAST_CHARACTER = /(=[C-F][\dA-F])?(=[89AB][\dA-F])*$/;

export function qpEncoder(): Step {
  let pending = NO_BYTES;
  return {
    push(chunk) {
      let rest = concatBytes([pending, chunk]);
      let text = "";
      for (;;) {
        const lineEnd = rest.subarray(0, PART_BYTES).indexOf(LF) + 1;
        if (lineEnd === 0 && rest.length <= PART_BYTES) break;
        const length = lineEnd || PART_BYTES;
        text += encodeLine(rest.subarray(0, length)) + (lineEnd ? "" : SOFT_BREAK);
        rest = rest.subarray(length);
      }
      pending = rest;
      return [utf8ToBytes(text)];
    },
    end: () => [utf8ToBytes(encodeLine(pending))],
  };
}

function encodeLine(bytes: Uint8Array): string {
  const escaped = String.fromCharCode(...bytes).replace(NEEDS_ESCAPE, (character) =>
    `=${character.charCodeAt(0).toString(16).padStart(2, "0")}`.toUpperCase(),
  );
  const end = escaped.search(/\r?\n|$/);
  let [text, rest] = ["", escaped.slice(0, end)];
  while (rest.length > LINE_WIDTH) {
    const start = upToGoodBreak(rest.slice(0, LINE_WIDTH));
    text += start + SOFT_BREAK;
    rest = rest.slice(start.length).replace(/^-/, "=2D");
  }
  return text + rest + escaped.slice(end);
}

/** Shortens a full line to the end of a word, or at least to the end of a character. */
function upToGoodBreak(line: string): string {
  const wordEnd = line.search(/(?<=[ \t.,!?])[^ \t.,!?]*$/);
  let start = line;
  if (wordEnd > LINE_WIDTH - WORD_BREAK_RANGE) {
    start = line.slice(0, wordEnd);
  } else if (/=[\dA-F]{0,2}$/.test(line)) {
    const whole = line.replace(/=[\dA-F]?$/, "");
    const shorter = whole.replace(LAST_CHARACTER, "");
    start = shorter === "" || shorter === "=2D" ? whole : shorter;
  }
  return start.length < LINE_WIDTH ? start : start.replace(/=[\dA-F]{2}$|.$/, "");
}

export function qpParser(scanner: Scanner): Parser {
  let wasSoftBreak = false;

  function checkLine(line: string): void {
    const invalid = /[^\t -~]|=(?![\da-f]{2}|[ \t]*$)/i.exec(line);
    if (!invalid) return;
    const reason =
      invalid[0] === "="
        ? '"=" must be followed by two hex digits'
        : `${describeCharacter(line.charCodeAt(invalid.index))} must be written as =XX`;
    scanner.fail(reason, { line: scanner.line, column: invalid.index + 1 });
  }

  function readLine(line: string, lineBreak?: number): void {
    checkLine(line);
    const content = line.trimEnd();
    const finishesCrLf = scanner.afterCr && lineBreak === LF;
    if (!finishesCrLf) wasSoftBreak = content.endsWith("=");
    const decoded = content.replace(/=(..)?/g, (_, hex) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : "",
    );
    for (let i = 0; i < decoded.length; i++) scanner.output.add(decoded.charCodeAt(i));
    if (lineBreak !== undefined && !wasSoftBreak) scanner.output.add(lineBreak);
  }

  return byLine(scanner, { readLine, checkLastLine: checkLine });
}
