// Candidate patches: every small change that is worth trying on the code that a failing call ran.
import type { Binding, NodePath, Scope } from "@babel/traverse";
import { addStep, addTerm, changeArguments, changeCall } from "./mutators/calls.ts";
import { changeNumber, changePattern, changeString } from "./mutators/literals.ts";
import type { Kind, Mutator, Seen } from "./mutators/mutator.ts";
import {
  addMemberRead,
  changeMemberRead,
  changeMethodOrField,
  changeVariable,
} from "./mutators/names.ts";
import {
  changeGrouping,
  changeIncrement,
  changeOperator,
  changeStatement,
  removeOperand,
} from "./mutators/operators.ts";
import type { Change } from "./sandbox.ts";
import {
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

// biome-ignore format: a table.
const MUTATORS: Mutator[] = [
  changeOperator, changeIncrement, changeGrouping, removeOperand, changeStatement,
  changeNumber, changeString, changePattern,
  changeVariable, changeMemberRead, addMemberRead, changeMethodOrField,
  changeArguments, changeCall, addStep, addTerm,
];

/**
 * People rarely declare a variable that they do not mean to read, so a bug often leaves one unused.
 * A patch that uses such a variable costs this much less. Removing a last use costs this much more.
 */
const UNUSED_VARIABLE_COST = 1.5;

export function candidatePatches(sources: Source[], tracer: Tracer): Patch[] {
  const seen = kindsSeen(tracer);
  const cheapest = new Map<string, Patch>();
  for (const path of sources.flatMap(({ nodes }) => nodes)) {
    if (!isWorthChanging(path, tracer)) continue;
    const unusedCost = unusedVariableCost(path);
    for (const [text, cost] of MUTATORS.flatMap((mutate) => mutate(path, seen))) {
      if (text === textOf(path) || assignsToGlobal(path, text)) continue;
      const patch = toPatch(path, text, cost + unusedCost(text));
      const key = [patch.source.path, patch.start, patch.end, patch.text].join();
      if (patch.cost < (cheapest.get(key)?.cost ?? Infinity)) cheapest.set(key, patch);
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

/** A patch such as `Buffer = Buffer.from(a)` would break the coach and vitest, which share globals. */
function assignsToGlobal(path: NodePath, text: string): boolean {
  const [, name] = /^\(*([\w$]+)[^=(]* [^ =!<>]*= /.exec(text) ?? [];
  return name !== undefined && name in globalThis && !path.scope.getBinding(name);
}

function kindsSeen(tracer: Tracer): Seen {
  const kinds = new Map<Binding, Kind>();
  for (const { reads, defines, value, endedAt } of tracer.nodes) {
    const variable = reads ?? defines;
    if (variable && endedAt > 0) kinds.set(variable, kindOf(value));
  }
  // Imports are assumed to be functions, as nearly all of the library's exports are.
  const isFunction = ({ kind, path }: Binding): boolean =>
    kind === "module" ||
    kind === "hoisted" ||
    path.isClass() ||
    /Function/.test(Reflect.get(path.node, "init")?.type ?? "");
  const callers = new Map<Scope, Set<Binding>>();
  return {
    kindAt(path) {
      const node = tracer.nodeAt(path);
      return node?.endedAt ? kindOf(node.value) : undefined;
    },
    variables(path) {
      const { scope } = path;
      if (!callers.has(scope)) callers.set(scope, callersOf(scope.path));
      return variablesAt(path)
        .filter((each) => !(isFunction(each) && callers.get(scope)!.has(each)))
        .map((each) => ({
          name: each.identifier.name,
          kind: isFunction(each) ? "function" : kinds.get(each),
        }));
    },
  };
}

/**
 * The top-level declaration that holds `path`, and all that use it, directly or through others. A
 * patch that calls one of them recurses for ever, and can fill the memory within a few calls.
 */
function callersOf(path: NodePath): Set<Binding> {
  const topLevel = Object.values(path.scope.getProgramParent().bindings);
  const holding = (inner: NodePath): Binding[] =>
    topLevel.filter((each) => each.path === inner || each.path.isAncestor(inner));
  const callers = new Set(holding(path));
  for (const { referencePaths } of callers) {
    for (const caller of referencePaths.flatMap(holding)) callers.add(caller);
  }
  return callers;
}

function kindOf(value: unknown): Kind {
  if (ArrayBuffer.isView(value)) return "bytes";
  if (Array.isArray(value)) return "array";
  if (value === null) return "undefined";
  const type = typeof value;
  return type === "bigint" || type === "symbol" ? "object" : type;
}

/** The variables that are declared by the time that `path` runs. */
function variablesAt(path: NodePath): Binding[] {
  return Object.values(path.scope.getAllBindings()).filter(
    ({ identifier, scope }) => identifier.start! < path.node.start! || scope.path.isProgram(),
  );
}

function unusedVariableCost(path: NodePath): (text: string) => number {
  const { start, end } = rangeOf(path);
  // The variables that nothing outside this node reads. Imports are excluded, because a stub may
  // leave them unused. So are exports, which Babel counts as read elsewhere.
  const readOnlyHere = variablesAt(path)
    .filter(({ kind, identifier }) => kind !== "module" && !identifier.name.startsWith("_"))
    .filter(({ referencePaths }) =>
      referencePaths.every(
        (each) => each.isIdentifier() && each.node.start! >= start && each.node.end! <= end,
      ),
    )
    .map(({ identifier }) => identifier.name);
  const unusedIn = (code: string): number => {
    const names: string[] = code.match(/(?<![.\w$])[a-z_$][\w$]*/gi) ?? [];
    return readOnlyHere.filter((name) => !names.includes(name)).length;
  };
  const before = unusedIn(textOf(path));
  return (text) =>
    readOnlyHere.length === 0 ? 0 : UNUSED_VARIABLE_COST * Math.sign(unusedIn(text) - before);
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
