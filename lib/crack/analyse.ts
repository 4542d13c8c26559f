// Finds the key from a bounded sample, so that a large file costs no more than a small one.
import { hasClues } from "./clues.ts";
import { assess, type Doubt, type Trouble } from "./confidence.ts";
import { Judge } from "./judge.ts";
import { type LengthScore, scoreKeyLengths } from "./key-lengths.ts";
import type { Kind } from "./kinds.ts";
import { findMisfit } from "./misfits.ts";
import type { Settings } from "./options.ts";
import { shortestPeriod } from "./period.ts";
import { search } from "./search.ts";
import { sketchAll } from "./sketches.ts";

export interface Analysis {
  key: Uint8Array;
  kind: Kind;
  /** Absent if the answer is confident. */
  trouble?: Trouble;
  doubts: Doubt[];
  /** How many bits shorter the sample is to describe with this key than with none. */
  savedBits: number;
  scores: LengthScore[];
}

const SAMPLE_BYTES = 16_384;
const ROWS_FOR_LONG_KEYS = 60;

export function analyse(cipher: Uint8Array, settings: Settings): Analysis {
  const size = Math.max(SAMPLE_BYTES, ROWS_FOR_LONG_KEYS * settings.maxKeyLength);
  const analyseAt = (start: number): Analysis => analyseSample(cipher, start, size, settings);
  const first = analyseAt(0);
  if (!first.trouble || cipher.length < 2 * size || hasClues(settings)) return first;
  // The start may be padding, or compressed.
  for (const start of [(cipher.length - size) >>> 1, cipher.length - size]) {
    const other = analyseAt(start);
    if (!other.trouble) return other;
  }
  return first;
}

function analyseSample(
  cipher: Uint8Array,
  start: number,
  size: number,
  settings: Settings,
): Analysis {
  const sample = cipher.subarray(start, start + size);
  const judge = new Judge(sample);
  const scores = scoreKeyLengths(sample);
  const mayShorten = settings.keyLength === undefined && !hasClues(settings);
  const findings = search(judge, sketchAll(cipher, sample, scores, settings), mayShorten);
  const misfit = findMisfit(judge, findings, scores, settings);
  const { trouble, doubts } = assess(findings, misfit, settings);
  const found = shortestPeriod(findings.best.key);
  const { length } = found;
  return {
    // The sample may start anywhere in the key.
    key: found.map((_, i) => found[(i + length - (start % length)) % length]!),
    kind: misfit ? "unknown" : findings.bestFit.model.kind,
    trouble,
    doubts: doubts.filter(({ index }) => index < length),
    savedBits: 8 * sample.length - findings.best.bits,
    scores,
  };
}
