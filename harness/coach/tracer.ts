// Records a run of the learner's code as a graph of steps: each value, and what it was made from.
// `a[i]` becomes `$hook.end($hook.start(2), $hook.end($hook.start(0), a)[…])`.
import type { Binding, NodePath } from "@babel/traverse";
import { type Call, currentRecording } from "../vitest/recording.ts";
import type { Hook } from "./sandbox.ts";
import {
  atStartOf,
  calleeName,
  child,
  children,
  isCall,
  isMember,
  isValue,
  receiverOf,
  type Source,
  textOf,
  unwrap,
  type Wrap,
  withWrappers,
} from "./sources.ts";

/** One evaluation of an expression, or one value of a parameter or a loop variable. */
export interface Step {
  node: TracedNode;
  value: unknown;
  /** Steps are numbered in the order in which they end. It is 0 for a step that threw. */
  time: number;
  /** The step that was being evaluated when this one began. */
  outer?: Step;
  /** The steps of the expressions inside this one. */
  operands: Step[];
  /** For a variable: the step that gave it its value or, with `key`, the list that it came from. */
  definition?: Step;
  key?: number;
  /** For a call: the values that the learner's functions, including callbacks, returned in it. */
  returns?: Step[];
  /** The test of the `if` or the loop that allowed this step. */
  condition?: Step;
  /** Set if the step limit was reached. The step then covers many evaluations, so it is inexact. */
  isReused?: boolean;
  warning?: Warning;
}

export interface Warning {
  /** The rest of a sentence that starts with "Line 8". */
  text: string;
  /** Whether correct code sometimes does this on purpose. */
  canBeIntended?: boolean;
  isIdentity?: boolean;
}

export type Check = (step: Step) => Warning | undefined;

/** What is known of an expression before it runs, and its latest step. */
export interface TracedNode {
  path: NodePath;
  parent?: TracedNode;
  condition?: TracedNode;
  reads?: Binding;
  defines: Binding[];
  isReturned: boolean;
  isThrown: boolean;
  /** Whether it can change an array or an object. */
  isStore: boolean;
  check?: Check;
  last?: Step;
  count: number;
}

/** A change to an array or an object. Without a `key`, it may have changed any part. */
export interface Store {
  step: Step;
  object: object;
  key?: unknown;
  /** The step whose value was stored. */
  item?: Step;
}

/** One call from a test into the learner's code. */
export interface Trace {
  result?: Step;
  /** The innermost expression that had begun and not ended, which is the one that crashed. */
  unfinished?: Step;
  thrown?: Step;
  /** The arguments, as the learner's function received them. */
  inputs: unknown[];
  stores: Store[];
  /** The first step with a warning at each node. */
  warnings: Map<TracedNode, Step>;
}

/** Caps memory use, because a search over all keys runs its inner loop millions of times. */
const MAX_STEPS_PER_NODE = 12_000;
const CHANGES_RECEIVER =
  /^(push|unshift|pop|shift|splice|sort|reverse|fill|set|add|delete|copyWithin|write\w*)$/;

export function operand(step: Step, path: NodePath | undefined): Step | undefined {
  const wanted = path && unwrap(path).node;
  return step.operands.find(({ node }) => node.path.node === wanted);
}

export class Tracer implements Hook {
  readonly nodes: TracedNode[] = [];
  readonly stores: WeakMap<object, Store[]> = new WeakMap();
  readonly #byPath = new Map<NodePath, TracedNode>();
  readonly #definitions = new Map<Binding, Step>();
  readonly #traces = new WeakMap<Call, Trace>();
  readonly #checkFor: (path: NodePath) => Check | undefined;
  #call: Call | undefined;
  #trace: Trace = { inputs: [], stores: [], warnings: new Map() };
  #time = 0;

  constructor(checkFor: (path: NodePath) => Check | undefined) {
    this.#checkFor = checkFor;
  }

  traceOf(call?: Call): Trace {
    return (call && this.#traces.get(call)) ?? this.#trace;
  }

  nodeAt(path?: NodePath | null): TracedNode | undefined {
    return path ? this.#byPath.get(unwrap(path)) : undefined;
  }

  /** The test of the nearest `if` or loop around a node, within its function. */
  conditionAround(path: NodePath): TracedNode | undefined {
    const branch = path.find(
      ({ key, parentPath }) =>
        parentPath!.isFunction() ||
        (/^(body|consequent|alternate)$/.test(String(key)) && !parentPath!.isExpression()) ||
        parentPath!.isProgram(),
    );
    const owner = branch?.parentPath;
    if (!owner || owner.isFunction() || owner.isProgram()) return undefined;
    return (
      this.nodeAt(child(owner, "test") ?? child(owner, "right")) ?? this.conditionAround(owner)
    );
  }

  instrument({ nodes }: Source): Wrap[] {
    const wraps = nodes.flatMap((path) => {
      if (isValue(path) && canWrap(path)) {
        const name = Reflect.get(path.parent, "shorthand") ? `${textOf(path)}: ` : "";
        // The space stops `return(a)` from becoming `return$hook`. The extra parentheses keep a
        // comma expression as one argument.
        return { path, before: `${name} $hook.end($hook.start(${this.#add(path)}),(`, after: "))" };
      }
      const names = variablesBoundBy(path);
      if (names.length === 0) return [];
      const binds = names.map(
        (name) => `$hook.bind(${this.#add(name)},${Reflect.get(name.node, "name")})`,
      );
      return atStartOf(child(path, "body")!, binds.join(","));
    });
    for (const node of this.nodes)
      node.condition ??= node.parent ? undefined : this.conditionAround(node.path);
    return wraps;
  }

  #add(path: NodePath): number {
    const { key, parent, parentPath } = withWrappers(path);
    const enclosing = path.findParent(
      (each) => this.#byPath.has(each) || each.isFunction() || each.isStatement(),
    );
    const target = assignmentTarget(path);
    const isBound = !isValue(path);
    const bindingsOf = (pattern?: NodePath): Binding[] =>
      Object.keys(pattern?.getBindingIdentifiers() ?? {}).flatMap(
        (name) => path.scope.getBinding(name) ?? [],
      );
    const isInitialiser = key === "init" && parent.type === "VariableDeclarator";
    const isCompound = target && Reflect.get(path.node, "operator") !== "=";
    const node: TracedNode = {
      path,
      parent: isBound ? undefined : this.#byPath.get(enclosing!),
      reads: isBound
        ? undefined
        : bindingsOf(isCompound ? target : path.isIdentifier() ? path : undefined)[0],
      defines: [
        ...bindingsOf(isBound ? path : target),
        ...bindingsOf(isInitialiser ? child(parentPath!, "id") : undefined),
      ],
      isReturned: parent.type === "ReturnStatement" || (key === "body" && parentPath!.isFunction()),
      isThrown: parent.type === "ThrowStatement",
      isStore:
        (target !== undefined && isMember(target)) || CHANGES_RECEIVER.test(calleeName(path)),
      check: this.#checkFor(path),
      count: 0,
    };
    this.#byPath.set(path, node);
    return this.nodes.push(node) - 1;
  }

  start(id: number): Step {
    if (currentRecording().calls.at(-1) !== this.#call) this.#beginCall();
    const node = this.nodes[id]!;
    if (++node.count > MAX_STEPS_PER_NODE && node.last) {
      node.last.isReused = true;
      return node.last;
    }
    const outer = this.#trace.unfinished;
    const step: Step = { node, value: undefined, time: 0, outer, operands: [] };
    step.definition = node.reads && this.#definitions.get(node.reads);
    step.condition = node.condition?.last;
    this.#trace.unfinished = step;
    return step;
  }

  end(step: Step, value: unknown): unknown {
    const { node } = step;
    if (!step.isReused) {
      step.value = value;
      step.time = ++this.#time;
      node.last = step;
      this.#trace.unfinished = step.outer;
      if (node.isStore) this.#recordStore(step);
      step.warning = node.check?.(step);
      if (step.warning && !this.#trace.warnings.has(node)) this.#trace.warnings.set(node, step);
    }
    const outer = this.#trace.unfinished;
    if (outer && outer.node === node.parent) outer.operands.push(step);
    for (const binding of node.defines) this.#definitions.set(binding, step);
    if (node.isThrown) this.#trace.thrown = step;
    if (node.isReturned && !outer) this.#trace.result = step;
    if (node.isReturned && outer && (outer.returns?.length ?? 0) < MAX_STEPS_PER_NODE) {
      outer.returns ??= [];
      outer.returns.push(step);
    }
    return value;
  }

  /** Called when a parameter or a loop variable is given a value. */
  bind(id: number, value: unknown): void {
    const step = this.start(id);
    const { node, outer } = step;
    if (!step.isReused) {
      const loop = node.path.scope.path;
      const isParameter = node.defines[0]?.kind === "param";
      const origin = isParameter ? outer : this.nodeAt(child(loop, "right"))?.last;
      if (isParameter && !outer) this.#trace.inputs.push(value);
      if (origin) Object.assign(step, findOrigin(step, value, origin, isParameter));
    }
    this.end(step, value);
  }

  #beginCall(): void {
    this.#call = currentRecording().calls.at(-1);
    this.#trace = { inputs: [], stores: [], warnings: new Map() };
    if (this.#call) this.#traces.set(this.#call, this.#trace);
    for (const node of this.nodes) node.count = 0;
  }

  #recordStore(step: Step): void {
    const { path } = step.node;
    const target = assignmentTarget(path);
    const object = operand(step, target ? child(target, "object") : receiverOf(path))?.value;
    if (typeof object !== "object" || object === null) return;
    const store: Store = { step, object };
    if (target) {
      const property = child(target, "property")!;
      store.key = Reflect.get(target.node, "computed")
        ? operand(step, property)?.value
        : textOf(property);
      store.item = step;
    } else if (calleeName(path) === "push" && Array.isArray(object) && step.operands.length === 2) {
      const [, item] = step.operands;
      if (Object.is(object.at(-1), item!.value))
        Object.assign(store, { key: object.length - 1, item });
    }
    if (!this.stores.has(object)) this.stores.set(object, []);
    this.stores.get(object)!.push(store);
    this.#trace.stores.push(store);
  }
}

/** Where a parameter's or a loop variable's value came from. `origin` is the call or the list. */
function findOrigin(step: Step, value: unknown, origin: Step, isParameter: boolean): Partial<Step> {
  const isSame = (each: Step): boolean => Object.is(each.value, value);
  const { path, last } = step.node;
  if (isParameter && isCall(origin.node.path)) {
    const position = path.find(({ listKey }) => listKey === "params")!.key as number;
    const argument = operand(origin, children(origin.node.path, "arguments")[position]);
    if (argument && isSame(argument)) return { definition: argument };
    const previous = origin.returns?.at(-1);
    const isAccumulator = position === 0 && calleeName(origin.node.path).startsWith("reduce");
    if (isAccumulator) return { definition: previous ?? origin.operands.at(-1) };
  }
  // Otherwise this is a callback or a loop, which is given the items of a list one by one.
  const list = isParameter
    ? origin.operands.find(
        (each) => Symbol.iterator in Object(each.value) && typeof each.value !== "function",
      )
    : origin;
  const key = list && last?.definition === list ? (last.key ?? Number.NaN) + 1 : 0;
  const isItem = Object.is(Reflect.get(Object(list?.value), key), value);
  return { definition: list ?? origin.operands.at(-1), key: isItem ? key : undefined };
}

export function assignmentTarget(path: NodePath): NodePath | undefined {
  const field = { AssignmentExpression: "left", UpdateExpression: "argument" }[path.type as string];
  return field ? unwrap(child(path, field)!) : undefined;
}

/** The parameters of a function, or the variables of a `for … of` loop. */
function variablesBoundBy(path: NodePath): NodePath[] {
  const isLoop = path.isForXStatement() && child(path, "left")!.isVariableDeclaration();
  if (!isLoop && !path.isFunction()) return [];
  const patterns = isLoop ? [child(path, "left")!] : children(path, "params");
  return patterns
    .flatMap((pattern) => Object.values(pattern.getBindingIdentifierPaths()).flat() as NodePath[])
    .filter(({ node }) => Reflect.get(node, "name") !== "this");
}

/** False if a wrapper would lose `this`, break an optional chain, or read an undeclared name. */
function canWrap(path: NodePath): boolean {
  const { key, parent } = withWrappers(path);
  if (key === "callee" || key === "tag" || path.isFunction() || path.isClass()) return false;
  if (key === "object" && path.type.startsWith("Optional")) return false;
  // `new $hook.end(…).Class()` would construct the wrong thing.
  if (path.find((each) => each.key === "callee" && each.parent.type === "NewExpression"))
    return false;
  return !(parent.type === "UnaryExpression" && ["typeof", "delete"].includes(parent.operator));
}
