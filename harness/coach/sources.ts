// The learner's source files, parsed: a kata, and the files that it imports by a relative path.
import { readFileSync } from "node:fs";
import { type ParseError, parse } from "@babel/parser";
import babelTraverse, { type NodePath } from "@babel/traverse";
import type { Node } from "@babel/types";
import { fileToText } from "../../lib/codecs/file-text.ts";
import { resolveImport } from "../files/imports.ts";

export interface Source {
  path: string;
  text: string;
  /** Every node that can run, parents first. Types and imports are left out. */
  nodes: NodePath[];
}

/** New text for a range of a source. An empty range makes it an insertion. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

// Node imports this CommonJS module as { default }, but vitest imports the function itself.
const traverse = (babelTraverse.default ?? babelTraverse) as typeof babelTraverse.default;

const NEVER_RUNS =
  /^(TS(Type(Annotation|Parameter|Alias)|Interface|Declare|Enum|Index|ExpressionWith)|Decorator|Import(Declaration)?$|ExportSpecifier)/;
const WRAPPER = /^(Parenthesized|TSNonNull|TSAs|TSSatisfies)Expression$|^TSTypeAssertion$/;

const sourceByNode = new WeakMap<Node, Source>();

export function parseSource(path: string, text: string): Source {
  const source: Source = { path, text, nodes: [] };
  const file = parse(text, {
    sourceType: "module",
    plugins: ["typescript", "decorators", "decoratorAutoAccessors"],
    createParenthesizedExpressions: true,
    attachComment: false,
  });
  traverse(file, {
    enter(each) {
      sourceByNode.set(each.node, source);
      if (NEVER_RUNS.test(each.type) || each.isTSType()) each.skip();
      else source.nodes.push(each);
    },
  });
  return source;
}

/** Parses the kata and then its helpers. A thrown error gets the `path` of the file at fault. */
export function readSources(kata: string, isIncluded = (_path: string): boolean => true): Source[] {
  const paths = new Set([kata]);
  const sources: Source[] = [];
  for (const path of paths) {
    try {
      const text = fileToText(readFileSync(path))
        .replace(/^\ufeff/, "")
        .replace(/^#!/, "//");
      sources.push(parseSource(path, text));
    } catch (error) {
      throw Object.assign(error as Error, { path });
    }
    const program = sources.at(-1)!.nodes[0]!.node;
    for (const statement of program.type === "Program" ? program.body : []) {
      const specifier = "source" in statement ? statement.source?.value : undefined;
      const helper = specifier && findHelper(path, specifier);
      if (helper && isIncluded(helper)) paths.add(helper);
    }
  }
  return sources;
}

/** The source file that a relative import leads to. A JSON file is not one. */
export function findHelper(importer: string, specifier: string): string | undefined {
  const path = resolveImport(importer, specifier);
  return path && /\.m?[jt]s$/.test(path) ? path : undefined;
}

export function findSyntaxError(
  file: string,
): { path: string; line: number; column: number; reason: string } | undefined {
  try {
    readSources(file);
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) return undefined;
    const { path, loc, message } = error as ParseError & Error & { path: string };
    const reason = message.replace(/\.? \(\d+:\d+\)$/, "");
    return { path, line: loc.line, column: loc.column + 1, reason };
  }
}

export const sourceOf = ({ node }: NodePath): Source => sourceByNode.get(node)!;
export const lineOf = ({ node }: NodePath): number => node.loc!.start.line;
export const rangeOf = ({ node }: NodePath): { start: number; end: number } => ({
  start: node.start!,
  end: node.end!,
});

export function textOf(path: NodePath): string {
  return sourceOf(path).text.slice(path.node.start!, path.node.end!);
}

export function child(path: NodePath, field: string): NodePath | undefined {
  const found = path.get(field) as NodePath;
  return found.node ? found : undefined;
}

export function children(path: NodePath, field: string): NodePath[] {
  const found = path.get(field) as NodePath | NodePath[];
  return Array.isArray(found) ? found.filter(({ node }) => node) : [];
}

export function nodesWithin(path: NodePath): NodePath[] {
  const { start, end } = rangeOf(path);
  return sourceOf(path).nodes.filter(({ node }) => node.start! >= start && node.end! <= end);
}

export const containsThrow = (path: NodePath): boolean =>
  nodesWithin(path).some((each) => each.isThrowStatement());

/** Strips parentheses and type assertions, so that `(a[i]! as number)` becomes `a[i]`. */
export function unwrap(path: NodePath): NodePath {
  return WRAPPER.test(path.type) ? unwrap(child(path, "expression")!) : path;
}

/** The reverse of `unwrap`: the node with the parentheses and types around it. */
export function withWrappers(path: NodePath): NodePath {
  return WRAPPER.test(path.parent.type) ? withWrappers(path.parentPath!) : path;
}

export const isCall = ({ type }: NodePath): boolean => /^(Optional)?Call|^NewExpression/.test(type);
export const isMember = ({ type }: NodePath): boolean => type.endsWith("MemberExpression");

/** The name of the called function or method: "slice" for `a.slice(1)`. */
export function calleeName(call: NodePath): string {
  const callee = isCall(call) ? unwrap(child(call, "callee")!) : undefined;
  return callee ? textOf(child(callee, "property") ?? callee) : "";
}

/** The `a` of `a.slice(1)`. */
export function receiverOf(call: NodePath): NodePath | undefined {
  return isCall(call) ? child(unwrap(child(call, "callee")!), "object") : undefined;
}

export function assignmentTarget(path: NodePath): NodePath | undefined {
  const field = { AssignmentExpression: "left", UpdateExpression: "argument" }[path.type as string];
  return field ? unwrap(child(path, field)!) : undefined;
}

export function isSequence(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "string" || Array.isArray(value) || ArrayBuffer.isView(value);
}

export function isAssignedTo(path: NodePath): boolean {
  const { key, parent, parentPath } = withWrappers(path);
  if (/^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type)) return true;
  if (key === "value" && parentPath!.parent.type === "ObjectPattern") return true;
  return key === "left" && /^(Assignment|ForOf|ForIn)/.test(parent.type);
}

/** Whether the node is an expression whose value is read, and not a name or a place to write. */
export function isValue(path: NodePath): boolean {
  const { type, key, parent } = path;
  if (!path.isExpression() || WRAPPER.test(type) || /^(Super|Import|MetaProperty)$/.test(type)) {
    return false;
  }
  const isName = (key === "key" || key === "property") && !Reflect.get(parent, "computed");
  if (isName || /^(source|quasi|id|parameter)$/.test(String(key))) return false;
  return (
    (type !== "Identifier" || (path as NodePath).isReferencedIdentifier()) && !isAssignedTo(path)
  );
}

export const isInConsoleCall = (path: NodePath): boolean =>
  !!path.find((each) => isCall(each) && /^(console|process\.std(out|err))\./.test(textOf(each)));

const insertAt = (at: number, text: string): Splice => ({ start: at, end: at, text });

/** Splices at one position keep their order. A splice that starts inside another is dropped. */
export function applySplices(text: string, splices: Splice[]): string {
  let result = "";
  let at = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (splice.start < at) continue;
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}

/** Text to put around a node. If a node has several wraps, the first is the outermost. */
export interface Wrap {
  path: NodePath;
  before: string;
  after: string;
  /** Where `before` goes, if that is not the node's start. */
  at?: number;
}

/** The insertions for these wraps, in an order that nests them correctly. */
export function wrapSplices(wraps: Wrap[]): Splice[] {
  const depth = ({ path }: Wrap): number => path.getAncestry().length;
  const outerFirst = wraps.toSorted((a, b) => depth(a) - depth(b));
  return [
    ...outerFirst.map(({ path, after }) => insertAt(path.node.end!, after)).reverse(),
    ...outerFirst.map(({ path, before, at }) => insertAt(at ?? path.node.start!, before)),
  ];
}

/** Runs `statement` at the start of a file, a block, a statement or an expression. */
export function atStartOf(body: NodePath, statement: string): Wrap {
  if (body.type === "Program" || body.type === "BlockStatement") {
    const at = body.type === "Program" ? 0 : body.node.start! + 1;
    return { path: body, at, before: `${statement};`, after: "" };
  }
  return body.isStatement()
    ? { path: body, before: `{${statement};`, after: "}" }
    : { path: body, before: `(${statement},`, after: ")" };
}
