// Makes inputs that are like a failing one, to tell a real fix from a patch that only fits one input.
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { onReference } from "../vitest/calls.ts";
import { comparable } from "../vitest/packed-calls.ts";
import { type Call, chainOf } from "../vitest/recording.ts";

const TRIES = 8;
/** A byte stays within its range, so that a second bug that needs another range is not set off. */
const BYTE_RANGES = [
  [0x00, 0x0f],
  [0x10, 0x7f],
  [0x80, 0xff],
] as const;

/**
 * Each input is the call with other contents, after the earlier calls on the same object. With
 * `copies` above 1, it is up to that many times as long. The reference accepts it if it accepted the call.
 */
export function freshInputs(call: Call, copies: number): Call[][] {
  const random = new SeededRandom(`fresh inputs ${copies}`);
  const isRejected = (each: Call): boolean => onReference(each).outcome.threw !== undefined;
  const inputs = Array.from({ length: TRIES }, () => {
    const change = changer(random, copies);
    const changed = new Map<Call | undefined, Call>();
    for (const each of chainOf(call)) {
      const links = { receiver: changed.get(each.receiver), previous: changed.get(each.previous) };
      changed.set(each, { ...each, ...links, args: each.args.map(change) });
    }
    return [...changed.values()];
  });
  const argsOf = (calls: Call[]): string => comparable(calls.map(({ args }) => args));
  return inputs.filter(
    (calls) =>
      argsOf(calls) !== argsOf(chainOf(call)) && isRejected(calls.at(-1)!) === isRejected(call),
  );
}

/** Equal bytes stay equal, and a string keeps its alphabet. Small numbers are sizes, and are kept. */
function changer(random: SeededRandom, copies: number): (value: unknown) => unknown {
  const shuffledBytes = BYTE_RANGES.flatMap(([first, last]) => {
    const left = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    return [...random.bytes(left.length)].map((draw) => left.splice(draw % left.length, 1)[0]!);
  });
  return function change(value): unknown {
    if (Array.isArray(value)) return value.map(change);
    if (typeof value === "number") return value < 0x10 ? value : (shuffledBytes[value] ?? value);
    if (typeof value === "string") {
      // A patch may work only while a key and a text keep their proportion, so not all strings grow.
      const characters = [...value.repeat(random.pick([1, copies]))];
      return characters.map(() => random.pick(characters)).join("");
    }
    if (!(value instanceof Uint8Array)) return value;
    const bytes = Buffer.concat(new Array(copies).fill(value)).map((byte) => shuffledBytes[byte]!);
    return Buffer.isBuffer(value) ? bytes : new Uint8Array(bytes);
  };
}
