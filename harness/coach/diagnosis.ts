// Names a known mistake, but only with evidence that it accounts for the failing test.
import {
  type Coach,
  type Mistake,
  replaceFunctions,
  tryCall,
} from "../../challenges/coaching/coach.ts";
import type { Diagnosis } from "../verdict.ts";
import {
  describeCall,
  haveSameCall,
  haveSameOutcome,
  haveSameResult,
  runTrial,
  type Trial,
} from "./trials.ts";

export interface Evidence {
  coach: Coach<object>;
  reference: object;
  /** The learner's functions. */
  kata: object;
  /** Every test on the learner's code. */
  trials: Trial[];
  hasRun(construct: RegExp | "identity"): Promise<boolean>;
}

/** The first mistake in the coach's list that accounts for `failure`. */
export async function diagnose(failure: Trial, evidence: Evidence): Promise<Diagnosis | undefined> {
  if (!failure.call || checksSecretAnswer(failure)) return undefined;
  const call = describeCall(failure.call);
  if (call.expected.threw && !handlesValidInput(call.name, evidence)) return undefined;
  for (const mistake of evidence.coach.mistakes) {
    // The learner's result can have any shape, so an error in `matches` only means no match.
    const match = mistake.matches
      ? tryCall(() => mistake.matches!(call, evidence.kata))
      : await matchAnyVersion(mistake, failure, evidence);
    if (!match) continue;
    if (mistake.construct && !(await evidence.hasRun(mistake.construct))) continue;
    const message = match === true ? mistake.message : `${match} ${mistake.message}`;
    return { id: mistake.id, message, test: failure.name };
  }
  return undefined;
}

/** Whether the test checks an official plaintext's SHA-256. A diagnosis could spoil the answer. */
function checksSecretAnswer({ error, call }: Trial): boolean {
  const { expected, actual } = Object(error);
  return /^[0-9a-f]{64}$/.test(String(expected)) && actual !== call?.outcome.returned;
}

/** Until half of a function's valid-input tests pass, a missing input check is not diagnosed. */
function handlesValidInput(name: string, { trials }: Evidence): boolean {
  const valid = trials.filter(
    ({ call }) => call?.name === name && !describeCall(call).expected.threw,
  );
  return 2 * valid.filter(({ passed }) => passed).length >= valid.length;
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
 * wherever else the known bug fails, and it must agree with the bug on most of the other tests.
 */
async function predicts(bug: object, failure: Trial, related: Trial[]): Promise<boolean> {
  const predict = ({ test, shrinks }: Trial): Promise<Trial> => runTrial(test, bug, shrinks);
  if (!haveSameResult(await predict(failure), failure)) return false;
  let agreement = 1;
  for (const trial of related.filter((each) => each !== failure)) {
    const prediction = await predict(trial);
    if (!prediction.passed) {
      if (trial.passed) return false;
      if (haveSameResult(prediction, trial)) agreement++;
      // A different result rules the known bug out, but only if it comes from the same call
      // (another bug may stop the test earlier) and the known bug's result is not random.
      else if (haveSameCall(prediction, trial) && haveSameResult(prediction, await predict(trial)))
        return false;
    } else if (!prediction.call?.outcome.threw) {
      // Tests of bad input are left out, because a learner often adds those checks last.
      if (!trial.passed) agreement--;
      else if (haveSameOutcome(prediction.call!.outcome, trial.call!.outcome)) agreement++;
    }
  }
  return agreement > 0;
}
