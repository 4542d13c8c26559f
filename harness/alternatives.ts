// The correct solutions that differ from the reference, on which every sound test must pass too.
import type { Alternative, Coach } from "../challenges/coaching/coach.ts";

/** Makes a call to the reference, and changes what comes of it. */
type Change = (call: () => unknown) => unknown;

/** No stub says which kind of Uint8Array to return, or which error to throw. */
const CHANGES: Record<string, Change> = {
  "returns a Buffer": (call) => convertBytes(call(), (bytes) => Buffer.from(bytes)),
  "never returns a Buffer, and throws a RangeError with a different message": (call) => {
    try {
      return convertBytes(call(), (bytes) => new Uint8Array(bytes));
    } catch {
      throw new RangeError("unsuitable input");
    }
  },
};

export function alternativesTo(reference: object, coach: Coach<object>): Alternative<object>[] {
  const common = Object.entries(CHANGES).map(([difference, change]) => ({
    difference,
    functions: mapValues(reference, (original) => changing(original as () => unknown, change)),
  }));
  return [...common, ...(coach.alternatives ?? [])];
}

/** Changes each call to a function, or to a class and to the methods of its objects. */
function changing(original: CallableFunction, change: Change): CallableFunction {
  return new Proxy(original, {
    apply: (_, self, args) => change(() => Reflect.apply(original, self, args)),
    construct(_, args) {
      const instance = change(() => Reflect.construct(original, args)) as object;
      for (const name of Object.getOwnPropertyNames(original.prototype)) {
        if (name === "constructor") continue;
        const value = changing(original.prototype[name], change);
        Object.defineProperty(instance, name, { value, configurable: true });
      }
      return instance;
    },
  });
}

function convertBytes(value: unknown, convert: (bytes: Uint8Array) => Uint8Array): unknown {
  if (value instanceof Uint8Array) return convert(value);
  if (Array.isArray(value)) return value.map((item) => convertBytes(item, convert));
  if (value?.constructor !== Object) return value;
  return mapValues(value, (field) => convertBytes(field, convert));
}

function mapValues(object: object, map: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
}
