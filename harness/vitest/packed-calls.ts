// Carries a test's recorded calls to the coach, which works in another process.
import { hash } from "node:crypto";
import { inspect } from "node:util";
import { deserialize, serialize } from "node:v8";
import { isCrash } from "../../challenges/coaching/crashes.ts";
import { tryCall } from "../../lib/outcome.ts";
import { type Call, chainOf } from "./recording.ts";

/** The calls are left out if an argument cannot be copied, such as a function or a generator. */
export function packCalls(calls: Call[]): string {
  const all = [...new Set(calls.flatMap(chainOf))];
  const packed = all.map(({ id, name, isConstructor, args, receiver, previous }) => ({
    id,
    name,
    isConstructor,
    args: args.map(packBytes),
    receiver: all.indexOf(receiver!),
    previous: all.indexOf(previous!),
  }));
  const digests = calls.map(digestOf);
  const bytes = tryCall(() => serialize({ packed, digests })) ?? serialize({ packed: [], digests });
  return bytes.toString("base64");
}

export function unpackCalls(text: string): { calls: Call[]; digests: string[] } {
  const { packed, digests } = deserialize(Buffer.from(text, "base64"));
  const calls: Call[] = [];
  for (const { args, receiver, previous, ...call } of packed) {
    const links = { receiver: calls[receiver], previous: calls[previous] };
    calls.push({ ...call, ...links, args: args.map(unpackBytes), outcome: {} });
  }
  return { calls, digests };
}

/** Equal for two calls that had the same input, and returned or threw the same. */
export function digestOf(call: Call | undefined): string {
  const { returned, threw } = call?.outcome ?? {};
  const message = threw && String(Object(threw.error).message ?? threw.error);
  // Vite renames imports, and the engine quotes those names in its own errors.
  const error = isCrash(threw?.error) ? threw.error.name : message;
  return hash("sha256", comparable([call?.name, call?.args, returned, error]));
}

/** A value as text. A Buffer equals a Uint8Array, and other instances, such as streams, are equal. */
export function comparable(value: unknown): string {
  if (value instanceof Uint8Array) return `<${Buffer.from(value).toString("hex")}>`;
  if (Array.isArray(value)) return `[${Array.from(value, comparable)}]`;
  if (value?.constructor === Object) return comparable(Object.entries(value).sort());
  return Object(value) === value ? "object" : inspect(value, { maxStringLength: null });
}

/** V8 would forget where a subarray lies in its buffer, and some bugs depend on that. */
function packBytes(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(packBytes);
  if (!(value instanceof Uint8Array) || Buffer.isBuffer(value)) return value;
  return { viewOf: value.buffer, byteOffset: value.byteOffset, length: value.length };
}

function unpackBytes(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unpackBytes);
  const { viewOf, byteOffset, length } = Object(value);
  return viewOf instanceof ArrayBuffer ? new Uint8Array(viewOf, byteOffset, length) : value;
}
