// Turns a result into text that people can read, for both the command and the workbench.
import { plural } from "../bytes/plural.ts";
import type { TextEncoding } from "./models/kinds.ts";
import type { Mode, Solution } from "./modes.ts";
import type { Analysis, GuessReason } from "./result.ts";

export const MODE_NAMES: Record<Mode, string> = {
  whole: "one ciphertext",
  "reused-key": "several messages under one key",
  lines: "one encrypted line among many",
};

/** Input shorter than this may look random only because there is so little of it. */
const SHORT_INPUT_BYTES = 80;
const SHORT_INPUT_CAUSES = ["no-pattern", "endless-key", "unfamiliar"];
/** Text may have this much garbage, so that a few wrong key bytes do not turn it into a hexdump. */
const MAX_UNREADABLE_FRACTION = 0.1;

/** Returns a phrase such as "English under a key of 3 bytes". */
export function describeKey({ kind, key }: Analysis): string {
  const what = kind === "unknown" ? "unknown data" : kind;
  const isZero = key.length === 1 && key[0] === 0;
  return `${what} under a key of ${plural(key.length, "byte")}${isZero ? ", which changes nothing" : ""}`;
}

export function explainGuess(reason: GuessReason, { plaintext, mode, kind }: Solution): string {
  const { cause } = reason;
  if (cause === "no-pattern" && mode === "lines") return "No line stands out from the others.";
  if (cause === "no-pattern" && mode === "reused-key")
    return "No single key turns all the lines into text.";
  if (plaintext.length < SHORT_INPUT_BYTES && SHORT_INPUT_CAUSES.includes(cause))
    return `The input has only ${plural(plaintext.length, "byte")}, which is too little to be sure.`;
  switch (cause) {
    case "no-pattern":
      return "The input looks random. It may be compressed or properly encrypted, or its key may be very long.";
    case "endless-key":
      return "The input looks like one text XORed with another, so its key may not repeat often enough.";
    case "unfamiliar":
      return "The plaintext is unlike anything that the breaker knows, so the whole key may be wrong.";
    case "unreadable":
      return "Your clues give the whole key, but the rest of the plaintext is unreadable. Check the clues, the key length and the input format.";
    case "still-encoded":
      return "The input seems to contain hex, base64 or another encoding that was not decoded.";
    case "garbled-part":
      return "A part of the plaintext is unreadable. The input may have lost a byte, or may be several messages that were joined.";
    case "one-block":
      return "The input is one block, repeated. That block is the key if the plaintext is all zeros.";
    case "longer-key":
      return `A key of ${plural(reason.length, "byte")} fits better.`;
    case "other-length":
      return `A key of ${plural(reason.length, "byte")} fits about as well, so compare the two plaintexts.`;
    case "other-line":
      return `Line ${reason.index + 1} also decrypts to something readable.`;
    case "wrong-clue":
      return "A crib, a pin or the flag prefix does not fit the rest of the plaintext. Check them, or try again without them.";
    case "close-call":
      return "Some key bytes have other values that fit nearly as well.";
    case "digits":
      return "The plaintext is mostly digits, and other key bytes would give other digits.";
    case "damaged-file":
      return `The plaintext starts like ${kind}, but the rest is not valid. The file may be truncated or damaged, or a key byte may be wrong.`;
    case "unproved-bytes":
      return `The plaintext is valid as ${kind}, but it would also be valid with other key bytes. Open the file to check it.`;
    case "few-messages":
      return "Some key bytes are used by too few lines to be sure of them.";
  }
}

/** Decodes a plaintext, unless it is binary. The text may still contain control characters. */
export function asText(start: Uint8Array, encoding: TextEncoding = "utf-8"): string | undefined {
  const label = encoding === "utf-16" ? utf16ByteOrder(start) : encoding;
  const text = new TextDecoder(label).decode(start, { stream: true });
  const unreadable = text.replace(/[^\p{Cc}\ufffd]|\s/gu, "");
  return unreadable.length <= text.length * MAX_UNREADABLE_FRACTION ? text : undefined;
}

function utf16ByteOrder(bytes: Uint8Array): "utf-16le" | "utf-16be" {
  // The high byte of a character is usually the smaller one.
  const evenMinusOdd = bytes.reduce((sum, byte, i) => sum + (i % 2 === 0 ? byte : -byte), 0);
  return evenMinusOdd > 0 ? "utf-16le" : "utf-16be";
}
