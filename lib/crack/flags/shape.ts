// What a plaintext costs as a flag: a prefix, then a body in braces, perhaps inside a sentence.
// The body is words, or random characters of one alphabet, or words with a random tail.

import { KEY_MODELS, keyBits } from "../models/key-models.ts";
import { modelOf } from "../models/ngram-model.ts";
import { codeOf } from "./letters.ts";
import { wordBits } from "./spelling.ts";

/** The prefixes that are worth trying unasked, and what it costs to name each. */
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
/** Any other prefix is an event's name, which tends to end in "ctf" and to keep to one case. */
const NAME_SHAPES = [
  { pattern: /^[a-z]*$/, bits: 1.5, bitsPerByte: 4.5 },
  { pattern: /^[A-Z]*$/, bits: 1.5, bitsPerByte: 4.5 },
  { pattern: /^[A-Z][a-z]*$/, bits: 3, bitsPerByte: 4.5 },
  { pattern: /^\w*$/, bits: 3.5, bitsPerByte: 6 },
];
/** What it costs to say how long the name is, and how it ends. */
const NAME_LENGTH_BITS = 3;
const NAME_ENDING_BITS = { CTF: 2, ctf: 2.5, other: 1 };

/** The alphabets of random bodies, and what it costs to choose each instead of words. */
const ALPHABETS = [
  alphabet(/[\da-f]/, 3),
  alphabet(/[\dA-F]/, 6),
  alphabet(/[\da-f-]/, 6),
  alphabet(/\d/, 7),
  alphabet(/[\da-z]/, 7),
  alphabet(/[\dA-Z]/, 7),
  alphabet(/[\dA-Za-z]/, 5),
  alphabet(/[\w+/=-]/, 7),
];
/** What it costs to say that a plaintext is a flag, and how long its body is. */
const FLAG_BITS = 5;
/** What it costs to say that text stands on one side of the flag, and how much. */
const SENTENCE_BITS = 6;
const LINE_END_BITS = 3;

export const OPEN = codeOf("{");
export const CLOSE = codeOf("}");
const UNDERSCORE = codeOf("_");

interface Alphabet {
  /** By byte. */
  has: boolean[];
  bits: number;
  bitsPerByte: number;
}

function alphabet(pattern: RegExp, bits: number): Alphabet {
  const has = Array.from({ length: 256 }, (_, byte) => pattern.test(String.fromCharCode(byte)));
  return { has, bits, bitsPerByte: Math.log2(has.filter(Boolean).length) };
}

/** Some of a plaintext. Bytes that a crib gives cost nothing. */
interface Part {
  bytes: Uint8Array;
  isCribbed: Uint8Array;
}

/** Infinity if the plaintext holds no flag. */
export function flagBits(plaintext: Uint8Array, isCribbed: Uint8Array): number {
  const open = plaintext.indexOf(OPEN);
  const close = plaintext.indexOf(CLOSE, open);
  if (open < 1 || close < open + 2) return Infinity;
  const [prefix] = /\w*$/.exec(String.fromCharCode(...plaintext.subarray(0, open)))!;
  if (prefix === "" && !isCribbed[open]) return Infinity;
  const start = open - prefix.length;
  const whole = { bytes: plaintext, isCribbed };
  return (
    FLAG_BITS +
    sentenceBits(slice(whole, 0, start)) +
    prefixBits(prefix, slice(whole, start, open)) +
    bodyBits(slice(whole, open + 1, close)) +
    sentenceBits(slice(whole, close + 1))
  );
}

/** The key of a flag is often a word, in the same disguise. */
export function flagKeyBits(key: Uint8Array): number {
  const asWords = wordBits(key).reduce((a, b) => a + b);
  return Math.min(asWords, ...KEY_MODELS.map((keyModel) => keyBits(key, keyModel)));
}

function sentenceBits(sentence: Part): number {
  const { bytes } = sentence;
  if (bytes.length === 0) return 0;
  if (bytes.length <= 2 && /^\r?\n$/.test(String.fromCharCode(...bytes))) return LINE_END_BITS;
  const english = modelOf("English");
  let ngram = 0x0a;
  const bits = new Float64Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    ngram = (ngram << 8) | bytes[i]!;
    bits[i] = -Math.log2(english.probability(ngram));
  }
  return SENTENCE_BITS + sumUncribbed(bits, sentence);
}

function prefixBits(prefix: string, part: Part): number {
  const unknownShare = uncribbedBytes(part) / Math.max(1, prefix.length);
  if (Object.hasOwn(COMMON_PREFIXES, prefix)) return unknownShare * COMMON_PREFIXES[prefix]!;
  const ending = (["CTF", "ctf"] as const).find((each) => prefix.endsWith(each));
  const name = prefix.slice(0, prefix.length - (ending?.length ?? 0));
  const { bits, bitsPerByte } = NAME_SHAPES.find(({ pattern }) => pattern.test(name))!;
  const nameBits = NAME_LENGTH_BITS + bits + bitsPerByte * name.length;
  return unknownShare * (nameBits + NAME_ENDING_BITS[ending ?? "other"]);
}

function bodyBits(body: Part): number {
  const asWords = wordBits(body.bytes);
  const tailStart = body.bytes.lastIndexOf(UNDERSCORE) + 1;
  const withRandomTail =
    sumUncribbed(asWords, slice(body, 0, tailStart)) + randomBits(slice(body, tailStart));
  return Math.min(sumUncribbed(asWords, body), withRandomTail, randomBits(body));
}

function randomBits(part: Part): number {
  const count = uncribbedBytes(part);
  let least = Infinity;
  for (const { has, bits, bitsPerByte } of ALPHABETS) {
    const total = bits + bitsPerByte * count;
    if (total < least && part.bytes.every((byte) => has[byte])) least = total;
  }
  return least;
}

function slice({ bytes, isCribbed }: Part, start: number, end?: number): Part {
  return { bytes: bytes.subarray(start, end), isCribbed: isCribbed.subarray(start, end) };
}

function uncribbedBytes({ isCribbed }: Part): number {
  return isCribbed.reduce((count, each) => count - each, isCribbed.length);
}

/** `bits` has a cost for each byte, from the part's start on. */
function sumUncribbed(bits: Float64Array, { isCribbed }: Part): number {
  return isCribbed.reduce((sum, each, i) => (each ? sum : sum + bits[i]!), 0);
}
