// The cost of a plaintext as a flag: a prefix, then a body in braces, perhaps inside a sentence.
// The body is words, random characters from one alphabet, or words with a random suffix.

import { cribMask, type Span } from "../clues.ts";
import { KEY_MODELS, keyBits } from "../models/costs.ts";
import { ngramsOf } from "../models/model.ts";
import { modelOf } from "../models/ngram-model.ts";
import { codeOf, wordBits } from "./words.ts";

/** The prefixes that are always tried, and the cost of each in bits. */
export const COMMON_PREFIXES: Record<string, number> = {
  flag: 2.5,
  FLAG: 5,
  Flag: 7,
  CTF: 4.5,
  ctf: 5.5,
  picoCTF: 6,
  HTB: 6,
  THM: 6,
  crypto: 6,
};
/** Any other prefix is an event's name, which is often in a single case and ends in "ctf". */
const NAME_SHAPES = [
  { pattern: /^[a-z]*$/, bits: 1.5, bitsPerByte: 4.5 },
  { pattern: /^[A-Z]*$/, bits: 1.5, bitsPerByte: 4.5 },
  { pattern: /^[A-Z][a-z]*$/, bits: 3, bitsPerByte: 4.5 },
  { pattern: /^\w*$/, bits: 3.5, bitsPerByte: 6 },
];
/** The cost of encoding the name's length, and its ending. */
const NAME_LENGTH_BITS = 3;
const NAME_ENDING_BITS = { CTF: 2, ctf: 2.5, other: 1 };

/** The alphabets of random bodies, and the cost of choosing each instead of words. */
export const ALPHABETS = [
  alphabet(/[\da-f]/, 3),
  alphabet(/[\dA-F]/, 6),
  alphabet(/[\da-f-]/, 6),
  alphabet(/\d/, 7),
  alphabet(/[\da-z]/, 7),
  alphabet(/[\dA-Z]/, 7),
  alphabet(/[\dA-Za-z]/, 5),
  alphabet(/[\w+/=-]/, 7),
];
/** The cost of encoding that the plaintext is a flag, and the length of its body. */
const FLAG_BITS = 5;
/** The cost of encoding that there is text on one side of the flag, and its length. */
const SENTENCE_BITS = 6;
const LINE_END_BITS = 3;

export const OPEN = codeOf("{");
export const CLOSE = codeOf("}");
const UNDERSCORE = codeOf("_");

export interface Alphabet {
  /** Indexed by byte. */
  has: boolean[];
  bits: number;
  bitsPerByte: number;
}

export function alphabet(pattern: RegExp, bits = 0): Alphabet {
  const has = Array.from({ length: 256 }, (_, byte) => pattern.test(String.fromCharCode(byte)));
  return { has, bits, bitsPerByte: Math.log2(has.filter(Boolean).length) };
}

/** Whether some single-byte key turns all of `bytes` into characters of this alphabet. */
export function fitsAlphabet(bytes: Uint8Array, { has }: Alphabet): boolean {
  return has.some(
    (isInAlphabet, first) => isInAlphabet && bytes.every((byte) => has[byte ^ bytes[0]! ^ first]),
  );
}

/** A part of the plaintext. Bytes inside a crib cost nothing. */
interface Part {
  bytes: Uint8Array;
  inCrib: Uint8Array;
}

/** Returns Infinity if the plaintext contains no flag. */
export function flagBits(plaintext: Uint8Array, cribSpans: Span[] = []): number {
  const inCrib = cribMask(cribSpans, plaintext.length);
  const open = plaintext.indexOf(OPEN);
  const close = plaintext.indexOf(CLOSE, open);
  if (open < 1 || close < open + 2) return Infinity;
  const [prefix] = /\w*$/.exec(String.fromCharCode(...plaintext.subarray(0, open)))!;
  if (prefix === "" && !inCrib[open]) return Infinity;
  const start = open - prefix.length;
  const whole = { bytes: plaintext, inCrib };
  return (
    FLAG_BITS +
    sentenceBits(slice(whole, 0, start)) +
    prefixBits(prefix, slice(whole, start, open)) +
    bodyBits(slice(whole, open + 1, close)) +
    sentenceBits(slice(whole, close + 1))
  );
}

/** The key of a flag is often a word in leetspeak too. */
export function flagKeyBits(key: Uint8Array): number {
  const asWords = wordBits(key).reduce((a, b) => a + b);
  return Math.min(asWords, ...KEY_MODELS.map((keyModel) => keyBits(key, keyModel)));
}

function sentenceBits(sentence: Part): number {
  const { bytes } = sentence;
  if (bytes.length === 0) return 0;
  if (bytes.length <= 2 && /^\r?\n$/.test(String.fromCharCode(...bytes))) return LINE_END_BITS;
  const english = modelOf("English");
  // The sentence is scored as if it started a line.
  const ngrams = ngramsOf(Uint8Array.of(0x0a, ...bytes)).subarray(1);
  const bits = Float64Array.from(ngrams, (ngram) => -Math.log2(english.probability(ngram)));
  return SENTENCE_BITS + sumOutsideCribs(bits, sentence);
}

function prefixBits(prefix: string, part: Part): number {
  const unknownFraction = countUnknownBytes(part) / Math.max(1, prefix.length);
  if (Object.hasOwn(COMMON_PREFIXES, prefix)) return unknownFraction * COMMON_PREFIXES[prefix]!;
  const ending = (["CTF", "ctf"] as const).find((each) => prefix.endsWith(each));
  const name = prefix.slice(0, prefix.length - (ending?.length ?? 0));
  const { bits, bitsPerByte } = NAME_SHAPES.find(({ pattern }) => pattern.test(name))!;
  const nameBits = NAME_LENGTH_BITS + bits + bitsPerByte * name.length;
  return unknownFraction * (nameBits + NAME_ENDING_BITS[ending ?? "other"]);
}

function bodyBits(body: Part): number {
  const asWords = wordBits(body.bytes);
  const tailStart = body.bytes.lastIndexOf(UNDERSCORE) + 1;
  const withRandomTail =
    sumOutsideCribs(asWords, slice(body, 0, tailStart)) + randomBits(slice(body, tailStart));
  return Math.min(sumOutsideCribs(asWords, body), withRandomTail, randomBits(body));
}

function randomBits(part: Part): number {
  const count = countUnknownBytes(part);
  const fitting = ALPHABETS.filter(({ has }) => part.bytes.every((byte) => has[byte]));
  return Math.min(...fitting.map(({ bits, bitsPerByte }) => bits + bitsPerByte * count));
}

function slice({ bytes, inCrib }: Part, start: number, end?: number): Part {
  return { bytes: bytes.subarray(start, end), inCrib: inCrib.subarray(start, end) };
}

function countUnknownBytes({ inCrib }: Part): number {
  return inCrib.reduce((count, each) => count - each, inCrib.length);
}

/** `bits[i]` is the cost of the part's byte `i`. */
function sumOutsideCribs(bits: Float64Array, { inCrib }: Part): number {
  return inCrib.reduce((sum, each, i) => (each ? sum : sum + bits[i]!), 0);
}
