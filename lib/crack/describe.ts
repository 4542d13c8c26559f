// Why a key is only a guess, in words for a person.
import { plural } from "../bytes/plural.ts";
import type { TextEncoding } from "./models/kinds.ts";
import type { GuessReason } from "./result.ts";

interface Guess {
  kind: string;
  plaintext: Uint8Array;
  /** Present under a reused key. */
  messages?: Uint8Array[];
}

/** Below this, looking like noise says more about the length than about the ciphertext. */
const SHORT_INPUT_BYTES = 80;

export function explainGuess(
  reason: GuessReason,
  { plaintext: { length }, messages, kind }: Guess,
): string {
  const tooShort =
    length < SHORT_INPUT_BYTES && `The input has only ${plural(length, "byte")}. More would help.`;
  switch (reason.cause) {
    case "no-pattern":
      if (messages) return "The lines do not read as text under one key.";
      return (
        tooShort ||
        "The input looks like noise: it may be compressed, properly encrypted, or under a key that is long or does not repeat."
      );
    case "endless-key":
      return (
        tooShort ||
        "The input looks like one text XORed with another: its key may never repeat, or repeat too few times."
      );
    case "unfamiliar":
      return (
        tooShort ||
        "The plaintext is like nothing that the breaker knows, so every key byte may be off by the same XOR."
      );
    case "unreadable":
      return "Your clues give the whole key, but the rest of the plaintext reads like nothing. Check them, the key's length, and the format that the input was read as.";
    case "still-encoded":
      return "The input seems to hold the ciphertext in an encoding, such as hex or base64, that was not decoded.";
    case "one-block":
      return "The input is one block over and over. That block is the key if the plaintext is all zeros.";
    case "longer-key":
      return `A key of ${plural(reason.length, "byte")} fits better.`;
    case "other-length":
      return `A key of ${plural(reason.length, "byte")} fits about as well. Let the plaintext decide.`;
    case "other-line":
      return `Line ${reason.index + 1} reads well too.`;
    case "wrong-clue":
      return "The text speaks against a crib, a pin or the flag's prefix. Check them, or run again without them.";
    case "close-call":
      return "Other key bytes fit nearly as well. More ciphertext would settle it.";
    case "digits":
      return "The plaintext is mostly digits, and other key bytes would give other digits.";
    case "damaged-file":
      return `The header is that of ${kind}, but the rest does not hold together: the file may be cut short or damaged, or a key byte wrong.`;
    case "unproved-bytes":
      return `The plaintext holds together as ${kind}, but would with other key bytes too. Open it and see.`;
    case "few-messages":
      return "Too few lines reach some of the key bytes to be sure of them.";
  }
}

/** A few wrong key bytes should not turn a text into a hexdump. */
const MOST_UNREADABLE_SHARE = 0.1;

/** The start of a plaintext as text, if it is text. It may still hold control characters. */
export function asText(start: Uint8Array, encoding: TextEncoding = "utf-8"): string | undefined {
  const label = encoding === "utf-16" ? utf16ByteOrder(start) : encoding;
  const text = new TextDecoder(label).decode(start, { stream: true });
  const unreadable = text.replace(/[^\p{Cc}\ufffd]|\s/gu, "");
  return unreadable.length <= text.length * MOST_UNREADABLE_SHARE ? text : undefined;
}

function utf16ByteOrder(bytes: Uint8Array): "utf-16le" | "utf-16be" {
  // A character's high byte is mostly the smaller one.
  const leaning = bytes.reduce((sum, byte, i) => sum + (i % 2 === 0 ? byte : -byte), 0);
  return leaning > 0 ? "utf-16le" : "utf-16be";
}
