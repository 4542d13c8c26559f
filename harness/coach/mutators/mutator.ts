// A mutator proposes small changes to one AST node. The coach tests each to see if it is the fix.
import type { NodePath } from "@babel/traverse";
import { rangeOf, textOf } from "../sources.ts";

/**
 * How unlikely a change is. Changes on several lines can fix the same test, often because a change
 * on one line cancels out the bug on another. The one that undoes the more common bug is preferred.
 */
export const COST = { obvious: 0.5, common: 1, plausible: 2, rare: 3, farFetched: 4 } as const;

/** New text for a node. */
export type Mutation = [text: string, cost: number];

export type Kind =
  "number" | "string" | "boolean" | "bytes" | "array" | "function" | "object" | "undefined";

/** The kinds of value seen in the failing run, so that only changes of the right type are tried. */
export interface Seen {
  kindAt(path?: NodePath): Kind | undefined;
  /** The learner's variables that are in scope at `path`. */
  variables(path: NodePath): { name: string; kind?: Kind }[];
}

export type Mutator = (path: NodePath, seen: Seen) => Mutation[];

export const at = (cost: number, texts: string[]): Mutation[] => texts.map((text) => [text, cost]);

export const isListKind = (kind?: Kind): boolean =>
  kind === "bytes" || kind === "array" || kind === "string";

export function variablesOf(path: NodePath, seen: Seen, test: (kind?: Kind) => boolean): string[] {
  return seen.variables(path).flatMap(({ name, kind }) => (test(kind) ? name : []));
}

/** A call to each function in scope, with this argument. */
export function callsWith(argument: string, path: NodePath, seen: Seen): string[] {
  const functions = variablesOf(path, seen, (kind) => kind === "function");
  return functions.map((name) => `${name}(${argument})`);
}

/** Numeric expressions in scope: variables that may hold a number, and the lengths of lists. */
export function numbersAt(path: NodePath, seen: Seen): string[] {
  return [
    ...variablesOf(path, seen, (kind) => kind === "number" || kind === undefined),
    ...variablesOf(path, seen, isListKind).map((name) => `${name}.length`),
  ];
}

/** The other members of every group that `member` is in. Spaces separate a group's members. */
export function othersInGroups(member: string, groups: string[]): string[] {
  const members = groups.map((group) => group.split(" ")).filter((each) => each.includes(member));
  return [...new Set(members.flat())].filter((each) => each !== member);
}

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
  const needsThem = /^(Binary|Logical|Conditional|Assignment|Unary|Numeric|Arrow|TSAs)/.test(
    path.type,
  );
  return needsThem ? `(${textOf(path)})` : textOf(path);
}
