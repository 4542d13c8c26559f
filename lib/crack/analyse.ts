// The breaker's main algorithm. It looks for the key that gives the shortest description of the
// ciphertext, and then decides whether that key can be trusted. It works on samples, so that a
// large file takes no longer than a small one.
import { equalBytes } from "../bytes/buffers.ts";
import { repeatingKeyXor } from "../xor/repeating.ts";
import { findCribs, hasClues, isPlaced } from "./clues.ts";
import { assessConfidence, findPoorFit, isStillEncoded } from "./confidence.ts";
import { analyseAsFile } from "./files/analyse-file.ts";
import { analyseAsFlag, FLAG_KIND } from "./flags/analyse-flag.ts";
import { repeatedBlock, scoreKeyLengths } from "./key-length.ts";
import { noiseBits } from "./models/costs.ts";
import { describePlaintext, UNKNOWN_PLAINTEXT } from "./models/kinds.ts";
import { KINDS, modelOf } from "./models/ngram-model.ts";
import { dropClues, type Settings } from "./options.ts";
import { type Analysis, findDoubts, isConfident, withShortestKey } from "./result.ts";
import { analyseAsRows } from "./reused-key/equal-rows.ts";
import { findCandidates, proposeHypotheses } from "./search/candidates.ts";
import { Scorer } from "./search/scorer.ts";
import { searchForBest } from "./search/search.ts";
import { hasUnreadableStretch } from "./stretches.ts";

/** Scoring time grows with the sample. At this size, even a 64-byte key has 256 rows. */
const SAMPLE_BYTES = 16_384;
/** The sample grows to give long keys this many rows. 60 × 1,024 still fits a 16-bit count. */
const MIN_SAMPLE_ROWS = 60;
/** The commonest padding bytes other than zero: spaces, and erased flash memory. */
const OTHER_FILLERS = [0x20, 0xff];

export function analyse(ciphertext: Uint8Array, settings: Settings): Analysis {
  // 1. Search samples of the ciphertext with statistical models. Steps 2 to 6 are in analyseSample.
  const general = analyseGeneral(ciphertext, settings);
  // 7. Check whether the plaintext is a known file format, a CTF flag or equal-length sentences.
  const best =
    analyseAsFile(ciphertext, settings, general) ??
    analyseAsFlag(ciphertext, settings, general) ??
    analyseAsRows(ciphertext, settings, general) ??
    general;
  // 8. If the input is hex or base64 that was never decoded, the key means nothing.
  const isMisread = best.kind !== FLAG_KIND && isStillEncoded(ciphertext, best.key);
  if (isMisread) return { ...best, guessReason: { cause: "still-encoded" } };
  // 9. A key that is right for most of a text may still leave a part of it unreadable.
  return isPartlyGarbled(ciphertext, best)
    ? { ...best, guessReason: { cause: "garbled-part" } }
    : best;
}

function isPartlyGarbled(ciphertext: Uint8Array, analysis: Analysis): boolean {
  const kind = KINDS.find((each) => each === analysis.kind);
  if (!kind || analysis.encoding !== "utf-8" || !isConfident(analysis)) return false;
  const { key } = analysis;
  // A lost byte garbles one end of a long text. The last sample starts where the key starts again.
  const rowsBefore = Math.max(0, Math.ceil((ciphertext.length - SAMPLE_BYTES) / key.length));
  return [...new Set([0, rowsBefore * key.length])].some((start) =>
    hasUnreadableStretch(ciphertext.subarray(start, start + SAMPLE_BYTES), key, modelOf(kind)),
  );
}

/** Finds the key, aligned to the sample's first byte. Only cribs need the whole ciphertext. */
function analyseSample(sample: Uint8Array, settings: Settings, ciphertext = sample): Analysis {
  // 2. Score each key length by how similar the bytes at that distance are.
  const lengthScores = scoreKeyLengths(sample);
  // 3. Pair the likely lengths with kinds of plaintext, and rate each pair by byte frequencies.
  const hypotheses = proposeHypotheses(ciphertext, sample, lengthScores, settings);
  // 4. Find a key for each of the best hypotheses, and score it with n-grams.
  const scorer = new Scorer(sample);
  const candidates = findCandidates(scorer, hypotheses);
  // 5. Refine the best keys byte by byte, and try variants of the winner.
  const ranking = searchForBest(scorer, candidates, settings);
  // 6. Be confident only if the plaintext fits a model and no other key comes close.
  const poorFit = findPoorFit(scorer, ranking, lengthScores, settings);
  const verdict = assessConfidence(sample, ranking, poorFit, settings);

  const { key } = ranking.best;
  const { kind } = ranking.bestFit.model;
  return {
    ...withShortestKey(key, verdict),
    ...(poorFit ? UNKNOWN_PLAINTEXT : describePlaintext(kind, repeatingKeyXor(sample, key))),
    savedBits: noiseBits(sample.length) - ranking.best.bits,
    sampleSize: sample.length,
    lengthScores,
  };
}

/** If the search with clues is not confident, repeats it without them to detect a wrong clue. */
function analyseGeneral(ciphertext: Uint8Array, settings: Settings): Analysis {
  if (!hasClues(settings)) return trySamples(ciphertext, settings);
  const { cribs, pins } = settings;
  const size = sampleSize(settings);
  const tryWithoutClues = (): Analysis => trySamples(ciphertext, dropClues(settings));
  let withoutClues: Analysis | undefined;

  // Crib dragging is slow in a large file, so first see whether the key can be found without it.
  if (ciphertext.length > size && !cribs.some(isPlaced) && pins.size === 0) {
    withoutClues = tryWithoutClues();
    if (isConfident(withoutClues) && findCribs(ciphertext, withoutClues.key, settings))
      return withoutClues;
  }

  // Offsets and pins count from the start of the ciphertext, so the sample has to begin there.
  const withClues = analyseSample(ciphertext.subarray(0, size), settings, ciphertext);
  if (isConfident(withClues)) return withClues;
  withoutClues ??= tryWithoutClues();
  const isClueWrong = isConfident(withoutClues) && !equalBytes(withoutClues.key, withClues.key);
  return isClueWrong ? { ...withClues, guessReason: { cause: "wrong-clue" } } : withClues;
}

function sampleSize({ maxKeyLength }: Settings): number {
  return Math.max(SAMPLE_BYTES, MIN_SAMPLE_ROWS * maxKeyLength);
}

/** Tries the start, the middle and the end. If none is confident, the start's result is used. */
function trySamples(ciphertext: Uint8Array, settings: Settings): Analysis {
  const size = sampleSize(settings);
  const tryAt = (start: number): Analysis =>
    trySample(ciphertext.subarray(start, start + size), settings);
  const first = tryAt(0);
  if (isConfident(first) || ciphertext.length < 2 * size) return first;

  // The start may be padding or compressed data.
  const lastStart = ciphertext.length - size;
  for (const start of [lastStart >>> 1, lastStart]) {
    const other = tryAt(start);
    if (isConfident(other)) return { ...other, key: rotateToStart(other.key, start) };
  }
  return first;
}

/** Realigns a key that was found `start` bytes into the ciphertext. */
function rotateToStart(key: Uint8Array, start: number): Uint8Array {
  return key.map((_, i) => key[(i + key.length - (start % key.length)) % key.length]!);
}

/** If the sample is one repeated block, the repeats add nothing and must not count as evidence. */
function trySample(sample: Uint8Array, settings: Settings): Analysis {
  const block = repeatedBlock(sample);
  if (!block) return analyseSample(sample, settings);
  const twoPeriods = sample.subarray(0, 2 * Math.max(block.length, settings.keyLength ?? 0));
  const analysis = analyseSample(twoPeriods, settings);
  const { keyLength = block.length, maxKeyLength } = settings;
  const mayBeKey = block.length <= maxKeyLength && keyLength % block.length === 0;
  if (!mayBeKey || (isConfident(analysis) && analysis.key.length < block.length)) return analysis;

  // If the plaintext is all zeros, the block is the key.
  const doubts = findDoubts(block, (index) =>
    OTHER_FILLERS.map((filler) => block[index]! ^ filler),
  );
  const guessReason = { cause: "one-block" } as const;
  return { ...analysis, ...UNKNOWN_PLAINTEXT, key: block, guessReason, doubts };
}
