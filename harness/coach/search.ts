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

/** A fix may lengthen a loop by this much, which covers any puzzle. Longer loops are endless. */
const SPARE_ITERATIONS = 4096;
/** How many patches esbuild compiles while the previous one is tested. */
const COMPILED_AHEAD = 16;
/** A patch may make a size negative, and the error from that is not a check of the input. */
const BAD_SIZE = /^RangeError.*(out of range|out of bounds|array length|count value|is invalid)/;

/**
 * The likeliest patch that makes the function right. `quickCheck` is a cheap test that the
 * learner's code fails, and that every fix passes.
 */
export async function findFix(
  theCase: Case,
  patches: Patch[],
  quickCheck: Run,
  budgetCpuMs: number,
): Promise<Patch | undefined> {
  const { sandbox } = theCase;
  const needed = SPARE_ITERATIONS + Math.max(0, ...quickCheck.counts.values());
  const hasFinished = !quickCheck.cutShort && !quickCheck.call?.outcome.threw;
  const limits = {
    ...limitsFor(quickCheck, hasFinished),
    iterations: Math.min(needed, SHORT_LIMITS.iterations),
  };
  const ranked = patches.toSorted((a, b) => a.cost - b.cost);
  const compile = (patch: Patch) => sandbox.compile(patch).catch(() => undefined);
  const compiling = ranked.slice(0, COMPILED_AHEAD).map(compile);
  const deadline = cpuMs() + budgetCpuMs;
  for (const [i, patch] of ranked.entries()) {
    if (cpuMs() > deadline) break;
    const next = ranked[i + COMPILED_AHEAD];
    if (next) compiling.push(compile(next));
    const compiled = await compiling.shift();
    // Many patches are not even valid code, or fail while they load.
    const copy = compiled && (await sandbox.load(compiled, limits).catch(() => undefined));
    if (!copy) continue;
    const { passed, call } = await sandbox.run(quickCheck.test, copy, limits);
    if (!passed || BAD_SIZE.test(String(call?.outcome.threw?.error))) continue;
    if (await isRealFix(theCase, patch, copy)) return patch;
  }
  return undefined;
}

/** `copy` is the learner's code with the patch. */
async function isRealFix(theCase: Case, patch: Patch, copy: object): Promise<boolean> {
  const { coach, sandbox, tests, failure, call, runs } = theCase;
  const openEnded = coach.openEnded?.[functionOf(call)];
  const fresh = openEnded
    ? (openEnded.like?.(call.args) ?? []).map((args) => [{ ...call, args }])
    : freshInputs(call);
  // Someone who writes their own tests may not have reached the cases that ours fail on.
  const mayBeUnfinished = !tests.includes(failure.test) && !openEnded && fresh.length > 0;
  const reached = [failure, ...runs].flatMap(({ counts }) => [...counts.keys()]);
  const topLevel = patch.path.find(({ parentPath }) => parentPath!.isProgram())!;
  const unreached = new Set(reached.filter((block) => topLevel.isAncestor(block)));
  async function passes(test: Test, limits: Limits): Promise<boolean> {
    const { passed, isUnwritten, counts } = await sandbox.run(test, copy, limits);
    for (const block of counts.keys()) unreached.delete(block);
    return passed || isUnwritten;
  }

  for (const run of [failure, ...runs]) {
    // A wrong result and a missing check of the input are two bugs, and either can be fixed alone.
    const isOtherKind = isRejection(run) !== isRejection(failure);
    const mayStillFail = run !== failure && !run.passed && (isOtherKind || mayBeUnfinished);
    if (!(await passes(run.test, limitsFor(run, run.passed))) && !mayStillFail) return false;
  }
  const freshTests = fresh.map((calls) => replay(theCase, calls));
  for (const test of [...freshTests, ...furtherTests(theCase, patch)]) {
    if (!(await passes(test, NORMAL_LIMITS))) return false;
  }
  // A patch that passes by skipping code has only hidden the bug, unless that code is a `throw`.
  return [...unreached].every(containsThrow) && !(await theCase.breaksAnother(patch));
}

/** The function's tests that have not run yet, and those of other code that the patch may affect. */
function furtherTests(theCase: Case, patch: Patch): Test[] {
  const { id, coach, sandbox, tests, failure, call, runs } = theCase;
  const name = functionOf(call);
  // A score is only right if the search that uses it finds the key.
  if (coach.openEnded?.[name]?.isScore) return tests;
  const untried = tests.filter(
    (test) => functionOf(test) === name && [failure, ...runs].every((run) => run.test !== test),
  );
  const declaration = sandbox.sources[0]!.nodes[0]!.scope.getBinding(name)?.path;
  const earlierFunctions = functionsOf(id).slice(0, functionsOf(id).indexOf(name));
  const affected = declaration?.isAncestor(patch.path) ? [] : earlierFunctions;
  return [...untried, ...tests.filter((test) => affected.includes(functionOf(test)))];
}

const isRejection = ({ call }: Run): boolean => !!call && !!onReference(call).outcome.threw;

/** A run that did not finish gets extra time, because most of its work may still be ahead of it. */
function limitsFor(run: Run, hasFinished: boolean): Limits {
  const cpuMs = SHORT_LIMITS.cpuMs * (hasFinished ? 1 : 5) + (run.cutShort ? 0 : 4 * run.cpuMs);
  return { ...SHORT_LIMITS, cpuMs: Math.min(NORMAL_LIMITS.cpuMs, cpuMs) };
}
