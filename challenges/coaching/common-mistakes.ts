// Mistakes that several challenges share. Each challenge adds its own example.
import type { FailingCall, Mistake } from "./coach.ts";
import { isCrash } from "./crashes.ts";

type Shared = Pick<Mistake<unknown>, "id" | "message" | "matches">;

export const MUTATES_INPUT: Shared = {
  id: "mutates-input",
  message:
    "Your function changed an array that belongs to its caller. A subarray() shares its memory with the original, and so does slice() on a Buffer.",
  matches: ({ hasMutated }) => hasMutated,
};

/** Whether the function had to reject this input, and instead returned or crashed by accident. */
export function failsToReject({ outcome, expected }: FailingCall): boolean {
  return expected.threw !== undefined && (!outcome.threw || isCrash(outcome.threw.error));
}

export const EMPTY_INPUT_CRASHES: Shared = {
  id: "empty-input-crashes",
  message:
    "Your code crashes on an empty input. Look for a step that assumes there is at least one item.",
};

export const INDEX_OFF_BY_ONE: Shared = {
  id: "index-off-by-one",
  message:
    "Your index is 1 too high or too low. An index counts from 0, unlike the line numbers in an editor. Look at where your count starts and when it goes up.",
};

/** Wraps a function so that it crashes with the engine's own TypeError on an empty input. */
export function crashingOnEmpty<Input extends { length: number }, Result>(
  original: (input: Input) => Result,
): (input: Input) => Result {
  return (input) => original(input.length > 0 ? input : [].reduce((first) => first));
}

/** Decoding as UTF-8 replaces each invalid byte with the character U+FFFD. */
export const asText = (bytes: Uint8Array): string => Buffer.from(bytes).toString();
export const throughUtf8 = (bytes: Uint8Array): Uint8Array => Buffer.from(asText(bytes));
