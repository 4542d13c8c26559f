// Digits differ only in their low four bits, so a wrong key byte turns digits into other digits.
// A model prefers some numbers to others, but cannot know. In a table of digits, a key byte is
// therefore sure only if every other value gives a character that the table does not have.
import { splitColumns } from "../../bytes/buffers.ts";
import { repeatingKeyXor } from "../../xor/repeating.ts";
import type { Candidate } from "../search/scorer.ts";
import { type Doubt, doubt } from "./verdict.ts";

/** With fewer digits there are words enough to go by. */
const LEAST_DIGIT_SHARE = 0.5;
/** The changes to a key byte that can leave a digit a digit. */
const CHANGES = Array.from({ length: 15 }, (_, i) => i + 1);

export function doubtsAmongDigits(sample: Uint8Array, { key, settled }: Candidate): Doubt[] {
  const plaintext = repeatingKeyXor(sample, key);
  let digits = 0;
  for (const byte of plaintext) if (byte >= 0x30 && byte <= 0x39) digits++;
  if (digits < LEAST_DIGIT_SHARE * plaintext.length) return [];

  const alphabet = new Set(plaintext);
  return splitColumns(plaintext, key.length).flatMap((column, index) => {
    const changes = CHANGES.filter((change) => column.every((byte) => alphabet.has(byte ^ change)));
    const others = changes.map((change) => key[index]! ^ change);
    return others.length === 0 || settled.has(index) ? [] : doubt(index, others);
  });
}
