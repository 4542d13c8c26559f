// Remembers the last call into the code under test, so that a failure can show its input.
import { show } from "../../challenges/shared/show.ts";
import { stillAlive } from "./runner-link.ts";

export interface Call {
  name: string;
  /** Copies, taken before the code could change them. */
  args: unknown[];
  outcome?: { returned: unknown } | { threw: unknown };
}

export class MissingExport extends Error {}

let last: Call | undefined;

export const lastCall = (): Call | undefined => last;

export function forgetCalls(): void {
  last = undefined;
}

export function showCall({ name, args }: Call): string {
  return `${name}(${args.map(show).join(", ")})`;
}

/** Every function that `reference` has, as `exports` has it, but watched. */
export function watchCalls(exports: object, reference: object): object {
  const watched = Object.keys(reference).map((name) => {
    const found: unknown = Reflect.get(exports, name);
    const target = typeof found === "function" ? found : missing(name);
    const proxy = new Proxy(target, {
      apply: (_, self, args) => record(name, args, () => Reflect.apply(target, self, args)),
      construct: (_, args) => record(`new ${name}`, args, () => Reflect.construct(target, args)),
    });
    return [name, proxy];
  });
  return Object.fromEntries(watched);
}

function missing(name: string): () => never {
  // Not an arrow function, because it may stand in for a class.
  function refuse(): never {
    throw new MissingExport(`Your file exports no function named ${name}. Is "export" missing?`);
  }
  return refuse;
}

function record<Result>(name: string, args: unknown[], run: () => Result): Result {
  const call: Call = { name, args: args.map(copy) };
  last = call;
  stillAlive();
  try {
    const returned = run();
    call.outcome = { returned };
    return returned;
  } catch (threw) {
    call.outcome = { threw };
    throw threw;
  }
}

function copy(value: unknown): unknown {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  return Array.isArray(value) ? value.map(copy) : value;
}
