// Tries the learner's search for a one-byte key on the failing text again, under other keys. A bad
// score loses the text under any key, but a bad search loses it only under some.

import { tryCall } from "../../lib/outcome.ts";
import { repeatingKeyXor as xor } from "../../lib/xor/repeating.ts";
import { type FailingCall, type Lab, sameBytes } from "./coach.ts";
import { isPrintable, showByte, showTable, showText } from "./show.ts";

type Answer = { key: number; plaintext: Uint8Array } | undefined;

/** A text whose key the learner's code did not find. */
export interface Miss<Kata> {
  plaintext: Uint8Array;
  key: number;
  /** The key that the code chose for this text, if it chose one. */
  chosen?: number;
  /** Runs the learner's search on a ciphertext. */
  search(kata: Kata, ciphertext: Uint8Array): Answer;
  /** The learner's score, if it can be called on its own. */
  score?(bytes: Uint8Array): number;
}

export const ALL_KEYS: number[] = Array.from({ length: 256 }, (_, key) => key);
/** Slow code has time for only some keys, so the ends of the usual ranges come first. */
const EDGE_KEYS = [0, 1, 0x1f, 0x20, 0x21, 0x7e, 0x7f, 0x80, 0xfe, 0xff];
const FEWEST_KEYS_TRIED = 16;
const MAX_RANGES_SHOWN = 3;

export class Probe<Kata> {
  readonly miss: Miss<Kata>;
  readonly lab: Lab<Kata>;
  readonly #answers = new Map<number, Answer>();

  constructor(miss: Miss<Kata>, lab: Lab<Kata>) {
    this.miss = miss;
    this.lab = lab;
  }

  /** The key that the search chooses when a text is encrypted with `key`. */
  answerFor(plaintext: Uint8Array, key: number | Uint8Array): number | undefined {
    return this.#search(plaintext, key)?.key;
  }

  answerUnder(key: number): number | undefined {
    if (!this.#answers.has(key)) this.#answers.set(key, this.#search(this.miss.plaintext, key));
    return this.#answers.get(key)?.key;
  }

  #search(plaintext: Uint8Array, key: number | Uint8Array): Answer {
    return tryCall(() => this.miss.search(this.lab.kata, xor(plaintext, key)));
  }

  finds = (key: number): boolean => this.answerUnder(key) === key;

  /** Tries as many keys as there is time for, and returns them in order. */
  sweep(): number[] {
    for (const key of [...EDGE_KEYS, ...ALL_KEYS]) {
      if (this.#answers.size < FEWEST_KEYS_TRIED || this.lab.hasTime()) this.answerUnder(key);
    }
    return ALL_KEYS.filter((key) => this.#answers.has(key));
  }

  /** The measurement: the keys under which the search finds the text. */
  describe(): string {
    const tried = this.sweep();
    const { plaintext, key, chosen } = this.miss;
    const found = tried.filter(this.finds);
    const right = found.filter((each) => sameBytes(this.#answers.get(each)!.plaintext, plaintext));
    const lost = tried.filter((each) => !found.includes(each));
    const groups = {
      right,
      "wrong text": found.filter((each) => !right.includes(each)),
      "wrong key": lost.filter((each) => Number.isInteger(this.answerUnder(each))),
      "no key": lost.filter((each) => !Number.isInteger(this.answerUnder(each))),
    };
    const rows = Object.entries(groups)
      .filter(([, keys]) => keys.length > 0 || keys === right)
      .map(([label, keys]) => [label, showRanges(keys)]);
    // If only unusual keys are lost, the wrong text would draw attention to an innocent score.
    if (lost.some(isPrintable)) {
      if (!this.lab.isSecret) rows.push(["the text is", showText(plaintext)]);
      if (chosen !== undefined)
        rows.push(["your key gives", showText(xor(plaintext, key ^ chosen))]);
    }
    return `What your search finds when this text is encrypted with each of ${tried.length} keys:\n${showTable(rows)}`;
  }
}

/** The longest runs of consecutive keys, in order. */
function showRanges(keys: number[]): string {
  const ranges: number[][] = [];
  for (const key of keys) {
    if (keys.includes(key - 1)) ranges.at(-1)![1] = key;
    else ranges.push([key]);
  }
  const size = (ends: number[]): number => ends.at(-1)! - ends[0]!;
  const longest = ranges.toSorted((a, b) => size(b) - size(a)).slice(0, MAX_RANGES_SHOWN);
  const shown = longest.map((ends) => ends.map(showByte).join(" to ")).sort();
  return shown.join(", ") + (ranges.length > MAX_RANGES_SHOWN ? " and more" : "") || "none";
}

/** The measurement and every experiment share one probe for each lab, and so its results. */
export function probing<Kata>(
  findMiss: (call: FailingCall, kata: Kata) => Miss<Kata> | undefined,
): (call: FailingCall, lab: Lab<Kata>) => Probe<Kata> | undefined {
  const probes = new WeakMap<Lab<Kata>, Probe<Kata> | undefined>();
  return (call, lab) => {
    if (!probes.has(lab)) {
      const miss = tryCall(() => findMiss(call, lab.kata));
      probes.set(lab, miss && new Probe(miss, lab));
    }
    return probes.get(lab);
  };
}
