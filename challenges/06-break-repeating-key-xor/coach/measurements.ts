// How the coach judges and measures the ranking and the whole attack.
import { plural } from "../../../lib/bytes/plural.ts";
import { bytesToHex, repeatingKeyXor } from "../../../lib/index.ts";
import { tryCall } from "../../../lib/outcome.ts";
import {
  type Comparison,
  type FailingCall,
  type Lab,
  type OpenEnded,
  sameBytes,
  sameFields,
} from "../../coaching/coach.ts";
import { showByte, showNumber, showTable, showText } from "../../coaching/show.ts";
import { LONGEST_KEY } from "../../puzzles/fair-key.ts";
import { repeatingKeyPuzzle } from "../../puzzles/puzzles.ts";
import * as solution from "../solution.ts";

type Kata = typeof solution;
type Result = ReturnType<Kata["breakRepeatingKeyXor"]>;

const LENGTHS_SHOWN = 6;
const BYTES_SHOWN = 12;
/** A key byte that any search tries. It is not a letter, whose case some code changes. */
const ORDINARY_BYTE = 0x3d;

let lastBroken = { ciphertext: new Uint8Array() as Uint8Array, keyLength: 0 };

/** The coach asks about the same ciphertext for every patch, and breaking it is slow. */
export function keyLengthOf(ciphertext: Uint8Array): number {
  if (!sameBytes(ciphertext, lastBroken.ciphertext)) {
    lastBroken = { ciphertext, keyLength: solution.breakRepeatingKeyXor(ciphertext).key.length };
  }
  return lastBroken.keyLength;
}

/** The ways to read a collection as a value for each length: by a pair of fields, or by index. */
function readingsOf(collection: unknown): Map<unknown, unknown>[] {
  if (collection instanceof Map) return [collection];
  if (!Array.isArray(collection) && collection?.constructor !== Object) return [];
  const entries = Object.entries(collection);
  const fields = Object.keys(Object(entries.at(-1)?.[1])).slice(0, LENGTHS_SHOWN);
  const items = entries.map(([, item]) => Object(item));
  return [
    ...fields.flatMap((a) =>
      fields.map((b) => new Map(items.map((item) => [Number(item[a]), item[b]]))),
    ),
    ...[0, 2].map((first) => new Map(entries.map(([i, value]) => [Number(i) + first, value]))),
  ];
}

/** The numbers that the learner's code gave the lengths. They must be in the order of `ranking`. */
export function sortedValues(ranking: number[], lab: Lab<Kata>): Map<number, number> | undefined {
  for (const reading of lab.observe().values.toReversed().flatMap(readingsOf)) {
    const values = ranking.map((length) => reading.get(length) as number);
    if (!values.every((value) => typeof value === "number") || String(values) === String(ranking))
      continue;
    const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]!));
    if (!steps.includes(1) || !steps.includes(-1)) {
      return new Map(ranking.map((length, i) => [length, values[i]!]));
    }
  }
  return undefined;
}

function measureRanking(
  { args, outcome, expected }: FailingCall,
  lab: Lab<Kata>,
): string | undefined {
  const ranking = outcome.returned as number[];
  const keyLength = keyLengthOf(args[0] as Uint8Array);
  if (!hasEveryLength({ args, outcome, expected })) return undefined;
  const values = sortedValues(ranking, lab);
  const places = [...ranking.keys()].filter(
    (i) => i < LENGTHS_SHOWN || ranking[i] === keyLength || i === ranking.length - 1,
  );
  const rows = [
    ["place", ...places.map((i) => String(i + 1))],
    ["length", ...places.map((i) => String(ranking[i]))],
    ...(values ? [["value", ...places.map((i) => showNumber(values.get(ranking[i]!)))]] : []),
  ];
  return `${values ? "The values that your ranking sorted" : "Your ranking"}:\n${showTable(rows)}`;
}

function measureKey({ args, outcome, expected }: FailingCall, lab: Lab<Kata>): string | undefined {
  const [ciphertext] = args as [Uint8Array];
  const { key } = outcome.returned as Result;
  const right = expected.returned as Result;
  if (!(key instanceof Uint8Array) || sameBytes(key, right.key)) return undefined;
  if (key.length > 0 && key.length % right.key.length === 0) {
    return describeWrongBytes(key, right, lab);
  }
  const lengths = `Your key has ${plural(key.length, "byte")}, and ${lab.isSecret ? "that is wrong" : `the right one has ${right.key.length}`}.`;
  const low = (bytes: Uint8Array): Uint8Array => bytes.filter((byte) => byte < 0x80);
  if (low(key).length > 0 && sameBytes(low(key), low(right.key))) {
    return `${lengths} Every byte below 0x80 is there, in the right order.`;
  }
  const ranking = lab.kata.rankKeyLengths(ciphertext.slice(), LONGEST_KEY);
  return `${lengths} The result of your rankKeyLengths starts with ${ranking.slice(0, LENGTHS_SHOWN).join(", ")}.`;
}

function describeWrongBytes(key: Uint8Array, right: Result, lab: Lab<Kata>): string | undefined {
  const { isSecret } = lab;
  const rightKey = repeatingKeyXor(new Uint8Array(key.length), right.key);
  const wrong = [...key.keys()].filter((i) => key[i] !== rightKey[i]);
  if (wrong.length === 0) return undefined;
  const hexAt = (bytes: Uint8Array): string[] =>
    wrong.slice(0, BYTES_SHOWN).map((i) => bytesToHex(bytes.subarray(i, i + 1)));
  const rows = [
    ["index", ...wrong.slice(0, BYTES_SHOWN).map(String)],
    ["yours", ...hexAt(key)],
    ["right", ...hexAt(rightKey)],
    ["XOR", ...hexAt(repeatingKeyXor(key, rightKey))],
  ].slice(0, isSecret ? 2 : undefined);
  const verb = wrong.length === 1 ? "is" : "are";
  const cut = wrong.length > BYTES_SHOWN ? `. The first ${BYTES_SHOWN} are` : "";
  const title = `Of the ${key.length} bytes of your key, ${wrong.length} ${verb} wrong${cut}:`;
  const isMostlyRight = wrong.length <= key.length / 4 && !isSecret;
  const column = isMostlyRight ? [describeColumn(wrong[0]!, key, right, lab)] : [];
  return [title, showTable(rows), ...column].join("\n");
}

/** A bad score loses a column under any key byte, but a bad search loses it only under some. */
function describeColumn(
  index: number,
  key: Uint8Array,
  right: Result,
  { kata }: Lab<Kata>,
): string {
  const at = index % right.key.length;
  const rightByte = right.key[at]!;
  const under = (byte: number): Uint8Array =>
    repeatingKeyXor(right.plaintext, right.key.with(at, byte));
  const finds = (byte: number): boolean =>
    kata.breakRepeatingKeyXor(under(byte)).key[index] === byte;
  // If two texts have the same score, the code finds only one of the two bytes that give them.
  const rival = ORDINARY_BYTE ^ ((key[index]! ^ rightByte) & 0x7f);
  if (tryCall(() => finds(ORDINARY_BYTE) && finds(rival))) {
    return `On the same text, your code finds byte ${index} when it is ${showByte(ORDINARY_BYTE)}, but not when it is ${showByte(rightByte)}.`;
  }
  const text = solution.transpose(right.plaintext, key.length)[index]!;
  const rows = [
    ["yours", showText(repeatingKeyXor(text, key[index]! ^ rightByte))],
    ["right", showText(text)],
  ];
  return `The text in column ${index}:\n${showTable(rows)}`;
}

function hasEveryLength({ outcome, expected }: Comparison): boolean {
  const sorted = (lengths: unknown): string => (lengths as number[]).toSorted().join();
  return sorted(outcome.returned) === sorted(expected.returned);
}

function isGoodRanking(call: Comparison): boolean {
  const ranking = call.outcome.returned as number[];
  if (!hasEveryLength(call)) return false;
  const keyLength = keyLengthOf(call.args[0] as Uint8Array);
  return ranking[0]! % keyLength === 0 || !ranking.includes(keyLength);
}

export const openEnded: Record<string, OpenEnded<Kata>> = {
  rankKeyLengths: {
    isRight: isGoodRanking,
    // The same key on other blocks shows up a ranking that got the first blocks right by luck.
    like: ([bytes]) =>
      [41, 97, 151].map((start) => [(bytes as Uint8Array).slice(start), LONGEST_KEY]),
    // A missing or an extra length shows with the smallest maximum, on twenty blocks.
    smaller: ({ args: [bytes] }) => [[(bytes as Uint8Array).slice(0, 40), 2]],
    measure: measureRanking,
  },
  breakRepeatingKeyXor: {
    isRight: sameFields("key", "plaintext"),
    like: () => [[repeatingKeyPuzzle(1, 31).ciphertext]],
    measure: measureKey,
  },
};
