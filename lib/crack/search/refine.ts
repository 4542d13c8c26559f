// Refines a key by coordinate descent, with the adaptive model trained on the rest of the
// plaintext. The costs of the values that lose are later used to assess confidence.

import { equalBytes } from "../../bytes/buffers.ts";
import { repeatingKeyXor } from "../../xor/repeating.ts";
import {
  bitsByKeyByte,
  cheapestKeyBytes,
  type Spectrum,
  spectrumOfCosts,
} from "../models/costs.ts";
import { positionsTouching } from "../models/model.ts";
import { type Alternative, type Choice, chooseCheapest, descend } from "./descent.ts";
import { Columns } from "./hypothesis.ts";
import { adaptiveModel, type Candidate, isOutOfDomain, type Scorer } from "./scorer.ts";

/** Limits the time spent on a key that does not converge, as happens with noise. */
const MAX_PASSES = 5;
/** The weight of the current plaintext's own byte frequencies, which may be partly wrong. */
const OWN_FREQUENCY_WEIGHT = 0.5;
/** Frequencies are unreliable in a short column, so more values are tried there. */
const SHORT_COLUMN_ROWS = 12;
const CHOICES_IN_SHORT_COLUMN = 48;
const CHOICES_IN_LONG_COLUMN = 12;
/** A value this far behind is dropped. Confidence needs a much smaller lead than this. */
const PRUNE_BEHIND_BITS = 80;
/** A badly fitting model can err in every row, so the pruning margin grows with the row count. */
const OUT_OF_DOMAIN_MARGIN_BITS_PER_ROW = 0.5;
/** Random bytes cost 8 bits each, so a plaintext that costs more than this is treated as noise. */
const NEAR_NOISE_BITS_PER_BYTE = 7.5;

export interface RefinedCandidate extends Candidate {
  /** Each column's other values, best first. A cost is negative only if a clue fixes the byte. */
  alternatives: Alternative[][];
}

export function refine(scorer: Scorer, candidate: Candidate): RefinedCandidate {
  const key = candidate.key.slice();
  const draft = { ...candidate, key };
  const { spectra } = Columns.of([scorer.sample], key.length);
  const alternatives = adaptiveModel.withChanges(() => {
    for (const ngram of scorer.decryptNgrams(key)) adaptiveModel.add(ngram);

    const setKeyByte = (column: number, byte: number): void => {
      const positions = positionsTouching(column, key.length, scorer.sample.length);
      for (const position of positions) adaptiveModel.remove(scorer.ngramAt(position, key));
      key[column] = byte;
      for (const position of positions) adaptiveModel.add(scorer.ngramAt(position, key));
    };

    let costs: Spectrum;
    return descend(key, MAX_PASSES, (column) => {
      if (column === 0) costs = blendedCosts(scorer.sample, draft);
      const choice = chooseKeyByte(scorer, draft, column, bitsByKeyByte(spectra[column]!, costs));
      if (choice.byte !== key[column]) setKeyByte(column, choice.byte);
      return choice;
    });
  });
  const rescored = equalBytes(key, candidate.key) ? candidate : scorer.score(candidate, key);
  return { ...rescored, alternatives };
}

/** A blend of the model's byte frequencies and those of the current plaintext. */
function blendedCosts(sample: Uint8Array, { model, key }: Candidate): Spectrum {
  const frequencies = model.frequencies.map((each) => each * (1 - OWN_FREQUENCY_WEIGHT));
  const plaintext = repeatingKeyXor(sample, key);
  for (let i = 0; i < plaintext.length; i++) {
    frequencies[plaintext[i]!]! += OWN_FREQUENCY_WEIGHT / plaintext.length;
  }
  return spectrumOfCosts(frequencies);
}

/** Shortlists values by byte frequencies, and then compares the close ones by n-grams. */
function chooseKeyByte(
  scorer: Scorer,
  draft: Candidate,
  column: number,
  byFrequency: Float64Array,
): Choice {
  const size = scorer.sample.length;
  const rows = size / draft.keyLength;
  const current = { byte: draft.key[column]!, bits: 0 };
  const choices = rows < SHORT_COLUMN_ROWS ? CHOICES_IN_SHORT_COLUMN : CHOICES_IN_LONG_COLUMN;
  const shortlist = cheapestKeyBytes(byFrequency, choices)
    .filter((byte) => byte !== current.byte)
    .map((byte) => ({ byte, bits: byFrequency[byte]! - byFrequency[current.byte]! }));
  const margin =
    PRUNE_BEHIND_BITS + (isOutOfDomain(draft) ? rows * OUT_OF_DOMAIN_MARGIN_BITS_PER_ROW : 0);
  const near = shortlist.filter(({ bits }) => bits < margin);
  // In noise every value is close, and n-grams cannot tell them apart.
  const isNoise = rows > SHORT_COLUMN_ROWS && draft.plaintextBits > NEAR_NOISE_BITS_PER_BYTE * size;
  if (near.length === 0 || isNoise) return { byte: current.byte, others: shortlist };

  const far = shortlist.filter(({ bits }) => bits >= margin);
  const values = [current, ...compareByNgrams(scorer, draft, column, near), ...far];
  return chooseCheapest(values, draft.fixedBytes.has(column));
}

/** How much more each value costs than the current one. `shortlist` is sorted by frequency. */
function compareByNgrams(
  scorer: Scorer,
  draft: Candidate,
  column: number,
  shortlist: Alternative[],
): Alternative[] {
  const positions = positionsTouching(column, draft.keyLength, scorer.sample.length);
  return adaptiveModel.withChanges(() => {
    // Forget this column's plaintext, or the model would favour the current value.
    for (const position of positions) adaptiveModel.remove(scorer.ngramAt(position, draft.key));
    const baseline = runningBits(scorer, draft, column, positions);
    const trial = { ...draft, key: draft.key.slice() };
    return shortlist.map(({ byte, bits }, rank) => {
      trial.key[column] = byte;
      // Never prune the best value by frequency, in case the first rows are unlike the rest.
      const isBestByFrequency = rank === 0 && bits < 0;
      const limit = isBestByFrequency ? undefined : baseline;
      const run = runningBits(scorer, trial, column, positions, limit);
      return { byte, bits: run.at(-1)! - baseline[run.length - 1]! };
    });
  });
}

/** The key byte's cost, then the total after each position. Stops when far behind `baseline`. */
function runningBits(
  scorer: Scorer,
  trial: Candidate,
  column: number,
  positions: number[],
  baseline?: number[],
): number[] {
  return adaptiveModel.withChanges(() => {
    const running = [trial.keyModel[trial.key[column]!]!];
    for (let i = 0; i < positions.length; i++) {
      const ngram = scorer.ngramAt(positions[i]!, trial.key);
      running.push(running[i]! + scorer.ngramBits(ngram, trial));
      adaptiveModel.add(ngram);
      if (baseline && running[i + 1]! > baseline[i + 1]! + PRUNE_BEHIND_BITS) break;
    }
    return running;
  });
}
