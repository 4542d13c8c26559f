// A test file does not get a challenge's real functions, but proxies for them. The proxies record
// each call, and they let the setup file and the coach change the implementation behind them.
import { isDeepStrictEqual } from "node:util";
import { functionsOf, loadSolution } from "../../challenges/catalog.ts";
import type { Outcome } from "../../challenges/coaching/coach.ts";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import { show } from "../../challenges/coaching/show.ts";
import { heartbeat } from "./link.ts";

export interface Call {
  /** The id of the challenge. */
  id: string;
  /** A function, a class, or a method such as "XorCipher.apply". */
  name: string;
  isConstructor: boolean;
  /** Copies of the arguments, taken before the code could change them. */
  args: unknown[];
  outcome: Outcome;
  hasMutated: boolean;
  /** For a method, the previous call on the same object, back to the constructor. */
  previous?: Call;
}

/** A test may make millions of calls, so only the ones that can explain a failure are kept. */
interface CallLog {
  lastById: Map<string, Call>;
  last?: Call;
  stub?: Call;
  crash?: Call;
  mutation?: Call;
  isCounterexample: boolean;
}

/** A mistake that the harness found itself. Its message is written for the learner. */
export class UsageError extends Error {}

const MAX_METHOD_CALLS_SHOWN = 6;

/** By challenge id. An entry here replaces the module that the proxies were made for. */
export const implementations = new Map<string, object>();

export let callLog: CallLog = { lastById: new Map(), isCounterexample: false };

export function resetCallLog(isCounterexample = false): void {
  callLog = { lastById: new Map(), isCounterexample };
}

/** The call that best explains a failed test of the challenge `id`. */
export function failingCall(id = ""): Call | undefined {
  return callLog.stub ?? callLog.mutation ?? callLog.lastById.get(id) ?? callLog.last;
}

/** Do not change this message: the stubs that learners already have throw exactly this text. */
export function isStubError(thrown: unknown): thrown is Error {
  return thrown instanceof Error && thrown.message === "not written yet";
}

/** Shows a call. For a method it also shows the earlier calls, which the result depends on. */
export function showCall(call: Pick<Call, "name" | "args"> & Partial<Call>): string {
  const steps: string[] = [];
  for (let each: typeof call | undefined = call; each; each = each.previous) {
    const name = each.isConstructor ? `new ${each.name}` : each.name.replace(/.*\./, "");
    steps.unshift(`${name}(${each.args.map(show).join(", ")})`);
  }
  const excess = steps.length - 1 - MAX_METHOD_CALLS_SHOWN;
  return (excess > 0 ? steps.toSpliced(1, excess, "…") : steps).join(" → ");
}

/** A proxy for each function and class of the challenge's stub. */
export async function makeProxies(id: string, module: object = {}): Promise<object> {
  const solution = await loadSolution(id);
  const proxies = functionsOf(id).map((name) => {
    const lookUp = (): unknown => Reflect.get(implementations.get(id) ?? module, name);
    const target = (): CallableFunction => {
      const found = lookUp();
      if (typeof found === "function") return found;
      throw new UsageError(
        `katas/${id}.ts does not export a function named ${name}. Check the spelling, and write "export" at the start of the line that defines it.`,
      );
    };
    const reference: CallableFunction = Reflect.get(solution, name);
    // Only an ordinary function can be the target of a proxy that is both called and constructed.
    function placeholder(): void {}
    const proxy = new Proxy(placeholder, {
      get: (_, key) => Reflect.get(Object(lookUp() ?? reference), key),
      apply: (_, self, args) =>
        record(startCall(id, name, args), args, () => Reflect.apply(target(), self, args)),
      construct(_, args) {
        const call = { ...startCall(id, name, args), isConstructor: true };
        const instance = record(call, args, () => Reflect.construct(target(), args) as object);
        return recordMethods(instance, reference, call);
      },
    });
    return [name, proxy];
  });
  return Object.fromEntries(proxies);
}

/** Records the calls to those methods of `instance` that the reference's class has. */
function recordMethods(instance: object, reference: CallableFunction, madeBy: Call): object {
  let previous = madeBy;
  function callMethod(method: string, args: unknown[]): unknown {
    const call = { ...startCall(madeBy.id, `${reference.name}.${method}`, args), previous };
    previous = call;
    const result = record(call, args, () => {
      const found: unknown = Reflect.get(instance, method);
      if (typeof found === "function") return Reflect.apply(found, instance, args);
      throw new UsageError(`Your ${reference.name} has no method named ${method}.`);
    });
    return method === "clone" && result ? recordMethods(result, reference, call) : result;
  }
  return new Proxy(instance, {
    get(_, key) {
      const value: unknown = Reflect.get(instance, key);
      if (key === "constructor" || typeof key === "symbol") return value;
      if (Object.hasOwn(reference.prototype, key))
        return (...args: unknown[]) => callMethod(key, args);
      // Private fields cannot be read through a proxy.
      return typeof value === "function" ? value.bind(instance) : value;
    },
  });
}

function startCall(id: string, name: string, args: unknown[]): Call {
  return { id, name, isConstructor: false, args: snapshot(args), outcome: {}, hasMutated: false };
}

function record<Result>(call: Call, args: unknown[], run: () => Result): Result {
  callLog.last = call;
  callLog.lastById.set(call.id, call);
  heartbeat();
  try {
    const returned = run();
    // applyInPlace is meant to change its argument, and its result does not matter.
    if (call.name.endsWith("InPlace")) return returned;
    call.outcome = { returned };
    call.hasMutated = !isDeepStrictEqual(call.args, snapshot(args));
    if (call.hasMutated) callLog.mutation ??= call;
    return returned;
  } catch (error) {
    call.outcome = { threw: { error } };
    if (isStubError(error)) callLog.stub ??= call;
    else if (isCrash(error) || error instanceof UsageError) callLog.crash ??= call;
    throw error;
  }
}

/** A copy of the bytes and arrays in a value. A Buffer stays a Buffer. */
export function snapshot<Value>(value: Value): Value {
  if (Buffer.isBuffer(value)) return Buffer.from(value) as Value;
  if (value instanceof Uint8Array) return value.slice() as Value;
  return Array.isArray(value) ? (value.map(snapshot) as Value) : value;
}
