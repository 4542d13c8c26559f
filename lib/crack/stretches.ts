// A key can fit most of a text and still be wrong for a part of it, as when a byte was lost, or two
// messages were joined. The score of the whole text hides that, so this file looks at short stretches.
import { repeatingKeyXor } from "../xor/repeating.ts";
import { type Model, ngramsOf, plaintextNgramAt } from "./models/model.ts";

/** About two words: short enough to find a short message, and too long to be readable by chance. */
const STRETCH_BYTES = 12;
/** Prose costs about 3 bits per byte, and text under a wrong key over 10. */
const MAX_READABLE_BITS = 4.5 * STRETCH_BYTES;
const MIN_UNREADABLE_BITS = 8 * STRETCH_BYTES;
/** Padding and terminal colours repeat one or two control bytes, but garbage has many. */
const MIN_GARBAGE_CHARACTERS = 6;

/** The cost of a text under a model. */
export function textBits(text: Uint8Array, model: Model): number {
  const ngrams = ngramsOf(text);
  let bits = 0;
  for (let position = 0; position < text.length; position++) {
    bits -= Math.log2(model.probability(plaintextNgramAt(ngrams, position, 0)));
  }
  return bits;
}

/** For a plaintext that is mostly UTF-8 text of the kind that `model` describes. */
export function hasUnreadableStretch(
  ciphertext: Uint8Array,
  key: Uint8Array,
  model: Model,
): boolean {
  const plaintext = repeatingKeyXor(ciphertext, key);
  const shiftedKeys = Array.from(key, (_, shift) =>
    Uint8Array.from({ length: STRETCH_BYTES }, (_, i) => key[(shift + i) % key.length]!),
  );
  const isReadable = (text: Uint8Array): boolean => textBits(text, model) < MAX_READABLE_BITS;
  // The stretches overlap, and the last one ends where the text does.
  for (let end = plaintext.length; end >= STRETCH_BYTES; end -= STRETCH_BYTES / 2) {
    const start = end - STRETCH_BYTES;
    const stretch = plaintext.subarray(start, end);
    if (textBits(stretch, model) < MIN_UNREADABLE_BITS) continue;
    if (isGarbage(stretch)) return true;
    // A hash or a flag is expensive too, but does not turn into text when the key is shifted.
    const encrypted = ciphertext.subarray(start, end);
    if (shiftedKeys.some((shifted) => isReadable(repeatingKeyXor(encrypted, shifted)))) return true;
  }
  return false;
}

function isGarbage(stretch: Uint8Array): boolean {
  const text = new TextDecoder().decode(stretch);
  const controls = new Set(text.match(/(?!\s)\p{Cc}/gu));
  // The stretch may start and end inside a character, which gives up to four invalid bytes.
  const invalid = text.match(/\ufffd/g)?.length ?? 0;
  return controls.size + invalid >= MIN_GARBAGE_CHARACTERS;
}
