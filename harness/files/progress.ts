// Reads katas/progress.json, whose format must stay compatible: see docs/teaching.md.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileToText } from "../../lib/codecs/file-text.ts";
import { InputError } from "../../lib/errors.ts";
import { tryCall } from "../../lib/outcome.ts";
import { isSeed, newSeed } from "./seed.ts";

const VERSION = 1;

export interface Progress {
  version: typeof VERSION;
  seed: number;
  /** The challenge that was last opened. */
  current?: string;
  /** Whether the loop was left in test-first mode. */
  testFirst?: boolean;
  challenges: Record<string, ChallengeProgress>;
}

export interface ChallengeProgress {
  /** How many hints have been shown for the function that was last asked about. */
  hints?: number;
  /** If this is absent, `hints` applies to the next function that is asked about. */
  hintsByFunction?: Record<string, number>;
  /** The fingerprints of the learner's files that passed, by path from the workbook's root. */
  passedWith?: Record<string, string>;
  /** Like `passedWith`, but for files that solve the puzzle and still fail some tests. */
  solvedWith?: Record<string, string>;
  /** The fingerprint of a kata that passed, and then failed after a change to another file. */
  brokenWith?: Record<string, string>;
  /** The last grade of the learner's own tests. */
  grade?: GradeRecord;
  /** The known bugs for which a hint has been shown. */
  hintedBugs?: string[];
}

export interface GradeRecord {
  caught: number;
  missed: number;
  unsound: number;
  /** Like `passedWith`, but for the test file and its helpers. */
  gradedWith: Record<string, string>;
}

export function progressPath(root: string): string {
  return join(root, "katas", "progress.json");
}

export function freshProgress(): Progress {
  return { version: VERSION, seed: newSeed(), challenges: {} };
}

/** The saved progress, or undefined if the file is missing or damaged. */
export function readProgress(root: string): Progress | undefined {
  const path = progressPath(root);
  if (!existsSync(path)) return undefined;
  const text = fileToText(readFileSync(path)).trim();
  const saved: unknown = tryCall(() => JSON.parse(text));
  if (isRecord(saved) && typeof saved.version === "number" && saved.version > VERSION) {
    throw new InputError(`${path} is from a newer pals (format ${saved.version}). Please upgrade.`);
  }
  return isProgress(saved) ? saved : undefined;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isProgress(value: unknown): value is Progress {
  return (
    isRecord(value) &&
    value.version === VERSION &&
    isSeed(value.seed) &&
    (value.current === undefined || typeof value.current === "string") &&
    isRecord(value.challenges) &&
    Object.values(value.challenges).every(isChallengeProgress)
  );
}

function isChallengeProgress(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const {
    hints = 0,
    hintsByFunction = {},
    passedWith = {},
    solvedWith = {},
    brokenWith = {},
    grade,
    hintedBugs = [],
  } = value;
  return (
    isRecord(hintsByFunction) &&
    [hints, ...Object.values(hintsByFunction)].every(isCount) &&
    [passedWith, solvedWith, brokenWith].every(isFingerprints) &&
    Array.isArray(hintedBugs) &&
    (grade === undefined || isGradeRecord(grade))
  );
}

function isGradeRecord(value: unknown): boolean {
  return (
    isRecord(value) &&
    [value.caught, value.missed, value.unsound].every(isCount) &&
    isFingerprints(value.gradedWith)
  );
}

function isFingerprints(value: unknown): boolean {
  return isRecord(value) && Object.values(value).every((hash) => typeof hash === "string");
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
