// Mutators that add something: a conversion, a term, an argument or a keyword. In a template, `_`
// stands for the old code, and a word in capitals for each variable of that kind that is in scope.
import type { NodePath } from "@babel/traverse";
import {
  calleeName,
  child,
  children,
  isCall,
  isValue,
  rangeOf,
  textOf,
  withWrappers,
} from "../sources.ts";
import { COST, type Kind, type Mutation, parenthesized, replacing, type Seen } from "./mutator.ts";

type Templates = Partial<Record<keyof typeof COST, string[]>>;

const ROUNDING = ["Math.floor(_)", "Math.ceil(_)", "(_ & 0xff)", "(_ >>> 0)"];
const SCALING = ["(-_)", "(_ * 2)", "(_ / 2)", "(_ * 8)", "(_ / 8)", "(_ << 4)", "(_ >> 4)"];
const MASKING = ["(_ & 1)", "(_ & 63)", "(_ % 16)", "(_ + 16)", "Math.min(_, NUMBER)"];
const PADDING = ['_.padStart(2, "0")', '_.padStart(8, "0")', '_.padEnd(6, "0")'];
const PARSING = ["_.charCodeAt(0)", "Number(_)", "parseInt(_, 16)", "parseInt(_, 2)"];
const COPIES = ["Uint8Array.from(_)", "Buffer.from(_)", "[..._]", "_.toReversed()"];

const FOR_VALUES: Record<Kind, Templates> = {
  number: {
    plausible: [...ROUNDING, "(_ + 1)", "(_ - 1)", "(_ % LIST.length)", "NUMBER"],
    rare: [...SCALING, ...MASKING, "String.fromCharCode(_)", "LIST[_]"],
  },
  string: {
    plausible: [...PADDING, ...PARSING, "_.toLowerCase()", "Buffer.from(_)"],
    rare: ["_.length", '_.split("")', "FUNCTION(_)"],
  },
  bytes: {
    common: ["Uint8Array.from(_)"],
    plausible: [...COPIES, "_.length", 'Buffer.from(_).toString("hex")'],
    rare: ["FUNCTION(_)", "_[NUMBER]"],
  },
  array: {
    plausible: [...COPIES, "_.length", '_.join("")', "Buffer.concat(_)", "_.fill(0)"],
    rare: ["_.map(() => [])", "_[0]", "_[NUMBER]"],
  },
  function: { common: ["_()"], plausible: ["(x) => _(x)", "(x) => _(x, 2)", "(x) => _(x, 16)"] },
  object: { plausible: ["[..._]", "_.size", "_.score", "_.key", "_.plaintext"] },
  boolean: { plausible: ["!_"] },
  undefined: { common: ["(_ ?? 0)", "(_ ?? [])"] },
};
/** Bytes, digits and checksums are never negative. */
const FOR_NEGATIVES: Templates = { common: ["(_ >>> 0)", "(_ + 16)", "(_ + 256)"] };
/** A lookup may give undefined, even if it did not in the traced iteration. */
const FOR_LOOKUPS: Templates = { plausible: ["(_ ?? 0)"] };
/** 0 is false and an empty array is true, so try the exact checks. */
const FOR_CONDITIONS: Templates = { plausible: ["(_ != null)", "(_.length > 0)"] };
const FOR_STATEMENTS: Templates = {
  common: ["return _", "throw _"],
  rare: [";", "VARIABLE = _", "VARIABLE += _"],
};
const FOR_COUNTERS: Templates = {
  common: ["_++", "++_", "_--", ...[2, 3, 4, 6, 8, 16].map((stride) => `_ += ${stride}`)],
};

export function addStep(path: NodePath, seen: Seen): Mutation[] {
  if (path.isExpressionStatement()) return fill(FOR_STATEMENTS, textOf(path), seen);
  // An error that is caught may have been meant for the caller.
  if (path.isCatchClause()) return [["catch (error) { throw error; }", COST.obvious]];
  if (path.isUpdateExpression()) return fill(FOR_COUNTERS, textOf(child(path, "argument")!), seen);
  const { key, parent } = withWrappers(path);
  if (!seen.kind || !isValue(path) || parent.type === "ExpressionStatement") return [];
  if (path.isLiteral())
    return seen.kind === "number" ? fill({ plausible: ["NUMBER"] }, "", seen) : [];
  const isCondition = key === "test" || Reflect.get(parent, "operator") === "!";
  const tables = [
    FOR_VALUES[seen.kind],
    seen.kind === "number" && Number(seen.value) < 0 ? FOR_NEGATIVES : {},
    Reflect.get(path.node, "computed") ? FOR_LOOKUPS : {},
    isCondition && seen.kind !== "boolean" ? FOR_CONDITIONS : {},
  ];
  // Prefer adding the step where a value is computed to adding it where a variable is read.
  const extra = path.type === "Identifier" && key !== "init" ? 1 : 0.5;
  return tables
    .flatMap((templates) => fill(templates, parenthesized(path), seen))
    .map(([text, cost]) => [text, cost + extra]);
}

const ENCODINGS = ['"hex"', '"base64"', '"latin1"', '"utf8"'];
const COMPARATORS = ["(a, b) => a - b", "(a, b) => b - a"];

/** Final arguments that people often forget, by function name. */
const FORGOTTEN: Record<string, string[]> = {
  parseInt: ["16", "2"],
  toString: ["16", "2", ...ENCODINGS],
  from: ENCODINGS,
  padStart: ['"0"'],
  padEnd: ['"0"', '"="'],
  join: ['""'],
  split: ['""'],
  sort: COMPARATORS,
  toSorted: COMPARATORS,
  reduce: ["0", '""'],
  createDecipheriv: ["null"],
  setAutoPadding: ["false"],
};

/** Adds an item to the arguments of a call, or to an array. */
export function addItem(path: NodePath, seen: Seen): Mutation[] {
  if (!(isCall(path) || path.isArrayExpression()) || !/[)\]]$/.test(textOf(path))) return [];
  const items = [...children(path, "arguments"), ...children(path, "elements")];
  const end = rangeOf(path).end - 1;
  const inside = { start: items[0]?.node.start ?? end, end: items.at(-1)?.node.end ?? end };
  const [first, second] = items.map(textOf);
  const name = calleeName(path);
  const appending = (last: string): string => (first ? `_, ${last}` : last);
  const templates = {
    obvious: Object.hasOwn(FORGOTTEN, name) ? FORGOTTEN[name]!.map(appending) : [],
    plausible: ["..._", "[_]", "null, _"],
    rare: [appending("VARIABLE")],
  };
  const lists = fill(templates, items.map(textOf).join(", "), seen);
  // A length may have been passed where the end index should be.
  if (/^(slice|subarray|substring)$/.test(name) && items.length === 2) {
    lists.push([`${first}, ${first} + ${second}`, COST.common]);
  }
  return lists.map(([list, cost]) => [replacing(path, inside, list), cost]);
}

/** Fixes a callback that takes its first parameter for the index, which comes second. */
export function addParameter(path: NodePath): Mutation[] {
  if (path.listKey !== "params" || path.key !== 0 || !path.parentPath!.inList) return [];
  return path.parentPath!.isExpression() ? [[`$item, ${textOf(path)}`, COST.plausible]] : [];
}

function fill(templates: Templates, old: string, { variables }: Seen): Mutation[] {
  const named = (...kinds: (Kind | undefined)[]): string[] =>
    variables.flatMap(({ name, kind }) => (kinds.includes(kind) ? name : []));
  const lists = named("bytes", "array", "string");
  const choices: Record<string, string[]> = {
    LIST: lists,
    NUMBER: [...named("number", undefined), ...lists.map((list) => `${list}.length`)],
    VARIABLE: [...lists, ...named("number", "object", undefined)],
    FUNCTION: named("function"),
  };
  return Object.entries(templates).flatMap(([likelihood, texts = []]) =>
    texts.flatMap((template) =>
      (choices[/[A-Z]{4,}/.exec(template)?.[0] ?? ""] ?? [""]).map(
        (name): Mutation => [
          template.replace(/_|[A-Z]{4,}/g, (part) => (part === "_" ? old : name)),
          COST[likelihood as keyof typeof COST],
        ],
      ),
    ),
  );
}
