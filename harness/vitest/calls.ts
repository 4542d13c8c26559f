// A test file does not get a challenge's real functions, but proxies for them. The proxies record
// each call, and they let the setup file and the coach change the implementation behind them.
import { isDeepStrictEqual } from "node:util";
import { functionsOf, loadSolution } from "../../challenges/catalog.ts";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import { show } from "../../challenges/coaching/show.ts";
import { outcomeOf } from "../../lib/outcome.ts";
import { heartbeat } from "./link.ts";
import { type Call, chainOf, currentRecording, type Recording } from "./recording.ts";

/** A mistake that the harness found itself. Its message is written for the learner. */
export class UsageError extends Error {}

const MAX_METHOD_CALLS_SHOWN = 6;

/** By challenge id. An entry here replaces the module that the proxies were made for. */
export const implementations = new Map<string, object>();
const references = new Map<string, object>();

/** Do not change this message: the stubs that learners already have throw exactly this text. */
export function isStubError(thrown: unknown): thrown is Error {
  return thrown instanceof Error && thrown.message === "not written yet";
}

/** Shows a call. For a method it also shows the earlier calls, which the result depends on. */
export function showCall(call: Call): string {
  const steps = chainOf(call).map(({ name, isConstructor, args }) => {
    const callee = isConstructor ? `new ${name}` : methodName(name);
    return `${callee}(${args.map(show).join(", ")})`;
  });
  const excess = steps.length - 1 - MAX_METHOD_CALLS_SHOWN;
  return (excess > 0 ? steps.toSpliced(1, excess, "…") : steps).join(" → ");
}

const methodName = (name: string): string => name.replace(/.*\./, "");

/** Makes the same calls on another implementation, and yields what each of them did there. */
export function* repeatCalls(calls: Call[], module: object): Generator<Call> {
  const results = new Map<Call, unknown>();
  for (const call of calls) {
    const args = snapshot(call.args);
    const outcome = outcomeOf(() => {
      const owner = Object(call.receiver ? results.get(call.receiver) : module);
      const name = methodName(call.name);
      return call.isConstructor ? new owner[name](...args) : owner[name](...args);
    });
    results.set(call, outcome.returned);
    yield { ...call, outcome, changedArgs: changedArgs(call, args) };
  }
}

/** What the reference solution does when it is given this call. */
export function onReference(call: Call): Call {
  return [...repeatCalls(chainOf(call), references.get(call.id)!)].at(-1)!;
}

/** Whether the call changed an argument that the reference leaves alone. */
export function hasMutated(call: Call): boolean {
  return call.changedArgs !== undefined && onReference(call).changedArgs === undefined;
}

/**
 * The call that one of the workbook's own tests passed or failed on. Those tests assert on the
 * result of their latest call, or that no argument was changed.
 */
export function latestCall({ calls, stub }: Recording): Call | undefined {
  return stub ?? calls.find(hasMutated) ?? calls.at(-1);
}

/** A proxy for each function and class of the challenge's stub. */
export async function makeProxies(id: string, module: object = {}): Promise<object> {
  const solution = await loadSolution(id);
  references.set(id, solution);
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
        record(newCall(id, name, args), args, () => Reflect.apply(target(), self, args)),
      construct(_, args) {
        const call = { ...newCall(id, name, args), isConstructor: true };
        const instance = record(call, args, () => Reflect.construct(target(), args) as object);
        return recordMethods(instance, reference, call);
      },
    });
    return [name, proxy];
  });
  return Object.fromEntries(proxies);
}

/** Records the calls to those methods of `instance` that the reference's class has. */
function recordMethods(instance: object, reference: CallableFunction, receiver: Call): object {
  let previous = receiver;
  function callMethod(method: string, args: unknown[]): unknown {
    const name = `${reference.name}.${method}`;
    const call = { ...newCall(receiver.id, name, args), receiver, previous };
    previous = call;
    const result = record(call, args, () => {
      const found: unknown = Reflect.get(instance, method);
      if (typeof found === "function") return Reflect.apply(found, instance, args);
      throw new UsageError(`Your ${reference.name} has no method named ${method}.`);
    });
    // A method may return another object of its kind, whose calls must be recorded too.
    return method in Object(result) ? recordMethods(result, reference, call) : result;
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

export function newCall(id: string, name: string, args: unknown[]): Call {
  return { id, name, isConstructor: false, args: snapshot(args), outcome: {} };
}

function record<Result>(call: Call, args: unknown[], run: () => Result): Result {
  const recording = currentRecording();
  recording.add(call);
  heartbeat();
  try {
    const returned = run();
    call.outcome = { returned };
    call.changedArgs = changedArgs(call, args);
    return returned;
  } catch (error) {
    call.outcome = { threw: { error } };
    if (isStubError(error)) recording.stub ??= call;
    else if (isCrash(error) || error instanceof UsageError) recording.crash ??= call;
    throw error;
  }
}

export function changedArgs(call: Call, argsNow: unknown[]): unknown[] | undefined {
  return isDeepStrictEqual(call.args, snapshot(argsNow)) ? undefined : argsNow;
}

/** A view of a larger buffer is copied without the rest of it, so that calls stay quick. */
const MAX_BUFFER_COPIED = 4096;

/** A copy of the bytes and arrays in a value. A Buffer stays a Buffer, and a subarray a subarray. */
export function snapshot<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(snapshot) as Value;
  if (Buffer.isBuffer(value)) return Buffer.from(value) as Value;
  if (!(value instanceof Uint8Array)) return value;
  const { buffer, byteOffset, length } = value;
  if (buffer.byteLength > MAX_BUFFER_COPIED) return value.slice() as Value;
  return new Uint8Array(buffer.slice(0), byteOffset, length) as Value;
}
