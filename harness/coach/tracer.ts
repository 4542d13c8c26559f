// Watches every expression in a copy of the learner's code: its latest value, how often it ran, and
// its runtime warnings. `a[i]` becomes `$tracer.end(2, $tracer.start(2), …[…])`.
import type { Binding, NodePath } from "@babel/traverse";
import type { Warning } from "../../challenges/coaching/coach.ts";
import { currentRecording } from "../vitest/recording.ts";
import type { Hook } from "./sandbox.ts";
import {
  assignmentTarget,
  atStartOf,
  child,
  children,
  isCall,
  isInConsoleCall,
  isValue,
  type Source,
  textOf,
  unwrap,
  type Wrap,
  withWrappers,
} from "./sources.ts";

/** An expression, a parameter or a loop variable, and what it did in the latest call from a test. */
export interface TracedNode {
  path: NodePath;
  /** The expressions directly inside this one. */
  operands: TracedNode[];
  reads?: Binding;
  /** The variable that receives its value. */
  defines?: Binding;
  /** For the result of a callback, the call that the callback was passed to. */
  returnsTo?: TracedNode;
  check?: Check;
  count: number;
  value: unknown;
  startedAt: number;
  endedAt: number;
  warning?: Warning;
}

export type Check = (node: TracedNode) => Warning | undefined;

export function operand(node: TracedNode, path: NodePath | undefined): TracedNode | undefined {
  const wanted = path && unwrap(path).node;
  return node.operands.find((each) => each.path.node === wanted);
}

export class Tracer implements Hook {
  readonly name = "$tracer";
  readonly nodes: TracedNode[] = [];
  /** The nodes with a warning, earliest first. */
  warned: TracedNode[] = [];
  /** The expression of the latest `throw`. */
  thrown: TracedNode | undefined;
  /** Nothing is recorded while this is above zero. */
  pauses = 0;
  /** At these nodes, the `corrected` value of a warning replaces the real value. */
  corrected: TracedNode[] = [];
  listener: ((node: TracedNode) => void) | undefined;
  readonly isHot: (path: NodePath) => boolean;
  readonly #checkFor: (path: NodePath) => Check | undefined;
  readonly #byPath = new Map<NodePath, TracedNode>();
  /** The expressions that have started and not ended, outermost first. */
  readonly #open: TracedNode[] = [];
  #depth = 0;
  #time = 0;
  #call: object | undefined;

  /** Code for which `isHot` is true is not traced, because it runs too often. */
  constructor(checkFor: (path: NodePath) => Check | undefined, isHot: (path: NodePath) => boolean) {
    this.isHot = isHot;
    this.#checkFor = checkFor;
  }

  nodeAt(path?: NodePath | null): TracedNode | undefined {
    return path ? this.#byPath.get(unwrap(path)) : undefined;
  }

  /** After a crash, the innermost expression that had started and not ended. */
  get unfinished(): TracedNode | undefined {
    return this.#open[this.#depth - 1];
  }

  /** Forgets the last call. What ran as the file loaded keeps its value. */
  reset(): void {
    for (const node of this.nodes) Object.assign(node, { count: 0, warning: undefined });
    this.warned = [];
    this.thrown = undefined;
    this.#depth = 0;
    this.#call = currentRecording().calls.at(-1);
  }

  instrument({ nodes }: Source): Wrap[] {
    return nodes.flatMap((path) => {
      if (this.isHot(path)) return [];
      if (isValue(path) && canWrap(path)) {
        const id = this.#add(path);
        const name = Reflect.get(path.parent, "shorthand") ? `${textOf(path)}: ` : "";
        // The space stops `return(a)` from becoming `return$tracer`. The extra parentheses keep a
        // comma expression as one argument.
        return { path, before: `${name} $tracer.end(${id},$tracer.start(${id}),(`, after: "))" };
      }
      const variables = variablesBoundBy(path).filter(() => !this.isHot(child(path, "body")!));
      const binds = variables.map(
        (name) => `$tracer.bind(${this.#add(name)},${Reflect.get(name.node, "name")})`,
      );
      return binds.length > 0 ? atStartOf(child(path, "body")!, binds.join(",")) : [];
    });
  }

  #add(path: NodePath): number {
    const { key, parent, parentPath } = withWrappers(path);
    const variable = (name?: NodePath): Binding | undefined =>
      name?.isIdentifier() ? path.scope.getBinding(name.node.name) : undefined;
    const isInitialiser = key === "init" && parent.type === "VariableDeclarator";
    const isReturned =
      parent.type === "ReturnStatement" || (key === "body" && parentPath!.isFunction());
    const callback = isReturned ? path.getFunctionParent() : undefined;
    const node: TracedNode = {
      path,
      operands: [],
      reads: isValue(path) ? variable(path) : undefined,
      defines: isValue(path)
        ? variable(isInitialiser ? child(parentPath!, "id") : assignmentTarget(path))
        : variable(path),
      returnsTo:
        callback && isCall(callback.parentPath) ? this.nodeAt(callback.parentPath) : undefined,
      check: isInConsoleCall(path) ? undefined : this.#checkFor(path),
      count: 0,
      value: undefined,
      startedAt: 0,
      endedAt: 0,
      warning: undefined,
    };
    const enclosing = path.findParent(
      (each) => this.#byPath.has(each) || each.isFunction() || each.isStatement(),
    );
    if (isValue(path)) this.#byPath.get(enclosing!)?.operands.push(node);
    this.#byPath.set(path, node);
    return this.nodes.push(node) - 1;
  }

  /** Returns the depth, which `end` restores. That also unwinds an error that the code caught. */
  start(id: number): number {
    if (this.pauses > 0) return -1;
    if (currentRecording().calls.at(-1) !== this.#call) this.reset();
    const node = this.nodes[id]!;
    node.startedAt = ++this.#time;
    this.#open[this.#depth] = node;
    return this.#depth++;
  }

  end(id: number, depth: number, value: unknown): unknown {
    if (depth < 0) return value;
    const node = this.nodes[id]!;
    this.#depth = depth;
    node.value = value;
    node.count++;
    node.endedAt = ++this.#time;
    if (node.path.key === "argument" && node.path.parent.type === "ThrowStatement")
      this.thrown = node;
    this.listener?.(node);
    if (!node.check) return value;
    const isCorrected = this.corrected.includes(node);
    const warning = node.warning && !isCorrected ? undefined : node.check(node);
    if (warning && !node.warning) {
      node.warning = warning;
      this.warned.push(node);
    }
    return warning && isCorrected ? warning.corrected : value;
  }

  /** Called when a parameter or a loop variable is given a value. */
  bind(id: number, value: unknown): void {
    this.end(id, this.start(id), value);
  }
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
