// Finds the keys that give a flag: a beam search for each of the best layouts, and then coordinate
// descent under the whole shape of a flag. Every key that is scored is kept, as a rival.

import { utf8ToBytes } from "../../bytes/utf8.ts";
import { bytesToHex } from "../../codecs/formats/hex.ts";
import { repeatingKeyXor } from "../../xor/repeating.ts";
import { type Constraints, type CribBytes, cribMask, findCribs, placeCribs } from "../clues.ts";
import { byBits } from "../models/costs.ts";
import { type KeyModel, keyModels } from "../models/key-models.ts";
import { isTextByte } from "../models/kinds.ts";
import { type Model, ngramsOf } from "../models/model.ts";
import { possibleLengths, type Settings } from "../options.ts";
import { shortestPeriod } from "../period.ts";
import { beamSearch } from "../search/beam.ts";
import { Columns } from "../search/hypothesis.ts";
import { COMMON_PREFIXES, flagBits, flagKeyBits, OPEN } from "./shape.ts";
import { flagStyles } from "./spelling.ts";

/** Keys of up to this length are always tried. */
const USUAL_KEY_BYTES = 8;
/** A longer one needs a few rows, or it could turn anything into a flag. */
const FEWEST_ROWS = 3;
const LONGEST_KEY_BYTES = 16;
/** Each layout takes a beam search, and each key a descent. More would miss less. */
const LAYOUTS_SEARCHED = 14;
const LAYOUT_MARGIN_BITS = 45;
const KEYS_REFINED = 4;
const REFINE_WITHIN_BITS = 30;
const MOST_PASSES = 5;

export interface FlagCandidate {
  key: Uint8Array;
  /** The whole description length. */
  bits: number;
}

/** Best first. `otherKey` is the one that the search for any plaintext found. */
export function searchForFlag(
  ciphertext: Uint8Array,
  otherKey: Uint8Array,
  settings: Settings,
): FlagCandidate[] {
  const scored = new Map<string, FlagCandidate>();
  const score = (key: Uint8Array): FlagCandidate => {
    const name = bytesToHex(key);
    if (!scored.has(name)) scored.set(name, scoreKey(ciphertext, key, settings));
    return scored.get(name)!;
  };

  const longest = Math.min(
    LONGEST_KEY_BYTES,
    Math.max(USUAL_KEY_BYTES, ciphertext.length / FEWEST_ROWS),
  );
  const lengths = possibleLengths(settings).filter(
    (length) => length <= longest || length === (settings.keyLength ?? otherKey.length),
  );
  const layouts = lengths
    .filter((length) => mayBeAscii(ciphertext, length))
    .flatMap((length) => proposeLayouts(ciphertext, length, settings));
  const ngrams = ngramsOf(ciphertext);
  const keys = shortlist(layouts).map((layout) =>
    beamSearch(ngrams, layout, layout.columns.bitsUnder(layout)),
  );
  const fullKey = repeatingKeyXor(new Uint8Array(settings.keyLength ?? otherKey.length), otherKey);
  const starts = [...new Set([...keys, fullKey].map(score))].sort(byBits).slice(0, KEYS_REFINED);
  for (const start of starts) {
    if (start.bits <= starts[0]!.bits + REFINE_WITHIN_BITS) descend(ciphertext, start, score);
  }
  return [...scored.values()].filter(({ bits }) => bits < Infinity).sort(byBits);
}

/** ASCII has no top bit, so under a key of this length a column's top bits would all be alike. */
function mayBeAscii(ciphertext: Uint8Array, keyLength: number): boolean {
  return ciphertext.every((byte, i) => (byte ^ ciphertext[i % keyLength]!) < 0x80);
}

function shortlist(layouts: Layout[]): Layout[] {
  const ranked = layouts.sort(byBits).slice(0, LAYOUTS_SEARCHED);
  return ranked.filter(({ bits }) => bits < ranked[0]!.bits + LAYOUT_MARGIN_BITS);
}

function scoreKey(ciphertext: Uint8Array, key: Uint8Array, settings: Settings): FlagCandidate {
  const cribSpans = findCribs(ciphertext, key, settings);
  if (!cribSpans) return { key, bits: Infinity };
  const plaintext = repeatingKeyXor(ciphertext, key);
  const plaintextBits = flagBits(plaintext, cribMask(cribSpans, plaintext.length));
  if (plaintextBits === Infinity) return { key, bits: Infinity };
  const period = shortestPeriod(key);
  return { key, bits: plaintextBits + flagKeyBits(period) + Math.log2(period.length) };
}

/** Chooses each key byte again until none changes. A flag is ASCII, which leaves 95 values. */
function descend(
  ciphertext: Uint8Array,
  start: FlagCandidate,
  score: (key: Uint8Array) => FlagCandidate,
): void {
  let best = start;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = best;
    for (let column = 0; column < best.key.length; column++) {
      for (const byte of textKeyBytes(ciphertext, column, best.key.length)) {
        const trial = score(best.key.with(column, byte));
        if (trial.bits < best.bits) best = trial;
      }
    }
    if (best === before) break;
  }
}

/** The key bytes under which a whole column is ASCII text. */
function textKeyBytes(ciphertext: Uint8Array, column: number, keyLength: number): number[] {
  const bytes = ciphertext.filter((_, i) => i % keyLength === column);
  return Array.from({ length: 256 }, (_, keyByte) => keyByte).filter((keyByte) =>
    bytes.every((byte) => isTextByte(byte ^ keyByte)),
  );
}

// A flag's prefix and braces are cribs that come for free, if only their places were known. So the
// usual places are all tried, at every key length, and rated by byte frequencies.

/** An unknown prefix is taken to have from 2 to 12 characters. */
const BRACE_OFFSETS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
/** What it costs to say which of those it is. */
const BRACE_OFFSET_BITS = 4;
/** What it costs to say that the closing brace is not the last byte. */
const LATE_ENDING_BITS = 3;

/** A key length, and places for the prefix and the braces. */
export interface Layout extends Constraints {
  model: Model;
  keyModel: KeyModel;
  columns: Columns;
  bits: number;
}

/** Cribs that may be true, and what it costs to say that they are. */
interface Guess {
  cribs: CribBytes[];
  bits: number;
}

export function proposeLayouts(
  ciphertext: Uint8Array,
  keyLength: number,
  settings: Settings,
): Layout[] {
  const columns = new Columns(ciphertext, keyLength);
  const [random] = keyModels();
  const { words } = flagStyles();
  const columnBits = columns.bitsUnder({ model: words, keyModel: random, settled: new Map() });
  const placings = guesses(settings).flatMap(({ cribs, bits }) =>
    placeCribs(ciphertext, { ...settings, cribs }, columnBits).map((placing) => ({
      ...placing,
      cribBits: placing.cribBits + bits,
    })),
  );
  return Object.values(flagStyles()).flatMap((model: Model) => {
    const byKeyModel = keyModels().map((keyModel) => rate(placings, columns, model, keyModel));
    return placings.map((_, i) => byKeyModel.map((layouts) => layouts[i]!).sort(byBits)[0]!);
  });
}

function rate(
  placings: Constraints[],
  columns: Columns,
  model: Model,
  keyModel: KeyModel,
): Layout[] {
  const columnBits = columns.bitsUnder({ model, keyModel, settled: new Map() });
  const leastBits = columnBits.map((bits) => bits.reduce((a, b) => Math.min(a, b)));
  return placings.map((placing) => {
    const { keyLength, settled, cribSpans, cribBits } = placing;
    const bits = columnBits.reduce(
      (sum, each, column) =>
        sum + (settled.has(column) ? each[settled.get(column)!]! : leastBits[column]!),
      cribBits - columns.cribbedBits(placing, model),
    );
    return { keyLength, settled, cribSpans, cribBits, model, keyModel, columns, bits };
  });
}

function guesses(settings: Settings): Guess[] {
  const endings = [
    { cribs: [crib("}", -1)], bits: 0 },
    { cribs: [crib("}", -2)], bits: LATE_ENDING_BITS },
    { cribs: [], bits: LATE_ENDING_BITS },
  ];
  return openings(settings).flatMap((opening) =>
    endings.map((ending) => ({
      cribs: [...opening.cribs, ...ending.cribs],
      bits: opening.bits + ending.bits,
    })),
  );
}

/** Each holds the user's cribs too. */
function openings({ cribs }: Settings): Guess[] {
  const given = cribs.find(({ bytes }) => bytes.includes(OPEN));
  if (given) {
    const atStart = cribs.map((each) =>
      each === given ? { ...each, offset: each.offset ?? 0 } : each,
    );
    return [atStart, cribs].map((each) => ({ cribs: each, bits: 0 }));
  }
  return [
    ...Object.entries(COMMON_PREFIXES).flatMap(([prefix, bits]) =>
      [0, undefined].map((offset) => ({ cribs: [...cribs, crib(`${prefix}{`, offset)], bits })),
    ),
    ...BRACE_OFFSETS.map((offset) => ({
      cribs: [...cribs, crib("{", offset)],
      bits: BRACE_OFFSET_BITS,
    })),
    { cribs, bits: 0 },
  ];
}

function crib(text: string, offset: number | undefined): CribBytes {
  return { bytes: utf8ToBytes(text), offset };
}
