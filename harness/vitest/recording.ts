// What one test did: its calls into a challenge's functions, and its assertions that failed.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Outcome } from "../../lib/outcome.ts";

export interface Call {
  /** The id of the challenge. */
  id: string;
  /** A function, a class, or a method such as "XorCipher.apply". */
  name: string;
  isConstructor: boolean;
  /** Copies of the arguments, taken before the code could change them. */
  args: unknown[];
  outcome: Outcome;
  /** The arguments as the code left them, if it changed one. */
  changedArgs?: unknown[];
  /** For a method, the call that made its object. */
  receiver?: Call;
  /** For a method, the previous call on the same object, back to the constructor. */
  previous?: Call;
}

export interface Assertion {
  /** The value that was given to `expect`. */
  subject: unknown;
  expected: unknown;
  isNegated: boolean;
  /** The test's own message. */
  message?: string;
}

export interface FailedAssertion extends Assertion {
  /** The call whose result was asserted on, if that is known. */
  call?: Call;
}

/** A test may make millions of calls, so only the latest ones are kept. */
const MAX_CALLS = 64;

export class Recording {
  calls: Call[] = [];
  /** The first call that reached an unwritten function. */
  stub: Call | undefined;
  /** The first call that threw by accident. */
  crash: Call | undefined;
  /** The values that a property failed on, as fast-check prints them. */
  counterexample: string | undefined;
  readonly failedAssertions: FailedAssertion[] = [];
  /** The latest call at the time of the last assertion. */
  lastCallBeforeAssertion: Call | undefined;
  /** Told of each call before it runs. */
  onCall: ((call: Call) => void) | undefined;

  add(call: Call): void {
    if (this.calls.push(call) > MAX_CALLS) this.calls.shift();
    this.onCall?.(call);
  }

  callsAfter(call: Call | undefined): Call[] {
    return this.calls.slice(this.calls.lastIndexOf(call!) + 1);
  }

  /** Forgets the inputs that a property has tried, before it runs its counterexample again. */
  restartWith(counterexample: string): void {
    this.calls = [];
    this.stub = undefined;
    this.crash = undefined;
    this.counterexample = counterexample;
  }

  /** Records everything from now on. The workbook's tests run one at a time, so this is enough. */
  start(): void {
    started = this;
  }

  /** Records all that `work` starts, even beside concurrent tests. It makes promises slower. */
  during<Result>(work: () => Result): Result {
    return storage.run(this, work);
  }
}

const storage = new AsyncLocalStorage<Recording>();

/** The calls that are made while a file loads, or in a `beforeAll` hook. */
export const outsideTests: Recording = new Recording();

let started = outsideTests;

export function currentRecording(): Recording {
  return storage.getStore() ?? started;
}

/** The calls on one object that lead up to this call, oldest first. */
export function chainOf(call: Call): Call[] {
  const chain: Call[] = [];
  for (let each: Call | undefined = call; each; each = each.previous) chain.push(each);
  return chain.reverse();
}
