// Quoted-printable (RFC 2045): text stays text, and other bytes become "=XX". Line breaks in the
// data are kept as they are. libqp does the coding; the checks and the chunking are ours.
import { createRequire } from "node:module";
import { asBuffer, concatBytes, NO_BYTES } from "../bytes/buffers.ts";
import { nameCharacter } from "./characters.ts";
import { LineParser } from "./line-parser.ts";
import type { Step } from "./step.ts";

const require = createRequire(import.meta.url);
/** Loaded on first use, so that other formats do not wait for it. */
const libqp = (): typeof import("libqp") => require("libqp");

const LF = 0x0a;
const SOFT_BREAK = "=\r\n";
/** One short of the 76 allowed, so that a soft break always fits. */
const LINE_WIDTH = 75;
/** A longer line is coded in parts of this size, so the output does not depend on the chunks. */
const PART_BYTES = 4096;

export function quotedPrintableEncoder(): Step {
  const { encode, wrap } = libqp();
  const encodePart = (bytes: Uint8Array): string =>
    wrap(encode(asBuffer(bytes)).replace(/\r(?!\n)/g, "=0D"), LINE_WIDTH);
  let held = NO_BYTES;
  return {
    push(chunk) {
      let rest = concatBytes([held, chunk]);
      let text = "";
      for (;;) {
        const lineEnd = rest.subarray(0, PART_BYTES).indexOf(LF) + 1;
        if (lineEnd === 0 && rest.length <= PART_BYTES) break;
        const length = lineEnd || PART_BYTES;
        text += encodePart(rest.subarray(0, length)) + (lineEnd ? "" : SOFT_BREAK);
        rest = rest.subarray(length);
      }
      held = rest;
      return [Buffer.from(text)];
    },
    end: () => [Buffer.from(encodePart(held))],
  };
}

export class QuotedPrintableParser extends LineParser {
  readonly #decode = libqp().decode;
  #wasSoftBreak = false;

  protected checkLine(): (lineBreak?: number) => Iterable<Uint8Array> {
    const { text } = this;
    const fault = /[^\t -~]|=(?![\da-f]{2}|[ \t]*$)/i.exec(text);
    if (fault?.[0] === "=") this.failAt(fault.index, '"=" must be followed by two hex digits');
    if (fault)
      this.failAt(
        fault.index,
        `${nameCharacter(text.charCodeAt(fault.index))} must be written as =XX`,
      );
    return (lineBreak) => {
      const finishesCrLf = this.afterCr && lineBreak === LF;
      if (!finishesCrLf) this.#wasSoftBreak = text.trimEnd().endsWith("=");
      const isData = lineBreak !== undefined && !this.#wasSoftBreak;
      return [this.#decode(text), isData ? Uint8Array.of(lineBreak) : NO_BYTES];
    };
  }
}
