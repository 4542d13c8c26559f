// Mutators for numbers, strings and regular expressions.
import type { NodePath } from "@babel/traverse";
import { children, sourceOf, textOf } from "../sources.ts";
import { at, COST, type Mutation, numbersAt, othersInGroups, type Seen } from "./mutator.ts";

/** Numbers common in byte handling: widths, radixes, masks, and the ends of ASCII ranges. */
const USUAL_NUMBERS = [
  0, 1, 2, 3, 4, 6, 8, 10, 12, 15, 16, 18, 24, 32, 40, 48, 63, 64, 65, 87, 90, 97, 122, 126, 127,
  128, 255, 256,
];
/** A longer list is assumed to be a table, such as letter frequencies, and is not mutated. */
const MAX_LIST_LENGTH = 8;

export function changeNumber(path: NodePath, seen: Seen): Mutation[] {
  const { node } = path;
  const text = textOf(path);
  if (node.type === "BooleanLiteral") return at(COST.common, [String(!node.value)]);
  if (node.type === "NullLiteral") return at(COST.rare, ["0", '""']);
  if (text === "Infinity") return at(COST.common, ["(-Infinity)", "0"]);
  if (node.type !== "NumericLiteral" || isInTable(path)) return [];
  const { value } = node;
  const otherBase = [Number(`0x${text}`), Number(text.slice(2) || 0), value * 16 + 15, value >> 4];
  const near = [value + 1, value - 1, value * 2, value / 2, ...otherBase].filter(Number.isInteger);
  const usual = near.filter((each) => USUAL_NUMBERS.includes(each));
  const extremes = value <= 1 ? [-Infinity, Infinity, -1] : [];
  const written = (numbers: number[]): string[] => numbers.map((each) => `(${each})`);
  // A constant such as a CRC's polynomial may have been written correctly somewhere else.
  const constants = sourceOf(path).text.match(/\b0x[\da-f]+\b/gi) ?? [];
  return [
    ...at(COST.common, written([...usual, ...extremes, -value])),
    ...at(COST.plausible, written(near)),
    // A number that initialises a variable is usually a limit, so these changes cost less there.
    ...at((path.key === "init" ? COST.common : COST.plausible) + 0.5, written(USUAL_NUMBERS)),
    ...at(COST.plausible + 0.5, numbersAt(path, seen)),
    // Huge constants only replace large numbers, because a small number may be an array's size.
    ...at(COST.plausible, value >= 255 ? ["0xffffffff", ...constants] : []),
  ];
}

function isInTable(path: NodePath): boolean {
  const size = (each: NodePath): number =>
    children(each, "elements").length + children(each, "properties").length;
  return path
    .getAncestry()
    .slice(1, 4)
    .some((each) => size(each) > MAX_LIST_LENGTH);
}

const ENCODING_GROUPS = [
  "hex base64 utf8 latin1",
  "utf-8 hex base64 latin1",
  "ascii utf8 latin1",
  "binary hex base64 utf8",
  "utf16le utf8",
  "base64url base64",
];
const SHORT_STRINGS = ["", " ", "0", "1", "=", "==", "\n", "00"];
const ALPHABETS = [
  "0123456789abcdef",
  "abcdefghijklmnopqrstuvwxyz",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
];

export function changeString(path: NodePath): Mutation[] {
  if (path.node.type !== "StringLiteral" || isInTable(path)) return [];
  const { value } = path.node;
  const others = [
    ...othersInGroups(value, ENCODING_GROUPS),
    ...(value.length <= 2 ? SHORT_STRINGS : []),
    ...ALPHABETS.filter((alphabet) => Math.abs(alphabet.length - value.length) <= 2),
    ...(/^aes/i.test(value) ? ["aes-128-ecb"] : []),
    value.toLowerCase(),
  ].map((other) => JSON.stringify(other));
  return [...at(COST.common, others), ...at(COST.plausible, /^\d+$/.test(value) ? [value] : [])];
}

/** What to find in a regular expression, and what to try in its place. */
const PATTERN_CHANGES: [RegExp, string[]][] = [
  [/^\//g, ["/^"]],
  [/(?<=^\/)\^|\$(?=\/\w*$)|(?<=\/\w*)[gimy](?=\w*$)/g, [""]],
  [/\/(?=\w*$)/g, ["$/", "/g", "/i", "/s", "*$/", "+/"]],
  [/[+*?]/g, ["+", "*", "?", ""]],
  [/\{[\d,]+\}/g, [2, 4, 6, 8, 16, 32].flatMap((count) => [`{${count}}`, `{1,${count}}`])],
  [/\[\^?/g, ["[", "[^", "[A-F", "[a-f", "[A-Z", "[0", "[ "]],
  [/\w-\w|\\[dw]/g, ["0-9", "a-f", "A-F", "a-z", "A-Z", "01", "0-9a-fA-F"]],
  [/(\\[nr])+/g, ["[\\r\\n]", "\\s"]],
  [/\./g, ["..", ""]],
];

export function changePattern(path: NodePath): Mutation[] {
  if (path.type !== "RegExpLiteral") return [];
  const text = textOf(path);
  const changed = PATTERN_CHANGES.flatMap(([part, others]) =>
    [...text.matchAll(part)].flatMap(({ 0: found, index }) =>
      others.map((other) => text.slice(0, index) + other + text.slice(index + found.length)),
    ),
  );
  return at(COST.common, changed);
}
