// The breaker's main algorithm. It looks for the key that gives the shortest description of the
// ciphertext, and then decides whether that key can be trusted.
import { repeatingKeyXor } from "../xor/repeating.ts";
import { assessConfidence, findPoorFit, isStillEncoded } from "./confidence.ts";
import { analyseAsFile } from "./files/analyse-file.ts";
import { analyseAsFlag, FLAG_KIND } from "./flags/analyse-flag.ts";
import { scoreKeyLengths } from "./key-length.ts";
import { noiseBits } from "./models/costs.ts";
import { describePlaintext, UNKNOWN_PLAINTEXT } from "./models/kinds.ts";
import type { Settings } from "./options.ts";
import { type Analysis, withShortestKey } from "./result.ts";
import { analyseAsRows } from "./reused-key/equal-rows.ts";
import { runOnSamples } from "./sampling.ts";
import { findCandidates, proposeHypotheses } from "./search/candidates.ts";
import { Scorer } from "./search/scorer.ts";
import { searchForBest } from "./search/search.ts";

export function analyse(ciphertext: Uint8Array, settings: Settings): Analysis {
  // Steps 1 to 6, below, find the best key with statistical models of the plaintext.
  const byModels = analyseByModels(ciphertext, settings);
  // 7. Check whether the plaintext is a known file format, a CTF flag or equal-length sentences.
  const best =
    analyseAsFile(ciphertext, settings, byModels) ??
    analyseAsFlag(ciphertext, settings, byModels) ??
    analyseAsRows(ciphertext, settings, byModels) ??
    byModels;
  // 8. If the input is hex or base64 that was never decoded, the key means nothing.
  const isMisread = best.kind !== FLAG_KIND && isStillEncoded(ciphertext, best.key);
  return isMisread ? { ...best, guessReason: { cause: "still-encoded" } } : best;
}

function analyseByModels(ciphertext: Uint8Array, givenSettings: Settings): Analysis {
  // 1. Take a sample. If the result is a guess, retry on another sample or without the clues.
  return runOnSamples(ciphertext, givenSettings, (sample, settings) => {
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
  });
}
