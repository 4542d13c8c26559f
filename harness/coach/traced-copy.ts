// A copy of the learner's code under the tracer, and the pointers that a trace alone can prove.
import type { NodePath } from "@babel/traverse";
import type { Observation, Warning } from "../../challenges/coaching/coach.ts";
import { outcomeOf } from "../../lib/outcome.ts";
import { isBlock } from "./guard.ts";
import { onLine, onNode, type Remark, withValues } from "./pointers.ts";
import { type Hook, NORMAL_LIMITS, type Run, Sandbox } from "./sandbox.ts";
import { child, type Source, textOf } from "./sources.ts";
import { type TracedNode, Tracer } from "./tracer.ts";
import { hasFixedAField } from "./trials.ts";
import { checkFor } from "./warnings.ts";

type WarningRemark = Remark & Warning & { node: TracedNode };

/** Only the inner loops of a whole attack run more often than this. Tracing them takes seconds. */
const HOT_COUNT = 100_000;
/** Tracing is slow, so passing tests that solve whole puzzles are not traced. */
const QUICK_TEST_MS = 10;
/** A search compares each of 256 keys on a few lines. A comparison that runs more is not about them. */
const MAX_COMPARISONS = 2048;

export class TracedCopy {
  readonly tracer: Tracer;
  readonly sandbox: Sandbox;

  /** `counts` says how often each block ran in the test that will be traced. */
  constructor(sources: Source[], hooks: Hook[] = [], counts: Run["counts"] = new Map()) {
    const isHot = (path: NodePath): boolean => (counts.get(path.find(isBlock)!) ?? 0) > HOT_COUNT;
    this.tracer = new Tracer(checkFor, isHot);
    this.sandbox = new Sandbox(sources, this.tracer, ...hooks);
  }

  /** Watches `work`, which calls a copy that this sandbox loaded. */
  observe(work: () => unknown): Observation {
    const { tracer } = this;
    const deciding = new Set(tracer.nodes.filter(comparesTwoValues));
    const comparisons = new Map<TracedNode, [number, number][]>();
    tracer.reset();
    tracer.listener = (node) => {
      if (!deciding.has(node) || node.count > MAX_COMPARISONS) return;
      const [a, b] = node.operands.map(({ value }) => value);
      if (typeof a !== "number" || typeof b !== "number") return;
      if (!comparisons.has(node)) comparisons.set(node, []);
      comparisons.get(node)!.push([a, b]);
    };
    this.sandbox.guard.reset(NORMAL_LIMITS);
    outcomeOf(work);
    tracer.listener = undefined;
    const ran = tracer.nodes.filter(({ count }) => count > 0).sort((a, b) => a.endedAt - b.endedAt);
    return {
      warnings: tracer.warned.map(({ warning }) => warning!),
      counts: ran.map(({ count }) => count),
      values: ran.map(({ value }) => value),
      comparisons: ran.flatMap((node) => (comparisons.has(node) ? [comparisons.get(node)!] : [])),
      hasCaught: [...this.sandbox.guard.counts().keys()].some(
        ({ parent }) => parent.type === "CatchClause",
      ),
    };
  }

  /** The warnings of the last call, earliest first. */
  warnings(): WarningRemark[] {
    return this.tracer.warned.map((node) => ({
      ...node.warning!,
      ...onNode(node.path, (line) => `Line ${line} ${node.warning!.text}`),
      node,
    }));
  }

  /** Traces a test, and says if it ended in an endless loop, at the learner's own check, or in a crash. */
  async whereItStops(untraced: Run): Promise<Remark | undefined> {
    const { tracer } = this;
    const { cutShort, call } = await this.sandbox.runOnFreshCopy(untraced.test);
    if (cutShort?.loop) {
      const values = withValues(tracer.nodeAt(child(cutShort.loop, "test")));
      return endlessLoopRemark(cutShort.loop, values);
    }
    // Tracing is slow, so the time may have run out before the loop reached its limit again.
    if (untraced.cutShort?.loop) return endlessLoopRemark(untraced.cutShort.loop);
    const { threw } = call?.outcome ?? {};
    if (!threw || cutShort) return undefined;
    const thrown = tracer.thrown?.value === threw.error ? tracer.thrown : undefined;
    const branch = thrown?.path.findParent((each) => each.isIfStatement() || each.isFunction());
    const check = branch?.isIfStatement() && tracer.nodeAt(child(branch, "test"));
    if (check) {
      return onNode(
        check.path,
        (line) => `Your own check on line ${line} threw the error${withValues(check)}.`,
      );
    }
    const node = tracer.unfinished;
    // A `throw` with no condition, such as "nothing found", only reports a fault that lies elsewhere.
    if (thrown || !node) return undefined;
    // In a chain of calls, the link that gave null may be on an earlier line.
    const { path } = node.operands[0]?.value === null ? node.operands[0] : node;
    return onLine(path, (line) => `The error interrupted line ${line}${withValues(node)}.`);
  }

  /**
   * A conversion between bytes and text that damaged the data. The proof is that the failure is
   * fixed when it and all later conversions keep every byte, and comes back when this one does not.
   */
  async findLossyConversion(failure: Run, warnings: WarningRemark[]): Promise<Remark | undefined> {
    const { tracer } = this;
    const conversions = warnings.filter(({ corrected }) => corrected);
    const isFixedBy = async (nodes: TracedNode[]): Promise<boolean> => {
      tracer.corrected = nodes;
      const run = await this.sandbox.runOnFreshCopy(failure.test, false);
      tracer.corrected = [];
      return run.passed || hasFixedAField(failure, run);
    };
    const all = conversions.map(({ node }) => node);
    if (all.length === 0 || !(await isFixedBy(all))) return undefined;
    // Two conversions can be harmless as a pair, so the earlier ones are all left as they are.
    for (let first = all.length - 1; first > 0; first--) {
      if (await isFixedBy(all.slice(first))) return conversions[first];
    }
    return conversions[0];
  }

  /** The first warning that correct code never sets off, and that no passing test sets off either. */
  async findTellingWarning(warnings: WarningRemark[], runs: Run[]): Promise<Remark | undefined> {
    let suspects = warnings.filter(({ corrected, canBeIntended }) => !corrected && !canBeIntended);
    for (const { test, passed, cpuMs } of runs) {
      if (suspects.length === 0 || !passed || cpuMs > QUICK_TEST_MS) continue;
      await this.sandbox.runOnFreshCopy(test);
      suspects = suspects.filter(({ node }) => !node.warning);
    }
    return suspects[0];
  }
}

export function endlessLoopRemark(loop: NodePath, values = ""): Remark {
  const count = NORMAL_LIMITS.iterations.toLocaleString("en");
  return onLine(
    loop,
    (line) => `The loop on line ${line} was still going after ${count} iterations${values}.`,
  );
}

/** Whether an expression could decide between two scores. A bound or a constant cannot. */
function comparesTwoValues({ path, operands }: TracedNode): boolean {
  if (!path.isBinaryExpression() || !/^([<>]=?|-)$/.test(path.node.operator)) return false;
  const isLoopTest = path.key === "test" && path.parentPath.isLoop();
  return (
    !isLoopTest &&
    operands.every((each) => !each.path.isLiteral() && !/length$/.test(textOf(each.path)))
  );
}
