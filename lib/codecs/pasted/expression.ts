// The values in an expression: one for a literal or an array of bytes, more for a list or an object.
import { decimalToBytes, findEncoded, isOnlyDigits } from "./encoded.ts";
import { hasWideCharacter } from "./escapes.ts";
import { formatNamedBy, namesCiphertext } from "./labels.ts";
import { literalValue } from "./literal.ts";
import { type Item, parseExpression } from "./syntax.ts";
import { CUT_SHORT, type Decoded, failAt, matchAt, type Value } from "./value.ts";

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
    const isData = /byte|buffer/i.test(words) || namesCiphertext(label);
    return literalValue(text, item.literal, { format: formatNamedBy(words), isData, label });
  }

  const values = valuesOf(item, outerLabel);
  if (ellipsis === undefined && unclosed === undefined) return { values, end };
  const read = (): never =>
    ellipsis === undefined
      ? failAt(text, unclosed!, "this bracket is never closed. Copy it again, up to its end")
      : failAt(text, ellipsis, CUT_SHORT);
  const saysMore = matchAt(/(\.{3}|…) \d+ more/y, text, ellipsis ?? end) !== "";
  const cut = values.map((value) => ({
    ...value,
    isConfident: value.isConfident || saysMore,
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
  if (/\b(int|bigint|long_to_bytes)\b/i.test(words) && isOnlyDigits(digits)) {
    const bytes = decimalToBytes(digits);
    return { ...found, isConfident: true, read: () => ({ bytes, format: "decimal" }) };
  }
  const read = (): never => failAt(text, start, "this number is not bytes");
  return { ...found, isConfident: false, read, ...findEncoded(text, start, digits, label) };
}

// Arrays whose items are bytes: numbers in any base, signed or not, characters, or quoted numbers.

/** A pair is as likely to be a point or a range. */
const SURE_ITEMS = 3;
/** With fewer bytes among its numbers, an array is of something else, and not damaged. */
const LEAST_BYTE_SHARE = 0.75;
/** A longer number is a value of its own. */
const SMALL_NUMBER = /^-?(0x[\da-f]{1,4}|0b[01]{1,8}|0o[0-7]{1,3}|[01]{8}|\d{1,7}|[\da-f]{1,2})$/i;
const QUOTED_NUMBER = /^-?(0x[\da-f]{1,2}|0b[01]{1,8}|0o[0-7]{1,3}|[01]{8}|\d{1,3}|[\da-f]{1,2})$/i;

type List = Extract<Item, { kind: "list" }>;

/** `words` are the types and calls around the list. */
export function arrayValue(text: string, list: List, words: string): Value | undefined {
  const { start, end, items, count = items.length } = list;
  // JSON.stringify and PHP give the items keys that count up, from 1 after PHP's `unpack`.
  const firstKey = items[0]?.label === "1" ? 1 : 0;
  if (items.some(({ label }, i) => label && label !== String(firstKey + i))) return undefined;
  const spellings = spellingsOf(items);
  if (!spellings) return undefined;
  const { base, warning } = words.includes("<Buffer") ? { base: 16 } : baseOf(spellings);
  const numbers = spellings.map((spelling) => numberOf(spelling, base));
  const isByte = (number: number): boolean => number >= -128 && number <= 255;
  const isTyped = /byte|buffer|int8|u8/i.test(words);
  const isLikeBytes =
    numbers.filter(isByte).length >= LEAST_BYTE_SHARE * items.length &&
    spellings.some((spelling) => /\d/.test(spelling));

  function read(): Decoded {
    const wrong = items[numbers.findIndex((number) => !isByte(number))];
    if (wrong) failAt(text, wrong.start, "this number is not a byte, which is from -128 to 255");
    if (count !== items.length) {
      const reason = `this array should have ${count} items, but has ${items.length}`;
      failAt(text, start, `${reason}. Copy it again, all of it`);
    }
    return { bytes: Uint8Array.from(numbers), format: "list", warning };
  }

  const isConfident = isTyped || (isLikeBytes && items.length >= SURE_ITEMS);
  return { start, end, container: "an array", isConfident, read };
}

/** Each item as a number is written, or nothing if some item is more than a byte. */
function spellingsOf(items: Item[]): string[] | undefined {
  const areCharacters = items.every(
    (item) => item.kind !== "string" || item.literal.content.length === 1,
  );
  const spellings: string[] = [];
  for (const item of items) {
    if (item.kind === "list") return undefined;
    const written = item.kind === "number" ? item.digits : item.literal.content;
    if (item.kind === "string" && areCharacters && !hasWideCharacter(written)) {
      spellings.push(`0x${written.charCodeAt(0).toString(16)}`);
    } else if ((item.kind === "number" ? SMALL_NUMBER : QUOTED_NUMBER).test(written)) {
      spellings.push(written);
    } else {
      return undefined;
    }
  }
  return spellings;
}

const PREFIXED = /^-?0[xbo]./i;

/** The base of the numbers that have no prefix. */
function baseOf(spellings: string[]): { base: number; warning?: string } {
  const plain = spellings.filter((spelling) => !PREFIXED.test(spelling));
  const all = (pattern: RegExp): boolean => plain.every((spelling) => pattern.test(spelling));
  if (!all(/^-?\d+$/)) return { base: 16 };
  if (all(/^[01]{1,8}$/) && plain.some((spelling) => spelling.length > 4)) return { base: 2 };
  if (all(/^-?(0|[1-9]\d*)$/)) return { base: 10 };
  if (all(/^\d\d$/)) return { base: 16 };
  return {
    base: 10,
    warning: "a leading 0 is taken as padding. If it means octal, write it as 0o",
  };
}

function numberOf(spelling: string, base: number): number {
  const digits = spelling.replace("-", "");
  const size = PREFIXED.test(digits) ? Number(digits) : parseInt(digits, base);
  return digits === spelling ? size : -size;
}
