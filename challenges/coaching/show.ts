// Describes values and their types in short, safe text, for failures and diagnoses.
import { inspect } from "node:util";
import { kindOf } from "../../lib/bytes/arguments.ts";
import { escapeControls } from "../../lib/bytes/escape.ts";
import { bytesToHex } from "../../lib/codecs/formats/hex.ts";

export function showByte(byte: number): string {
  return `0x${bytesToHex(Uint8Array.of(byte))}`;
}

export const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;

const MAX_BYTES = 12;
/** Enough to tell the lines of a list apart, which is all that their starts can do. */
const BYTES_KEPT_IN_LIST = 3;
const MAX_CHARACTERS = 60;
const MAX_ITEMS = 4;
const MAX_TEXT_WIDTH = 50;

/** Bytes that may or may not be text, in quotes, with `\x00` for each that cannot be printed. */
export function showText(bytes: Uint8Array): string {
  const characters = Array.from(bytes.subarray(0, MAX_TEXT_WIDTH + 1), (byte) => {
    if (isPrintable(byte)) return String.fromCharCode(byte).replace("\\", "\\\\");
    return byte === 0x0a ? "\\n" : `\\${showByte(byte).slice(1)}`;
  });
  let text = "";
  for (const character of characters) {
    if (text.length + character.length > MAX_TEXT_WIDTH) return `"${text}…"`;
    text += character;
  }
  return `"${text}"`;
}

/** A score or a distance, with enough digits to tell close ones apart. */
export function showNumber(value: unknown): string {
  return typeof value === "number" ? String(Number(value.toPrecision(4))) : show(value);
}

/** Indented rows with aligned columns. */
export function showTable(rows: string[][]): string {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const lineOf = (row: string[]): string =>
    row.map((cell, i) => cell.padEnd(widthOf(i))).join("  ");
  return rows.map((row) => `  ${lineOf(row)}`.trimEnd()).join("\n");
}

/** Bytes as `<4d 61>`, text in quotes, and anything long cut short. */
export function show(value: unknown): string {
  if (value instanceof Uint8Array) return showBytes(value, MAX_BYTES);
  if (typeof value === "string") {
    const more = value.length > MAX_CHARACTERS ? "…" : "";
    return escapeControls(JSON.stringify(value.slice(0, MAX_CHARACTERS) + more));
  }
  if (Array.isArray(value)) {
    const more = value.length > MAX_ITEMS ? `, … ${value.length} items` : "";
    return `[${value.slice(0, MAX_ITEMS).map(showItem).join(", ")}${more}]`;
  }
  if (value?.constructor !== Object || Object.keys(value).length === 0)
    return showShallow(value, 0);
  const fields = Object.entries(value);
  const more = fields.length > MAX_ITEMS ? ", …" : "";
  return `{ ${fields.slice(0, MAX_ITEMS).map(showField).join(", ")}${more} }`;
}

/** Bytes that do not fit are cut to the first `kept`. */
function showBytes(bytes: Uint8Array, kept: number): string {
  const isCut = bytes.length > MAX_BYTES;
  const start = bytesToHex(isCut ? bytes.subarray(0, kept) : bytes, { separator: " " });
  return `<${start || "no bytes"}${isCut ? ` … ${bytes.length} bytes` : ""}>`;
}

const showItem = (item: unknown): string =>
  item instanceof Uint8Array ? showBytes(item, BYTES_KEPT_IN_LIST) : show(item);

const showField = ([name, value]: [string, unknown]): string =>
  `${escapeControls(name)}: ${value instanceof Uint8Array ? show(value) : showShallow(value, -1)}`;

const showShallow = (value: unknown, depth: number): string =>
  escapeControls(inspect(value, { depth, breakLength: Infinity }));

/** Compares a result's type with that of a correct example, because vitest does not check types. */
export function describeWrongType(
  what: string,
  found: unknown,
  example: unknown,
): string | undefined {
  const kind = (value: unknown): string =>
    value instanceof Uint8Array ? "a Uint8Array" : kindOf(value);
  if (kind(example) === "an Object") {
    const fields = Object.entries(example as object);
    if (typeof found !== "object" || found === null || /Array$/.test(kind(found)))
      return `${what} must be { ${fields.map(([key]) => key).join(", ")} }, but it is ${kind(found)}.`;
    return fields
      .map(([key, value]) =>
        describeWrongType(`${what} has a field "${key}". It`, Reflect.get(found, key), value),
      )
      .find(Boolean);
  }
  // A stream or an iterator may be of any class.
  if (typeof example === "object" && !/Array$/.test(kind(example))) return undefined;
  if (kind(found) !== kind(example))
    return `${what} must be ${kind(example)}, but it is ${kind(found)}.`;
  if (!Array.isArray(example) || example.length === 0 || (found as unknown[]).length === 0)
    return undefined;
  return describeWrongType(`${what} is an array. Each item`, (found as unknown[])[0], example[0]);
}
