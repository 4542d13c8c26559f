// A CTF flag is too short and too unusual for the built-in models, so it has its own search. Both
// searches measure in bits, and the shorter description wins.

import { repeatingKeyXor } from "../../xor/repeating.ts";
import { hasClues } from "../clues.ts";
import { LEAD_BITS, LEAD_OVER_BASELINE_BITS, twoTextsBits } from "../confidence.ts";
import { isSameKey } from "../key-length.ts";
import { byBits, noiseBits } from "../models/costs.ts";
import { dropClues, type Settings } from "../options.ts";
import {
  type Analysis,
  type Doubt,
  findDoubts,
  isConfident,
  type Verdict,
  withShortestKey,
} from "../result.ts";
import { Scorer } from "../search/scorer.ts";
import { type FlagCandidate, searchForFlag } from "./search.ts";
import { CLOSE } from "./shape.ts";

/** In a longer plaintext, the text around the flag is enough to find the key. */
export const MAX_FLAG_INPUT_BYTES = 200;
/** The models can mistake a bare flag of up to this length for English, but not a longer text. */
const MAX_BARE_FLAG_BYTES = 64;
/** A one-letter prefix, two braces and a one-letter body. */
const MIN_FLAG_BYTES = 4;
/** A confident key that saves this much per byte has found ordinary text, not a flag. */
const PROSE_SAVED_BITS_PER_BYTE = 3.5;

export const FLAG_KIND = "a flag";

/** Analyses the plaintext as a flag. Undefined if the general search did better. */
export function analyseAsFlag(
  ciphertext: Uint8Array,
  settings: Settings,
  general: Analysis,
): Analysis | undefined {
  const size = ciphertext.length;
  if (size < MIN_FLAG_BYTES || size > MAX_FLAG_INPUT_BYTES) return undefined;
  const generalText = repeatingKeyXor(ciphertext, general.key);
  if (!settings.flag && isPlainText(general, generalText)) return undefined;

  const flags = searchForFlag(ciphertext, general.key, settings);
  const [best] = flags;
  // The search always finds a flag. Drop one that costs more than noise, unless a prefix was given.
  if (!best || (best.bits > noiseBits(size) && !settings.flag)) return undefined;

  // If the user gave a prefix, the plaintext must also contain a closing brace.
  const isAllowed = !settings.flag || generalText.includes(CLOSE);
  const rival = {
    key: general.key,
    bits: isAllowed ? noiseBits(size) - general.savedBits : Infinity,
  };
  const all = [...flags, rival].sort(byBits);
  if (rival.bits < best.bits && !isSameKey(rival.key, best.key)) {
    return isConfident(general) ? { ...general, ...assessRivals(rival, all) } : undefined;
  }

  const bits = Math.min(best.bits, rival.bits);
  const verdict: Verdict = couldBeChance(ciphertext, bits)
    ? { guessReason: { cause: "no-pattern" }, doubts: doubtsFrom(best, all) }
    : assessRivals(best, all);
  if (!isConfident(verdict) && isBetterWithoutClues(ciphertext, settings, general, bits)) {
    verdict.guessReason = { cause: "wrong-clue" };
  }
  return {
    ...general,
    ...withShortestKey(best.key, verdict),
    kind: FLAG_KIND,
    encoding: "utf-8",
    savedBits: noiseBits(size) - bits,
  };
}

/** The flag search is slow, so it is skipped for text that shows no sign of a flag. */
function isPlainText(general: Analysis, plaintext: Uint8Array): boolean {
  if (/[{}_]/.test(String.fromCharCode(...plaintext))) return false;
  if (plaintext.length > MAX_BARE_FLAG_BYTES && general.kind === "English") return true;
  return isConfident(general) && general.savedBits > PROSE_SAVED_BITS_PER_BYTE * plaintext.length;
}

function couldBeChance(ciphertext: Uint8Array, bits: number): boolean {
  const baseline = Math.min(noiseBits(ciphertext.length), twoTextsBits(new Scorer(ciphertext)));
  return bits > baseline - LEAD_OVER_BASELINE_BITS;
}

function isBetterWithoutClues(
  ciphertext: Uint8Array,
  settings: Settings,
  general: Analysis,
  bits: number,
): boolean {
  if (!hasClues(settings)) return false;
  if (general.guessReason?.cause === "wrong-clue") return true;
  const [withoutClues] = searchForFlag(ciphertext, general.key, dropClues(settings));
  return withoutClues !== undefined && withoutClues.bits < bits - LEAD_BITS;
}

function assessRivals(best: FlagCandidate, all: FlagCandidate[]): Verdict {
  const rivals = all.filter(
    ({ key, bits }) => bits < best.bits + LEAD_BITS && !isSameKey(key, best.key),
  );
  if (rivals.length === 0) return { guessReason: undefined, doubts: [] };
  const { length } = rivals[0]!.key;
  const guessReason: Verdict["guessReason"] =
    length === best.key.length ? { cause: "close-call" } : { cause: "other-length", length };
  return { guessReason, doubts: doubtsFrom(best, rivals) };
}

/** The key bytes in which rivals of the same length differ. */
function doubtsFrom({ key }: FlagCandidate, rivals: FlagCandidate[]): Doubt[] {
  const alike = rivals.filter((rival) => rival.key.length === key.length);
  return findDoubts(key, (index) => alike.map((rival) => rival.key[index]!));
}
