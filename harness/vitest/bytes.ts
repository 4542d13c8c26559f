// Makes assertions compare bytes by their content, and shows where two byte arrays differ.
import assert from "node:assert";
import { syncBuiltinESMExports } from "node:module";
import { expect } from "vitest";
import { printableAscii } from "../../lib/codecs/core/characters.ts";
import { bytesToHex } from "../../lib/codecs/formats/hex.ts";

/** How many bytes of a diff fit in 80 columns, as hex and as text. */
const WINDOW = 12;
const LABEL = "expected  ".length;

/** Vitest turns both sides of a failed assertion into text, so the real values are kept here. */
export const comparison: {
  isOn: boolean;
  mismatch?: [expected: Uint8Array, received: Uint8Array];
} = { isOn: false };

expect.addEqualityTesters([
  (received, expected) => {
    if (!comparison.isOn) return undefined;
    const areBytes = received instanceof Uint8Array && expected instanceof Uint8Array;
    if (!areBytes && !(isByteList(received) && isByteList(expected))) return undefined;
    const sides = [Uint8Array.from(expected), Uint8Array.from(received)] as const;
    const isEqual = Buffer.compare(...sides) === 0;
    comparison.mismatch = isEqual ? undefined : [...sides];
    return isEqual;
  },
]);

// Patch node:assert too: some learners use it, and it treats Buffer and Uint8Array as unequal.
const { deepStrictEqual } = assert;
const deepEqualBytes = (actual: unknown, expected: unknown, message?: string | Error): void =>
  comparison.isOn
    ? deepStrictEqual(withoutBuffers(actual), withoutBuffers(expected), message)
    : deepStrictEqual(actual, expected, message);
Object.assign(assert, { deepStrictEqual: deepEqualBytes });
Object.assign(assert.strict, { deepStrictEqual: deepEqualBytes, deepEqual: deepEqualBytes });
syncBuiltinESMExports();

/** Whether the value is an ordinary array of bytes, such as `[...bytes]`. */
function isByteList(value: unknown): value is number[] {
  return (
    Array.isArray(value) &&
    Array.from(value).every((item) => typeof item === "number" && Object.is(item, item & 0xff))
  );
}

function withoutBuffers(value: unknown): unknown {
  if (Buffer.isBuffer(value)) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map(withoutBuffers);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withoutBuffers(item)]),
  );
}

/** Shows both arrays as hex and text around their first difference, and marks that difference. */
export function byteDiff(expected: Uint8Array, received: Uint8Array): string {
  let at = 0;
  while (at < expected.length && expected[at] === received[at]) at++;
  const start = at < WINDOW ? 0 : at - WINDOW / 2;
  const shown = Math.min(WINDOW, Math.max(expected.length, received.length) - start);
  const lead = start > 0 ? "… " : "";
  const hexWidth = 3 * shown + 2;
  const row = (label: string, bytes: Uint8Array): string => {
    if (bytes.length === 0) return `${label}  (no bytes)`;
    const part = bytes.subarray(start, start + WINDOW);
    const hex = bytesToHex(part, { separator: " " }) + (bytes.length > start + WINDOW ? " …" : "");
    return `${label}  ${lead}${hex.padEnd(hexWidth)}|${printableAscii(part)}|`;
  };
  const hexMark = `${" ".repeat(3 * (at - start))}^^`.padEnd(hexWidth);
  const lengths =
    expected.length === received.length
      ? ""
      : ` (expected ${expected.length} bytes, received ${received.length})`;
  return [
    `The bytes first differ at index ${at}${lengths}.`,
    row("expected", expected),
    row("received", received),
    `${" ".repeat(LABEL + lead.length)}${hexMark} ${" ".repeat(at - start)}^`,
  ].join("\n");
}
