// Flipping one bit of a key byte swaps the case of a whole column. Where that column starts words,
// both cases are good English. A model counts each message as separate evidence for one case, and
// becomes too confident, because whoever wrote the messages capitalised them all in the same way.
import { repeatingKeyXor } from "../../xor/repeating.ts";

/** The bit in which a lowercase letter differs from its capital. */
export const CASE_BIT = 0x20;

/**
 * Returns the columns whose case is uncertain, and may change `key`. The wrong case turns most
 * punctuation into control characters, so a key byte is flipped if that gives fewer of those.
 */
export function checkLetterCase(
  ciphertexts: Uint8Array[],
  key: Uint8Array,
  fixedBytes: Map<number, number>,
): Set<number> {
  const texts = ciphertexts.map((each) => String.fromCharCode(...repeatingKeyXor(each, key)));
  const uncertain = new Set<number>();
  for (let column = 0; column < key.length; column++) {
    const bytes = fixedBytes.has(column) ? undefined : wordInitials(texts, column, key.length);
    if (!bytes) continue;
    const controls = bytes.filter(isControl).length;
    const controlsIfFlipped = bytes.filter((byte) => isControl(byte ^ CASE_BIT)).length;
    if (controlsIfFlipped < controls) key[column]! ^= CASE_BIT;
    if (controlsIfFlipped <= controls) uncertain.add(column);
  }
  return uncertain;
}

/** The plaintext bytes of a column, if it is mostly letters and none of them is inside a word. */
function wordInitials(texts: string[], column: number, keyLength: number): number[] | undefined {
  const bytes: number[] = [];
  let letters = 0;
  for (const text of texts) {
    for (let i = column; i < text.length; i += keyLength) {
      bytes.push(text.charCodeAt(i));
      if (!/[a-z]/i.test(text[i]!)) continue;
      letters++;
      const startsWord = i === 0 || /[\s -/:-@[-`{-~]/.test(text[i - 1]!);
      // A letter inside a word settles the case, unless the message has only letters.
      if (!startsWord && /[^a-z]/i.test(text)) return undefined;
    }
  }
  return letters > bytes.length / 2 ? bytes : undefined;
}

function isControl(byte: number): boolean {
  return (byte < 0x20 && byte !== 0x09) || byte === 0x7f;
}
