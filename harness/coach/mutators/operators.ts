// Mutators for operators and statements.
import type { NodePath } from "@babel/traverse";
import { calleeName, child, rangeOf, receiverOf, sourceOf, textOf, unwrap } from "../sources.ts";
import {
  at,
  COST,
  type Mutation,
  othersInGroups,
  parenthesized,
  replacing,
  type Seen,
  variablesOf,
} from "./mutator.ts";

// biome-ignore format: a table.
const OFTEN_CONFUSED = ["< <=", "> >=", "< >", "<= >=", "=== !==", "== !=", "&& ||", "+ -", "^ | &",
  "<< >> >>>", "/ %", "* /", "|| ??", "& &&", "| ||"];
// biome-ignore format: a table.
const SOMETIMES_CONFUSED = ["< <= > >= === !==", "== < <= > >=", "!= < <= > >=", "+ - * / %",
  "+ - ^ | &", "% &", "^ **", "* ** <<", "/ >>", "< <<", "> >>"];
const ASSIGNMENTS = ["= += -= *= /= %= ^= |= &= <<= >>= >>>="];

const isOperation = ({ type }: NodePath): boolean => /^(Binary|Logical)Expression$/.test(type);
const sidesOf = (path: NodePath): [NodePath, NodePath] => [
  child(path, "left")!,
  child(path, "right")!,
];
const operatorOf = ({ node }: NodePath): string => Reflect.get(node, "operator");

export function changeOperator(path: NodePath, seen: Seen): Mutation[] {
  if (!isOperation(path) && path.type !== "AssignmentExpression") return [];
  const [left, right] = sidesOf(path);
  const operator = operatorOf(path);
  const start = sourceOf(path).text.indexOf(operator, left.node.end!);
  const using = (other: string): string =>
    replacing(path, { start, end: start + operator.length }, other);
  if (path.type === "AssignmentExpression") {
    const comparison = path.parent.type === "ExpressionStatement" ? [] : ["==="];
    const others = [...othersInGroups(operator, ASSIGNMENTS), ...comparison].map(using);
    const reversed = `${textOf(right)} ${operator} ${textOf(left)}`;
    // Changing `+=` costs more, because that operator is seldom the bug.
    return at(operator === "+=" ? COST.plausible : COST.common, [...others, reversed]);
  }
  const [a, b] = [parenthesized(left), parenthesized(right)];
  const swapCost =
    operator !== "-" ? COST.plausible : isInComparator(path) ? COST.obvious : COST.common;
  const isNotCommutative = /^(-|\/|%|<<|>>|\*\*)$/.test(operator);
  const negation = operator.startsWith("!") ? "!" : "";
  const isBooleanComparator = /^[<>]=?$/.test(operator) && path.key !== "test";
  const joinsText = operator === "+" && seen.kindAt(path) === "string";
  return [
    ...at(COST.common, othersInGroups(operator, OFTEN_CONFUSED).map(using)),
    ...at(COST.plausible, othersInGroups(operator, SOMETIMES_CONFUSED).map(using)),
    ...at(swapCost, isNotCommutative ? [`${b} ${operator} ${a}`] : []),
    ...at(COST.plausible, /^[!=]=/.test(operator) ? [`${a}.length ${operator} ${b}.length`] : []),
    ...at(COST.common, b === "NaN" ? [`${negation}Number.isNaN(${a})`] : []),
    ...at(COST.plausible, joinsText ? [`${b} + ${a}`] : []),
    // In JavaScript, `a % b` is negative when `a` is, so try a true modulo.
    ...at(COST.plausible, operator === "%" ? [`(${a} + ${b}) % ${b}`] : []),
    ...at(COST.common, isBooleanComparator ? [`${a} - ${b}`, `${b} - ${a}`] : []),
  ];
}

/** Sorting the wrong way round is the most common sign error. */
function isInComparator(path: NodePath): boolean {
  return !!path.find(
    (each) =>
      each.listKey === "arguments" && /^(sort|toSorted)$/.test(calleeName(each.parentPath!)),
  );
}

export function removeOperand(path: NodePath): Mutation[] {
  if (path.type === "UnaryExpression") {
    const text = textOf(child(path, "argument")!);
    // `!x` is also true for 0, and false for an empty array, so try the exact checks.
    const exact = operatorOf(path) === "!" ? [`(${text} == null)`, `(${text}.length === 0)`] : [];
    return at(COST.common, [text, ...exact]);
  }
  if (!isOperation(path)) return [];
  const [left, right] = sidesOf(path).map(textOf) as [string, string];
  const isOffByOne = /^[+-]$/.test(operatorOf(path)) && right === "1";
  return [
    [left, isOffByOne ? COST.common : COST.plausible],
    [right, COST.rare],
  ];
}

/** Moves or removes parentheses, as in `a + b * c` to `(a + b) * c`, or swaps `?:` branches. */
export function changeGrouping(path: NodePath): Mutation[] {
  const part = (field: string): string => textOf(child(path, field)!);
  if (path.type === "ParenthesizedExpression") return at(COST.plausible, [part("expression")]);
  if (path.type === "ConditionalExpression") {
    return at(COST.common, [`${part("test")} ? ${part("alternate")} : ${part("consequent")}`]);
  }
  if (!isOperation(path)) return [];
  const [left, right] = sidesOf(path).map(unwrap) as [NodePath, NodePath];
  const texts: string[] = [];
  if (isOperation(left)) {
    const [a, b] = sidesOf(left).map(textOf);
    texts.push(`${a} ${operatorOf(left)} (${b} ${operatorOf(path)} ${part("right")})`);
  }
  if (isOperation(right)) {
    const [b, c] = sidesOf(right).map(textOf);
    texts.push(`(${part("left")} ${operatorOf(path)} ${b}) ${operatorOf(right)} ${c}`);
  }
  return at(COST.obvious, texts);
}

export function changeIncrement(path: NodePath): Mutation[] {
  if (path.type !== "UpdateExpression") return [];
  const text = textOf(child(path, "argument")!);
  const strides = [2, 3, 4, 6, 8, 16].map((stride) => `${text} += ${stride}`);
  return [
    ...at(COST.common, [`${text}++`, `++${text}`, `${text}--`, `--${text}`, ...strides]),
    [text, COST.rare],
  ];
}

export function changeStatement(path: NodePath, seen: Seen): Mutation[] {
  const text = textOf(path);
  const withKeyword = (...words: string[]): Mutation[] =>
    words.map((word) => [text.replace(/^\w+\*?/, word), COST.common]);
  switch (path.type) {
    case "ExpressionStatement":
      return useResult(path, seen);
    case "BreakStatement":
    case "ContinueStatement":
      return withKeyword("break", "continue");
    case "ReturnStatement":
      return [
        ...withKeyword("throw", "yield"),
        ...at(COST.plausible, ["continue;", "break;", text.replace("return", "void")]),
      ];
    case "BlockStatement":
      // An error that is caught may have been meant for the caller.
      return at(COST.obvious, path.parent.type === "CatchClause" ? ["{ throw new Error(); }"] : []);
    case "YieldExpression":
      return withKeyword("yield", "yield*");
    case "IfStatement":
      return withKeyword("while");
    case "WhileStatement":
      return withKeyword("if");
    case "VariableDeclaration":
      // Without its keyword, a shadowing declaration becomes an assignment to the outer variable.
      return withKeyword("let", "");
    case "ForInStatement": {
      const [left, right] = sidesOf(path).map(rangeOf);
      return at(COST.common, [replacing(path, { start: left!.end, end: right!.start }, " of ")]);
    }
    default:
      return [];
  }
}

/** Fixes a missing `return`, or a result that was thrown away. */
function useResult(statement: NodePath, seen: Seen): Mutation[] {
  const text = textOf(statement);
  const expression = child(statement, "expression")!;
  const isLast = !statement.inList || statement.getAllNextSiblings().length === 0;
  const isAssignment = /^(Assignment|Update)Expression$/.test(expression.type);
  const isComparison = expression.type === "BinaryExpression";
  const target = isComparison ? child(expression, "left") : receiverOf(expression);
  const targets = isAssignment ? [] : variablesOf(statement, seen, (kind) => kind !== "function");
  return [
    ...at(COST.common, isLast && !isAssignment ? [`return ${text}`, `throw ${text}`] : []),
    ...at(COST.common, target ? [`${textOf(target)} = ${text}`] : []),
    ...at(COST.obvious, isComparison ? [text.replace(/={2,3}/, "=")] : []),
    ...at(COST.rare, [
      ";",
      ...targets.flatMap((name) => [`${name} = ${text}`, `${name} += ${text}`]),
    ]),
  ];
}
