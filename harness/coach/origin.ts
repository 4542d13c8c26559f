// Traces a failing call, and picks the places where its wrong result was made.
import type { Binding, NodePath } from "@babel/traverse";
import type { Outcome } from "../../challenges/coaching/coach.ts";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import { show } from "../../challenges/coaching/show.ts";
import { kindOf } from "../../lib/bytes/arguments.ts";
import { isData, onLine, onNode, type Remark, withValues } from "./pointers.ts";
import { type Run, Sandbox, SHORT_LIMITS } from "./sandbox.ts";
import { blockOf } from "./search.ts";
import { firstDifference, type Slice, sliceFrom } from "./slice.ts";
import {
  calleeName,
  child,
  containsThrow,
  isCall,
  isInConsoleCall,
  nodesWithin,
  type Source,
  sourceOf,
  textOf,
} from "./sources.ts";
import { type Step, type Trace, Tracer, type Warning } from "./tracer.ts";
import type { Test } from "./trials.ts";
import { checkFor } from "./warnings.ts";

/** Tracing is slow, so passing tests that solve whole puzzles are not traced. */
const QUICK_TEST_MS = 10;
/** Calls that only move values to another container, and so are unlikely to be the bug. */
const CONVERSION = /^(from|Uint8Array|Array|join|push)$/;
/** A step that computed the wrong value ranks above an index or a condition that chose it. */
const DIRECT_BONUS = 0.25;
/** This outweighs everything else in a line's score. */
const SUSPECT_BONUS = 3;

export class TracedRun {
  readonly tracer: Tracer;
  readonly run: Run;
  /** The steps that the wrong part of the result depends on. */
  readonly slice: Slice;
  readonly #sources: Source[];
  readonly #trace: Trace;
  readonly #mustReject: boolean;
  /** The learner's own `throw`, if that is what ended the call. */
  readonly #thrown: Step | undefined;

  /** Runs `test` on a fresh, instrumented copy. `expected` is the reference's outcome. */
  static async of(sources: Source[], test: Test, expected?: Outcome): Promise<TracedRun> {
    const tracer = new Tracer(checkFor);
    const run = await new Sandbox(sources, tracer).runOnFreshCopy(test);
    return new TracedRun(sources, tracer, run, expected);
  }

  private constructor(sources: Source[], tracer: Tracer, run: Run, expected?: Outcome) {
    [this.#sources, this.tracer, this.run] = [sources, tracer, run];
    this.#trace = tracer.traceOf(run.call);
    this.#mustReject = expected?.threw !== undefined;
    const { result, unfinished, thrown } = this.#trace;
    const { threw } = run.call?.outcome ?? {};
    this.#thrown = thrown?.value === threw?.error ? thrown : undefined;
    const wanted = expected?.returned ?? (run.error as { expected?: unknown })?.expected;
    const start = threw ? (this.#thrown?.condition ?? unfinished) : result;
    const keys = threw ? [] : firstDifference(result?.value, wanted);
    this.slice = start ? sliceFrom(tracer, start, keys) : new Map();
  }

  /** Every warning from the call, including those outside the slice. */
  allWarnings(): (Remark & Warning)[] {
    return [...this.#trace.warnings.values()].map(warningRemark);
  }

  /**
   * The warnings on the slice, earliest first. Correct code can trigger some warnings on purpose,
   * such as a read past an array's end. Those are left out if a passing test triggers them too.
   */
  async warnings(runs: Run[]): Promise<Remark[]> {
    const nodes = new Set([...this.slice.keys()].map(({ node }) => node));
    const certain = [...this.#trace.warnings.values()].filter(
      ({ node, warning }) => !warning!.canBeIntended && (nodes.has(node) || nodes.size === 0),
    );
    const steps = [...this.slice.keys(), ...certain].filter(({ warning }) => warning);
    const isDoubtful = ({ warning }: Step): boolean => warning!.canBeIntended === true;
    const harmless = steps.some(isDoubtful) ? await this.#warnedInPassingTests(runs) : [];
    return steps
      .filter((step) => !(isDoubtful(step) && harmless.includes(step.node.path)))
      .sort((a, b) => a.time - b.time)
      .map(warningRemark);
  }

  async #warnedInPassingTests(runs: Run[]): Promise<NodePath[]> {
    const tracer = new Tracer(checkFor);
    const sandbox = new Sandbox(this.#sources, tracer);
    const copy = await sandbox.load();
    const paths: NodePath[] = [];
    for (const { test } of runs.filter(({ passed, cpuMs }) => passed && cpuMs < QUICK_TEST_MS)) {
      const { call } = await sandbox.run(test, copy, SHORT_LIMITS);
      for (const { path } of tracer.traceOf(call).warnings.keys()) paths.push(path);
    }
    return paths;
  }

  hasRun(construct: RegExp | "identity"): boolean {
    if (construct === "identity") return this.allWarnings().some(({ isIdentity }) => isIdentity);
    return this.tracer.nodes.some(
      ({ path, count }) => count > 0 && !isInConsoleCall(path) && construct.test(textOf(path)),
    );
  }

  reads(variable: Binding): boolean {
    return [...this.slice.keys()].some(({ node }) => node.reads === variable);
  }

  /** The loop that did not end, the learner's own check that threw, or the line that crashed. */
  whereItStopped(): Remark[] {
    const { cutShort, call } = this.run;
    if (cutShort?.loop) {
      const test = this.tracer.nodeAt(child(cutShort.loop, "test"))?.last;
      return [endlessLoopRemark(cutShort.loop, cutShort.iterations, test)];
    }
    const check = this.#thrown?.condition;
    if (check)
      return [
        onNode(
          check.node.path,
          (line) =>
            `Your own check on line ${line} rejected this input${check.isReused ? "" : withValues(check)}.`,
        ),
      ];
    const step = this.#thrown ?? this.#trace.unfinished;
    if (!step || !call?.outcome.threw || cutShort) return [];
    const what = kindOf(call.outcome.threw.error);
    return [onLine(step.node.path, (line) => `Line ${line} threw ${what}${withValues(step)}.`)];
  }

  /** Points at the checks that let invalid input through, or at the function if it has none. */
  missingCheck(): Remark[] {
    const { name = "", outcome: { threw } = {} } = this.run.call ?? {};
    if (!this.#mustReject || (threw && !isCrash(threw.error))) return [];
    const checks = this.tracer.nodes.filter(
      ({ path: { key, parentPath }, count, last }) =>
        key === "test" &&
        count > 0 &&
        last &&
        parentPath!.isIfStatement() &&
        containsThrow(parentPath),
    );
    if (checks.length > 0) {
      return checks.map(({ path, last }) =>
        onNode(
          path,
          (line) => `Your check on line ${line} let this input through${withValues(last)}.`,
        ),
      );
    }
    const declaration = this.#sources[0]!.nodes[0]!.scope.getBinding(name)?.path;
    if (!declaration) return [];
    const start = nodesWithin(declaration).find(({ listKey }) => listKey === "body") ?? declaration;
    return [onLine(start, () => `${name} has no check that throws an error for this input.`)];
  }

  /** For a call that changed its argument, points at the first write and any view that it used. */
  mutation(): Remark[] {
    const inputs = this.#trace.inputs.flatMap((value) =>
      Array.isArray(value) ? [value, ...value] : [value],
    );
    const store = this.#trace.stores.find(({ object }) =>
      inputs.some((input) => shareMemory(input, object)),
    );
    if (!store || !this.run.call?.changedArgs) return [];
    const view = [...sliceFrom(this.tracer, store.step).keys()].findLast(
      ({ value, node }) => value === store.object && isCall(node.path),
    );
    const shared = (line: number): string =>
      `Line ${line} made an array that shares its memory with an argument.`;
    return [
      ...(view ? [onNode(view.node.path, shared)] : []),
      onNode(store.step.node.path, (line) => `Line ${line} wrote into the memory of an argument.`),
    ];
  }

  /**
   * The lines of the slice that compute something. Those in the suspect function come first, then
   * those in the kata's own file. Within each group, lines rank higher if mostly failing tests run
   * them (the Ochiai formula), and if they are near the result.
   */
  suspiciousLines(runs: Run[], suspect?: NodePath): Remark[] {
    const failing = runs.filter(({ passed }) => !passed).length;
    const score = (step: Step): number => {
      const block = blockOf(step.node.path);
      const covering = runs.filter(({ counts }) => !block || counts.has(block));
      const failed = covering.filter(({ passed }) => !passed).length;
      const ochiai = failed / Math.sqrt(Math.max(1, failing * covering.length));
      return (
        SUSPECT_BONUS * Number(!!suspect?.isAncestor(step.node.path)) +
        Number(sourceOf(step.node.path) === this.#sources[0]) +
        ochiai +
        DIRECT_BONUS * Number(this.slice.get(step))
      );
    };
    const firstByNode = new Map([...this.slice.keys()].reverse().map((step) => [step.node, step]));
    const steps = [...this.slice.keys()].filter(
      (step) => firstByNode.get(step.node) === step && step.time > 0,
    );
    const computing = steps.filter(computesSomething).sort((a, b) => score(b) - score(a));
    const remarks = (computing.length > 0 ? computing : steps).map(stepRemark);
    return remarks.filter(
      ({ source, line }, i) =>
        remarks.findIndex((each) => each.source === source && each.line === line) === i,
    );
  }
}

export function endlessLoopRemark(loop: NodePath, iterations: number, test?: Step): Remark {
  const [count, values] = [iterations.toLocaleString("en"), withValues(test)];
  return onLine(
    loop,
    (line) =>
      `The loop on line ${line} was still going after ${count} iterations.${values && ` Its condition kept being true, for example${values.slice(1)}.`}`,
  );
}

function warningRemark({ node, warning }: Step): Remark & Warning {
  return { ...warning!, ...onNode(node.path, (line) => `Line ${line} ${warning!.text}`) };
}

function stepRemark(step: Step): Remark {
  const { path } = step.node;
  if (step.isReused || path.isUpdateExpression())
    return onNode(path, (line) => `The wrong result depends on line ${line}.`);
  const value = (isData(step.value) ? show(step.value) : kindOf(step.value)) + withValues(step);
  if (path.isAssignmentExpression())
    return onNode(path, (line) => `Line ${line} set ${textOf(path.get("left"))} to ${value}.`);
  if (path.key === "test")
    return onNode(path, (line) => `The condition on line ${line} was ${value}.`);
  return onNode(path, (line) => `The code on line ${line} calculated ${value}.`);
}

function shareMemory(a: unknown, b: unknown): boolean {
  if (!(a instanceof Uint8Array && b instanceof Uint8Array)) return a === b;
  return (
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.length &&
    b.byteOffset < a.byteOffset + a.length
  );
}

/** Whether a step does more than pass on a value. */
function computesSomething({ node: { path }, returns }: Step): boolean {
  if (path.key === "test") return true;
  if (path.key === "update") return false;
  if (/^Identifier$|Literal$|^(Object|Array|Member|This)Expression$/.test(path.type)) return false;
  if (path.isAssignmentExpression()) return path.node.operator !== "=";
  return !isCall(path) || !(returns || CONVERSION.test(calleeName(path)));
}
