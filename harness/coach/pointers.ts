// Builds the coach's remarks about lines of the learner's code and the values seen there.
import type { NodePath } from "@babel/traverse";
import { show } from "../../challenges/coaching/show.ts";
import type { Outcome } from "../../lib/outcome.ts";
import { fromRoot } from "../files/paths.ts";
import type { Pointer } from "../verdict.ts";
import { isMember, isSequence, lineOf, type Source, sourceOf, textOf } from "./sources.ts";
import type { TracedNode } from "./tracer.ts";

export interface Remark {
  source: Source;
  line: number;
  message: string;
  /** The part of the line to mark. Without it, the whole line is marked. */
  part?: NodePath;
}

const MAX_VALUES = 3;
/** Longer code and values are not quoted, to keep the sentence readable. */
const MAX_QUOTE_LENGTH = 40;

/** A remark on a node's line. A call in a chain is on the line of its method's name. */
export function onLine(path: NodePath, say: (line: number) => string): Remark {
  const line: number = Reflect.get(path.node, "callee")?.property?.loc.start.line ?? lineOf(path);
  return { source: sourceOf(path), line, message: say(line) };
}

/** Like `onLine`, but marks only the node instead of the whole line. */
export function onNode(path: NodePath, say: (line: number) => string): Remark {
  const remark = onLine(path, say);
  return remark.line === lineOf(path) ? { ...remark, part: path } : remark;
}

export function toPointer(root: string, { source, line, message, part }: Remark): Pointer {
  const lines = source.text.split(/\r\n|[\n\r\u2028\u2029]/);
  const code = lines[line - 1]!.trimEnd();
  const { start, end } = part?.node.loc ?? {};
  const columns: Pointer["columns"] = start && [
    start.column,
    end!.line === line ? end!.column : code.length,
  ];
  return { file: fromRoot(root, source.path), line, message, code, columns };
}

export function describeOutcome({ returned, threw }: Outcome): string {
  return threw ? "threw an error" : `returned ${show(returned)}`;
}

/** Lists the variables and items that the node last read, as in ", with i = 3 and a.length = 2". */
export function withValues(node: TracedNode | undefined): string {
  const readsIn = (operands: TracedNode[]): TracedNode[] =>
    operands.flatMap((each) => {
      const { path, reads, value, endedAt } = each;
      const isNamed = reads || (isMember(path) && /^\w/.test(textOf(path)));
      // An operand that was skipped, or that crashed, still holds an older value.
      const isRead = isNamed && endedAt > node!.startedAt && isData(value) && isShort(textOf(path));
      // `a[i]` is shown with its index, but without the whole of `a`.
      return isRead ? [each, ...readsIn(each.operands.slice(1))] : readsIn(each.operands);
    });
  const values = readsIn(node?.operands ?? []).map(
    ({ path, value }) => [textOf(path), show(value)] as const,
  );
  const shown = [...new Map(values.filter(([, text]) => isShort(text)))].slice(0, MAX_VALUES);
  const list = new Intl.ListFormat("en-GB").format(shown.map((pair) => pair.join(" = ")));
  return list && `, with ${list}`;
}

const isShort = (text: string): boolean => text.length <= MAX_QUOTE_LENGTH && !text.includes("\n");

/** Whether a value is worth printing, unlike a cipher, a stream or a function. */
export function isData(value: unknown): boolean {
  if (Object(value) !== value || isSequence(value)) return true;
  return value!.constructor === Object && Object.keys(value as object).length > 0;
}
