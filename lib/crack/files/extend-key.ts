// A header gives the first key bytes. Any other field that agrees with those is probably there
// too, and gives more. So the key grows field by field, and byte frequencies fill what is left.
import { splitColumns } from "../../bytes/buffers.ts";
import {
  bitsByKeyByte,
  cheapestKeyBytes,
  spectrumOfBytes,
  spectrumOfCosts,
} from "../models/byte-costs.ts";
import type { DraftKey } from "./draft-key.ts";
import type { Field, FileFormat } from "./format.ts";
import { findPhrases } from "./phrases.ts";

/** The start of a file is the part that is least like noise. */
const FREQUENCY_BYTES = 4096;
/** Added to the count of zeros, which most formats are full of. */
const ZERO_BONUS = 16;

/** Adopts the format's fields and phrases, the best confirmed first, until none is left. */
export function extendKey(draft: DraftKey, format: FileFormat, header: string, size: number): void {
  const file = { size, header, read: draft.read.bind(draft) };
  const tried = new Set<string>();
  let phrases: Field[] = [];
  let gapsWhenSearched = Infinity;
  for (;;) {
    if (draft.gaps < gapsWhenSearched) phrases = findPhrases(draft, format, size);
    gapsWhenSearched = draft.gaps;
    const [best] = [...format.fields(file), ...phrases]
      .filter((field) => !tried.has(String(field)))
      .map((field) => ({ field, matches: draft.matches(...field) }))
      .filter(({ matches }) => matches >= 0)
      .sort((a, b) => b.matches - a.matches);
    if (!best) return;
    tried.add(String(best.field));
    draft.adopt(best.field);
  }
}

/** The whole key. A gap gets the byte that makes its column most like the columns that are known. */
export function fillGaps(draft: DraftKey, ciphertext: Uint8Array): Uint8Array {
  const columns = splitColumns(ciphertext.subarray(0, FREQUENCY_BYTES), draft.length);
  const counts = new Float64Array(256).fill(1);
  counts[0]! += ZERO_BONUS;
  columns.forEach((bytes, column) => {
    const keyByte = draft.byteAt(column);
    if (keyByte !== undefined) for (const byte of bytes) counts[byte ^ keyByte]!++;
  });
  // Counts serve as probabilities here: their total would add the same to every cost.
  const costs = spectrumOfCosts(counts);
  return Uint8Array.from(
    columns,
    (bytes, column) =>
      draft.byteAt(column) ?? cheapestKeyBytes(bitsByKeyByte(spectrumOfBytes(bytes), costs), 1)[0]!,
  );
}
