// The best key is not always the right one. It is confident only if its plaintext agrees with the
// clues and fits a model, and no other key comes close. With exact models, a lead of n bits would
// mean odds of 2^n to 1. The models are not exact, so the required leads are large.
import { splitColumns } from "../bytes/buffers.ts";
import { repeatingKeyXor } from "../xor/repeating.ts";
import { countCribBytes, unconstrained } from "./clues.ts";
import { byEvidence, fractionDifferent, type LengthScore } from "./key-length.ts";
import { noiseBits, RANDOM_KEY } from "./models/costs.ts";
import { isExecutable, isTextByte } from "./models/kinds.ts";
import { modelOf } from "./models/ngram-model.ts";
import { isFixedByClues, type Settings } from "./options.ts";
import { type Doubt, findDoubts, type PoorFit, type Verdict, verdictFrom } from "./result.ts";
import { candidatesFor } from "./search/candidates.ts";
import { Columns } from "./search/hypothesis.ts";
import { type Candidate, isOutOfDomain, type Scorer } from "./search/scorer.ts";
import type { Ranking } from "./search/search.ts";

/** Odds of about 1,000 to 1. A larger lead gives fewer confident errors but more unsure answers. */
export const LEAD_BITS = 10;
/** A model that fits the plaintext badly gives unreliable odds, so it needs a larger lead. */
const OUT_OF_DOMAIN_LEAD_BITS = 25;
/** A badly fitting model's errors add up, so the lead also grows with the plaintext's cost. */
const OUT_OF_DOMAIN_LEAD_FRACTION = 0.03;
/** A clue is believed unless another value of its key byte is this much cheaper. */
const CONTRADICTION_BITS = 60;

/** Noise saves this many bits once in 2^24 tries. A higher limit would reject short texts. */
export const LEAD_OVER_BASELINE_BITS = 24;

// For scale, the cross-entropy of prose is about 3 bits per byte, machine code 5, and noise over 8.
/** Below this, the plaintext clearly fits its model. */
const GOOD_CROSS_ENTROPY = 4.5;
/** Above this, the plaintext is too close to noise. Machine code still passes. */
const MAX_CROSS_ENTROPY = 6.8;
/** The limit for text is stricter, unless the text is repetitive enough to compress well. */
const MAX_TEXT_CROSS_ENTROPY = 6.3;
const REPETITIVE_BITS_PER_BYTE = 5;
/** A good fit over this many bytes cannot be chance, so the other checks are skipped. */
const CONCLUSIVE_FIT_BYTES = 1000;

/** Wrong clues still turn ASCII into ASCII, so a key that comes from clues has stricter limits. */
const MAX_TEXT_ENTROPY_WITH_CLUES = 5.5;
const MAX_CODE_ENTROPY_WITH_CLUES = 6;
/** Cribs that are this many bytes longer than the key confirm it without any other evidence. */
const SELF_PROVING_CRIB_BYTES = 4;

/** With fewer rows, a long key fits anything. */
const MIN_ROWS_FOR_UNTRIED_LENGTH = 8;
/** Trying another length is slow, so it needs this much evidence. Noise shows some by chance. */
const UNTRIED_LENGTH_EVIDENCE = 3;
const UNTRIED_LENGTH_EVIDENCE_IN_NOISE = 6;

/** Text with fewer digits has enough words to determine the key. */
const MIN_DIGIT_FRACTION = 0.5;
/** The XOR masks that can turn a digit into another digit. */
const DIGIT_MASKS = Array.from({ length: 15 }, (_, i) => i + 1);

const ENCODING_SAMPLE_BYTES = 4096;
/** Matches hex, base64, lists of numbers and `\x` escapes, but not ordinary words. */
const ENCODED_RUNS =
  /(?=[a-f]*\d)[\da-f]{8,}|(?=[a-z]*[\d+/=])[a-z\d+/=]{16,}|[a-z\d+/]{6,}==?(?!\S)|(?:(?:0x)?[\da-f]{1,3}\W{1,4}){8,}|(?:\\x[\da-f]{2}.{0,8}?){2,}/gi;
/** Any text may contain a date or a hash, so a smaller fraction is ignored. */
const MIN_ENCODED_FRACTION = 0.1;
/** Real ciphertext almost never contains this many hex digits in a row. */
const UNMISTAKABLE_HEX = /(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{32,}/i;

export function assessConfidence(
  sample: Uint8Array,
  { best, rivals }: Ranking,
  poorFit: PoorFit | undefined,
  settings: Settings,
): Verdict {
  const { key, fixedBytes, alternatives } = best;
  const everyByte = findDoubts(key, (index) => alternatives[index]!.map(({ byte }) => byte));
  const contradicted = everyByte.filter(
    ({ index }) => fixedBytes.has(index) && alternatives[index]![0]!.bits < -CONTRADICTION_BITS,
  );
  if (contradicted.length > 0) return verdictFrom(contradicted, "wrong-clue");
  if (poorFit?.cause === "unreadable") return { guessReason: poorFit, doubts: everyByte };
  if (isFixedByClues(best, settings)) return { doubts: [] };

  const freeBytes = everyByte.filter(({ index }) => !fixedBytes.has(index));
  if (poorFit) return { guessReason: poorFit, doubts: freeBytes };

  const closeRivals = rivals.filter(
    (rival) => rival.bits < best.bits + leadNeeded(best, rival.key),
  );
  const length = closeRivals.find(({ keyLength }) => keyLength !== best.keyLength)?.keyLength;
  if (length) return { guessReason: { cause: "other-length", length }, doubts: freeBytes };

  const doubts = findDoubts(key, (index) => {
    const close = alternatives[index]!.filter(
      ({ bits }) => bits < leadNeeded(best) && !fixedBytes.has(index),
    );
    return [...close.map(({ byte }) => byte), ...closeRivals.map((rival) => rival.key[index]!)];
  });
  if (doubts.length > 0) return verdictFrom(doubts, "close-call");
  return verdictFrom(doubtsInDigits(sample, best), "digits");
}

/** How far `best` must lead a rival key or, without one, another value for a single key byte. */
function leadNeeded(best: Candidate, rivalKey: Uint8Array = best.key): number {
  if (!isOutOfDomain(best)) return LEAD_BITS;
  return Math.max(
    OUT_OF_DOMAIN_LEAD_BITS,
    OUT_OF_DOMAIN_LEAD_FRACTION * best.plaintextBits * fractionDifferent(best.key, rivalKey),
  );
}

/**
 * Digits differ only in their low four bits, so a wrong key byte can turn digits into other digits.
 * A key byte is then certain only if every other value gives a character that occurs nowhere else.
 */
function doubtsInDigits(sample: Uint8Array, { key, fixedBytes }: Candidate): Doubt[] {
  const plaintext = repeatingKeyXor(sample, key);
  const digits = plaintext.filter((byte) => byte >= 0x30 && byte <= 0x39).length;
  if (digits < MIN_DIGIT_FRACTION * plaintext.length) return [];

  const alphabet = new Set(plaintext);
  const columns = splitColumns(plaintext, key.length);
  return findDoubts(key, (index) =>
    DIGIT_MASKS.filter((mask) => columns[index]!.every((byte) => alphabet.has(byte ^ mask))).map(
      (mask) => key[index]! ^ mask,
    ),
  ).filter(({ index }) => !fixedBytes.has(index));
}

/**
 * Whether the input is hex, base64 or similar that was not decoded. Such input is text, so the key
 * 00 explains it well, but that answer is useless.
 */
export function isStillEncoded(input: Uint8Array, key: Uint8Array): boolean {
  const start = input.subarray(0, ENCODING_SAMPLE_BYTES);
  const changesText = key.some((byte) => byte !== 0);
  if (changesText && !start.every(isTextByte)) return false;
  const text = String.fromCharCode(...start);
  if (changesText) return UNMISTAKABLE_HEX.test(text);
  const encoded = text.match(ENCODED_RUNS)?.join("") ?? "";
  return encoded.length >= MIN_ENCODED_FRACTION * text.length;
}

/** Even noise has a best key, so the key must fit a model and beat noise and two XORed texts. */
export function findPoorFit(
  scorer: Scorer,
  { best, bestFit }: Ranking,
  lengthScores: LengthScore[],
  settings: Settings,
): PoorFit | undefined {
  const size = scorer.sample.length;
  const isFromClues = best.fixedBytes.size === best.keyLength;
  const isGarbage = isFromClues && isUnreadable(bestFit, size);
  if (isGarbage && isFixedByClues(best, settings)) return { cause: "unreadable" };
  const fitsWell = bestFit.crossEntropy < GOOD_CROSS_ENTROPY;
  if (fitsWell && size > CONCLUSIVE_FIT_BYTES) return undefined;

  const length = fitsWell ? undefined : betterUntriedLength(scorer, best, lengthScores, settings);
  if (length) return { cause: "longer-key", length };
  if (best.bits > noiseBits(size) - LEAD_OVER_BASELINE_BITS) return { cause: "no-pattern" };
  if (best.bits > twoTextsBits(scorer) - LEAD_OVER_BASELINE_BITS) return { cause: "endless-key" };
  if (isFromClues) return isGarbage ? { cause: "unreadable" } : undefined;
  return isUnfamiliar(best, bestFit, size) ? { cause: "unfamiliar" } : undefined;
}

/** When the clues give the whole key, only the bytes outside the cribs can test it. */
function isUnreadable(fit: Candidate, size: number): boolean {
  const cribBytes = countCribBytes(fit);
  const rest = size - cribBytes;
  if (cribBytes >= fit.keyLength + SELF_PROVING_CRIB_BYTES || size <= fit.keyLength) return false;
  const worst = isExecutable(fit.model.kind)
    ? MAX_CODE_ENTROPY_WITH_CLUES
    : MAX_TEXT_ENTROPY_WITH_CLUES;
  return fit.crossEntropy * size > worst * rest;
}

/** The cost of the sample as two texts XORed, as when the key is a text of equal length. */
export function twoTextsBits(scorer: Scorer): number {
  const models = { model: modelOf("two texts XORed"), keyModel: RANDOM_KEY };
  return scorer.score({ ...unconstrained(1), ...models }, Uint8Array.of(0)).bits;
}

function isUnfamiliar(best: Candidate, { crossEntropy, model }: Candidate, size: number): boolean {
  // Text that neither fits a model nor repeats itself was probably decrypted wrongly in part.
  const isGarbled =
    !isExecutable(model.kind) &&
    crossEntropy > MAX_TEXT_CROSS_ENTROPY &&
    best.plaintextBits > REPETITIVE_BITS_PER_BYTE * size;
  return crossEntropy > MAX_CROSS_ENTROPY || isGarbled;
}

/** Tries the best length that the settings exclude, as a key that is too short can partly work. */
function betterUntriedLength(
  scorer: Scorer,
  best: Candidate,
  lengthScores: LengthScore[],
  { keyLength, maxKeyLength }: Settings,
): number | undefined {
  const { sample } = scorer;
  const [untried] = lengthScores
    .slice(0, sample.length / MIN_ROWS_FOR_UNTRIED_LENGTH)
    .filter(({ length }) => (keyLength ? length !== keyLength : length > maxKeyLength))
    .sort(byEvidence);
  const isNoise = best.bits > noiseBits(sample.length);
  const evidenceNeeded = isNoise ? UNTRIED_LENGTH_EVIDENCE_IN_NOISE : UNTRIED_LENGTH_EVIDENCE;
  if (!untried || untried.evidence < evidenceNeeded) return undefined;

  const { length } = untried;
  const models = [best.model, modelOf("English"), modelOf("executable")];
  const [hypothesis] = Columns.of([sample], length).rank(unconstrained(length), models);
  const toBeat = Math.min(best.bits, noiseBits(sample.length));
  return candidatesFor(scorer, hypothesis!).some(({ bits }) => bits < toBeat) ? length : undefined;
}
