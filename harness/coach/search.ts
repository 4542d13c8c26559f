// Fault localization by repair: tries candidate patches, likeliest first, until the tests pass.
import type { NodePath } from "@babel/traverse";
import type { Case } from "./case.ts";
import { cpuMs, isBlock, type Limits } from "./guard.ts";
import type { Patch } from "./patches.ts";
import { NORMAL_LIMITS, type Run, SHORT_LIMITS } from "./sandbox.ts";
import { containsThrow } from "./sources.ts";
import type { Test } from "./trials.ts";

export interface Fix {
  patch: Patch;
  /** The failing tests that pass with the patch. */
  fixed: Run[];
}

export interface Search extends Case {
  /** A cheap test that every fix also passes. */
  quickCheck?: Test;
  /** How much to lower the cost of a patch, because other evidence points at its line. */
  suspicion(patch: Patch): number;
  /** A final check on a patch that passes the tests. */
  isSensible(patch: Patch): Promise<boolean>;
}

const BUDGET_CPU_MS = 3000;
/**
 * After a fix is found, the search goes on for `cpuMs`, among patches that cost at most `cost`
 * more. If the fix leaves some tests failing, it goes on for `cpuMsIfPartial`.
 */
const AFTER_A_FIX = { cost: 0.5, cpuMs: 300, cpuMsIfPartial: 1200 };
/** The most that a patch's cost rises when passing tests also run its line, perhaps by luck. */
const COVERAGE_PENALTY = 1.5;
/** The limits for a patched copy start this low, because many patches cause an endless loop. */
const SMALLEST_LIMITS: Limits = { iterations: 2 ** 14, cpuMs: 60 };
/** How many patches esbuild compiles while the previous one is tested. */
const COMPILED_AHEAD = 16;

/**
 * The best fix on each line that has one, likeliest first, and whether any patch was left untried.
 */
export async function findFixes(
  patches: Patch[],
  search: Search,
): Promise<{ fixes: Fix[]; isCutShort: boolean }> {
  const ranked = rank(patches, search);
  const failing = search.runs.filter(({ passed }) => !passed).length;
  const compile = (patch: Patch) => search.sandbox.compile(patch).catch(() => undefined);
  const compiling = ranked.slice(0, COMPILED_AHEAD).map(compile);
  const tester = new PatchTester(search);
  const fixes = new Map<string, Fix>();
  let [deadline, worstCost] = [cpuMs() + BUDGET_CPU_MS, Infinity];
  for (const [i, patch] of ranked.entries()) {
    if (cpuMs() > deadline || patch.cost > worstCost) break;
    const next = ranked[i + COMPILED_AHEAD];
    if (next) compiling.push(compile(next));
    const compiled = await compiling.shift();
    const line = `${patch.source.path}:${patch.line}`;
    const toBeat = fixes.get(line)?.fixed.length ?? 0;
    // Many patches are not even valid code, or fail while they load.
    const copy =
      compiled &&
      toBeat < failing &&
      (await search.sandbox.load(compiled, SHORT_LIMITS).catch(() => undefined));
    const fixed = copy ? await tester.test(patch, copy) : [];
    if (fixed.length <= toBeat || !(await search.isSensible(patch))) continue;
    fixes.set(line, { patch, fixed });
    const isComplete = fixed.length === failing;
    deadline = Math.min(
      deadline,
      cpuMs() + (isComplete ? AFTER_A_FIX.cpuMs : AFTER_A_FIX.cpuMsIfPartial),
    );
    if (isComplete) worstCost = Math.min(worstCost, patch.cost + AFTER_A_FIX.cost);
  }
  return {
    fixes: [...fixes.values()].sort(
      (a, b) => b.fixed.length - a.fixed.length || a.patch.cost - b.patch.cost,
    ),
    isCutShort: compiling.length > 0,
  };
}

/** The innermost block around a node, or undefined at the top level of a file. */
export const blockOf = (path: NodePath): NodePath | undefined => path.find(isBlock) ?? undefined;

/** Drops patches to code that the failing test skipped. Code few passing tests ran ranks higher. */
function rank(patches: Patch[], { runs, failure, suspicion }: Search): Patch[] {
  return patches
    .flatMap((patch) => {
      const block = blockOf(patch.path);
      const ranIt = ({ counts }: Run): boolean => !block || counts.has(block);
      // Keep code that no test ran: it may run while the file loads, which is not counted.
      if (!ranIt(failure) && runs.some(ranIt)) return [];
      const covering = runs.filter(ranIt);
      const passing = covering.filter(({ passed }) => passed).length;
      const penalty = (COVERAGE_PENALTY * passing) / Math.max(1, covering.length);
      return { ...patch, cost: patch.cost + penalty - suspicion(patch) };
    })
    .sort((a, b) => a.cost - b.cost);
}

class PatchTester {
  readonly #search: Search;
  /** The tests that a patch must pass, each with its count of rejected patches and its CPU time. */
  readonly #required: { run: Run; rejections: number; cpuMs: number }[];
  readonly #optional: Run[];

  constructor(search: Search) {
    const { runs, failure } = search;
    this.#search = search;
    const required = [failure, ...runs.filter(({ passed }) => passed)];
    this.#required = required.map((run) => ({
      run,
      rejections: run.passed ? 0.1 : 1,
      cpuMs: run.cpuMs + 0.1,
    }));
    this.#optional = runs.filter((run) => !required.includes(run));
  }

  /** The tests that the patch fixes, or none if `failure` still fails or another test breaks. */
  async test(patch: Patch, copy: object): Promise<Run[]> {
    const { sandbox, runs, failure, quickCheck } = this.#search;
    if (quickCheck && !(await sandbox.run(quickCheck, copy, limitsFor(failure))).passed) return [];
    const block = blockOf(patch.path);
    const runsOnlyAtLoad = !block || !runs.some(({ counts }) => counts.has(block));
    const unreached = new Set(runs.flatMap(({ counts }) => [...counts.keys()]));
    const rerun = async (run: Run): Promise<Run> => {
      const isAffected = runsOnlyAtLoad || run.counts.has(block);
      const again = isAffected ? await sandbox.run(run.test, copy, limitsFor(run)) : run;
      for (const each of again.counts.keys()) unreached.delete(each);
      return again;
    };
    // Nearly every patch is rejected, so run the tests with the most rejections per ms first.
    this.#required.sort((a, b) => a.cpuMs / a.rejections - b.cpuMs / b.rejections);
    for (const record of this.#required) {
      const { passed, cpuMs: spent } = await rerun(record.run);
      // Cap the time, so that a patch with an endless loop does not make this test look slow.
      record.cpuMs += Math.min(spent, record.run.cpuMs + 0.1);
      if (passed) continue;
      record.rejections++;
      return [];
    }
    const fixed = [failure];
    for (const run of this.#optional) if ((await rerun(run)).passed) fixed.push(run);
    // A patch that passes by skipping code has only hidden the bug, unless that code is a `throw`.
    return [...unreached].every(containsThrow) ? fixed : [];
  }
}

/** A failing test gets extra time, because it may have crashed long before it would have ended. */
function limitsFor({ passed, cutShort, longestLoop, cpuMs: spent }: Run): Limits {
  return {
    iterations: Math.max(SMALLEST_LIMITS.iterations, cutShort ? 0 : 2 * longestLoop),
    cpuMs: Math.min(
      NORMAL_LIMITS.cpuMs,
      SMALLEST_LIMITS.cpuMs * (passed ? 1 : 5) + (cutShort ? 0 : 4 * spent),
    ),
  };
}
