// Finds the key from a bounded sample, so that a large file costs no more than a small one.
import { asBuffer, NO_BYTES } from "../bytes/buffers.ts";
import { repeatingKeyXor } from "../xor/repeating.ts";
import { hasClues } from "./clues.ts";
import { assess, type Doubt, type Trouble } from "./confidence.ts";
import { Judge } from "./judge.ts";
import { type LengthScore, scoreKeyLengths } from "./key-lengths.ts";
import { type Kind, reportedKind } from "./kinds.ts";
import { findMisfit } from "./misfits.ts";
import type { Settings } from "./options.ts";
import { repeatedBlock, shortestPeriod } from "./period.ts";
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
  const isLarge = cipher.length >= 2 * size;
  const { crib, cribOffset } = settings;
  if (isLarge && crib.length > 0 && cribOffset === undefined) {
    // Trying every place is slow, and needless if the crib turns up without it.
    const unaided = analyse(cipher, { ...settings, crib: NO_BYTES });
    if (!unaided.trouble && asBuffer(repeatingKeyXor(cipher, unaided.key)).includes(asBuffer(crib)))
      return unaided;
  }
  const first = analyseStretch(cipher, cipher.subarray(0, size), settings);
  if (!first.trouble || !isLarge || hasClues(settings)) return first;

  // The start may be padding, or compressed.
  for (const start of [(cipher.length - size) >>> 1, cipher.length - size]) {
    const other = analyseStretch(cipher, cipher.subarray(start, start + size), settings);
    if (!other.trouble) return { ...other, key: turnBack(other.key, start) };
  }
  return first;
}

/** A key that was found `start` bytes into the cipher, as it is at the beginning. */
function turnBack(key: Uint8Array, start: number): Uint8Array {
  return key.map((_, i) => key[(i + key.length - (start % key.length)) % key.length]!);
}

/** More than two rounds of the same bytes say nothing new, and must not count as evidence. */
function analyseStretch(cipher: Uint8Array, stretch: Uint8Array, settings: Settings): Analysis {
  const block = hasClues(settings) ? undefined : repeatedBlock(stretch);
  if (!block) return analyseSample(cipher, stretch, settings);
  const twoRounds = stretch.subarray(0, 2 * Math.max(block.length, settings.keyLength ?? 0));
  const found = analyseSample(cipher, twoRounds, settings);
  const { keyLength = block.length, maxKeyLength } = settings;
  const mayBeKey = block.length <= maxKeyLength && keyLength % block.length === 0;
  if (!mayBeKey || (!found.trouble && found.key.length < block.length)) return found;
  // The block may be the key itself, over zeros, or over spaces or 0xff.
  const doubts = Array.from(block, (byte, index) => ({
    index,
    runnersUp: [byte ^ 0x20, byte ^ 0xff],
  }));
  return { ...found, key: block, kind: "unknown", trouble: { cause: "one-block" }, doubts };
}

function analyseSample(cipher: Uint8Array, sample: Uint8Array, settings: Settings): Analysis {
  const judge = new Judge(sample);
  const scores = scoreKeyLengths(sample);
  const mayShorten = settings.keyLength === undefined && !hasClues(settings);
  const findings = search(judge, sketchAll(cipher, sample, scores, settings), mayShorten);
  const misfit = findMisfit(judge, findings, scores, settings);
  const { trouble, doubts } = assess(findings, misfit, settings);
  const key = shortestPeriod(findings.best.key);
  return {
    key,
    kind: misfit ? "unknown" : reportedKind(findings.bestFit.model.kind),
    trouble,
    doubts: doubts.filter(({ index }) => index < key.length),
    savedBits: 8 * sample.length - findings.best.bits,
    scores,
  };
}
