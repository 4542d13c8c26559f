import type { Challenge } from "../../../challenges/catalog.ts";
import type { Results } from "./retester.ts";

export type View =
  | { name: "tests" | "lesson" | "solution" | "output" | "puzzle" | "diff" | "ending" }
  | { name: "list"; selected: number }
  | { name: "question"; text: string; onYes(): void };

export interface LoopState {
  challenge: Challenge;
  view: View;
  testFirst: boolean;
  results: Results;
  /** Whether the verdicts in `results` are outdated. */
  isTesting: boolean;
  /** The puzzle's answer is shown once, and is then hidden to leave room for the failing test. */
  hasSeenAnswer?: boolean;
  /** A hint, or a message about what a key did. */
  notice: string[];
}
