// What a challenge's coach/ folder provides. `Kata` is the type of the challenge's solution module.

export interface Coach<Kata> {
  /**
   * Three hints for each function, in the stub's order, from a nudge to an outline. A class's name
   * stands for its constructor, and for any method that has no entry such as "XorCipher.clone".
   */
  hints: Record<string, [string, string, string]>;
  alternatives: Alternative<Kata>[];
  mistakes: Mistake<Kata>[];
  /**
   * The functions and classes that have more than one right result. Each has a check that accepts a
   * result which differs from the reference's. It also gets the call that the test made before.
   */
  openEnded?: Record<string, (call: Comparison, previous?: Comparison) => boolean>;
  /** Rebuilds the functions that call helpers, so that a bug in a helper affects its callers. */
  connect?(kata: Kata): Partial<Kata>;
}

/** A correct solution that differs from the reference where the stub leaves a choice. */
export interface Alternative<Kata> {
  /** Completes the sentence "It fails on a correct solution that …". */
  difference: string;
  /** These replace the reference's functions. */
  functions: Partial<Kata>;
}

/**
 * A known mistake. The coach names it when `example` or a variant fails the same tests in the same
 * way as the learner's code, and `construct` really ran. See harness/coach/diagnosis.ts.
 */
export interface Mistake<Kata> {
  id: string;
  /** What is wrong and where to look, but never the fix. The failing call is shown above it. */
  message: string;
  /** Functions that make the mistake. CI checks that they fail and get this diagnosis. */
  example: Partial<Kata>;
  /** Other forms of the same mistake, which give other wrong results. */
  variants?: Partial<Kata>[];
  /**
   * An input that reveals the mistake, such as "bytes below 0x10". If this is set, `example` is
   * also used to grade the learner's tests, so the stub's comments must specify what it gets wrong.
   */
  shownBy?: string;
  /**
   * The mistake is named only if this code ran in the failing test. A RegExp must match a call,
   * property or operation. "identity" means that two equal arrays were compared by reference.
   */
  construct?: RegExp | "identity";
  /**
   * Replaces the comparison with `example`, for a mistake whose wrong result depends on the rest of
   * the learner's code. It may return a sentence of evidence, which is shown before `message`.
   */
  matches?(call: FailingCall, kata: Kata): boolean | string | undefined;
}

/** What a call did, beside what the reference does with the same arguments. */
export interface Comparison {
  args: unknown[];
  outcome: Outcome;
  expected: Outcome;
}

/** The call that is on the learner's screen. */
export interface FailingCall extends Comparison {
  /** A function such as "fixedXor", or a method such as "XorCipher.apply". */
  name: string;
  /** For a method, the arguments of all the earlier calls on the same object. */
  earlierArgs: unknown[];
  /** Whether the call changed one of its arguments. */
  hasMutated: boolean;
}

export interface Outcome {
  returned?: unknown;
  threw?: { error: unknown };
}

export function outcomeOf(call: () => unknown): Outcome {
  try {
    return { returned: call() };
  } catch (error) {
    return { threw: { error } };
  }
}

export function tryCall<Result>(call: () => Result): Result | undefined {
  return outcomeOf(call).returned as Result | undefined;
}

export function sameBytes(found: unknown, wanted: Uint8Array): boolean {
  return found instanceof Uint8Array && Buffer.compare(found, wanted) === 0;
}

/** Accepts a result whose named fields equal the reference's. Any other field may differ. */
export function sameFields(...names: string[]): (call: Comparison) => boolean {
  return ({ outcome, expected }) =>
    names.every((name) => {
      const found = Object(outcome.returned)[name];
      const wanted = Object(expected.returned)[name];
      return wanted instanceof Uint8Array ? sameBytes(found, wanted) : found === wanted;
    });
}

/** The reference with some of its functions replaced. */
export function replaceFunctions<Kata>(
  reference: Kata,
  { connect }: Coach<Kata>,
  functions: Partial<Kata>,
): Kata {
  return { ...reference, ...connect?.({ ...reference, ...functions }), ...functions };
}

/** The same function, but it throws an error of another class and with another message. */
export function reworded<Args extends unknown[], Result>(
  original: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      return original(...args);
    } catch {
      throw new RangeError("unsuitable input");
    }
  };
}
