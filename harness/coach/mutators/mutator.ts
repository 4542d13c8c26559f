// A mutator proposes small changes to one AST node. The coach tests each to see if it is the fix.
import type { NodePath } from "@babel/traverse";
import { rangeOf, textOf } from "../sources.ts";

/**
 * How unlikely a change is. Changes on several lines can fix the same test, often because a change
 * on one line cancels out the bug on another. The one that undoes the more common bug is preferred.
 */
export const COST = { obvious: 0.5, common: 1, plausible: 2, rare: 3 } as const;

/** New text for a node. */
export type Mutation = [text: string, cost: number];

export type Kind =
  "number" | "string" | "boolean" | "bytes" | "array" | "function" | "object" | "undefined";

/** The kinds of value seen in the failing run, so that only changes of the right type are tried. */
export interface Seen {
  kind: Kind | undefined;
  /** The last value that the node had. */
  value: unknown;
  /** The names in scope, by kind. */
  variables: { name: string; kind?: Kind }[];
}

export type Mutator = (path: NodePath, seen: Seen) => Mutation[];

export const at = (cost: number, texts: string[]): Mutation[] => texts.map((text) => [text, cost]);

/** The text of `whole`, with other text in place of the range from `start` to `end`. */
export function replacing(
  whole: NodePath,
  { start, end }: { start: number; end: number },
  text: string,
): string {
  const offset = rangeOf(whole).start;
  return textOf(whole).slice(0, start - offset) + text + textOf(whole).slice(end - offset);
}

/** The node's text, in parentheses unless it is already safe before a `.` or beside an operator. */
export function parenthesized(path: NodePath): string {
  const needsThem = /^(Binary|Logical|Conditional|Assignment|Unary|Numeric|Arrow|TSAs)/;
  return needsThem.test(path.type) ? `(${textOf(path)})` : textOf(path);
}
