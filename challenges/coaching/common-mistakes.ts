// Mistakes that several challenges share. Each challenge adds its own example.
import type { FailingCall, Mistake } from "./coach.ts";
import { isCrash } from "./crashes.ts";

type Shared = Pick<Mistake<unknown>, "id" | "message" | "matches">;

export const MUTATES_INPUT: Shared = {
  id: "mutates-input",
  message:
    "Your function changed an array that belongs to its caller. Look for a write into an argument, or into something that shares its memory. subarray() shares memory, and so does slice() on a Buffer.",
  matches: ({ hasMutated }) => hasMutated,
};

/** Whether the function had to reject this input, and instead returned or crashed by accident. */
export function failsToReject({ outcome, expected }: FailingCall): boolean {
  return expected?.threw !== undefined && (!outcome.threw || isCrash(outcome.threw.error));
}
