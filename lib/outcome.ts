// Calls a function that may throw anything, such as a learner's. For our own errors, see errors.ts.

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

/** Returns undefined if the call throws. */
export function tryCall<Result>(call: () => Result): Result | undefined {
  return outcomeOf(call).returned as Result | undefined;
}
