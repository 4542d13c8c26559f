// Makes inputs that are like a failing one, to tell a real fix from a patch that only fits one input.
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { onReference } from "../vitest/calls.ts";
import { comparable } from "../vitest/packed-calls.ts";
import { type Call, chainOf } from "../vitest/recording.ts";

const TRIES = 8;

/**
 * Each input is the call with other contents, after the earlier calls on the same object.
 * The reference accepts it if it accepted the call.
 */
export function freshInputs(call: Call): Call[][] {
  const random = new SeededRandom("fresh inputs");
  const isRejected = (each: Call): boolean => onReference(each).outcome.threw !== undefined;
  const inputs = Array.from({ length: TRIES }, () => {
    const change = changer(random);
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
function changer(random: SeededRandom): (value: unknown) => unknown {
  const left = Array.from({ length: 256 }, (_, byte) => byte);
  const shuffledBytes = [...random.bytes(256)].map(
    (draw) => left.splice(draw % left.length, 1)[0]!,
  );
  return function change(value): unknown {
    if (Array.isArray(value)) return value.map(change);
    if (typeof value === "number") return value < 0x10 ? value : (shuffledBytes[value] ?? value);
    if (typeof value === "string") {
      const characters = [...value];
      return characters.map(() => random.pick(characters)).join("");
    }
    return value instanceof Uint8Array ? value.map((byte) => shuffledBytes[byte]!) : value;
  };
}
