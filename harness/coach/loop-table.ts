// A measurement for any function: the variables of its main loop, up to the first wrong value.
import type { NodePath } from "@babel/traverse";
import { show, showTable } from "../../challenges/coaching/show.ts";
import { onReference } from "../vitest/calls.ts";
import { comparable } from "../vitest/packed-calls.ts";
import type { Call } from "../vitest/recording.ts";
import { isData } from "./pointers.ts";
import {
  assignmentTarget,
  calleeName,
  isCall,
  isMember,
  isSequence,
  lineOf,
  textOf,
} from "./sources.ts";
import type { TracedCopy } from "./traced-copy.ts";
import type { TracedNode } from "./tracer.ts";
import type { Test } from "./trials.ts";

/** The values of one iteration, by the name of their column. */
type Row = Map<string, { value: unknown; text: string }>;

const MAX_ROWS_SHOWN = 4;
const MAX_COLUMNS = 5;
const MAX_CELL_WIDTH = 14;
/** Enough for the longest input of any test that is not a whole attack. */
const MAX_ITERATIONS = 1000;

export async function loopTable(
  traced: TracedCopy,
  test: Test,
  call: Call,
): Promise<string | undefined> {
  const loops = await recordLoops(traced, test);
  const found = call.outcome.returned;
  const expected = onReference(call).outcome.returned;
  const index = firstDifference(found, expected);
  const tables = [...loops]
    // A loop's counter is set once more after its last iteration.
    .map(([loop, rows]) => ({ loop, rows: rows.filter(({ size }) => size > 1) }))
    .filter(({ rows }) => rows.length > 0)
    .map((table) => ({ ...table, wrongRow: rowThatMade(table.rows, found, index) }));
  // An early loop may show only right values, but a wrong value has reached the last function.
  const last = tables.at(-1)?.loop.getFunctionParent();
  const [main] = tables
    .filter(({ loop }) => loop.getFunctionParent() === last)
    .sort((a, b) => b.rows[0]!.size - a.rows[0]!.size);
  const table = tables.find(({ wrongRow }) => wrongRow >= 0) ?? main;
  // A loop that ran once shows no pattern.
  if (!table || (table.wrongRow < 0 && table.rows.length === 1)) return undefined;
  const { loop, rows, wrongRow } = table;

  const shown = rows.slice(0, wrongRow + 1 || undefined).slice(-MAX_ROWS_SHOWN);
  const names = [...new Set(shown.flatMap((row) => [...row.keys()]))];
  const columns = names.length > MAX_COLUMNS ? [names[0]!, ...names.slice(1 - MAX_COLUMNS)] : names;
  const cells = shown.map((row) => columns.map((name) => row.get(name)?.text ?? ""));
  const part = rows.length > shown.length ? "in its last iterations" : "in each iteration";
  const title = wrongRow < 0 ? part : "up to the first wrong part of the result";
  return `The loop on line ${lineOf(loop)}, ${title}:\n${showTable([columns, ...cells])}`;
}

/** The rows of each loop or callback that is not inside another, in the order in which they began. */
async function recordLoops(traced: TracedCopy, test: Test): Promise<Map<NodePath, Row[]>> {
  const loops = new Map<NodePath, Row[]>();
  traced.tracer.listener = (node) => {
    const loop = node.path.getAncestry().findLast(isLoop);
    if (!loop || node.count > MAX_ITERATIONS || !node.path.getFunctionParent()) return;
    const name = columnOf(node, loop);
    const value = valueAfter(node);
    if (!name || !isData(value)) return;
    const rows = loops.get(loop) ?? [];
    loops.set(loop, rows);
    // An iteration starts when the loop's first variable is set.
    if (rows.length === 0 || name === rows[0]!.keys().next().value) rows.push(new Map());
    rows.at(-1)!.set(name, { value, text: cellText(value) });
  };
  const copy = await traced.sandbox.load();
  loops.clear();
  await traced.sandbox.run(test, copy);
  traced.tracer.listener = undefined;
  return loops;
}

const isLoop = (path: NodePath): boolean =>
  path.isLoop() || (path.isFunction() && path.listKey === "arguments");

/** The heading for what the node sets: a variable, an item of an array, or a callback's result. */
function columnOf({ path, defines, returnsTo }: TracedNode, loop: NodePath): string | undefined {
  if (defines) {
    const isInInnerLoop = (defines.path.find(isLoop) ?? loop) !== loop;
    return isInInnerLoop ? undefined : defines.identifier.name;
  }
  if (returnsTo) return path.find(isLoop) === loop ? "result" : undefined;
  const target = assignmentTarget(path);
  if (target && isMember(target) && textOf(target).length <= MAX_CELL_WIDTH) return textOf(target);
  const { listKey, parentPath } = path;
  return listKey === "arguments" && isCall(parentPath!) && calleeName(parentPath!) === "push"
    ? "pushed"
    : undefined;
}

/** `i++` evaluates to the old value of `i`, and a typed array may not keep what it is given. */
function valueAfter({ path, value, operands: [array, index] }: TracedNode): unknown {
  const isItem = Reflect.get(assignmentTarget(path)?.node ?? {}, "computed");
  if (isItem) return Object(array?.value)[index?.value as number];
  if (!path.isUpdateExpression() || path.node.prefix) return value;
  return (value as number) + (path.node.operator === "++" ? 1 : -1);
}

/** A long string keeps its end, which is where a loop adds to it. */
function cellText(value: unknown): string {
  const text = show(typeof value === "number" ? Number(value.toPrecision(10)) : value);
  if (text.length <= MAX_CELL_WIDTH) return text;
  if (typeof value === "string") return `…${show(value.slice(4 - MAX_CELL_WIDTH))}`;
  return `${text.slice(0, MAX_CELL_WIDTH).replace(/ \S*$/, "")} …`;
}

function firstDifference(found: unknown, expected: unknown): number {
  if (!isSequence(found) || !isSequence(expected)) return -1;
  return Array.from(found).findIndex((item, i) => comparable(item) !== comparable(expected[i]));
}

/** The row that made item `index` of the result, if the columns show it, and otherwise -1. */
function rowThatMade(rows: Row[], result: unknown, index: number): number {
  if (index < 0 || !isSequence(result)) return -1;
  for (const name of rows.at(-1)!.keys()) {
    const column = rows.map((row) => row.get(name)?.value);
    if (typeof result === "string" && column.at(-1) === result) {
      return column.findIndex((text) => typeof text === "string" && text.length > index);
    }
    if (comparable(column) === comparable(Array.from(result))) return index;
  }
  return -1;
}
