// A flag is too short and too odd for the built-in models, so it has a search of its own. Both
// searches measure in bits, and the shorter description wins.
import { repeatingKeyXor } from "../../xor/repeating.ts";
import { hasClues, noClues } from "../clues.ts";
import { LEAD_BITS } from "../confidence.ts";
import { LEAD_OVER_BASELINE_BITS, twoTextsBits } from "../fit.ts";
import { byBits, noiseBits } from "../models/costs.ts";
import type { Settings } from "../options.ts";
import { isSameKey, shortestPeriod } from "../period.ts";
import { type Analysis, type Doubt, doubt, isConfident, type Verdict } from "../result.ts";
import { Scorer } from "../search/scorer.ts";
import { type FlagCandidate, searchForFlag } from "./search.ts";
import { CLOSE } from "./shape.ts";

/** In a longer plaintext the text around a flag gives the key, and the flag hardly matters. */
export const LONGEST_WITH_FLAG = 200;
/** The models can mistake a flag for English, but not one with a sentence around it. */
const LONGEST_BARE_FLAG = 64;
/** A prefix of one letter, and a body of one. */
const SHORTEST_FLAG = 4;
/** A confident key that saves this much a byte has found plain text, and no flag would do better. */
const PLAIN_TEXT_SAVES_BITS = 3.5;

export const FLAG_KIND = "a flag";

/** The plaintext as a flag, unless `other`, which the models found, is clearly better. */
export function analyseAsFlag(
  ciphertext: Uint8Array,
  settings: Settings,
  other: Analysis,
): Analysis | undefined {
  const size = ciphertext.length;
  if (size < SHORTEST_FLAG || size > LONGEST_WITH_FLAG) return undefined;
  const otherText = repeatingKeyXor(ciphertext, other.key);
  if (!settings.flag && isPlainText(other, otherText)) return undefined;

  const flags = searchForFlag(ciphertext, other.key, settings);
  const [best] = flags;
  // A search that is bent on a flag finds one in anything, so a poor one is shown only on request.
  if (!best || (best.bits > noiseBits(size) && !settings.flag)) return undefined;

  // Whoever gives a prefix has promised a closing brace too.
  const isAllowed = !settings.flag || otherText.includes(CLOSE);
  const rival = { key: other.key, bits: isAllowed ? noiseBits(size) - other.savedBits : Infinity };
  const all = [...flags, rival].sort(byBits);
  if (rival.bits < best.bits && !isSameKey(rival.key, best.key)) {
    return isConfident(other) ? { ...other, ...judgeRivals(rival, all) } : undefined;
  }

  const key = shortestPeriod(best.key);
  const bits = Math.min(best.bits, rival.bits);
  const verdict: Verdict = isChance(ciphertext, bits)
    ? { guessReason: { cause: "no-pattern" }, doubts: doubtsFrom(best, all) }
    : judgeRivals(best, all);
  const isMisled = !isConfident(verdict) && isBetterUnaided(ciphertext, settings, other, bits);
  return {
    ...other,
    key,
    kind: FLAG_KIND,
    encoding: "utf-8",
    savedBits: noiseBits(size) - bits,
    guessReason: isMisled ? { cause: "wrong-clue" } : verdict.guessReason,
    doubts: verdict.doubts.filter(({ index }) => index < key.length),
  };
}

/** The search takes time, and is needless where the models have read text with no sign of a flag. */
function isPlainText(other: Analysis, plaintext: Uint8Array): boolean {
  if (/[{}_]/.test(String.fromCharCode(...plaintext))) return false;
  if (plaintext.length > LONGEST_BARE_FLAG && other.kind === "English") return true;
  return isConfident(other) && other.savedBits > PLAIN_TEXT_SAVES_BITS * plaintext.length;
}

function isChance(ciphertext: Uint8Array, bits: number): boolean {
  const baseline = Math.min(noiseBits(ciphertext.length), twoTextsBits(new Scorer(ciphertext)));
  return bits > baseline - LEAD_OVER_BASELINE_BITS;
}

function isBetterUnaided(
  ciphertext: Uint8Array,
  settings: Settings,
  other: Analysis,
  bits: number,
): boolean {
  if (!hasClues(settings)) return false;
  if (other.guessReason?.cause === "wrong-clue") return true;
  const [unaided] = searchForFlag(ciphertext, other.key, { ...settings, ...noClues() });
  return unaided !== undefined && unaided.bits < bits - LEAD_BITS;
}

function judgeRivals(best: FlagCandidate, all: FlagCandidate[]): Verdict {
  const rivals = all.filter(
    ({ key, bits }) => bits < best.bits + LEAD_BITS && !isSameKey(key, best.key),
  );
  if (rivals.length === 0) return { guessReason: undefined, doubts: [] };
  const doubts = doubtsFrom(best, rivals);
  const { length } = rivals[0]!.key;
  const isOtherLength = length !== best.key.length;
  return {
    guessReason: isOtherLength ? { cause: "other-length", length } : { cause: "close-call" },
    doubts,
  };
}

/** The key bytes in which rivals of the same length differ. */
function doubtsFrom({ key }: FlagCandidate, rivals: FlagCandidate[]): Doubt[] {
  const alike = rivals.filter((rival) => rival.key.length === key.length);
  return Array.from(key, (byte, index) => {
    const others = alike.map((rival) => rival.key[index]!).filter((each) => each !== byte);
    return doubt(index, others);
  }).filter(({ runnersUp }) => runnersUp.length > 0);
}
