// The correct solutions that differ from the reference, on which every sound test must pass too.
import type { Alternative, Coach } from "../challenges/coaching/coach.ts";

type Change = (call: () => unknown) => unknown;

/** No stub says which kind of Uint8Array to return, or which error to throw. */
const CHANGES: Record<string, Change> = {
  "returns a Buffer": (call) => withBuffers(call()),
  "throws a RangeError with a different message": (call) => {
    try {
      return call();
    } catch {
      throw new RangeError("unsuitable input");
    }
  },
};

export function alternativesTo(reference: object, coach: Coach<object>): Alternative<object>[] {
  // A challenge that is made of classes has to write these alternatives itself.
  const functions = Object.entries(reference).filter(([name]) => /^[a-z]/.test(name));
  const common = Object.entries(functions.length > 0 ? CHANGES : {}).map(([difference, change]) => {
    const changed = functions.map(([name, original]) => [
      name,
      (...args: unknown[]) => change(() => original(...args)),
    ]);
    return { difference, functions: Object.fromEntries(changed) };
  });
  return [...common, ...(coach.alternatives ?? [])];
}

function withBuffers(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (Array.isArray(value)) return value.map(withBuffers);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withBuffers(each)]));
}
