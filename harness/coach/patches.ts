// Candidate patches: every small change that is worth trying on the code that a failing call ran.
import type { Binding, NodePath } from "@babel/traverse";
import type { Kind, Mutator, Seen } from "./mutators/mutator.ts";
import { keepOnePart, regroup, removeItem, swapParts } from "./mutators/parts.ts";
import { addItem, addParameter, addStep } from "./mutators/templates.ts";
import { changeField, changeLiteral, changeVariable, changeWord } from "./mutators/tokens.ts";
import type { Change } from "./sandbox.ts";
import {
  child,
  isInConsoleCall,
  lineOf,
  nodesWithin,
  rangeOf,
  type Source,
  sourceOf,
  textOf,
  withWrappers,
} from "./sources.ts";
import type { Tracer } from "./tracer.ts";

export interface Patch extends Change {
  path: NodePath;
  /** The line of the first changed character, which may be below the line where the node starts. */
  line: number;
  /** Patches with a lower cost are more likely to be the fix, and are tried first. */
  cost: number;
}

/** Among patches of one cost, this is the order. The mutators that propose the most come last. */
// biome-ignore format: a table.
const MUTATORS: Mutator[] = [
  changeWord, changeLiteral, swapParts, keepOnePart, removeItem, regroup,
  addParameter, changeField, addItem, changeVariable, addStep,
];

export function candidatePatches(sources: Source[], tracer: Tracer): Patch[] {
  const seenAt = kindsSeen(tracer);
  const cheapest = new Map<string, Patch>();
  const places = sources
    .flatMap(({ nodes }) => nodes)
    .filter((path) => isWorthChanging(path, tracer))
    .map((path) => ({ path, seen: seenAt(path) }));
  for (const mutate of MUTATORS) {
    for (const { path, seen } of places) {
      for (const [text, cost] of mutate(path, seen)) {
        if (text === textOf(path)) continue;
        const patch = toPatch(path, text, cost);
        const key = [patch.source.path, patch.start, patch.end, patch.text].join();
        if (patch.cost < (cheapest.get(key)?.cost ?? Infinity)) cheapest.set(key, patch);
      }
    }
  }
  return [...cheapest.values()];
}

/** Skips code that did not run, logging, and `throw` statements, whose wording is never tested. */
function isWorthChanging(path: NodePath, tracer: Tracer): boolean {
  if (path.isProgram() || path.find((each) => each.isThrowStatement()) || isInConsoleCall(path))
    return false;
  if (tracer.isHot(path)) return true;
  const enclosing = path.find((each) => tracer.nodeAt(each) !== undefined || each.isStatement());
  // A statement has no count, and an operand may be skipped, so look at what is around them too.
  const nearby = enclosing!.isStatement()
    ? nodesWithin(enclosing!.parentPath!)
    : [enclosing, withWrappers(enclosing!).parentPath];
  return nearby.some((each) => (tracer.nodeAt(each)?.startedAt ?? 0) > 0);
}

function kindsSeen(tracer: Tracer): (path: NodePath) => Seen {
  const kinds = new Map<Binding, Kind>();
  for (const { reads, defines, value, endedAt } of tracer.nodes) {
    const variable = reads ?? defines;
    if (variable && endedAt > 0) kinds.set(variable, kindOf(value));
  }
  return (path) => {
    const node = tracer.nodeAt(path);
    const variables = variablesAt(path).map((each) => ({
      name: each.identifier.name,
      // Imports are assumed to be functions, as nearly all of the library's exports are.
      kind: each.kind === "module" ? "function" : kinds.get(each),
    }));
    return { kind: node?.endedAt ? kindOf(node.value) : undefined, value: node?.value, variables };
  };
}

function kindOf(value: unknown): Kind {
  if (ArrayBuffer.isView(value)) return "bytes";
  if (Array.isArray(value)) return "array";
  if (value === null) return "undefined";
  const type = typeof value;
  return type === "bigint" || type === "symbol" ? "object" : type;
}

/**
 * The variables that are declared by the time that `path` runs. The file's own functions are left
 * out, because a patch that calls one may recurse, and fill the memory within a few calls.
 */
function variablesAt(path: NodePath): Binding[] {
  const isFunction = ({ path: declaration }: Binding): boolean =>
    /Function|Class/.test((child(declaration, "init") ?? declaration).type);
  return Object.values(path.scope.getAllBindings())
    .filter(
      ({ identifier, scope }) => identifier.start! < path.node.start! || scope.path.isProgram(),
    )
    .filter((each) => !isFunction(each));
}

/** Only the text that differs is replaced, so that the instrumentation inside the node stays. */
function toPatch(path: NodePath, replacement: string, cost: number): Patch {
  const old = textOf(path);
  const text = Reflect.get(path.parent, "shorthand") ? `${old}: ${replacement}` : replacement;
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  let sameAtEnd = 0;
  const most = Math.min(old.length, text.length) - same;
  while (sameAtEnd < most && old.at(-1 - sameAtEnd) === text.at(-1 - sameAtEnd)) sameAtEnd++;
  const before = old.slice(0, same) + /^\s*/.exec(old.slice(same))![0];
  return {
    path,
    cost,
    source: sourceOf(path),
    line: lineOf(path) + before.split("\n").length - 1,
    start: rangeOf(path).start + same,
    end: rangeOf(path).end - sameAtEnd,
    text: text.slice(same, text.length - sameAtEnd),
  };
}
