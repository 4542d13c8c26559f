// The sentences that the coach says about places in the code. They name a place, and never a fix.
import type { Binding, NodePath } from "@babel/traverse";
import { show } from "../../challenges/coaching/show.ts";
import { kindOf } from "../../lib/bytes/arguments.ts";
import { fromRoot } from "../files/paths.ts";
import type { Pointer } from "../verdict.ts";
import type { Patch } from "./patches.ts";
import { isSequence } from "./slice.ts";
import { isAssignedTo, isMember, lineOf, sourceOf, textOf } from "./sources.ts";
import type { Step } from "./tracer.ts";

export interface Remark {
  path: NodePath;
  message: string;
  /** A line to mark in place of the node, where marking the node would give the fix away. */
  wholeLine?: number;
}

const MOST_VALUES = 4;
/** Twelve bytes in hex just fit. Longer code and values would bury the sentence. */
const LONGEST_QUOTE = 56;

const list = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);
const count = (number: number): string => number.toLocaleString("en");

export function toPointer(root: string, { path, message, wholeLine }: Remark): Pointer {
  const source = sourceOf(path);
  const lines = source.text.split(/\r\n|[\n\r\u2028\u2029]/);
  const line = wholeLine ?? lineOf(path);
  const text = lines[line - 1]!.trimEnd();
  const { start, end } = path.node.loc!;
  const columns: Pointer["columns"] = wholeLine
    ? [text.length - text.trimStart().length, text.length]
    : [start.column, end.line === line ? end.column : text.length];
  const shown = [line - 1, line, line + 1].filter((number) => lines[number - 1]?.trim());
  const excerpt = Object.fromEntries(shown.map((number) => [number, lines[number - 1]!]));
  return { file: fromRoot(root, source.path), line, message, columns, excerpt };
}

export function fixRemark({ path, line }: Patch, what: string): Remark {
  return { path, wholeLine: line, message: `One small change on line ${line} would make ${what}.` };
}

export function otherFixRemark({ path, line }: Patch): Remark {
  return { path, wholeLine: line, message: `A small change on line ${line} would do that too.` };
}

export function warningRemark({ node: { path }, warning }: Step): Remark {
  const line = lineOfStep(path);
  return {
    path,
    message: `Line ${line} ${warning!.text}`,
    wholeLine: line === lineOf(path) ? undefined : line,
  };
}

/** A call in a chain is on the line of its method's name, and not where the chain starts. */
export function lineOfStep(path: NodePath): number {
  const callee = Reflect.get(path.node, "callee");
  return callee?.property?.loc.start.line ?? lineOf(path);
}

/** A step of the slice, as an observation. */
export function stepRemark(step: Step): Remark {
  const { path } = step.node;
  const line = lineOfStep(path);
  const wholeLine = line === lineOf(path) ? undefined : line;
  if (step.isReused)
    return { path, wholeLine, message: `The wrong result depends on line ${line}.` };
  if (path.isUpdateExpression()) {
    const message = `Line ${line} changed ${textOf(path.get("argument"))}, which ended up in the result.`;
    return { path, message };
  }
  const what = path.key === "test" ? `The condition on line ${line} was` : `Line ${line} produced`;
  const value = isData(step.value) ? show(step.value) : kindOf(step.value);
  return { path, wholeLine, message: `${what} ${value}${valuesIn(step)}.` };
}

export function crashRemark(step: Step, thrown: unknown): Remark {
  const { path } = step.node;
  const line = lineOfStep(path);
  const what = thrown instanceof Error ? kindOf(thrown) : show(thrown);
  return { path, wholeLine: line, message: `Line ${line} threw ${what}${valuesIn(step)}.` };
}

export function rejectionRemark(condition: Step): Remark {
  const { path } = condition.node;
  return {
    path,
    message: `Your own check on line ${lineOf(path)} rejected this input${valuesIn(condition)}.`,
  };
}

export function passedCheckRemark(condition: Step): Remark {
  const { path } = condition.node;
  return {
    path,
    message: `Your check on line ${lineOf(path)} let this input through${valuesIn(condition)}.`,
  };
}

export function noCheckRemark(path: NodePath, name: string): Remark {
  const message = `The work of ${name} starts on line ${lineOf(path)}, and no check in it threw an error for this input.`;
  return { path, wholeLine: lineOf(path), message };
}

export function endlessLoopRemark(loop: NodePath, iterations: number, test?: Step): Remark {
  const path = test?.node.path ?? loop;
  const message = `The loop on line ${lineOf(path)} was still going after ${count(iterations)} iterations${test ? valuesIn(test, true) : ""}.`;
  return { path, message };
}

export function hotSpotRemark(block: NodePath, runs: number): Remark {
  const what = block.parentPath!.isFunction() ? "function" : "loop";
  const line = lineOf(block.parentPath!);
  return {
    path: block.parentPath!,
    wholeLine: line,
    message: `The ${what} on line ${line} ran ${count(runs)} times.`,
  };
}

export function keptStateRemarks({
  identifier: { name },
  path,
  constantViolations,
  referencePaths,
}: Binding): Remark[] {
  const isChange = ({ key, parentPath }: NodePath): boolean =>
    key === "object" && (isAssignedTo(parentPath!) || parentPath!.key === "callee");
  const write = constantViolations[0] ?? referencePaths.find(isChange);
  const message = `${name} is declared outside your functions, so it keeps its value from one call to the next.`;
  return [
    { path, wholeLine: lineOf(path), message },
    ...(write
      ? [
          {
            path: write,
            wholeLine: lineOf(write),
            message: `Line ${lineOf(write)} changes ${name}.`,
          },
        ]
      : []),
  ];
}

/** ", with i = 3 and a.length = 2", from the variables and items that the step read. */
function valuesIn(step: Step, includesReused = false): string {
  const readsIn = ({ operands }: Step): Step[] =>
    operands.flatMap((each) => {
      const { path, reads } = each.node;
      const isRead = (reads || isMember(path)) && isData(each.value) && isShort(textOf(path));
      if (!isRead || (each.isReused && !includesReused)) return readsIn(each);
      // `a[i]` is shown with its index, but without the whole of `a`.
      return [each, ...readsIn({ ...each, operands: each.operands.slice(1) })];
    });
  const values = readsIn(step).map(({ node, value }) => [textOf(node.path), show(value)] as const);
  const shown = [...new Map(values.filter(([, text]) => isShort(text)))].slice(0, MOST_VALUES);
  return shown.length > 0 ? `, with ${list(shown.map((pair) => pair.join(" = ")))}` : "";
}

const isShort = (text: string): boolean => text.length <= LONGEST_QUOTE && !text.includes("\n");

/** A cipher, a stream or a function has nothing to show. */
function isData(value: unknown): boolean {
  if (Object(value) !== value || isSequence(value)) return true;
  return value!.constructor === Object && Object.keys(value as object).length > 0;
}
