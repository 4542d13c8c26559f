// Carries a test's recorded calls to the coach, which works in another process.
import { deserialize, serialize } from "node:v8";
import { tryCall } from "../../challenges/coaching/coach.ts";
import { type Call, chainOf } from "./recording.ts";

/** Returns undefined if an argument cannot be copied, such as a function or a generator. */
export function packCalls(calls: Call[]): string | undefined {
  const all = [...new Set(calls.flatMap(chainOf))];
  const packed = all.map(({ id, name, isConstructor, args, receiver, previous }) => ({
    id,
    name,
    isConstructor,
    args: args.map(packBytes),
    receiver: all.indexOf(receiver!),
    previous: all.indexOf(previous!),
  }));
  return tryCall(() => serialize(packed).toString("base64"));
}

export function unpackCalls(text: string): Call[] {
  const calls: Call[] = [];
  for (const { args, receiver, previous, ...call } of deserialize(Buffer.from(text, "base64"))) {
    const links = { receiver: calls[receiver], previous: calls[previous] };
    calls.push({ ...call, ...links, args: args.map(unpackBytes), outcome: {} });
  }
  return calls;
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
