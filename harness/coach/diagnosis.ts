// Names a known mistake, but only with evidence that it accounts for the failing test.
import {
  type Coach,
  type Mistake,
  outcomeOf,
  replaceFunctions,
} from "../../challenges/coaching/coach.ts";
import type { Diagnosis } from "../verdict.ts";
import { snapshot } from "../vitest/calls.ts";
import { haveSameResult, runTrial, type Trial } from "./trials.ts";

export interface Evidence {
  coach: Coach<object>;
  reference: object;
  /** The learner's functions. */
  kata: object;
  /** Every test on the learner's code. */
  trials: Trial[];
  /** Whether this construct ran in the failing test. */
  hasRun(construct: RegExp | "identity", failure: Trial): Promise<boolean>;
}

/** The first mistake in the coach's list that accounts for `failure`. */
export async function diagnose(failure: Trial, evidence: Evidence): Promise<Diagnosis | undefined> {
  if (!failure.call || checksSecretAnswer(failure)) return undefined;
  for (const mistake of evidence.coach.mistakes) {
    const match = mistake.matches
      ? matchCall(mistake, failure, evidence)
      : await matchAnyVersion(mistake, failure, evidence);
    if (!match) continue;
    if (mistake.construct && !(await evidence.hasRun(mistake.construct, failure))) continue;
    const message = match === true ? mistake.message : `${match} ${mistake.message}`;
    return { id: mistake.id, message, test: failure.name };
  }
  return undefined;
}

/** An official plaintext is checked by its SHA-256, and a diagnosis could give it away. */
function checksSecretAnswer({ error }: Trial): boolean {
  return /^[0-9a-f]{64}$/.test(String((error as { expected?: unknown } | undefined)?.expected));
}

function matchCall(
  { matches }: Mistake<object>,
  { call }: Trial,
  { reference, kata }: Evidence,
): boolean | string | undefined {
  const { name, args, outcome, hasMutated, isConstructor } = call!;
  const model = Reflect.get(reference, name);
  const run = (): unknown =>
    isConstructor ? new model(...snapshot(args)) : model(...snapshot(args));
  const failing = {
    name,
    args: snapshot(args),
    outcome,
    hasMutated,
    expected: model && outcomeOf(run),
  };
  // The learner's result can have any shape, so an error here only means that there is no match.
  return outcomeOf(() => matches!(failing, kata)).returned as boolean | string | undefined;
}

async function matchAnyVersion(
  { example, variants = [] }: Mistake<object>,
  failure: Trial,
  { coach, reference, trials }: Evidence,
): Promise<boolean> {
  const name = failure.called!.split(".")[0]!;
  const related = trials.filter(({ called }) => called?.split(".")[0] === name);
  for (const functions of [example, ...variants]) {
    const bug = replaceFunctions(reference, coach, functions);
    const isInThisFunction = Reflect.get(bug, name) !== Reflect.get(reference, name);
    if (isInThisFunction && (await predicts(bug, failure, related))) return true;
  }
  return false;
}

/**
 * One equal result can be a coincidence. So the learner's code must also fail in the same way
 * wherever else the known bug fails, and it must pass a test that the known bug passes.
 */
async function predicts(bug: object, failure: Trial, related: Trial[]): Promise<boolean> {
  const controls: Trial[] = [];
  for (const trial of new Set([failure, ...related])) {
    const prediction = await runTrial(trial.test, bug);
    if (prediction.passed && trial !== failure) controls.push(trial);
    else if (!haveSameResult(prediction, trial)) return false;
  }
  return controls.length === 0 || controls.some(({ passed }) => passed);
}
