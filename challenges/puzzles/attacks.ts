// Runs an implementation of a challenge on its puzzle, and describes each step as plain data.
// Everything in the description comes from that implementation, so it never gives the answer away.
import { hash } from "node:crypto";
import { printableAscii } from "../../lib/codecs/core/characters.ts";
import { bytesToHex, utf8ToBytes } from "../../lib/index.ts";
import { describeWrongType, showByte } from "../coaching/show.ts";

export interface Attack {
  /** A sentence that says which puzzle this is. */
  input: string;
  figures: Figure[];
  answer?: Answer;
  isRight: boolean;
  /** Why the code did not load, or why it was stopped. */
  error?: string;
}

export type Figure =
  | { type: "values"; rows: [label: string, value: string][] }
  /** The first row is the best. */
  | { type: "ranking"; title: string; heading: string[]; rows: string[][] }
  /** Each distance is in differing bits per byte. */
  | { type: "key lengths"; distances: [length: number, distance: number][] }
  | { type: "blocks"; lines: { number: number; repeats: number; bytes: Uint8Array }[] }
  | { type: "problem"; message: string };

export interface Answer {
  summary: string;
  plaintext?: Uint8Array;
}

/** `officialIn` is a workbook's root. If it is set, the official puzzle there is used instead. */
export interface PuzzleChoice {
  seed: number;
  officialIn?: string;
}

export interface Observer {
  beforeCall?(): void;
  onProgress?(attack: Attack): void;
  describeError?(thrown: unknown, functionName: string): string;
  /** Whether only the answer is wanted. */
  skipsFigures?: boolean;
}

/** Calls one of the implementation's functions. Throws if the result's type is not `example`'s. */
type Call = <Result>(name: string, args: unknown[], example: Result) => Result;

/** What a challenge's coach/attack.ts exports. `kata` is for what `call` cannot do, such as `new`. */
export type Attacker<Kata = object> = (call: Call, choice: PuzzleChoice, kata: Kata) => Plan;

/** `found` is what the challenge asks for. */
type Solution = Answer & { found: string | Uint8Array };

interface Plan {
  input: string;
  steps: (() => Figure)[];
  solve(): Solution | Promise<Solution>;
  /** The answer to the practice puzzle. */
  expected: string | Uint8Array;
  /** The official answer, if there is one: a text as it is, and bytes as their SHA-256. */
  official?: string;
}

/** An error whose message is already written for the learner. */
class Problem extends Error {}

export const BYTES: Uint8Array = new Uint8Array();
export const RANKS_SHOWN = 5;

export const hexOf = (text: string): string => bytesToHex(utf8ToBytes(text));
export const textCell = (bytes: Uint8Array): string => `|${printableAscii(bytes)}|`;
export const values = (rows: Record<string, string>): Figure => ({
  type: "values",
  rows: Object.entries(rows),
});
export const showKey = (key: number): string =>
  key === (key & 0xff) ? showByte(key) : String(key);
export const showLine = (index: number, lines: unknown[]): string =>
  index in lines
    ? `line ${index + 1} of ${lines.length} (index ${index})`
    : `no line (index ${index})`;

/**
 * Decides whether an implementation solves the puzzle. A step that fails becomes a "problem" figure,
 * and the other steps still run.
 */
export async function runAttack(
  id: string,
  coach: { attack: Attacker },
  implementation: object,
  choice: PuzzleChoice,
  { beforeCall, onProgress, describeError = String, skipsFigures }: Observer = {},
): Promise<Attack> {
  let lastUsed = "";
  const kata = new Proxy(implementation, {
    get(_, name: string) {
      beforeCall?.();
      lastUsed = name;
      const target: unknown = Reflect.get(implementation, name);
      if (typeof target === "function") return target;
      throw new Problem(`katas/${id}.ts does not export a function named ${name}.`);
    },
  });
  const call: Call = (name, args, example) => {
    // Clone the arguments, because the code may change them and later steps need the originals.
    const returned = Reflect.get(kata, name)(...structuredClone(args));
    const problem = describeWrongType(`The result of ${name}`, returned, example);
    if (problem) throw new Problem(problem);
    return returned;
  };
  const plan = coach.attack(call, choice, kata);
  const official = choice.officialIn && plan.official;
  const puzzle = official ? "The official puzzle" : `The practice puzzle (seed ${choice.seed})`;
  const attack: Attack = { input: `${puzzle}: ${plan.input}.`, figures: [], isRight: false };
  const problems = new Set<string>();

  async function attempt(step: () => unknown): Promise<void> {
    onProgress?.(attack);
    try {
      await step();
    } catch (error) {
      const message = error instanceof Problem ? error.message : describeError(error, lastUsed);
      if (!problems.has(message)) attack.figures.push({ type: "problem", message });
      problems.add(message);
    }
  }

  for (const step of skipsFigures ? [] : plan.steps)
    await attempt(() => attack.figures.push(step()));
  await attempt(async () => {
    const { found, ...answer } = await plan.solve();
    attack.answer = answer;
    attack.isRight = digest(found) === (official || digest(plan.expected));
  });
  return attack;
}

function digest(answer: string | Uint8Array): string {
  return typeof answer === "string" ? answer : hash("sha256", answer);
}
