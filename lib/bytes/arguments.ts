import { InputError } from "../errors.ts";

export function assertBytes(name: string, value: unknown): asserts value is Uint8Array {
  // `instanceof` alone fails for arrays from another realm, such as a test runner's sandbox.
  const isBytes =
    value instanceof Uint8Array || Object.prototype.toString.call(value) === "[object Uint8Array]";
  if (!isBytes) throw wrongType(name, "a Uint8Array", value);
}

export function assertString(name: string, value: unknown): asserts value is string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
}

export function assertArray(name: string, value: unknown): void {
  if (!Array.isArray(value)) throw wrongType(name, "an array", value);
}

export function assertObject(name: string, value: unknown): void {
  if (typeof value !== "object" || value === null) throw wrongType(name, "an object", value);
}

export function wrongType(name: string, expected: string, value: unknown): InputError {
  return new InputError(`${name} must be ${expected}, but is ${kindOf(value)}`);
}

export function assertInteger(name: string, value: number, min: number, max = Infinity): void {
  if (Number.isSafeInteger(value) && value >= min && value <= max) return;
  const range = max === Infinity ? `${min} or more` : `from ${min} to ${max}`;
  const found = typeof value === "number" ? value : kindOf(value);
  throw new InputError(`${name} must be a whole number ${range}, but is ${found}`);
}

export function assertSameLength(a: Uint8Array, b: Uint8Array): void {
  assertBytes("a", a);
  assertBytes("b", b);
  if (a.length !== b.length) {
    throw new InputError(
      `a and b must be equally long, but have ${a.length} and ${b.length} bytes`,
    );
  }
}

/** Names a value's type for a message: "a string", "an Array", "undefined". */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  const kind = typeof value === "object" ? (value.constructor?.name ?? "Object") : typeof value;
  return `${/^[aeio]/i.test(kind) ? "an" : "a"} ${kind}`;
}
