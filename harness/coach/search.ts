// Fault localization by repair: tries candidate patches, likeliest first, until one is a real fix.
import { functionsOf } from "../../challenges/catalog.ts";
import { onReference } from "../vitest/calls.ts";
import { type Case, functionOf, replay } from "./case.ts";
import { freshInputs } from "./fresh-inputs.ts";
import { cpuMs, type Limits } from "./guard.ts";
import type { Patch } from "./patches.ts";
import { NORMAL_LIMITS, type Run, SHORT_LIMITS } from "./sandbox.ts";
import { containsThrow } from "./sources.ts";
import type { Test } from "./trials.ts";

interface Fix {
  patch: Patch;
  /** How many of the function's tests still fail with the patch. */
  stillFailing: number;
}

const BUDGET_CPU_MS = 1500;
/** If a fix leaves some tests failing, the search for a better one goes on for this long. */
const AFTER_A_FIX_CPU_MS = 400;
/** Patches whose costs differ by less than this are about equally likely. */
const SIMILAR_COST = 0.5;
/** A fix may lengthen a loop by this much, which covers any puzzle. Longer loops are endless. */
const SPARE_ITERATIONS = 4096;
/** How many patches esbuild compiles while the previous one is tested. */
const COMPILED_AHEAD = 16;
/** With fewer fresh inputs than this, a patch must pass all of the function's tests instead. */
const FEWEST_FRESH_INPUTS = 4;

/**
 * The likeliest patch that makes the function right. `quickCheck` is a cheap test that the
 * learner's code fails, and that every fix passes.
 */
export async function findFix(
  theCase: Case,
  patches: Patch[],
  quickCheck: Run,
): Promise<Patch | undefined> {
  const { sandbox } = theCase;
  const needed = SPARE_ITERATIONS + Math.max(0, ...quickCheck.counts.values());
  const limits = limitsFor(quickCheck, Math.min(needed, SHORT_LIMITS.iterations));
  const ranked = patches.toSorted((a, b) => a.cost - b.cost);
  const compile = (patch: Patch) => sandbox.compile(patch).catch(() => undefined);
  const compiling = ranked.slice(0, COMPILED_AHEAD).map(compile);
  const judge = patchJudge(theCase);
  let best: Fix | undefined;
  let isTied = false;
  let deadline = cpuMs() + BUDGET_CPU_MS;
  for (const [i, patch] of ranked.entries()) {
    if (cpuMs() > deadline || best?.stillFailing === 0) break;
    const next = ranked[i + COMPILED_AHEAD];
    if (next) compiling.push(compile(next));
    const compiled = await compiling.shift();
    // Many patches are not even valid code, or fail while they load.
    const copy = compiled && (await sandbox.load(compiled, limits).catch(() => undefined));
    if (!copy || !(await sandbox.run(quickCheck.test, copy, limits)).passed) continue;
    const stillFailing = await judge(patch, copy);
    if (stillFailing === undefined || stillFailing > (best?.stillFailing ?? Infinity)) continue;
    if (stillFailing === best?.stillFailing) {
      const isRival = patch.line !== best.patch.line && patch.cost - best.patch.cost < SIMILAR_COST;
      isTied ||= isRival && !(await theCase.breaksAnother(patch));
      continue;
    }
    if (await theCase.breaksAnother(patch)) continue;
    best = { patch, stillFailing };
    isTied = false;
    deadline = Math.min(deadline, cpuMs() + AFTER_A_FIX_CPU_MS);
  }
  // Of two equally good fixes on different lines, one only makes up for the other's bug.
  return isTied ? undefined : best?.patch;
}

/** The judge returns how many of the function's tests still fail, or undefined for a false fix. */
function patchJudge(theCase: Case): (patch: Patch, copy: object) => Promise<number | undefined> {
  const { id, coach, sandbox, tests, failure, call, runs } = theCase;
  const name = functionOf(call);
  const openEnded = coach.openEnded?.[name];
  const inputsLike = (copies: number): Test[] =>
    freshInputs(call, copies).map((calls) => replay(theCase, calls));
  const fresh = openEnded
    ? (openEnded.like?.(call.args) ?? []).map((args) => replay(theCase, [{ ...call, args }]))
    : inputsLike(1);
  const longer = openEnded ? [] : inputsLike(2);
  const untried = tests.filter(
    (test) => functionOf(test) === name && [failure, ...runs].every((run) => run.test !== test),
  );
  const earlierFunctions = functionsOf(id).slice(0, functionsOf(id).indexOf(name));
  // A score is only right if the search that uses it finds the key.
  const others = tests.filter(
    (test) => openEnded?.isScore || earlierFunctions.includes(functionOf(test)),
  );
  const declaration = sandbox.sources[0]!.nodes[0]!.scope.getBinding(name)?.path;

  return async (patch, copy) => {
    const reached = [failure, ...runs].flatMap(({ counts }) => [...counts.keys()]);
    const topLevel = patch.path.find(({ parentPath }) => parentPath!.isProgram())!;
    const unreached = new Set(reached.filter((block) => topLevel.isAncestor(block)));
    async function passes(test: Test, limits: Limits = NORMAL_LIMITS): Promise<boolean> {
      const { passed, isUnwritten, counts } = await sandbox.run(test, copy, limits);
      for (const block of counts.keys()) unreached.delete(block);
      return passed || isUnwritten;
    }
    async function passesAll(some: Test[]): Promise<boolean> {
      for (const test of some) if (!(await passes(test))) return false;
      return true;
    }

    for (const run of [failure, ...runs.filter(({ passed }) => passed)]) {
      if (!(await passes(run.test, limitsFor(run)))) return undefined;
    }
    if (!(await passesAll(fresh))) return undefined;
    // The other failing tests may have a second bug, unless they are the only evidence there is.
    const mustFixAll = longer.length === 0 || fresh.length < FEWEST_FRESH_INPUTS;
    let stillFailing = 0;
    for (const run of runs.filter(({ passed }) => !passed)) {
      if (await passes(run.test, limitsFor(run))) continue;
      const isOtherKind = isRejection(run) !== isRejection(failure);
      if (mustFixAll && !isOtherKind) return undefined;
      stillFailing++;
    }
    if (mustFixAll && !(await passesAll(untried))) return undefined;
    if (stillFailing > 0 && !(await passesAll(longer))) return undefined;
    const isInside = declaration?.isAncestor(patch.path) && !openEnded?.isScore;
    if (!isInside && !(await passesAll(others))) return undefined;
    // A patch that passes by skipping code has only hidden the bug, unless that code is a `throw`.
    return [...unreached].every(containsThrow) ? stillFailing : undefined;
  };
}

const isRejection = ({ call }: Run): boolean => !!call && !!onReference(call).outcome.threw;

/** A failing test gets extra time, because it may have crashed long before it would have ended. */
function limitsFor(run: Run, iterations = SHORT_LIMITS.iterations): Limits {
  const cpuMs = SHORT_LIMITS.cpuMs * (run.passed ? 1 : 5) + (run.cutShort ? 0 : 4 * run.cpuMs);
  return { iterations, cpuMs: Math.min(NORMAL_LIMITS.cpuMs, cpuMs) };
}
