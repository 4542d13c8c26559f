// Runs an implementation of a challenge on its puzzle, and describes each step as plain data.
// Everything in the description comes from that implementation, so it never gives the answer away.
import { hash } from "node:crypto";
import { printableAscii } from "../../lib/codecs/core/characters.ts";
import {
  bytesToBase64,
  bytesToHex,
  bytesToUtf8,
  hexToBytes,
  repeatingKeyXor,
  utf8ToBytes,
} from "../../lib/index.ts";
import { outcomeOf } from "../coaching/coach.ts";
import { describeWrongType, showByte } from "../coaching/show.ts";
import { LONGEST_KEY } from "./fair-key.ts";
import { OFFICIAL_ANSWERS, OFFICIAL_INPUTS, readOfficialFile } from "./official.ts";
import {
  AES_KEY,
  aesPuzzle,
  ecbHaystackPuzzle,
  repeatingKeyPuzzle,
  singleBytePuzzle,
  xorHaystackPuzzle,
} from "./puzzles.ts";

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
  beforeCall(): void;
  onProgress(attack: Attack): void;
  describeError(thrown: unknown, functionName: string): string;
}

/** Calls one of the implementation's functions. Throws if the result's type is not `example`'s. */
type Call = <Result>(name: string, args: unknown[], example: Result) => Result;

interface Plan {
  input: string;
  steps: (() => Figure)[];
  /** `found` is what the challenge asks for. */
  solve(): Answer & { found: string | Uint8Array };
  /** The answer to the practice puzzle. */
  expected: string | Uint8Array;
}

const BYTES: Uint8Array = new Uint8Array();
const RANKS_SHOWN = 5;
/** Only a few lines are ranked, because each takes another search of the whole file. */
const LINES_RANKED = 3;

const hexOf = (text: string): string => bytesToHex(utf8ToBytes(text));
const asText = (bytes: Uint8Array): string => `|${printableAscii(bytes)}|`;
const values = (rows: Record<string, string>): Figure => ({
  type: "values",
  rows: Object.entries(rows),
});
const showKey = (key: number): string => (key === (key & 0xff) ? showByte(key) : String(key));
const showLine = (index: number, lines: unknown[]): string =>
  index in lines
    ? `line ${index + 1} of ${lines.length} (index ${index})`
    : `no line (index ${index})`;

const PLANS: Record<string, (call: Call, choice: PuzzleChoice) => Plan> = {
  1(call, { officialIn }) {
    const hex = officialIn ? OFFICIAL_INPUTS[1] : hexOf("Same bytes, new spelling");
    return {
      input: "a hex string to convert to base64",
      steps: [
        () => values({ hex }),
        () => values({ text: asText(call("hexToBytes", [hex], BYTES)) }),
      ],
      solve() {
        const found = call("hexToBase64", [hex], "");
        const plaintext = Buffer.from(found, "base64");
        return { found, summary: `The base64 is ${found}`, plaintext };
      },
      expected: bytesToBase64(hexToBytes(hex)),
    };
  },

  2(call, { officialIn }) {
    const [a, b] = officialIn
      ? OFFICIAL_INPUTS[2]
      : ["39212b001717100a165357373d39", hexOf("any bytes work")];
    const row = (hex: string): string => `${hex}  ${asText(hexToBytes(hex))}`;
    return {
      input: "two byte strings to XOR",
      steps: [() => values({ a: row(a), b: row(b) })],
      solve() {
        const plaintext = call("fixedXor", [hexToBytes(a), hexToBytes(b)], BYTES);
        const found = bytesToHex(plaintext);
        return { found, summary: `a XOR b is ${found}`, plaintext };
      },
      expected: bytesToHex(repeatingKeyXor(hexToBytes(a), hexToBytes(b))),
    };
  },

  3(call, { officialIn, seed }) {
    const practice = singleBytePuzzle(seed);
    const ciphertext = officialIn ? hexToBytes(OFFICIAL_INPUTS[3]) : practice.ciphertext;
    function rankKeys(): Figure {
      const guesses = Array.from({ length: 256 }, (_, key) => {
        const plaintext = call("singleByteXor", [ciphertext, key], BYTES);
        return { key, plaintext, score: call("scoreEnglish", [plaintext], 0) };
      });
      const rows = guesses
        .sort((a, b) => b.score - a.score)
        .slice(0, RANKS_SHOWN)
        .map(({ key, score, plaintext }) => [showKey(key), score.toFixed(2), asText(plaintext)]);
      const title = "The best of the 256 keys, according to scoreEnglish:";
      return { type: "ranking", title, heading: ["key", "score", "plaintext"], rows };
    }
    return {
      input: "English text, XORed with a one-byte key",
      steps: [() => values({ hex: bytesToHex(ciphertext) }), rankKeys],
      solve() {
        const example = { key: 0, plaintext: BYTES };
        const { key, plaintext } = call("breakSingleByteXor", [ciphertext], example);
        return { found: plaintext, summary: `The key is ${showKey(key)}.`, plaintext };
      },
      expected: practice.plaintext,
    };
  },

  4(call, { officialIn, seed }) {
    const practice = xorHaystackPuzzle(seed);
    const lines = officialIn ? readOfficialFile(officialIn, "4.txt") : practice.lines;
    const example = { index: 0, key: 0, plaintext: BYTES };
    const ranked: (typeof example)[] = [];
    /** Finds the best of the lines that are not ranked yet. */
    function rankNext(): typeof example {
      const left = [...lines.keys()].filter((i) => ranked.every(({ index }) => index !== i));
      const best = call("detectSingleByteXor", [left.map((i) => lines[i])], example);
      ranked.push({ ...best, index: left[best.index] ?? best.index });
      return ranked.at(-1)!;
    }
    function rankLines(): Figure {
      rankNext();
      try {
        while (ranked.length < LINES_RANKED) rankNext();
      } catch {
        // Correct code may throw once the English line has been taken out.
      }
      const rows = ranked.map(({ index, key, plaintext }) => [
        `${index + 1}`,
        showKey(key),
        asText(plaintext),
      ]);
      const title =
        "The line that detectSingleByteXor picks, followed by its second and third choices:";
      return { type: "ranking", title, heading: ["line", "key", "plaintext"], rows };
    }
    return {
      input: `${lines.length} lines, of which one is English, XORed with a one-byte key`,
      steps: [rankLines],
      solve() {
        const { index, key, plaintext } = ranked[0] ?? rankNext();
        const summary = `It is ${showLine(index, lines)}, and the key is ${showKey(key)}.`;
        return { found: plaintext, summary, plaintext };
      },
      expected: practice.plaintext,
    };
  },

  5(call, { officialIn }) {
    const { key, hex } = officialIn
      ? OFFICIAL_INPUTS[5]
      : { key: "KEY", hex: hexOf("Round and round goes the key") };
    const text = hexToBytes(hex);
    return {
      input: `text to encrypt with the repeating key "${key}"`,
      steps: [() => values({ text: printableAscii(text), key: "".padEnd(text.length, key) })],
      solve() {
        const found = call("xorEncode", [key, bytesToUtf8(text)], "");
        return { found, summary: `The ciphertext in hex is ${found}` };
      },
      expected: bytesToHex(repeatingKeyXor(text, key)),
    };
  },

  6(call, { officialIn, seed }) {
    const practice = repeatingKeyPuzzle(seed);
    const ciphertext = officialIn ? readOfficialFile(officialIn, "6.txt")[0]! : practice.ciphertext;
    function measureLengths(): Figure {
      const distances = Array.from({ length: LONGEST_KEY - 1 }, (_, i): [number, number] => {
        const [start, shifted] = [ciphertext.slice(0, -(i + 2)), ciphertext.slice(i + 2)];
        return [i + 2, call("hammingDistance", [start, shifted], 0) / shifted.length];
      });
      return { type: "key lengths", distances };
    }
    function rankLengths(): Figure {
      const lengths = call("rankKeyLengths", [ciphertext, LONGEST_KEY], [0]);
      return values({ "rankKeyLengths starts with": lengths.slice(0, RANKS_SHOWN).join(", ") });
    }
    return {
      input: `${ciphertext.length} bytes of English, XORed with a repeating key`,
      steps: [measureLengths, rankLengths],
      solve() {
        const example = { key: BYTES, plaintext: BYTES };
        const { key, plaintext } = call("breakRepeatingKeyXor", [ciphertext], example);
        const text = printableAscii(key);
        const shown = text === String(Buffer.from(key)) ? `"${text}"` : `${bytesToHex(key)} in hex`;
        const summary = `The key has ${key.length} bytes: ${shown}`;
        return { found: plaintext, summary, plaintext };
      },
      expected: practice.plaintext,
    };
  },

  7(call, { officialIn, seed }) {
    const practice = aesPuzzle(seed);
    const ciphertext = officialIn ? readOfficialFile(officialIn, "7.txt")[0]! : practice.ciphertext;
    return {
      input: `${ciphertext.length} bytes, encrypted with AES-128 in ECB mode`,
      steps: [() => values({ key: bytesToUtf8(AES_KEY) })],
      solve() {
        const plaintext = call("decryptAesEcb", [ciphertext, AES_KEY], BYTES);
        const summary = `The ${ciphertext.length / 16} blocks decrypt to ${plaintext.length} bytes.`;
        return { found: plaintext, summary, plaintext };
      },
      expected: practice.plaintext,
    };
  },

  8(call, { officialIn, seed }) {
    const practice = ecbHaystackPuzzle(seed);
    const lines = officialIn ? readOfficialFile(officialIn, "8.txt") : practice.lines;
    function countRepeats(): Figure {
      const counted = lines.map((bytes, i) => ({
        number: i + 1,
        repeats: call("countRepeatedBlocks", [bytes], 0),
        bytes,
      }));
      counted.sort((a, b) => b.repeats - a.repeats);
      return { type: "blocks", lines: counted.slice(0, RANKS_SHOWN) };
    }
    return {
      input: `${lines.length} lines, of which one is encrypted in ECB mode`,
      steps: [countRepeats],
      solve() {
        const index = call("detectEcb", [lines], 0);
        const summary = `The ECB ciphertext is on ${showLine(index, lines)}.`;
        return { found: lines[index] ?? BYTES, summary };
      },
      expected: practice.lines[practice.index]!,
    };
  },
};

export function hasAttack(id: string): boolean {
  return parseInt(id, 10) in PLANS;
}

/** A step that fails becomes a "problem" figure, and the other steps still run. */
export function runAttack(
  id: string,
  implementation: object,
  choice: PuzzleChoice,
  observer?: Observer,
): Attack {
  const call: Call = (name, args, example) => {
    observer?.beforeCall();
    const target: unknown = Reflect.get(implementation, name);
    if (typeof target !== "function")
      throw new Error(`katas/${id}.ts does not export a function named ${name}.`);
    // Clone the arguments, because the code may change them and later steps need the originals.
    const { returned, threw } = outcomeOf(() => target(...structuredClone(args)));
    if (threw) throw new Error(observer?.describeError(threw.error, name) ?? String(threw.error));
    const problem = describeWrongType(`The result of ${name}`, returned, example);
    if (problem) throw new Error(problem);
    return returned as typeof example;
  };
  const number = parseInt(id, 10);
  const plan = PLANS[number]!(call, choice);
  const puzzle = choice.officialIn
    ? "The official puzzle"
    : `The practice puzzle (seed ${choice.seed})`;
  const attack: Attack = { input: `${puzzle}: ${plan.input}.`, figures: [], isRight: false };
  const problems = new Set<string>();

  function attempt(step: () => void): void {
    observer?.onProgress(attack);
    try {
      step();
    } catch (error) {
      const { message } = error as Error;
      if (!problems.has(message)) attack.figures.push({ type: "problem", message });
      problems.add(message);
    }
  }

  for (const step of plan.steps) attempt(() => attack.figures.push(step()));
  attempt(() => {
    const { found, ...answer } = plan.solve();
    const expected = choice.officialIn
      ? Reflect.get(OFFICIAL_ANSWERS, number)
      : digest(plan.expected);
    Object.assign(attack, { answer, isRight: digest(found) === expected });
  });
  return attack;
}

/** An answer in the form in which the official answers are recorded. */
function digest(answer: string | Uint8Array): string {
  return typeof answer === "string" ? answer : hash("sha256", answer);
}
