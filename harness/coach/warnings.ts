// Runtime warnings: operations that JavaScript allows silently, but that corrupt byte data.
import { isAscii, isUtf8 } from "node:buffer";
import type { NodePath } from "@babel/traverse";
import type { Warning } from "../../challenges/coaching/coach.ts";
import { show } from "../../challenges/coaching/show.ts";
import { kindOf } from "../../lib/bytes/arguments.ts";
import { plural } from "../../lib/bytes/plural.ts";
import { comparable } from "../vitest/packed-calls.ts";
import {
  assignmentTarget,
  calleeName,
  child,
  children,
  isMember,
  isSequence,
  receiverOf,
  textOf,
  withWrappers,
} from "./sources.ts";
import { type Check, operand, type TracedNode } from "./tracer.ts";

/** A call, an operator, a read or a write, with the values that it was given and that it gave. */
interface Operation {
  step: TracedNode;
  name: string;
  receiver: unknown;
  args: unknown[];
  value: unknown;
}

/** The checks of an operation, by its name. A read is named "[]", and a write "[]=". */
const CHECKS: [names: RegExp, check: (operation: Operation) => Warning | undefined][] = [
  [/^\[\]$/, checkRead],
  [/^\[\]=$/, checkWrite],
  [/^([-*/%^|&]|<<|>>>?)$/, checkArithmetic],
  [/^(from|Uint8Array)$/, checkBytesMade],
  [/^([!=]==?|includes|indexOf|lastIndexOf|has|add|get|Set)$/, checkIdentity],
  [/^(from|encode|Buffer)$/, ({ value, args }) => checkEncoding(value, args[0], args[1])],
  [/^toString$/, ({ receiver, args }) => checkDecoding(receiver, args[0])],
  [/^String$/, ({ args }) => checkDecoding(args[0])],
  [/^decode$/, checkTextDecoder],
  [/^(concat|join)$/, checkJoining],
];

export function checkFor(path: NodePath): Check | undefined {
  const { name, receiver, args } = partsOf(path);
  const checks = CHECKS.filter(([names]) => names.test(name));
  const checkUse = checkForUse(path);
  if (checks.length === 0) return checkUse;
  return (step) => {
    const valueAt = (each?: NodePath): unknown => operand(step, each)?.value;
    const operation = {
      step,
      name,
      receiver: valueAt(receiver),
      args: args.map(valueAt),
      value: step.value,
    };
    return checkUse?.(step) ?? checks.map(([, check]) => check(operation)).find(Boolean);
  };
}

function partsOf(path: NodePath): { name: string; receiver?: NodePath; args: NodePath[] } {
  if (path.isBinaryExpression())
    return { name: path.node.operator, args: [path.get("left"), path.get("right")] };
  const member = assignmentTarget(path) ?? path;
  if (!isMember(member))
    return {
      name: calleeName(path),
      receiver: receiverOf(path),
      args: children(path, "arguments"),
    };
  const name = member === path ? "[]" : "[]=";
  return { name, receiver: child(member, "object"), args: [child(member, "property")!] };
}

/** In some places, JavaScript converts a value without being asked. */
function checkForUse(path: NodePath): Check | undefined {
  const { key, listKey, parent, parentPath } = withWrappers(path);
  const isJoined = /^\+=?$/.test(Reflect.get(parent, "operator"));
  if (isJoined || key === "property" || parent.type === "TemplateLiteral")
    return ({ value }) => checkDecoding(value);
  const isLastArgument = listKey === "arguments" && path.getAllNextSiblings().length === 0;
  if (isLastArgument && /^(fill|alloc)$/.test(calleeName(parentPath!)))
    return ({ value }) =>
      typeof value === "string" ? checkEncoding(Buffer.from(value), value) : undefined;
  return key === "body" || parent.type === "ReturnStatement" ? checkCallbackResult : undefined;
}

function describeSized(value: ArrayLike<unknown>): string {
  const item = value instanceof Uint8Array ? "byte" : "item";
  const [whole, part] = typeof value === "string" ? ["a string", "character"] : ["an array", item];
  return `${whole} of ${plural(value.length, part)}`;
}

function checkRead({
  step: { path },
  receiver,
  args: [key],
  value,
}: Operation): Warning | undefined {
  if (value !== undefined) return undefined;
  // The code may be asking whether the value is there, as in `a[i] ?? 0`.
  const user = withWrappers(path);
  if (user.key === "test" || /^(Logical|Optional|Unary)/.test(user.parent.type)) return undefined;
  if (/^[!=]==?$/.test(Reflect.get(user.parent, "operator"))) return undefined;
  const isIndexed = Reflect.get(path.node, "computed");
  const place = isIndexed ? `index ${show(key)}` : `.${textOf(child(path, "property")!)}`;
  const owner = isIndexed && isSequence(receiver) ? describeSized(receiver) : kindOf(receiver);
  const text = `read ${place} of ${owner}, and got undefined. That counts as 0 in a bit operation or a byte array, and as NaN in a sum.`;
  // Correct code may read past the end of an array, or read an object's optional field.
  return { text, canBeIntended: isIndexed || owner === "an Object" };
}

function checkWrite({ receiver, args: [index], value }: Operation): Warning | undefined {
  if (!(receiver instanceof Uint8Array) || typeof index !== "number") return undefined;
  if (Object.hasOwn(receiver, index)) return checkByte(value);
  const text = `wrote to index ${index} of ${describeSized(receiver)}. JavaScript silently ignores a write outside a typed array.`;
  return { text, canBeIntended: Number.isInteger(index) };
}

function checkArithmetic({ name, args, value }: Operation): Warning | undefined {
  // Correct code may rely on "1" counting as 1.
  if (!args.some((each) => isSequence(each) && Number.isNaN(Number(each)))) return undefined;
  const computed = `computed ${args.map(show).join(` ${name} `)}, and got ${show(value)}.`;
  return { text: `${computed} The ${name} operator works on numbers, and not on text or arrays.` };
}

/** Warns if storing the value in a byte array would change it. */
function checkByte(value: unknown): Warning | undefined {
  if (typeof value === "number" && (value & 0xff) === value) return undefined;
  if (typeof value === "string" && /^0x[\da-f]{1,2}$/i.test(value)) return undefined;
  const text = `stored ${show(value)} as a byte, which became ${Uint8Array.of(value as number)[0]}. A byte array holds only whole numbers from 0 to 255.`;
  return { text, canBeIntended: Number.isFinite(value) || value === undefined };
}

function checkBytesMade({ value, args }: Operation): Warning | undefined {
  // With a second argument, the items are converted first.
  const items = args.length === 1 && args[0];
  const isText = typeof items === "string" && !Buffer.isBuffer(value);
  if (!(value instanceof Uint8Array) || !(isText || Array.isArray(items))) return undefined;
  return Array.from(items, checkByte).find(Boolean);
}

function checkCallbackResult({ returnsTo, value }: TracedNode): Warning | undefined {
  const name = returnsTo ? calleeName(returnsTo.path) : "";
  if (
    name === "map" &&
    operand(returnsTo!, receiverOf(returnsTo!.path))?.value instanceof Uint8Array
  )
    return checkByte(value);
  if (!/^(sort|toSorted)$/.test(name) || typeof value === "number") return undefined;
  return {
    text: `returned ${show(value)} from a comparator. Sorting reads that as a number, and moves an item forward only when the number is below zero.`,
  };
}

function checkIdentity({ name, value, receiver, args }: Operation): Warning | undefined {
  if (typeof args[0] !== "object") return undefined;
  const holder = name === "Set" ? value : (receiver ?? args);
  const items = holder instanceof Map || holder instanceof Set ? [...holder.keys()] : holder;
  if (!Array.isArray(items)) return undefined;
  const hasTwin = (a: unknown): boolean =>
    isSequence(a) && a.length > 0 && items.some((b) => a !== b && comparable(a) === comparable(b));
  const twin = (name === "Set" ? items : [args[0]]).find(hasTwin);
  const text = `treated two arrays that both hold ${show(twin)} as different. JavaScript compares arrays by identity, and not by their contents.`;
  return twin && { text, kind: "identity" };
}

function checkEncoding(
  bytes: unknown,
  text: unknown,
  encoding: unknown = "utf8",
): Warning | undefined {
  if (typeof text !== "string" || !(bytes instanceof Uint8Array)) return undefined;
  if (!/^utf-?8$/i.test(String(encoding)) || bytes.length <= text.length) return undefined;
  return {
    text: `encoded ${describeSized(text)} as UTF-8, and got ${bytes.length} bytes. In UTF-8, every character from 0x80 up takes two bytes or more.`,
    corrected: Buffer.from(text, "latin1"),
  };
}

function checkDecoding(bytes: unknown, encoding: unknown = "utf8"): Warning | undefined {
  if (!Buffer.isBuffer(bytes)) return undefined;
  const lossy = (how: string): Warning => ({
    text: `decoded ${show(bytes)} ${how}`,
    kind: "decoding",
    corrected: bytes.toString("latin1"),
  });
  if (encoding === "ascii" && !isAscii(bytes))
    return lossy("as ASCII, which clears the top bit of every byte.");
  if (!/^utf-?8$/i.test(String(encoding)) || isUtf8(bytes)) return undefined;
  return lossy("as UTF-8, which replaces each invalid sequence with U+FFFD.");
}

function checkTextDecoder({ receiver, args: [bytes] }: Operation): Warning | undefined {
  if (!(receiver instanceof TextDecoder && bytes instanceof Uint8Array)) return undefined;
  return checkDecoding(Buffer.from(bytes), receiver.encoding);
}

/** Joining Buffers into a string decodes each of them. */
function checkJoining({ name, value, receiver, args }: Operation): Warning | undefined {
  const parts = name === "join" ? receiver : [receiver, ...args];
  if (!Array.isArray(parts) || typeof value !== "string") return undefined;
  const warning = parts.map((part) => checkDecoding(part)).find(Boolean);
  if (!warning) return undefined;
  const texts = parts.map((part) => (Buffer.isBuffer(part) ? part.toString("latin1") : part));
  return { ...warning, corrected: texts.join(name === "join" ? (args[0] as string) : "") };
}
