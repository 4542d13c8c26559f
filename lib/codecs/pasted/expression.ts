// Finds the values in a parsed expression. A string, a number or an array of bytes is one value.
// Any other list or object has a value for each item.
import { decimalToBytes, findEncoded, isDecimal } from "./encoded.ts";
import { hasWideCharacter } from "./escapes.ts";
import { literalValue } from "./literal.ts";
import { type Item, parseExpression } from "./syntax.ts";
import { type Decoded, failAt, matchAt, TRUNCATED, type Value } from "./value.ts";

export interface Found {
  values: Value[];
  end: number;
}

export function findExpression(
  text: string,
  start: number,
  byLine: boolean,
  outerLabel: string,
): Found | undefined {
  const expression = parseExpression(text, start, byLine);
  if (!expression) return undefined;
  const { item, end, words, ellipsis, unclosed, keyCount } = expression;

  function valuesOf(item: Item, name: string): Value[] {
    const { label } = item;
    const value = singleValue(item, label ?? name);
    if (value) return [{ ...value, label, hasSiblings: keyCount > 1 }];
    if (item.kind !== "list") return [];
    return item.items.flatMap((each) => valuesOf(each, label ?? name));
  }

  function singleValue(item: Item, label: string): Value | undefined {
    if (item.kind === "list") return arrayValue(text, item, words);
    if (item.kind === "number") return numberValue(text, item, words, label);
    return literalValue(text, item.literal, words, label);
  }

  const values = valuesOf(item, outerLabel);
  if (ellipsis === undefined && unclosed === undefined) return { values, end };
  const read = (): never =>
    ellipsis === undefined
      ? failAt(text, unclosed!, "this bracket is never closed. Copy all of it again")
      : failAt(text, ellipsis, TRUNCATED);
  const saysMore = matchAt(/(\.{3}|…) \d+ more/y, text, ellipsis ?? end) !== "";
  const cut = values.map((value) => ({
    ...value,
    isData: value.isData || saysMore,
    encoded: undefined,
    read,
  }));
  return { values: cut, end };
}

function numberValue(
  text: string,
  { start, end, digits }: Extract<Item, { kind: "number" }>,
  words: string,
  label: string,
): Value {
  const found = { start, end, container: "a number" };
  if (/\b(int|bigint|long_to_bytes)\b/i.test(words) && isDecimal(digits)) {
    const bytes = decimalToBytes(digits);
    return { ...found, isData: true, read: () => ({ bytes, format: "decimal" }) };
  }
  const read = (): never => failAt(text, start, "this number cannot be read as bytes");
  return { ...found, isData: false, read, ...findEncoded(text, start, digits, label) };
}

/** A byte array needs this many items, as two numbers are as likely to be a point or a range. */
const MIN_ITEMS = 3;
/** Below this fraction of bytes, an array is other data rather than a damaged byte array. */
const MIN_BYTE_FRACTION = 0.75;
/** Matches an item of a byte array. A longer number is treated as a separate value. */
const SMALL_NUMBER = /^-?(0x[\da-f]{1,4}|0b[01]{1,8}|0o[0-7]{1,3}|[01]{8}|\d{1,7}|[\da-f]{1,2})$/i;
const QUOTED_NUMBER = /^-?(0x[\da-f]{1,2}|0b[01]{1,8}|0o[0-7]{1,3}|[01]{8}|\d{1,3}|[\da-f]{1,2})$/i;

type List = Extract<Item, { kind: "list" }>;

/** `words` holds the type names and function names around the list. */
function arrayValue(text: string, list: List, words: string): Value | undefined {
  const { start, end, items, declaredLength = items.length } = list;
  // JSON.stringify and PHP label each item with its index, which starts at 1 after PHP's `unpack`.
  const firstKey = items[0]?.label === "1" ? 1 : 0;
  if (items.some(({ label }, i) => label && label !== String(firstKey + i))) return undefined;
  const numerals = numeralsOf(items);
  if (!numerals) return undefined;
  const { base, warning } = words.includes("<Buffer") ? { base: 16 } : baseOf(numerals);
  const numbers = numerals.map((numeral) => numberOf(numeral, base));
  const isByte = (number: number): boolean => number >= -128 && number <= 255;
  const isTyped = /byte|buffer|int8|u8/i.test(words);
  const isLikeBytes =
    numbers.filter(isByte).length >= MIN_BYTE_FRACTION * items.length &&
    numerals.some((numeral) => /\d/.test(numeral));

  function read(): Decoded {
    const wrong = items[numbers.findIndex((number) => !isByte(number))];
    if (wrong) failAt(text, wrong.start, "this number is not a byte: it must be from -128 to 255");
    if (declaredLength !== items.length) {
      const reason = `this array should have ${declaredLength} items, but has ${items.length}`;
      failAt(text, start, `${reason}. Copy all of it again`);
    }
    return { bytes: Uint8Array.from(numbers), format: "list", warning };
  }

  const isData = isTyped || (isLikeBytes && items.length >= MIN_ITEMS);
  return { start, end, container: "an array", isData, read };
}

/** Each item written as a numeral, or undefined if an item is not a small number or a character. */
function numeralsOf(items: Item[]): string[] | undefined {
  const areCharacters = items.every(
    (item) => item.kind !== "string" || item.literal.content.length === 1,
  );
  const numerals: string[] = [];
  for (const item of items) {
    if (item.kind === "list") return undefined;
    const written = item.kind === "number" ? item.digits : item.literal.content;
    if (item.kind === "string" && areCharacters && !hasWideCharacter(written)) {
      numerals.push(`0x${written.charCodeAt(0).toString(16)}`);
    } else if ((item.kind === "number" ? SMALL_NUMBER : QUOTED_NUMBER).test(written)) {
      numerals.push(written);
    } else {
      return undefined;
    }
  }
  return numerals;
}

const PREFIXED = /^-?0[xbo]./i;

/** The base of the numbers that have no prefix. */
function baseOf(numerals: string[]): { base: number; warning?: string } {
  const plain = numerals.filter((numeral) => !PREFIXED.test(numeral));
  const all = (pattern: RegExp): boolean => plain.every((numeral) => pattern.test(numeral));
  if (!all(/^-?\d+$/)) return { base: 16 };
  if (all(/^[01]{1,8}$/) && plain.some((numeral) => numeral.length > 4)) return { base: 2 };
  if (all(/^-?(0|[1-9]\d*)$/)) return { base: 10 };
  if (all(/^\d\d$/)) return { base: 16 };
  return { base: 10, warning: "leading zeros were ignored. If they mean octal, write them as 0o" };
}

function numberOf(numeral: string, base: number): number {
  const digits = numeral.replace("-", "");
  const size = PREFIXED.test(digits) ? Number(digits) : parseInt(digits, base);
  return digits === numeral ? size : -size;
}
