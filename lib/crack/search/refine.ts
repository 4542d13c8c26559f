// Refines a key by coordinate descent: each key byte is chosen again, with the adaptive model
// trained on the rest of the plaintext, until none changes. How far the other values stay behind
// is what confidence is judged by.

import { equalBytes } from "../../bytes/buffers.ts";
import { repeatingKeyXor } from "../../xor/repeating.ts";
import {
  bitsByKeyByte,
  cheapestKeyBytes,
  type Spectrum,
  spectrumOfCosts,
} from "../models/costs.ts";
import { NGRAM_BYTES } from "../models/model.ts";
import { type Alternative, type Choice, chooseCheapest, descend } from "./descent.ts";
import { Columns } from "./hypothesis.ts";
import { type Candidate, isOutOfDomain, type Scorer } from "./scorer.ts";

/** Bounds the time spent on a key that does not settle, as in noise. */
const MOST_PASSES = 5;
/** The plaintext's own share in the frequencies that nominate key bytes. It may be partly wrong. */
const OWN_FREQUENCY_SHARE = 0.5;
/** Frequencies rank a short column's key bytes badly, and trying one is quick, so more are tried. */
const SHORT_COLUMN_ROWS = 12;
const CHOICES_IN_SHORT_COLUMN = 48;
const CHOICES_IN_LONG_COLUMN = 12;
/** A key byte this far behind is not looked at any closer. It is well over a confident lead. */
const FAR_BEHIND_BITS = 80;
/** Out of domain, frequencies can err a little in every row, so the reach grows with the rows. */
const OUT_OF_DOMAIN_REACH_BITS_PER_ROW = 0.5;
/** A plaintext this near to 8 bits a byte is taken for noise. */
const NEAR_NOISE_BITS_PER_BYTE = 7.5;

export interface RefinedCandidate extends Candidate {
  /** For each column, best first. Only where a clue settles the byte can one be below 0 bits. */
  alternatives: Alternative[][];
}

export function refine(scorer: Scorer, candidate: Candidate): RefinedCandidate {
  const key = candidate.key.slice();
  const alternatives = improveKey(scorer, { ...candidate, key });
  const rescored = equalBytes(key, candidate.key) ? candidate : scorer.score(candidate, key);
  return { ...rescored, alternatives };
}

/** Changes the draft's key in place, and returns the alternatives of the last pass. */
function improveKey(scorer: Scorer, draft: Candidate): Alternative[][] {
  const { key } = draft;
  const { spectra } = Columns.of([scorer.sample], key.length);
  return scorer.adaptiveModel.withChanges((counts) => {
    for (const ngram of scorer.ngramsUnder(key)) counts.add(ngram);

    const setKeyByte = (column: number, byte: number): void => {
      const positions = positionsTouching(column, key.length, scorer.sample.length);
      for (const position of positions) counts.remove(scorer.ngramAt(position, key));
      key[column] = byte;
      for (const position of positions) counts.add(scorer.ngramAt(position, key));
    };

    let costs: Spectrum;
    return descend(key, MOST_PASSES, (column) => {
      if (column === 0) costs = blendedCosts(scorer.sample, draft);
      const choice = chooseKeyByte(scorer, draft, column, bitsByKeyByte(spectra[column]!, costs));
      if (choice.byte !== key[column]) setKeyByte(column, choice.byte);
      return choice;
    });
  });
}

/** Byte frequencies, partly the model's and partly those of the plaintext so far. */
function blendedCosts(sample: Uint8Array, { model, key }: Candidate): Spectrum {
  const frequencies = model.frequencies.map((each) => each * (1 - OWN_FREQUENCY_SHARE));
  const plaintext = repeatingKeyXor(sample, key);
  for (let i = 0; i < plaintext.length; i++) {
    frequencies[plaintext[i]!]! += OWN_FREQUENCY_SHARE / plaintext.length;
  }
  return spectrumOfCosts(frequencies);
}

/** Frequencies nominate values, and n-grams choose among the near ones. A settled byte stays. */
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
  const nominees = cheapestKeyBytes(byFrequency, choices)
    .filter((byte) => byte !== current.byte)
    .map((byte) => ({ byte, bits: byFrequency[byte]! - byFrequency[current.byte]! }));
  const reach =
    FAR_BEHIND_BITS + (isOutOfDomain(draft) ? rows * OUT_OF_DOMAIN_REACH_BITS_PER_ROW : 0);
  const near = nominees.filter(({ bits }) => bits < reach);
  // In a long stretch of noise every key byte is near, and a closer look settles nothing.
  const isNoise = rows > SHORT_COLUMN_ROWS && draft.plaintextBits > NEAR_NOISE_BITS_PER_BYTE * size;
  if (near.length === 0 || isNoise) return { byte: current.byte, others: nominees };

  const far = nominees.filter(({ bits }) => bits >= reach);
  const values = [current, ...compareByNgrams(scorer, draft, column, near), ...far];
  return chooseCheapest(values, draft.settled.has(column));
}

/** What each nominee costs beyond the key's own byte. They come best first, by frequency. */
function compareByNgrams(
  scorer: Scorer,
  draft: Candidate,
  column: number,
  nominees: Alternative[],
): Alternative[] {
  const positions = positionsTouching(column, draft.keyLength, scorer.sample.length);
  return scorer.adaptiveModel.withChanges((counts) => {
    // Or the model would favour the key's own byte, for having learned its plaintext.
    for (const position of positions) counts.remove(scorer.ngramAt(position, draft.key));
    const pace = runningBits(scorer, draft, column, positions);
    const trial = { ...draft, key: draft.key.slice() };
    return nominees.map(({ byte, bits }, rank) => {
      trial.key[column] = byte;
      // One that leads by frequency runs all the way, in case the first rows are unlike the rest.
      const isFavourite = rank === 0 && bits < 0;
      const run = runningBits(scorer, trial, column, positions, isFavourite ? undefined : pace);
      return { byte, bits: run.at(-1)! - pace[run.length - 1]! };
    });
  });
}

/** The key byte's cost, and the total after each position. It stops once far behind `pace`. */
function runningBits(
  scorer: Scorer,
  trial: Candidate,
  column: number,
  positions: number[],
  pace?: number[],
): number[] {
  return scorer.adaptiveModel.withChanges((counts) => {
    const running = [trial.keyModel[trial.key[column]!]!];
    for (let i = 0; i < positions.length; i++) {
      const ngram = scorer.ngramAt(positions[i]!, trial.key);
      running.push(running[i]! + scorer.ngramBits(ngram, trial));
      counts.add(ngram);
      if (pace && running[i + 1]! > pace[i + 1]! + FAR_BEHIND_BITS) break;
    }
    return running;
  });
}

/** The positions whose n-grams hold a byte of the column. */
function positionsTouching(column: number, keyLength: number, size: number): number[] {
  const positions: number[] = [];
  for (let start = column; start < size; start += keyLength) {
    const end = Math.min(start + NGRAM_BYTES, start + keyLength, size);
    for (let position = start; position < end; position++) positions.push(position);
  }
  return positions;
}
