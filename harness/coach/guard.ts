// Counts how often each block of a copy runs, and cuts a run short when it goes on for too long.
import { createContext, Script } from "node:vm";
import type { NodePath } from "@babel/traverse";
import { heartbeat } from "../vitest/link.ts";
import { atStartOf, calleeName, child, type Source, type Wrap } from "./sources.ts";

/** The time limit is in CPU time, so that a busy machine gets the same answers as an idle one. */
export interface Limits {
  /** The most iterations that a loop may make each time it is entered. */
  iterations: number;
  cpuMs: number;
}

/** Reading the clock is slow, so it is read only once in this many blocks. */
const BLOCKS_BETWEEN_CHECKS = 2 ** 13;

/** Far more items than any challenge needs, and few enough to fill in a few milliseconds. */
const MAX_SIZE = 2 ** 22;

const context = createContext();
const callWork = new Script("work()");

export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A function's or a loop's body, a branch of an `if`, or any other block. */
export function isBlock({ type, key, parentPath }: NodePath): boolean {
  if (key === "body")
    return parentPath!.isFunction() || parentPath!.isLoop() || type === "BlockStatement";
  return type === "BlockStatement" || (key !== "test" && parentPath?.type === "IfStatement");
}

/** Whether the node says how long a new array or string will be. */
function isSize({ listKey, key, parentPath, type }: NodePath): boolean {
  if (listKey !== "arguments" || key !== 0 || type === "SpreadElement") return false;
  const name = calleeName(parentPath!);
  return (
    /Array$|^(alloc|repeat$|pad[SE])/.test(name) || (name === "from" && type === "ObjectExpression")
  );
}

export class Guard {
  readonly name = "$guard";
  /** The instrumented code names blocks and loops by their index here. */
  readonly #nodes: NodePath[] = [];
  #counts = new Float64Array();
  #iterations = new Float64Array();
  #blocksUntilCheck = 0;
  #maxIterations = Infinity;
  #deadline = Infinity;
  /** Set if the last run was cut short. It has a `loop` if one loop hit the limit. */
  cutShort: { loop?: NodePath } | undefined;

  /** The calls to this guard that must be inserted into a source file. */
  instrument({ nodes }: Source): Wrap[] {
    return nodes.flatMap((path) => {
      const wraps = isBlock(path) ? [atStartOf(path, `$guard.count(${this.#add(path)})`)] : [];
      if (isSize(path)) return { path, before: "$guard.size(", after: ")" };
      if (!path.isLoop()) return wraps;
      const id = this.#add(path);
      const whole = path.parent.type === "LabeledStatement" ? path.parentPath! : path;
      return [
        ...wraps,
        { path: whole, before: `{$guard.enter(${id});`, after: "}" },
        atStartOf(child(path, "body")!, `$guard.iterate(${id})`),
      ];
    });
  }

  #add(path: NodePath): number {
    return this.#nodes.push(path) - 1;
  }

  reset(limits: Limits): void {
    this.#counts = new Float64Array(this.#nodes.length);
    this.#iterations = new Float64Array(this.#nodes.length);
    this.cutShort = undefined;
    this.#maxIterations = limits.iterations;
    this.#deadline = cpuMs() + limits.cpuMs;
    heartbeat();
  }

  /** Runs `work` within the limits. Returns undefined if V8's timeout had to stop it. */
  async run<Result>(limits: Limits, work: () => Promise<Result>): Promise<Result | undefined> {
    this.reset(limits);
    let pending: Promise<Result> | undefined;
    context.work = () => {
      pending = work();
      // If the timeout fires now, nobody awaits this promise, and its rejection must not escape.
      pending.catch(() => {});
    };
    try {
      // Counting cannot stop one slow built-in call, such as a regular expression, but V8's timeout can.
      callWork.runInContext(context, { timeout: Math.ceil(500 + 4 * limits.cpuMs) });
    } catch {
      this.cutShort ??= {};
      return undefined;
    }
    return pending;
  }

  /** How often each block ran in the last run. Blocks that did not run are left out. */
  counts(): Map<NodePath, number> {
    const entries = this.#nodes.map((path, id) => [path, this.#counts[id]!] as const);
    return new Map(entries.filter(([, count]) => count > 0));
  }

  count(id: number): void {
    this.#counts[id]!++;
    // fast-check tries more inputs after an error, so make those calls stop at once too.
    if (this.cutShort) this.#stop(this.cutShort);
    if (this.#blocksUntilCheck-- > 0) return;
    this.#blocksUntilCheck = BLOCKS_BETWEEN_CHECKS;
    heartbeat();
    if (cpuMs() > this.#deadline) this.#stop({});
  }

  /** A built-in function cannot be interrupted while it fills a huge array, and the process dies. */
  size(value: unknown): unknown {
    if ((typeof value === "number" ? value : Object(value).length) > MAX_SIZE) this.#stop({});
    return value;
  }

  enter(id: number): void {
    this.#iterations[id] = 0;
  }

  iterate(id: number): void {
    if (++this.#iterations[id]! >= this.#maxIterations) this.#stop({ loop: this.#nodes[id] });
  }

  #stop(cause: Guard["cutShort"]): never {
    this.cutShort ??= cause;
    throw new Error("The run was cut short.");
  }
}
