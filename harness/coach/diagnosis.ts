// Names a known mistake, but only after an experiment that tells it apart from other causes.
import {
  type Coach,
  type Lab,
  type Mistake,
  type Observation,
  replaceFunctions,
} from "../../challenges/coaching/coach.ts";
import { tryCall } from "../../lib/outcome.ts";
import type { Diagnosis } from "../verdict.ts";
import { repeatCalls } from "../vitest/calls.ts";
import { type Call, chainOf } from "../vitest/recording.ts";
import { functionOf } from "./case.ts";
import { cpuMs } from "./guard.ts";
import type { TracedCopy } from "./traced-copy.ts";
import {
  describeCall,
  haveSameCall,
  haveSameResult,
  resultOf,
  runTrial,
  type Trial,
} from "./trials.ts";

export interface Evidence {
  coach: Coach<object>;
  reference: object;
  lab: Lab<object>;
  /** The function's other tests, on the learner's code. */
  trials: Trial[];
}

/** The time for experiments that can stop early, such as trying each of the 256 keys. */
const EXPERIMENTS_CPU_MS = 700;

/** `tracedKata` holds the same functions as `kata`, from a copy that `traced` loaded. */
export function makeLab(
  failure: Trial,
  kata: object,
  traced: TracedCopy,
  tracedKata: object,
): Lab<object> {
  const repeatFailure = (copy: object): Call[] => [...repeatCalls(chainOf(failure.call!), copy)];
  const deadline = cpuMs() + EXPERIMENTS_CPU_MS;
  let ofFailure: Observation | undefined;
  return {
    kata,
    isSecret: checksSecretAnswer(failure),
    hasTime: () => cpuMs() < deadline,
    observe(work) {
      if (work) return traced.observe(() => work(tracedKata));
      ofFailure ??= traced.observe(() => repeatFailure(tracedKata));
      return ofFailure;
    },
  };
}

/** Whether the test checks an official plaintext's SHA-256, which the coach must not spoil. */
function checksSecretAnswer({ error, call }: Trial): boolean {
  const { expected, actual } = Object(error);
  return /^[0-9a-f]{64}$/.test(String(expected)) && actual !== call?.outcome.returned;
}

/** The first mistake in the coach's list that accounts for `failure`. */
export async function diagnose(failure: Trial, evidence: Evidence): Promise<Diagnosis | undefined> {
  const { coach, lab } = evidence;
  if (!failure.call || lab.isSecret) return undefined;
  const call = describeCall(failure.call);
  // Code that checks its input and then catches the error looks like code with no check.
  if (call.expected.threw && lab.observe().hasCaught) return undefined;
  for (const mistake of coach.mistakes) {
    // The learner's result can have any shape, so an error in an experiment only means no match.
    const match =
      tryCall(() => mistake.matches?.(call, lab)) ||
      (await isReproduced(mistake, failure, evidence));
    if (!match || (mistake.confirm && !tryCall(() => mistake.confirm!(call, lab)))) continue;
    return {
      id: mistake.id,
      message: match === true ? mistake.message : `${match} ${mistake.message}`,
    };
  }
  return undefined;
}

async function isReproduced(
  { example, variants = [] }: Mistake<object>,
  failure: Trial,
  { coach, reference, trials }: Evidence,
): Promise<boolean> {
  const name = functionOf(failure.call!);
  const related = trials.filter(({ call }) => call && functionOf(call) === name);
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
  for (const trial of related.filter((each) => each.test !== failure.test)) {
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
      else if (resultOf(prediction.call!) === resultOf(trial.call!)) agreement++;
    }
  }
  return agreement > 0;
}
