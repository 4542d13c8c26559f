// Finds keys that give a flag: a beam search for each of the best layouts, and then coordinate
// descent on the full score from shape.ts. Every scored key is kept, to assess confidence.

import { splitColumns } from "../../bytes/buffers.ts";
import { utf8ToBytes } from "../../bytes/utf8.ts";
import { bytesToHex } from "../../codecs/formats/hex.ts";
import { repeatingKeyXor } from "../../xor/repeating.ts";
import { type CribBytes, findCribs, placeCribs } from "../clues.ts";
import { shortestPeriod } from "../key-length.ts";
import { byBits, nearCheapest, RANDOM_KEY } from "../models/costs.ts";
import { isTextByte } from "../models/kinds.ts";
import { ngramsOf } from "../models/model.ts";
import { possibleLengths, type Settings } from "../options.ts";
import { searchRepeatingKey } from "../search/beam.ts";
import { chooseCheapest, descend } from "../search/descent.ts";
import { Columns, type RatedHypothesis } from "../search/hypothesis.ts";
import { COMMON_PREFIXES, flagBits, flagKeyBits, OPEN } from "./shape.ts";
import { flagStyles } from "./words.ts";

/** Keys of up to this length are always tried. */
const USUAL_KEY_BYTES = 8;
/** A longer key needs several rows, or it could turn anything into a flag. */
const MIN_ROWS = 3;
const MAX_KEY_BYTES = 16;
/** The layouts searched and the keys refined are both limited, because each one is slow. */
const LAYOUTS_SEARCHED = 14;
const LAYOUT_MARGIN_BITS = 45;
const KEYS_REFINED = 4;
const REFINE_WITHIN_BITS = 30;
const MAX_PASSES = 5;
/** An unknown prefix is assumed to have 2 to 12 characters. Choosing one length costs 4 bits. */
const BRACE_OFFSETS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
const BRACE_OFFSET_BITS = 4;
/** The extra cost if the closing brace is not the last byte. */
const LATE_ENDING_BITS = 3;

/** A key length, and offsets for the prefix and the braces. */
type Layout = RatedHypothesis;

/** Cribs that may be true, and the cost of assuming them. */
interface AssumedCribs {
  cribs: CribBytes[];
  bits: number;
}

export interface FlagCandidate {
  key: Uint8Array;
  /** The whole description length. */
  bits: number;
}

/** Returns the candidates, best first. */
export function searchForFlag(
  ciphertext: Uint8Array,
  generalKey: Uint8Array,
  settings: Settings,
): FlagCandidate[] {
  const scored = new Map<string, FlagCandidate>();
  const score = (key: Uint8Array): FlagCandidate => {
    const name = bytesToHex(key);
    if (!scored.has(name)) scored.set(name, scoreKey(ciphertext, key, settings));
    return scored.get(name)!;
  };

  const likeliestLength = settings.keyLength ?? generalKey.length;
  const longest = Math.max(USUAL_KEY_BYTES, ciphertext.length / MIN_ROWS);
  const layouts = possibleLengths(settings)
    .filter((length) => length <= Math.min(MAX_KEY_BYTES, longest) || length === likeliestLength)
    .filter((length) => mayBeAscii(ciphertext, length))
    .flatMap((length) => proposeLayouts(ciphertext, length, settings));
  const ngrams = ngramsOf(ciphertext);
  const shortlist = nearCheapest(layouts, LAYOUT_MARGIN_BITS).slice(0, LAYOUTS_SEARCHED);
  const keys = shortlist.map((layout) =>
    searchRepeatingKey(ngrams, layout, layout.columns.keyByteCosts(layout, layout.fixedBytes)),
  );
  keys.push(repeatingKeyXor(new Uint8Array(likeliestLength), generalKey));
  const starts = [...new Set(keys.map(score))].sort(byBits).slice(0, KEYS_REFINED);
  for (const start of starts) {
    if (start.bits <= starts[0]!.bits + REFINE_WITHIN_BITS)
      refine(ciphertext, start.key.slice(), score);
  }
  return [...scored.values()].filter(({ bits }) => bits < Infinity).sort(byBits);
}

/** ASCII never sets the top bit, so within a column the ciphertext's top bits must be equal. */
function mayBeAscii(ciphertext: Uint8Array, keyLength: number): boolean {
  return ciphertext.every((byte, i) => (byte ^ ciphertext[i % keyLength]!) < 0x80);
}

function scoreKey(ciphertext: Uint8Array, key: Uint8Array, settings: Settings): FlagCandidate {
  const cribSpans = findCribs(ciphertext, key, settings);
  if (!cribSpans) return { key, bits: Infinity };
  const plaintextBits = flagBits(repeatingKeyXor(ciphertext, key), cribSpans);
  if (plaintextBits === Infinity) return { key, bits: Infinity };
  const period = shortestPeriod(key);
  return { key, bits: plaintextBits + flagKeyBits(period) + Math.log2(period.length) };
}

/** Tries other values for each key byte. `score` records every key that it is given. */
function refine(
  ciphertext: Uint8Array,
  key: Uint8Array,
  score: (key: Uint8Array) => FlagCandidate,
): void {
  const columns = splitColumns(ciphertext, key.length);
  descend(key, MAX_PASSES, (column) => {
    const bytes = [key[column]!, ...textKeyBytes(columns[column]!)];
    return chooseCheapest(
      bytes.map((byte) => ({ byte, bits: score(key.with(column, byte)).bits })),
    );
  });
}

/** The key bytes under which a whole column is ASCII text. */
function textKeyBytes(column: Uint8Array): number[] {
  return Array.from({ length: 256 }, (_, keyByte) => keyByte).filter((keyByte) =>
    column.every((byte) => isTextByte(byte ^ keyByte)),
  );
}

/** The prefix and the braces would be cribs if their offsets were known, so try the usual ones. */
function proposeLayouts(ciphertext: Uint8Array, keyLength: number, settings: Settings): Layout[] {
  const columns = Columns.of([ciphertext], keyLength);
  const columnBits = columns.keyByteCosts({ model: flagStyles().words, keyModel: RANDOM_KEY });
  const placements = proposeCribs(settings).flatMap(({ cribs, bits }) =>
    placeCribs(ciphertext, { ...settings, cribs }, columnBits).map((placement) => ({
      ...placement,
      cribBits: placement.cribBits + bits,
    })),
  );
  return Object.values(flagStyles())
    .flatMap((model) => columns.rate(placements, model))
    .map((layout) => ({ ...layout, bits: layout.bits + layout.cribBits }));
}

function proposeCribs(settings: Settings): AssumedCribs[] {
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

/** The ways that the flag may start. Each includes the user's cribs. */
function openings({ cribs }: Settings): AssumedCribs[] {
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
