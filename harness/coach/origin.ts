// Traces a failing call, and picks the places where its wrong result was made.
import type { Binding, NodePath } from "@babel/traverse";
import type { Outcome } from "../../challenges/coaching/coach.ts";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import {
  crashRemark,
  endlessLoopRemark,
  lineOfStep,
  noCheckRemark,
  passedCheckRemark,
  type Remark,
  rejectionRemark,
  stepRemark,
} from "./pointers.ts";
import { GENEROUS, IMPATIENT, type Run, Sandbox } from "./sandbox.ts";
import { blockOf } from "./search.ts";
import { firstDifference, type Slice, sliceFrom } from "./slice.ts";
import {
  calleeName,
  child,
  isCall,
  isInConsoleCall,
  nodesWithin,
  type Source,
  sourceOf,
  textOf,
} from "./sources.ts";
import { type Step, type Trace, Tracer } from "./tracer.ts";
import type { Test } from "./trials.ts";
import { findWarning } from "./warnings.ts";

const MOST_LINES_SHOWN = 3;
/** Tracing is slow, so passing tests that solve whole puzzles are not traced. */
const QUICK_TEST_MS = 10;
/** A call that only changes the type of the container is unlikely to be where a value went wrong. */
const CONVERSION = /^(from|Uint8Array|Array|join|push)$/;
/** Added to the score of a step that made the wrong value, and did not only choose it. */
const DIRECT_BONUS = 0.25;

export class TracedRun {
  readonly tracer: Tracer;
  readonly run: Run;
  readonly #sandbox: Sandbox;
  readonly #trace: Trace;
  readonly #expected: Outcome | undefined;
  /** What the wrong part of the result depends on. */
  readonly slice: Slice;

  /** Runs `test` on a fresh, instrumented copy. `expected` is the reference's outcome for its call. */
  static async of(sources: Source[], test: Test, expected?: Outcome): Promise<TracedRun> {
    const tracer = new Tracer(findWarning);
    const sandbox = new Sandbox(sources, tracer);
    const run = await sandbox.run(test, await sandbox.load(), GENEROUS, true);
    return new TracedRun(sandbox, tracer, run, expected);
  }

  private constructor(sandbox: Sandbox, tracer: Tracer, run: Run, expected?: Outcome) {
    [this.#sandbox, this.tracer, this.run, this.#expected] = [sandbox, tracer, run, expected];
    this.#trace = tracer.traceOf(run.call);
    const { result, unfinished } = this.#trace;
    const wanted =
      expected?.returned ?? (run.error as { expected?: unknown } | undefined)?.expected;
    const start = run.call?.outcome.threw ? (this.#ownThrow()?.condition ?? unfinished) : result;
    const keys = start === result ? firstDifference(result?.value, wanted) : [];
    this.slice = start ? sliceFrom(tracer, start, keys) : new Map();
  }

  /** Every warning of the call, whether or not the wrong part depends on it. */
  allWarnings(): Step[] {
    return [...this.#trace.warnings.values()];
  }

  /**
   * The warnings on the slice, earliest first. Correct code also reads past the end of an array on
   * purpose, so such a warning is left out if a passing test has it too.
   */
  async warnings(runs: Run[]): Promise<Step[]> {
    const onSlice = [...this.slice.keys()].filter(({ warning }) => warning);
    const certain = this.allWarnings().filter(({ warning }) => !warning!.canBeIntended);
    const nodes = new Set([...this.slice.keys()].map(({ node }) => node));
    const steps = [
      ...onSlice,
      ...certain.filter(({ node }) => nodes.has(node) || this.slice.size === 0),
    ];
    const harmless = new Set<NodePath>();
    if (steps.some(({ warning }) => warning!.canBeIntended)) {
      const tracer = new Tracer(findWarning);
      const sandbox = new Sandbox(this.#sandbox.sources, tracer);
      const copy = await sandbox.load();
      for (const { test } of runs.filter(({ passed, cpuMs }) => passed && cpuMs < QUICK_TEST_MS)) {
        const { call } = await sandbox.run(test, copy, IMPATIENT);
        for (const { path } of tracer.traceOf(call).warnings.keys()) harmless.add(path);
      }
    }
    return steps
      .filter(
        ({ node, warning }) =>
          !(warning!.canBeIntended && harmless.has(node.path)) && !isInConsoleCall(node.path),
      )
      .sort((a, b) => a.time - b.time);
  }

  hasRun(construct: RegExp | "identity"): boolean {
    if (construct === "identity")
      return this.allWarnings().some(({ warning }) => warning!.isIdentity);
    return this.tracer.nodes.some(
      ({ path, count }) => count > 0 && !isInConsoleCall(path) && construct.test(textOf(path)),
    );
  }

  reads(variable: Binding): boolean {
    return [...this.slice.keys()].some(({ node }) => node.reads === variable);
  }

  /** The learner's own `throw`, if that is what ended the call. */
  #ownThrow(): Step | undefined {
    const { thrown } = this.#trace;
    return thrown && thrown.value === this.run.call?.outcome.threw?.error ? thrown : undefined;
  }

  /** The loop that did not end, the line that crashed, or the learner's own check that threw. */
  ending(): Remark | undefined {
    const { cutShort, call } = this.run;
    if (cutShort?.loop) {
      const test = this.tracer.nodeAt(child(cutShort.loop, "test"))?.last;
      return endlessLoopRemark(cutShort.loop, cutShort.iterations, test);
    }
    const [{ unfinished }, thrown] = [this.#trace, this.#ownThrow()];
    if (!call?.outcome.threw || cutShort) return undefined;
    const { error } = call.outcome.threw;
    if (thrown) {
      return thrown.condition ? rejectionRemark(thrown.condition) : crashRemark(thrown, error);
    }
    return unfinished && crashRemark(unfinished, error);
  }

  /** For an input that had to be rejected: the checks that let it through, or that there were none. */
  missingCheck(): Remark[] {
    const { call } = this.run;
    const { threw } = call?.outcome ?? {};
    if (!call || !this.#expected?.threw || (threw && !isCrash(threw.error))) return [];
    const checks = this.tracer.nodes.filter(({ path, count, last }) => {
      const guarded =
        path.key === "test" &&
        path.parentPath!.isIfStatement() &&
        child(path.parentPath, "consequent");
      return (
        count > 0 && last && guarded && nodesWithin(guarded).some((each) => each.isThrowStatement())
      );
    });
    if (checks.length > 0)
      return checks.slice(0, MOST_LINES_SHOWN).map(({ last }) => passedCheckRemark(last!));
    const name = call.name.split(".")[0]!;
    const declaration = this.#sandbox.sources[0]!.nodes[0]!.scope.getBinding(name)?.path;
    const first = declaration && nodesWithin(declaration).find((each) => each.listKey === "body");
    return declaration ? [noCheckRemark(first ?? declaration, name)] : [];
  }

  /** For a call that changed its argument: the line that first wrote into it. */
  mutation(): Remark[] {
    const inputs = this.#trace.inputs.flatMap((value) =>
      Array.isArray(value) ? [value, ...value] : [value],
    );
    const isInput = (object: unknown): boolean =>
      inputs.some(
        (input) =>
          input === object ||
          (input instanceof Uint8Array && object instanceof Uint8Array && overlap(input, object)),
      );
    const store =
      this.run.call?.hasMutated && this.#trace.stores.find(({ object }) => isInput(object));
    if (!store) return [];
    const { path } = store.step.node;
    const origin = [...sliceFrom(this.tracer, store.step).keys()].findLast(
      ({ value, node }) => value === store.object && isCall(node.path),
    );
    const write = {
      path,
      message: `Line ${lineOfStep(path)} wrote into the memory of an argument.`,
    };
    if (!origin) return [write];
    const message = `Line ${lineOfStep(origin.node.path)} made an array that shares its memory with an argument.`;
    return [{ path: origin.node.path, message }, write];
  }

  /**
   * A few lines of the slice. Those that mostly failing tests run come first (the Ochiai formula),
   * and then those that compute something, nearest to the result first.
   */
  observations(runs: Run[], isSuspect: (path: NodePath) => boolean): Remark[] {
    const failing = runs.filter(({ passed }) => !passed).length;
    const suspicion = ({ node: { path } }: Step): number => {
      const block = blockOf(path);
      const covering = runs.filter(({ counts }) => !block || counts.has(block));
      const failed = covering.filter(({ passed }) => !passed).length;
      return Number(isSuspect(path)) + failed / Math.sqrt(failing * Math.max(1, covering.length));
    };
    const byLine = new Map<string, Step>();
    for (const step of this.slice.keys()) {
      const { path } = step.node;
      const line = `${sourceOf(path).path}:${lineOfStep(path)}`;
      if (step.time > 0 && computesSomething(step) && !byLine.has(line) && !isInConsoleCall(path))
        byLine.set(line, step);
    }
    const steps = byLine.size > 0 ? [...byLine.values()] : [...this.slice.keys()].slice(0, 1);
    return steps
      .map((step) => ({
        step,
        score: suspicion(step) + DIRECT_BONUS * Number(this.slice.get(step)),
      }))
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_LINES_SHOWN)
      .map(({ step }) => stepRemark(step));
  }
}

function overlap(a: Uint8Array, b: Uint8Array): boolean {
  return (
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.length &&
    b.byteOffset < a.byteOffset + a.length
  );
}

/** Whether a step does more than pass on a value. */
function computesSomething({ node: { path }, returns }: Step): boolean {
  if (path.key === "test") return true;
  if (/^Identifier$|Literal$|^(Object|Array|Member|This)Expression$/.test(path.type)) return false;
  if (path.isAssignmentExpression()) return path.node.operator !== "=";
  return !isCall(path) || !(returns || CONVERSION.test(calleeName(path)));
}
