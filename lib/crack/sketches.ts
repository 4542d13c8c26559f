// Which key lengths, models and places of the crib are worth a first look.
import { InputError } from "../errors.ts";
import { allowsLength, hasClues, placeCrib } from "./clues.ts";
import { Columns, type Sketch } from "./columns.ts";
import { bareLayout, byBits } from "./hypothesis.ts";
import { type LengthScore, likelyLengths } from "./key-lengths.ts";
import { modelOf, plaintextModels } from "./model.ts";
import type { Settings } from "./options.ts";

/** `sample` is the part of `cipher` that is analysed. With clues, it is the start. */
export function sketchAll(
  cipher: Uint8Array,
  sample: Uint8Array,
  scores: LengthScore[],
  settings: Settings,
): Sketch[] {
  // Clues can give the key of a plaintext that has no pattern, such as a compressed file.
  const unknown = hasClues(settings) ? [modelOf("unknown")] : [];
  const lengths = lengthsToTry(cipher, sample, scores, settings);
  const all = lengths.flatMap((length) => {
    const columns = new Columns(sample, length);
    const sketches = columns.sketch({ ...bareLayout(length), pins: settings.pins }, [
      ...plaintextModels(),
      ...unknown,
    ]);
    if (settings.crib.length === 0) return sketches;
    const always = sketches.filter(({ model }) => ["English", "unknown"].includes(model.kind));
    return [...new Set([...sketches.sort(byBits).slice(0, 3), ...always])].flatMap((sketch) =>
      placeCrib(cipher, settings, columns, sketch).flatMap((layout) =>
        columns.sketch(layout, [sketch.model]),
      ),
    );
  });
  if (settings.keyLength || hasClues(settings)) return all;

  // A key that nearly repeats hardly stands out from the shorter key that it resembles.
  const { length: leader, model } = all.toSorted(byBits)[0]!;
  const multiples = scores
    .slice(0, settings.maxKeyLength)
    .filter(({ length }) => length % leader === 0 && !lengths.includes(length))
    .sort((a, b) => b.evidence - a.evidence)
    .slice(0, 6);
  return [
    ...all,
    ...multiples.flatMap(({ length }) =>
      new Columns(sample, length).sketch(bareLayout(length), [model]),
    ),
  ];
}

function lengthsToTry(
  cipher: Uint8Array,
  sample: Uint8Array,
  scores: LengthScore[],
  settings: Settings,
): number[] {
  const { keyLength, maxKeyLength, crib } = settings;
  const likely = keyLength
    ? [keyLength]
    : likelyLengths(scores.slice(0, maxKeyLength), sample.length);
  if (!hasClues(settings)) return likely;

  const isAllowed = (length: number): boolean => allowsLength(cipher, settings, length);
  const all = keyLength ? likely : Array.from({ length: maxKeyLength }, (_, i) => i + 1);
  // A crib can check a length that it outlasts, whatever the rest of the cipher looks like.
  const outlasted = all.filter((length) => length <= crib.length && isAllowed(length)).slice(0, 8);
  const lengths = [...new Set([...likely.filter(isAllowed), ...outlasted])];
  if (lengths.length > 0) return lengths;
  const shortest = all.find(isAllowed);
  if (shortest) return [shortest];
  const limit = keyLength ? "of" : "of up to";
  throw new InputError(`no key ${limit} ${maxKeyLength} bytes agrees with the crib and the pins`);
}
