// Mutators for calls: they change arguments, remove an extra call, or add a missing step.
import type { NodePath } from "@babel/traverse";
import {
  calleeName,
  child,
  children,
  isCall,
  isValue,
  rangeOf,
  receiverOf,
  sourceOf,
  textOf,
  withWrappers,
} from "../sources.ts";
import {
  at,
  COST,
  callsWith,
  type Kind,
  type Mutation,
  numbersAt,
  parenthesized,
  replacing,
  type Seen,
} from "./mutator.ts";

const ENCODINGS = ['"hex"', '"base64"', '"latin1"', '"utf8"'];
const ROUNDING = /^(floor|ceil|round|trunc)$/;
const COMPARATORS = ["(a, b) => a - b", "(a, b) => b - a"];

/** Final arguments that people often forget, by function name. */
const FORGOTTEN: Record<string, string[]> = {
  parseInt: ["16", "2"],
  toString: ["16", "2", ...ENCODINGS],
  from: ENCODINGS,
  padStart: ['"0"'],
  padEnd: ['"0"', '"="'],
  join: ['""', '" "'],
  split: ['""'],
  sort: COMPARATORS,
  toSorted: COMPARATORS,
  reduce: ["0", '""', "[]"],
  createDecipheriv: ["null"],
  setAutoPadding: ["false"],
};

/** A longer list is assumed to be a lookup table, so its items are not swapped. */
const MAX_TO_SWAP = 4;

export function changeArguments(call: NodePath, seen: Seen): Mutation[] {
  if (/^Array(Expression|Pattern)$/.test(call.type))
    return swapNeighbours(call, children(call, "elements"));
  if (call.type === "ArrowFunctionExpression") {
    const parameters = children(call, "params");
    // Fixes a callback that takes its first parameter for the index, which comes second.
    const shifted = parameters
      .slice(0, 1)
      .map((first) => replacing(call, rangeOf(first), `$item, ${textOf(first)}`));
    return [...swapNeighbours(call, parameters), ...at(COST.plausible, shifted)];
  }
  if (!isCall(call) || !textOf(call).endsWith(")")) return [];
  const args = children(call, "arguments");
  const texts = args.map(textOf);
  const [first, second] = texts;
  const closing = rangeOf(call).end - 1;
  const inside = { start: args[0]?.node.start ?? closing, end: args.at(-1)?.node.end ?? closing };
  const using = (cost: number, lists: string[][]): Mutation[] =>
    lists.map((list) => [replacing(call, inside, list.join(", ")), cost]);
  const withLast = (last: string): string[] => [...texts, last];
  const name = calleeName(call);
  const takesRange = /^(slice|subarray|substring|set|fill|indexOf|charCodeAt)$/.test(name);
  const further = takesRange
    ? numbersAt(call, seen)
    : seen.variables(call).map((each) => each.name);
  const toggleSpread = (text: string): string =>
    text.startsWith("...") ? text.slice(3) : `...${text}`;
  const sizes = takesRange && args.length === 1 ? ["1", "2", "8", "16", ...further] : [];
  return [
    ...swapNeighbours(call, args),
    ...using(COST.obvious, Object.hasOwn(FORGOTTEN, name) ? FORGOTTEN[name]!.map(withLast) : []),
    ...using(
      COST.plausible,
      texts.flatMap((text, i) => [texts.toSpliced(i, 1), texts.with(i, toggleSpread(text))]),
    ),
    ...using(COST.plausible, [["null", ...texts], ["0", ...texts], [`[${texts.join(", ")}]`]]),
    ...using(COST.plausible, first ? [texts.with(-1, "null")] : []),
    // Fixes a length that was passed where the second argument should be an end index.
    ...using(
      COST.common,
      takesRange && args.length === 2 ? [[first!, `${first} + ${second}`]] : [],
    ),
    ...using(COST.rare, [...further, ...sizes.map((size) => `${first} + ${size}`)].map(withLast)),
  ];
}

function swapNeighbours(whole: NodePath, parts: NodePath[]): Mutation[] {
  if (parts.length > MAX_TO_SWAP) return [];
  return parts.slice(1).map((second, i) => {
    const [a, b] = [rangeOf(parts[i]!), rangeOf(second)];
    const swapped = textOf(second) + sourceOf(whole).text.slice(a.end, b.start) + textOf(parts[i]!);
    return [replacing(whole, { start: a.start, end: b.end }, swapped), COST.common];
  });
}

export function changeCall(call: NodePath, seen: Seen): Mutation[] {
  const items = call.type === "ArrayExpression" ? children(call, "elements") : [];
  if (items.length === 1) return at(COST.plausible, [textOf(items[0]!).replace(/^\.\.\./, "")]);
  if (!isCall(call)) return [];
  const name = calleeName(call);
  const receiver = receiverOf(call);
  const [first] = children(call, "arguments");
  const parts = [receiver, first].flatMap((part) => (part ? textOf(part) : []));
  const mutations = at(COST.plausible, parts);
  if (first && ROUNDING.test(name)) mutations.push([parenthesized(first), COST.common]);
  if (!receiver) return mutations;
  if (name === "toString") {
    mutations.push([
      replacing(call, rangeOf(receiver), `Buffer.from(${textOf(receiver)})`),
      COST.common,
    ]);
  }
  // Without arguments, try dropping the parentheses, as in `length()` for `length`.
  if (!first) return [...mutations, [textOf(child(call, "callee")!), COST.plausible]];
  if (name === "fill")
    mutations.push([`${textOf(receiver)}.fill(0).map(() => ${textOf(first)})`, COST.common]);
  return [...mutations, ...at(COST.rare, callsWith(textOf(first), call, seen))];
}

const COPIES = ["Uint8Array.from(_)", "Buffer.from(_)", "[..._]"];
const AS_TEXT = ['Buffer.from(_).toString("hex")', "Buffer.from(_).toString()"];

/** The steps to try on each kind of value. `_` stands for the value. */
const STEPS: Partial<Record<Kind, string[]>> = {
  number: [
    "Math.floor(_)",
    "Math.ceil(_)",
    "Math.abs(_)",
    "(_ & 0xff)",
    "(_ >>> 0)",
    "(-_)",
    "(~_)",
    "String.fromCharCode(_)",
    "_.toString(16)",
    "Math.log(_)",
  ],
  string: [
    '_.padStart(2, "0")',
    '_.padStart(8, "0")',
    '_.padStart(6, "0")',
    '_.padEnd(6, "0")',
    "_.toLowerCase()",
    "_.charCodeAt(0)",
    "_.trim()",
    '_.split("")',
    "Buffer.from(_)",
    "Number(_)",
    "parseInt(_, 16)",
    "parseInt(_, 2)",
  ],
  bytes: [...COPIES, ...AS_TEXT, "_.toReversed()"],
  array: [
    ...COPIES,
    '_.join("")',
    "_.join()",
    "_.toReversed()",
    "Buffer.concat(_)",
    "_.flat()",
    "_.fill(0)",
  ],
  function: ["(x) => _(x)", "(x) => _(x, 2)", "(x) => _(x, 16)"],
  object: ["[..._]", "_.size"],
  boolean: ["!_"],
  undefined: ["(_ ?? 0)"],
};

/** Defaults for a lookup that may give undefined, even if it did not in the traced iteration. */
const FALLBACKS = ["(_ ?? 0)", "(_ ?? [])"];

/** Adds a conversion, a copy or a rounding. */
export function addStep(path: NodePath, seen: Seen): Mutation[] {
  const kind = seen.kindAt(path);
  if (!kind || !isValue(path) || path.type.endsWith("Literal")) return [];
  const { key, parent } = withWrappers(path);
  if (key === "callee" || (/^(Expression|For)Statement$/.test(parent.type) && key !== "test"))
    return [];
  const text = parenthesized(path);
  const applied = (steps: string[]): string[] => steps.map((step) => step.replace("_", () => text));
  const mayBeMissing = Reflect.get(path.node, "computed") || /\.(get|match|at)\(/.test(text);
  // Prefer adding the step where a value is computed to adding it where a variable is read.
  const cost = path.type === "Identifier" && key !== "init" ? COST.rare : COST.plausible;
  const isQuotient = Reflect.get(path.node, "operator") === "/";
  return [
    ...at(COST.common, isQuotient ? applied(["Math.floor(_)", "Math.ceil(_)"]) : []),
    ...at(
      cost + (kind === "number" ? 0.5 : 0),
      applied([...(STEPS[kind] ?? []), ...(mayBeMissing ? FALLBACKS : [])]),
    ),
    ...at(COST.rare, key === "test" ? [`!${text}`, `${text} != null`] : []),
    ...at(COST.rare + 0.5, kind === "boolean" ? [] : callsWith(text, path, seen)),
  ];
}

// biome-ignore format: a table.
const SMALL_TERMS = ["* 8", "/ 8", "* 16", "/ 16", "<< 4", ">> 4", "<< 8", "& 1", "& 15", "& 63",
  "% 8", "% 16", "% 256", "^ 0xffffffff", "+ 2", "- 2"];

export function addTerm(path: NodePath, seen: Seen): Mutation[] {
  if (seen.kindAt(path) !== "number" || !isValue(path) || path.type === "NumericLiteral") return [];
  const { key, parent, parentPath } = withWrappers(path);
  if (parent.type === "ExpressionStatement" || key === "update") return [];
  const text = parenthesized(path);
  const adding = (terms: string[]): string[] => terms.map((term) => `(${text} ${term})`);
  const numbers = numbersAt(path, seen);
  const wrapsAround =
    key === "property" ? [`% ${textOf(child(parentPath!, "object")!)}.length`] : [];
  const isWhole = parent.type !== "BinaryExpression" || /^[<>]=?$/.test(parent.operator);
  const cost = isWhole ? COST.rare : COST.farFetched;
  const withVariables = numbers.flatMap((number) =>
    [..."+-*/%^"].map((operator) => `${operator} ${number}`),
  );
  return [
    ...at(COST.plausible, adding(wrapsAround)),
    ...at(cost - 0.5, adding(["+ 1", "- 1"])),
    ...at(COST.rare, adding(["* 2", "/ 2"])),
    ...at(cost, [...adding(SMALL_TERMS), ...numbers.map((number) => `(${number} - ${text})`)]),
    ...at(cost + 0.5, adding(withVariables)),
  ];
}
