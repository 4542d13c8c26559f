// Mutators that replace one token: an operator, a keyword, a name or a literal.
import type { NodePath } from "@babel/traverse";
import { child, children, isAssignedTo, isValue, rangeOf, sourceOf, textOf } from "../sources.ts";
import { at, COST, type Mutation, replacing, type Seen } from "./mutator.ts";

// Spaces separate the members of a group, and each member is tried in place of the others.
const OFF_BY_ONE = ["< <=", "> >="];
const COMPARISONS = [...OFF_BY_ONE, "< >", "<= >=", "=== !==", "== !=", "&& ||", "|| ??"];
const OPERATORS = ["+ -", "* /", "/ %", "^ | &", "<< >> >>>", "& &&", "| ||", "= ^= |= &=", "= +="];
const KEYWORDS = ["break continue", "return throw", "if while", "const let", "in of", "true false"];
const ENCODINGS = ["hex base64 base64url utf8 latin1", "utf-8 ascii binary latin1"];
const NAMES = [
  "aes-128-ecb aes-256-ecb aes-128-cbc aes128",
  "createDecipheriv createCipheriv",
  "padStart padEnd",
  "min max",
  "floor ceil round trunc",
  "slice subarray splice",
  "slice substring substr",
  "push unshift",
  "pop shift",
  "some every",
  "map forEach filter flatMap",
  "find findIndex filter",
  "indexOf lastIndexOf includes",
  "toLowerCase toUpperCase",
  "charAt charCodeAt codePointAt",
  "replace replaceAll",
  "keys values entries",
  "from of alloc allocUnsafe concat",
  "length size byteLength",
  "parseInt parseFloat Number",
  "Uint8Array Int8Array Uint16Array Uint32Array",
  "Number.MIN_VALUE Infinity -Infinity",
];
const OFTEN_CONFUSED = [COMPARISONS, OPERATORS, KEYWORDS, ENCODINGS, NAMES].flat();
const SOMETIMES_CONFUSED = [
  "< <= > >= === !== == !=",
  "+ - * / % ** ^ | & << >>",
  "= ===",
  "= += -= *= /= %= ^= |= <<= >>= >>>=",
];

export function changeWord(path: NodePath): Mutation[] {
  const range = wordIn(path);
  const word = sourceOf(path).text.slice(range.start, range.end).trim();
  const othersIn = (groups: string[]): string[] =>
    groups
      .map((group) => group.split(" "))
      .flatMap((group) => (group.includes(word) ? group : []))
      .map((other) => replacing(path, range, child(path, "left") ? ` ${other} ` : other));
  // A loop that stops one step early is a very common slip in published solutions.
  const isLoopCondition = path.key === "test" && path.parentPath!.isLoop();
  return [
    ...at(COST.obvious, isLoopCondition ? othersIn(OFF_BY_ONE) : []),
    ...at(COST.common, othersIn(OFTEN_CONFUSED)),
    ...at(COST.plausible, othersIn(SOMETIMES_CONFUSED)),
  ];
}

/** The place of the node's operator, its keyword or its text. */
function wordIn(path: NodePath): { start: number; end: number } {
  const { start, end } = rangeOf(path);
  const [left, right] = [child(path, "left"), child(path, "right")];
  if (left && right) return { start: rangeOf(left).end, end: rangeOf(right).start };
  if (path.type === "StringLiteral") return { start: start + 1, end: end - 1 };
  const keyword = path.isStatement() && /^[a-z]+\b/.exec(textOf(path));
  return { start, end: keyword ? start + keyword[0].length : end };
}

export function changeVariable(path: NodePath, { kind, variables }: Seen): Mutation[] {
  const isVariable = variables.some(({ name }) => name === textOf(path));
  if (!isVariable || !(isValue(path) || isAssignedTo(path))) return [];
  return variables.flatMap(({ name, kind: other }): Mutation[] => {
    if ((other === "function") !== (path.key === "callee")) return [];
    const isAlike = other === kind || !other || !kind || kind === "undefined";
    return [[name, isAlike ? COST.common : COST.plausible]];
  });
}

/** An object or a list with more items is assumed to be a table, such as letter frequencies. */
const MAX_ITEMS = 8;

const isTable = (path: NodePath): boolean =>
  children(path, "elements").length + children(path, "properties").length > MAX_ITEMS;

const isField = (path: NodePath): boolean =>
  /^(key|property)$/.test(String(path.key)) && !isValue(path) && path.parentPath!.key !== "callee";

export function changeField(path: NodePath): Mutation[] {
  if (path.key !== "property" || !isField(path)) return [];
  const fields = sourceOf(path).nodes.filter((each) => isField(each) && !each.find(isTable));
  return at(COST.plausible, fields.map(textOf));
}

/** Numbers common in byte handling: widths, radixes, masks, and the ends of ASCII ranges. */
const USUAL_NUMBERS = [
  0, 1, 2, 3, 4, 6, 8, 10, 12, 15, 16, 18, 24, 32, 40, 48, 63, 64, 65, 87, 90, 97, 122, 126, 127,
  128, 255, 256,
];
const LAST_PRINTABLE = 126;
const CRC_CONSTANTS = [0xffffffff, 0xedb88320];
const SHORT_STRINGS = ["", " ", "0", "1", "=", "==", "\n", "00"];
const ALPHABETS = [
  "0123456789abcdef",
  "abcdefghijklmnopqrstuvwxyz",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
];

export function changeLiteral(path: NodePath): Mutation[] {
  const { node } = path;
  if (!path.isLiteral() || path.find(isTable)) return [];
  if (node.type === "RegExpLiteral") return at(COST.common, otherPatterns(textOf(path)));
  if (node.type === "StringLiteral") {
    const { length } = node.value;
    const alphabets = ALPHABETS.filter((alphabet) => Math.abs(alphabet.length - length) <= 2);
    const others = length <= 2 ? SHORT_STRINGS : alphabets;
    return others.map((other) => [JSON.stringify(other), COST.common]);
  }
  if (node.type !== "NumericLiteral") return [];
  const { value } = node;
  const inOtherBase = [Number(`0x${value}`), Number(value.toString(16))];
  const near = [value + 1, value - 1, value * 2, value / 2, ...inOtherBase].filter(
    Number.isInteger,
  );
  const usual = near.filter((each) => USUAL_NUMBERS.includes(each));
  const extremes = value <= 1 ? [-Infinity, Infinity, -1] : [];
  const written = (numbers: number[]): string[] => numbers.map((each) => `(${each})`);
  return [
    // A search for a key often stops at the end of ASCII, or somewhere else before the last byte.
    ...at(COST.obvious, value >= LAST_PRINTABLE && value <= 255 ? written([255, 256]) : []),
    ...at(COST.common, written([...usual, ...extremes])),
    // Huge constants only replace large numbers, because a small number may be an array's size.
    ...at(COST.plausible, written([...near, -value, ...(value >= 255 ? CRC_CONSTANTS : [])])),
    // A number that initialises a variable is usually a limit, so these changes cost less there.
    ...at((path.key === "init" ? COST.common : COST.plausible) + 0.5, written(USUAL_NUMBERS)),
  ];
}

/** What to find in a regular expression, and what to try in its place. */
const PATTERN_CHANGES: [RegExp, string[]][] = [
  [/^\//g, ["/^"]],
  [/(?<=^\/)\^|\$(?=\/\w*$)|(?<=\/\w*)[gimy](?=\w*$)/g, [""]],
  [/\/(?=\w*$)/g, ["$/", "/g", "/i", "/s", "*$/", "+/"]],
  [/[+*?]/g, ["+", "*", "?", ""]],
  [/\{[\d,]+\}/g, [2, 4, 6, 8, 16, 32].flatMap((count) => [`{${count}}`, `{1,${count}}`])],
  [/\[\^?/g, ["[", "[^", "[A-F", "[a-f", "[A-Z", "[0", "[ "]],
  [/\](?!\{)/g, ["]{2}"]],
  [/\w-\w|\\[dw]/g, ["0-9", "a-f", "A-F", "a-z", "A-Z", "01", "0-9a-fA-F"]],
  [/(\\[nr])+/g, ["\\r\\n", "[\\r\\n]", "\\s"]],
  [/\./g, ["..", ""]],
];

function otherPatterns(text: string): string[] {
  return PATTERN_CHANGES.flatMap(([part, others]) =>
    [...text.matchAll(part)].flatMap(({ 0: found, index }) =>
      others.map((other) => text.slice(0, index) + other + text.slice(index + found.length)),
    ),
  );
}
