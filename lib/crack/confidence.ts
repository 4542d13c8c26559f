// The best key is not always the right one. It is called confident only if the plaintext agrees
// with the clues, fits a model, and has no close rival. A lead of n bits would mean odds of 2^n to
// 1 if the models were exact. They are not, so the leads asked for are generous.

import { splitColumns } from "../bytes/blocks.ts";
import { repeatingKeyXor } from "../xor/repeating.ts";
import { isTextByte } from "./models/kinds.ts";
import { isSettledByClues, type Settings } from "./options.ts";
import { shareThatDiffers } from "./period.ts";
import { type Doubt, doubt, type PoorFit, type Verdict } from "./result.ts";
import type { RefinedCandidate } from "./search/refine.ts";
import { type Candidate, isOutOfDomain } from "./search/scorer.ts";
import type { Ranking } from "./search/search.ts";

/** About 1,000 to 1. More gives fewer confident mistakes, and calls more right keys guesses. */
export const LEAD_BITS = 10;
/** A model that hardly knows the plaintext gives odds that are far from exact. */
const OUT_OF_DOMAIN_LEAD_BITS = 25;
/** Its chance preferences add up, so a rival that differs all over must trail by this share too. */
const OUT_OF_DOMAIN_LEAD_SHARE = 0.03;
/** The user usually knows best, so a clue is believed unless the plaintext is this much against it. */
const CONTRADICTION_BITS = 60;

export function assessConfidence(
  sample: Uint8Array,
  { best, rivals }: Ranking,
  poorFit: PoorFit | undefined,
  settings: Settings,
): Verdict {
  const everyByte = doubtEveryByte(best);
  const contradicted = everyByte.filter(({ index }) => isContradicted(best, index));
  if (contradicted.length > 0)
    return { guessReason: { cause: "wrong-clue" }, doubts: contradicted };
  if (poorFit?.cause === "unreadable") return { guessReason: poorFit, doubts: everyByte };
  if (isSettledByClues(best, settings)) return { doubts: [] };

  const unsettled = everyByte.filter(({ index }) => !best.settled.has(index));
  if (poorFit) return { guessReason: poorFit, doubts: unsettled };

  const closeRivals = rivals.filter(({ bits, key }) => bits < best.bits + leadNeeded(best, key));
  const length = closeRivals.find(({ keyLength }) => keyLength !== best.keyLength)?.keyLength;
  if (length) return { guessReason: { cause: "other-length", length }, doubts: unsettled };

  const doubts = closeCalls(best, closeRivals);
  if (doubts.length > 0) return { guessReason: { cause: "close-call" }, doubts };

  const digits = doubtsAmongDigits(sample, best);
  return digits.length > 0 ? { guessReason: { cause: "digits" }, doubts: digits } : { doubts };
}

function isContradicted({ settled, alternatives }: RefinedCandidate, index: number): boolean {
  return settled.has(index) && alternatives[index]![0]!.bits < -CONTRADICTION_BITS;
}

/** How far `best` must be ahead of a rival key or, with none, of another value for one byte. */
function leadNeeded(best: Candidate, rivalKey: Uint8Array = best.key): number {
  if (!isOutOfDomain(best)) return LEAD_BITS;
  return Math.max(
    OUT_OF_DOMAIN_LEAD_BITS,
    OUT_OF_DOMAIN_LEAD_SHARE * best.plaintextBits * shareThatDiffers(best.key, rivalKey),
  );
}

/** The key bytes for which refining, or a close rival of the same length, has another value. */
function closeCalls(best: RefinedCandidate, closeRivals: Candidate[]): Doubt[] {
  return best.alternatives.flatMap((others, index) => {
    const near = best.settled.has(index)
      ? []
      : others.filter(({ bits }) => bits < leadNeeded(best));
    const bytes = [...near.map(({ byte }) => byte), ...closeRivals.map(({ key }) => key[index]!)];
    const runnersUp = bytes.filter((byte) => byte !== best.key[index]);
    return runnersUp.length > 0 ? [doubt(index, runnersUp)] : [];
  });
}

function doubtEveryByte({ alternatives }: RefinedCandidate): Doubt[] {
  return alternatives.map((others, index) => {
    const bytes = others.map(({ byte }) => byte);
    return doubt(index, bytes);
  });
}

// Digits differ only in their low four bits, so a wrong key byte turns digits into other digits.
// A model prefers some numbers to others, but cannot know. In a table of digits, a key byte is
// therefore sure only if every other value gives a character that the table does not have.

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

// Hex or base64 that was never decoded is text, and the key 00 explains any text well. That answer
// is true and useless, so it is not called confident.

/** Enough to see what a pasted text holds. */
const BYTES_READ = 4096;
/** Runs that words do not make: hex, base64, a list of numbers, and escapes. */
const ENCODED_RUNS =
  /(?=[a-f]*\d)[\da-f]{8,}|(?=[a-z]*[\d+/=])[a-z\d+/=]{16,}|[a-z\d+/]{6,}==?(?!\S)|(?:(?:0x)?[\da-f]{1,3}\W{1,4}){8,}|(?:\\x[\da-f]{2}.{0,8}?){2,}/gi;
/** Any text may have a date or a hash in it. This much is what the text is there for. */
const LEAST_ENCODED_SHARE = 0.1;
/** Encryption hardly ever gives so long a run of hex digits. */
const UNMISTAKABLE_HEX = /(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{32,}/i;

/** Whether the input seems to hold the real ciphertext in some encoding, and not to be it. */
export function isStillEncoded(input: Uint8Array, key: Uint8Array): boolean {
  const start = input.subarray(0, BYTES_READ);
  const changesText = key.some((byte) => byte !== 0);
  if (changesText && !start.every(isTextByte)) return false;
  const text = String.fromCharCode(...start);
  if (changesText) return UNMISTAKABLE_HEX.test(text);
  const encoded = text.match(ENCODED_RUNS)?.join("") ?? "";
  return encoded.length >= LEAST_ENCODED_SHARE * text.length;
}
