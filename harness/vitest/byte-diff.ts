// Shows where two byte arrays differ.
import { plural } from "../../lib/bytes/plural.ts";
import { printableAscii } from "../../lib/codecs/core/characters.ts";
import { bytesToHex } from "../../lib/codecs/formats/hex.ts";

/** How many bytes of a diff fit in 80 columns, as hex and as text. */
const WINDOW = 12;
const LABEL = "expected  ".length;

/** A diff of the first byte arrays that differ. They may be inside arrays or plain objects. */
export function findByteDiff(expected: unknown, received: unknown, place = ""): string | undefined {
  if (expected instanceof Uint8Array && received instanceof Uint8Array) {
    const areEqual = Buffer.compare(expected, received) === 0;
    return areEqual ? undefined : byteDiff(expected, received, place);
  }
  const isList = Array.isArray(expected);
  if (!isList && expected?.constructor !== Object) return undefined;
  for (const [key, item] of Object.entries(expected)) {
    const step = isList ? `[${key}]` : `.${key}`;
    const diff = findByteDiff(item, Reflect.get(Object(received), key), place + step);
    if (diff) return diff;
  }
  return undefined;
}

/** Shows both arrays as hex and text around their first difference, and marks that difference. */
function byteDiff(expected: Uint8Array, received: Uint8Array, place: string): string {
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
      : ` (expected ${plural(expected.length, "byte")}, received ${received.length})`;
  return [
    `The bytes${place && ` of ${place}`} first differ at index ${at}${lengths}.`,
    row("expected", expected),
    row("received", received),
    `${" ".repeat(LABEL + lead.length)}${hexMark} ${" ".repeat(at - start)}^`,
  ].join("\n");
}
