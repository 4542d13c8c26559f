// The body of a flag is usually English in leetspeak: `0n3_By73` is "one byte". It is modelled in
// two layers. This file predicts the next letter, and spelling.ts predicts how it is written.

import { CONTEXT_BYTES } from "../models/model.ts";
import { modelOf } from "../models/ngram-model.ts";

/** The separator between words counts as a letter. */
export const SEPARATOR = 0x20;
const LETTERS: number[] = [..."abcdefghijklmnopqrstuvwxyz "].map(codeOf);
/** What leetspeak writes for a letter, commonest first. */
export const LEET: Record<string, string> = {
  a: "4@",
  b: "8",
  e: "3",
  g: "96",
  i: "1!",
  l: "1",
  o: "0",
  s: "5$",
  t: "7",
  z: "2",
};

/** The weight of puzzle jargon in the mixture. Most of the rest is ordinary English. */
const PUZZLE_WORDS_WEIGHT = 0.3;
/** Flags also contain names, slang and joined words, where the context is no help. */
const CONTEXT_FREE_WEIGHT = 0.03;
/** In prose, a word may end with any of these. */
const WORD_ENDS = [..." \n.,"].map(codeOf);
/** `1` may stand for either `i` or `l`, so a context keeps it as it is. */
const ONE = codeOf("1");

export function codeOf(character: string): number {
  return character.charCodeAt(0);
}

/** For each byte, the letter that it stands for. */
const PLAIN_LETTER = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[a-z1]/i.test(character)) return codeOf(character.toLowerCase());
  return codeOf(Object.keys(LEET).find((letter) => LEET[letter]!.includes(character)) ?? " ");
});

/** The last `length` bytes of `before` as plain lowercase letters, packed into a number. */
export function plainContext(before: number, length: number = CONTEXT_BYTES): number {
  let context = 0;
  for (let back = length - 1; back >= 0; back--) {
    const letter = PLAIN_LETTER[(before >> (8 * back)) & 0xff]!;
    // The word order of flags is unlike prose, so a separator resets the context.
    context = letter === SEPARATOR ? SEPARATOR : (context << 8) | letter;
  }
  return context;
}

/** A cache. There are only about 20,000 contexts, and a search asks for the same ones often. */
const known = new Map<number, Float32Array>();

/** The probability of each letter, by character code, after a context from `plainContext`. */
export function nextLetters(context: number): Float32Array {
  let probabilities = known.get(context);
  if (!probabilities) {
    probabilities = predictLetters(context);
    known.set(context, probabilities);
  }
  return probabilities;
}

const scratch = new Float64Array(256);

function predictLetters(context: number): Float32Array {
  const shift = [0, 8, 16].find((each) => ((context >> each) & 0xff) === ONE);
  if (shift !== undefined) {
    const [asI, asL] = [..."il"].map((letter) =>
      nextLetters(context ^ ((ONE ^ codeOf(letter)) << shift)),
    );
    return asI!.map((each, letter) => (each + asL![letter]!) / 2);
  }
  const length = Math.ceil((32 - Math.clz32(context)) / 8);
  const probabilities = new Float32Array(128);
  for (const [kind, contextLength, weight] of [
    ["English", length, 1 - PUZZLE_WORDS_WEIGHT - CONTEXT_FREE_WEIGHT],
    ["puzzle words", length, PUZZLE_WORDS_WEIGHT],
    ["English", 0, CONTEXT_FREE_WEIGHT],
  ] as const) {
    modelOf(kind).predict(context, contextLength, scratch);
    const weights = LETTERS.map((letter) =>
      letter === SEPARATOR
        ? WORD_ENDS.reduce((sum, byte) => sum + scratch[byte]!, 0)
        : scratch[letter]! + scratch[letter ^ 0x20]!,
    );
    const total = weights.reduce((a, b) => a + b);
    LETTERS.forEach((letter, i) => {
      probabilities[letter]! += (weight * weights[i]!) / total;
    });
  }
  return probabilities;
}
