// Under its disguise, the body of a flag is English: `0n3_By73` is "one byte". So a flag is read in
// two layers. This one says which letter comes next, and spelling.ts says how it is written.

import { CONTEXT_BYTES } from "../models/model.ts";
import { modelOf } from "../models/ngram-model.ts";

/** The gap between words counts as a letter. */
export const GAP = 0x20;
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

/** How much of a flag is the jargon of puzzles. The rest is like any English. */
const PUZZLE_WORDS_SHARE = 0.3;
/** Flags have names, slang and words run together, where the letters before say nothing. */
const SURPRISE_SHARE = 0.03;
/** In prose, a word may end with any of these. */
const WORD_ENDS = [..." \n.,"].map(codeOf);
/** Stands for `i` or `l`, so it stays in a context as it is. */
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

/** The last `length` bytes of `before` as plain letters. No letter is 0, so the lengths differ. */
export function plainContext(before: number, length: number = CONTEXT_BYTES): number {
  let context = 0;
  for (let back = length - 1; back >= 0; back--) {
    const letter = PLAIN_LETTER[(before >> (8 * back)) & 0xff]!;
    // A flag's words come in no order that prose would know, so a gap starts afresh.
    context = letter === GAP ? GAP : (context << 8) | letter;
  }
  return context;
}

/** There are only some 20,000 contexts, and a search asks for the same ones over and over. */
const known = new Map<number, Float32Array>();

/** The probability of each of LETTERS, by its code, after a context from `plainContext`. */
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
  for (const [kind, contextLength, share] of [
    ["English", length, 1 - PUZZLE_WORDS_SHARE - SURPRISE_SHARE],
    ["puzzle words", length, PUZZLE_WORDS_SHARE],
    ["English", 0, SURPRISE_SHARE],
  ] as const) {
    modelOf(kind).predict(context, contextLength, scratch);
    const weights = LETTERS.map((letter) =>
      letter === GAP
        ? WORD_ENDS.reduce((sum, byte) => sum + scratch[byte]!, 0)
        : scratch[letter]! + scratch[letter ^ 0x20]!,
    );
    const total = weights.reduce((a, b) => a + b);
    LETTERS.forEach((letter, i) => {
      probabilities[letter]! += (share * weights[i]!) / total;
    });
  }
  return probabilities;
}
