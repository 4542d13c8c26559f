// Mutators that swap, remove or regroup the parts of a node, such as its operands or arguments.
import type { NodePath } from "@babel/traverse";
import { child, children, rangeOf, receiverOf, sourceOf, textOf, unwrap } from "../sources.ts";
import { at, COST, type Mutation, parenthesized, replacing, type Seen } from "./mutator.ts";

/** A longer list is assumed to be a lookup table, so it is left alone. */
const MAX_PARTS = 4;

const isOperation = ({ type }: NodePath): boolean => /^(Binary|Logical)Expression$/.test(type);
const operatorOf = ({ node }: NodePath): string => Reflect.get(node, "operator") ?? "";

function partsOf(path: NodePath): NodePath[] {
  const lists = ["arguments", "elements", "params"].flatMap((field) => children(path, field));
  const sides = ["left", "right", "consequent", "alternate"].flatMap((f) => child(path, f) ?? []);
  return path.isStatement() || lists.length > MAX_PARTS ? [] : [...lists, ...sides];
}

export function swapParts(path: NodePath, { kind }: Seen): Mutation[] {
  const parts = partsOf(path);
  const isPointless = isOperation(path) && !/^(-|\/|%|<<|>>|\*\*)$/.test(operatorOf(path));
  // An assignment to a global such as `Math.floor` would break the coach too.
  const assignsToGlobal = path.isAssignmentExpression() && /^[A-Z]/.test(textOf(parts[1]!));
  if ((isPointless && kind !== "string") || assignsToGlobal) return [];
  // Sorting the wrong way round is a very common bug, and dividing the wrong way round is not.
  const cost = { "-": COST.obvious, "/": COST.plausible }[operatorOf(path)] ?? COST.common;
  return parts.slice(1).map((second, i) => {
    const [a, b] = [rangeOf(parts[i]!), rangeOf(second)];
    const between = sourceOf(path).text.slice(a.end, b.start);
    const swapped = parenthesized(second) + between + parenthesized(parts[i]!);
    return [replacing(path, { start: a.start, end: b.end }, swapped), cost];
  });
}

/** Replaces `a + 1`, `-a`, `f(a)`, `a.f()`, `a[i]` or `(a)` with `a`. */
export function keepOnePart(path: NodePath): Mutation[] {
  if (!path.isExpression() || path.isFunction() || path.key === "callee") return [];
  const inner = ["argument", "expression", "object"].map((field) => child(path, field));
  const index = Reflect.get(path.node, "computed") ? child(path, "property") : undefined;
  const parts = [...partsOf(path), ...inner, index, receiverOf(path)];
  const isCommon = path.isUnaryExpression() || /[+-] 1$|\.buffer$/.test(textOf(path));
  return at(
    isCommon ? COST.common : COST.plausible,
    parts.flatMap((part) => (part ? textOf(part).replace(/^\.\.\./, "") : [])),
  );
}

export function removeItem(path: NodePath): Mutation[] {
  const items = partsOf(path).filter(({ listKey }) => listKey && listKey !== "params");
  return items.map((_, i) => {
    const all = { start: rangeOf(items[0]!).start, end: rangeOf(items.at(-1)!).end };
    return [replacing(path, all, items.toSpliced(i, 1).map(textOf).join(", ")), COST.plausible];
  });
}

/** Moves parentheses, as in `a + b * c` to `(a + b) * c`. */
export function regroup(path: NodePath): Mutation[] {
  if (!isOperation(path)) return [];
  const [left, right] = partsOf(path) as [NodePath, NodePath];
  const texts: string[] = [];
  if (isOperation(unwrap(left))) {
    const [a, b] = partsOf(unwrap(left)).map(textOf);
    texts.push(`${a} ${operatorOf(unwrap(left))} (${b} ${operatorOf(path)} ${textOf(right)})`);
  }
  if (isOperation(unwrap(right))) {
    const [b, c] = partsOf(unwrap(right)).map(textOf);
    texts.push(`(${textOf(left)} ${operatorOf(path)} ${b}) ${operatorOf(unwrap(right))} ${c}`);
  }
  return at(COST.obvious, texts);
}
