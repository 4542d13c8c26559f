// What a challenge's coach/ folder provides. `Kata` is the type of the challenge's solution module.
import type { Outcome } from "../../lib/outcome.ts";
import type { Attacker } from "../puzzles/attacks.ts";

export interface Coach<Kata> {
  attack: Attacker<Kata>;
  /**
   * Three hints for each function, in the stub's order, from a nudge to an outline. A class's name
   * stands for its constructor, and for any method that has no entry such as "XorCipher.clone".
   */
  hints: Record<string, [string, string, string]>;
  /** Besides those of harness/alternatives.ts, which every challenge has. */
  alternatives?: Alternative<Kata>[];
  mistakes: Mistake<Kata>[];
  /** The functions and classes that have more than one right result. */
  openEnded?: Record<string, OpenEnded<Kata>>;
  /** Rebuilds the functions that call helpers, so that a bug in a helper affects its callers. */
  connect?(kata: Kata): Partial<Kata>;
}

export interface OpenEnded<Kata> {
  /** Accepts a result that differs from the reference's. `previous` is the test's call before it. */
  isRight(call: Comparison, previous?: Comparison): boolean;
  /** A score cannot be judged by one call, so it is never trusted as a black box. */
  isScore?: boolean;
  /** Arguments like these, on which a patch must be right too. */
  like?(args: unknown[]): unknown[][];
  /** Smaller arguments that may fail in the same way, smallest first. */
  smaller?(call: Comparison): unknown[][];
  /** Shows what the learner's code did, and names no cause. */
  measure?(call: FailingCall, lab: Lab<Kata>): string | undefined;
}

/** The means to experiment on the learner's code. */
export interface Lab<Kata> {
  kata: Kata;
  /** Runs `work` under the tracer. By default, that is the failing call. */
  observe(work?: (kata: Kata) => unknown): Observation;
  hasTime(): boolean;
  /** Whether the right answer is an official one, which must not be shown. */
  isSecret: boolean;
}

export interface Observation {
  warnings: Warning[];
  /** How often each expression ran, and its last value. The last one to run comes last. */
  counts: number[];
  values: unknown[];
  /** For each expression that compares or subtracts two numbers, the pairs that it was given. */
  comparisons: [number, number][][];
  hasCaught: boolean;
}

/** Something that JavaScript allows silently, but that corrupts byte data. */
export interface Warning {
  /** The rest of a sentence that starts with "Line 8". */
  text: string;
  kind?: "identity" | "decoding";
  /** Whether correct code sometimes does this on purpose. */
  canBeIntended?: boolean;
  /** For a conversion between bytes and text, what it would give if it kept every byte. */
  corrected?: unknown;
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
 * way as the learner's code, or when `matches` says so. See harness/coach/diagnosis.ts.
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
   * An experiment for a mistake whose wrong result depends on the rest of the learner's code. It
   * must fail for other causes of the symptom. It may return evidence, to show before `message`.
   */
  matches?(call: FailingCall, lab: Lab<Kata>): boolean | string | undefined;
  /** Set if the fix is to add a step. A small change that passes the tests is then an accident. */
  isMissingStep?: boolean;
  /** A further check, for a mistake whose exact results can have another cause too. */
  confirm?(call: FailingCall, lab: Lab<Kata>): boolean;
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
  /** Whether the call changed one of its arguments. */
  hasMutated: boolean;
}

export function sameBytes(found: unknown, wanted: Uint8Array): boolean {
  return found instanceof Uint8Array && Buffer.compare(found, wanted) === 0;
}

/** Accepts a result whose named fields equal the reference's. Any other field may differ. */
export function sameFields(...names: string[]): (call: Omit<Comparison, "args">) => boolean {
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
