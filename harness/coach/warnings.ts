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
  isCall,
  isMember,
  isSequence,
  receiverOf,
  textOf,
  unwrap,
  withWrappers,
} from "./sources.ts";
import { type Check, operand, type TracedNode } from "./tracer.ts";

interface BuiltInCall {
  step: TracedNode;
  name: string;
  value: unknown;
  receiver: unknown;
  args: unknown[];
  inputs: unknown[];
}

const ARITHMETIC = ["^", "|", "&", "<<", ">>", ">>>", "+", "-", "*", "/", "%", "**"];
const NAN_SPREADS =
  "Any sum with NaN is NaN, any comparison with it is false, and it is stored as the byte 0.";
const BY_IDENTITY =
  "JavaScript compares arrays by identity, so two arrays with the same contents are not equal.";

export function checkFor(path: NodePath): Check | undefined {
  const [operation, conversion] = [checkOperation(path), checkSilentConversion(path)];
  if (!conversion) return operation;
  return (step, inputs) => conversion(step, inputs) ?? operation?.(step, inputs);
}

/** In some places, JavaScript turns a Buffer into text, or text into bytes, without being asked. */
function checkSilentConversion(path: NodePath): Check | undefined {
  const { key, listKey, parent, parentPath } = withWrappers(path);
  const isJoined = /^\+=?$/.test(Reflect.get(parent, "operator"));
  if (isJoined || key === "property" || parent.type === "TemplateLiteral") {
    return ({ value }) => checkDecoding({ value: "", receiver: value, args: [] });
  }
  const isLastArgument = listKey === "arguments" && path.getAllNextSiblings().length === 0;
  if (!isLastArgument || !/^(fill|alloc)$/.test(calleeName(parentPath!))) return undefined;
  return ({ value }) =>
    typeof value === "string"
      ? checkEncoding({ value: Buffer.from(value), args: [value] })
      : undefined;
}

function checkOperation(path: NodePath): Check | undefined {
  const target = assignmentTarget(path);
  if (isMember(path)) return isCheckedForPresence(path) ? undefined : checkRead(path);
  if (path.type === "BinaryExpression") return checkOperator(path);
  if (path.type === "AssignmentExpression") {
    const operator = checkOperator(path);
    const write = isMember(target!) ? checkWrite(target!) : undefined;
    return (step, inputs) => operator?.(step, inputs) ?? write?.(step, inputs);
  }
  if (!isCall(path)) return undefined;
  const [name, receiver, args] = [calleeName(path), receiverOf(path), children(path, "arguments")];
  const relevant = CALL_CHECKS.filter(([names]) => names.test(name));
  if (relevant.length === 0) return undefined;
  return (step, inputs) => {
    const valueAt = (each?: NodePath): unknown =>
      operand(step, each?.isSpreadElement() ? child(each, "argument") : each)?.value;
    const call = {
      step,
      name,
      value: step.value,
      receiver: valueAt(receiver),
      args: args.map(valueAt),
      inputs,
    };
    return relevant.map(([, check]) => check(call)).find(Boolean);
  };
}

const warn = (text: string): Warning => ({ text });
const byIdentity = (text: string): Warning => ({
  text: `${text} ${BY_IDENTITY}`,
  kind: "identity",
});
const doubt = (text: string): Warning => ({ text, canBeIntended: true });

function describeSized(value: ArrayLike<unknown>): string {
  const item = value instanceof Uint8Array ? "byte" : "item";
  const [whole, part] = typeof value === "string" ? ["a string", "character"] : ["an array", item];
  return `${whole} of ${plural(value.length, part)}`;
}

/** Whether the code asks if the value is there, as in `a[i] ?? 0`. */
function isCheckedForPresence(read: NodePath): boolean {
  const { key, parentPath } = withWrappers(read);
  if (key === "test" || /^(Logical|Optional|Unary)/.test(parentPath!.type)) return true;
  return parentPath!.isBinaryExpression() && /[!=]= *(undefined|null)$/.test(textOf(parentPath));
}

function checkRead(read: NodePath): Check {
  const [object, property] = [child(read, "object"), child(read, "property")!];
  const isIndexed = Reflect.get(read.node, "computed");
  return (step) => {
    if (step.value !== undefined) return undefined;
    const [from, key] = [operand(step, object)?.value, operand(step, property)?.value];
    const place = isSequence(from)
      ? `index ${show(key)} of ${describeSized(from)}`
      : `the property ${show(key)} of ${kindOf(from)}`;
    const what = isIndexed ? place : `.${textOf(property)} of ${kindOf(from)}`;
    const text = `read ${what}, and got undefined. That counts as 0 in a bit operation or a byte array, and as NaN in a sum.`;
    // Correct code may read past the end of an array, or read an object's optional field.
    return { text, canBeIntended: isIndexed || kindOf(from) === "an Object" };
  };
}

function checkOperator(path: NodePath): Check | undefined {
  const isBinary = path.type === "BinaryExpression";
  const operator = String(Reflect.get(path.node, "operator")).slice(0, isBinary ? undefined : -1);
  const sides = [child(path, "left")!, child(path, "right")!];
  if (/^[!=]==?$/.test(operator)) {
    return ({ operands: [a, b] }) =>
      areEqualCopies(a?.value, b?.value)
        ? byIdentity(`compared ${show(a!.value)} with another array of the same bytes.`)
        : undefined;
  }
  if (!ARITHMETIC.includes(operator)) return undefined;
  const buildsText = sides.some((side) => /^(String|Template)Literal/.test(unwrap(side).type));
  return (step) => {
    const { value, operands } = step;
    if (
      typeof value === "number" &&
      !Number.isNaN(value) &&
      operands.every((each) => typeof each.value === "number")
    )
      return undefined;
    // The old value of `a` in `a += b` is not recorded.
    const values = (isBinary ? sides : sides.slice(1)).map((side) => operand(step, side)?.value);
    const computed = (): string =>
      `computed ${isBinary ? show(values[0]) : textOf(sides[0]!)} ${operator} ${show(values.at(-1))}, and got ${show(value)}.`;
    const has = (type: string): boolean =>
      values.some((each) => typeof each === type && each !== null);
    if (operator === "+" && buildsText) return undefined;
    if (has("object")) {
      return operator === "+"
        ? doubt(
            `${computed()} The + operator does not join or add arrays. It turns them into text.`,
          )
        : warn(
            `${computed()} The ${operator} operator works on two numbers, and never on a whole array.`,
          );
    }
    if (has("string") && operator === "+") {
      return has("number")
        ? doubt(`${computed()} With a string on one side, + joins text and does not add.`)
        : undefined;
    }
    if (has("string")) {
      const text = `${computed()} The ${operator} operator reads a string as a decimal number, and not as bytes or character codes.`;
      // Correct code may rely on "1" counting as 1.
      return { text, canBeIntended: values.every((each) => !Number.isNaN(Number(each))) };
    }
    const makesNaN =
      isBinary &&
      Number.isNaN(value) &&
      values.every((each) => typeof each === "number" && !Number.isNaN(each));
    return makesNaN ? doubt(`${computed()} ${NAN_SPREADS}`) : undefined;
  };
}

function areEqualCopies(a: unknown, b: unknown): boolean {
  return a !== b && isSequence(a) && a.length > 0 && comparable(a) === comparable(b);
}

function checkWrite(target: NodePath): Check | undefined {
  if (!Reflect.get(target.node, "computed")) return undefined;
  const [object, property] = [child(target, "object"), child(target, "property")];
  return (step, inputs) => {
    const [array, index] = [operand(step, object)?.value, operand(step, property)?.value as number];
    if (belongsToCaller(array, inputs)) return CHANGES_INPUT;
    if (!(array instanceof Uint8Array)) return undefined;
    if (Object.hasOwn(array, index) && Number.isInteger(Number(index)))
      return checkByte(step.value);
    const text = `wrote to index ${show(index)} of ${describeSized(array)}. JavaScript silently ignores a write outside a typed array.`;
    return { text, canBeIntended: Number.isInteger(index) };
  };
}

const CHANGES_INPUT: Warning = {
  text: "wrote into the memory of an argument.",
  kind: "mutation",
  canBeIntended: true,
};

function belongsToCaller(array: unknown, inputs: unknown[]): boolean {
  const overlaps = (input: unknown): boolean => {
    if (input === array) return typeof array === "object";
    if (Array.isArray(input)) return input.some(overlaps);
    if (!(input instanceof Uint8Array && array instanceof Uint8Array)) return false;
    const offset = array.byteOffset - input.byteOffset;
    return array.buffer === input.buffer && offset < input.length && -offset < array.length;
  };
  return inputs.some(overlaps);
}

/** Warns if storing the value in a byte array would change it. */
function checkByte(value: unknown): Warning | undefined {
  if (typeof value === "number" && (value & 0xff) === value) return undefined;
  if (typeof value === "string" && /^0x[\da-f]{1,2}$/i.test(value)) return undefined;
  const isNumber = Number.isFinite(value);
  const rule = isNumber
    ? "A byte array keeps only the lowest 8 bits of a whole number."
    : "A byte array turns whatever it is given into a number, or else into 0.";
  const text = `stored ${show(value)} as a byte, which became ${Uint8Array.of(value as number)[0]}. ${rule}`;
  return { text, canBeIntended: isNumber || value === undefined };
}

const CALL_CHECKS: [names: RegExp, check: (call: BuiltInCall) => Warning | undefined][] = [
  [/^(set|fill|sort|reverse|splice|shift|pop|push)$/, checkChangesInput],
  [/^(from|map|Uint8Array)$/, checkBytesMade],
  [/^(from|encode|Buffer)$/, checkEncoding],
  [/^(toString|decode)$/, checkDecoding],
  [/^String$/, ({ value, args }) => checkDecoding({ value, receiver: args[0], args: [] })],
  [/^(concat|join)$/, checkJoining],
  [/^toString$/, checkIgnoredEncoding],
  [/^(from|Uint8Array)$/, checkWholeBuffer],
  [/^map$/, checkMapParseInt],
  [/^Array$/, checkArrayLength],
  [/^fill$/, checkFill],
  [/^(sort|toSorted)$/, checkSort],
  [/^(includes|indexOf|lastIndexOf|has|add|get|Set)$/, checkLookup],
  [/^(parseInt|parseFloat|Number|charCodeAt|log\d*|sqrt|min|max)$/, checkNaN],
];

function checkChangesInput({ receiver, inputs }: BuiltInCall): Warning | undefined {
  return belongsToCaller(receiver, inputs) ? CHANGES_INPUT : undefined;
}

function checkBytesMade({ step, value, args: [items] }: BuiltInCall): Warning | undefined {
  if (!(value instanceof Uint8Array)) return undefined;
  if (step.returned.length > 0) return step.returned.map(checkByte).find(Boolean);
  if (Array.isArray(items)) return items.map(checkByte).find(Boolean);
  if (typeof items !== "string" || items === "" || Buffer.isBuffer(value)) return undefined;
  return warn(
    `made ${show(value)} from the string ${show(items)}. A Uint8Array does not encode text. It reads it as numbers.`,
  );
}

function checkEncoding({
  value,
  args: [text, encoding = "utf8"],
}: Pick<BuiltInCall, "value" | "args">): Warning | undefined {
  if (typeof text !== "string" || !(value instanceof Uint8Array)) return undefined;
  if (!/^utf-?8$/i.test(String(encoding)) || value.length <= text.length) return undefined;
  return {
    text: `encoded ${describeSized(text)} as UTF-8, and got ${value.length} bytes. In UTF-8, every character from 0x80 up takes two bytes or more.`,
    corrected: Buffer.from(text, "latin1"),
  };
}

function checkDecoding({
  value,
  receiver,
  args,
}: Pick<BuiltInCall, "value" | "receiver" | "args">): Warning | undefined {
  const isDecoder = receiver instanceof TextDecoder;
  const bytes = isDecoder ? args[0] : Buffer.isBuffer(receiver) && receiver;
  if (!(bytes instanceof Uint8Array) || typeof value !== "string") return undefined;
  const encoding = String(isDecoder ? receiver.encoding : (args[0] ?? "utf8"));
  const lossy = (how: string): Warning => ({
    text: `decoded ${show(bytes)} ${how}`,
    kind: "decoding",
    corrected: Buffer.from(bytes).toString("latin1"),
  });
  if (encoding === "ascii" && !isAscii(bytes)) {
    return lossy("as ASCII, which clears the top bit of every byte.");
  }
  if (!/^utf-?8$/i.test(encoding) || isUtf8(bytes)) return undefined;
  return lossy("as UTF-8, which replaces each invalid sequence with U+FFFD.");
}

/** Joining Buffers into a string decodes each of them. */
function checkJoining({ name, value, receiver, args }: BuiltInCall): Warning | undefined {
  const parts = name === "join" ? receiver : [receiver, ...args];
  if (!Array.isArray(parts)) return undefined;
  const warning = parts
    .map((part) => checkDecoding({ value, receiver: part, args: [] }))
    .find(Boolean);
  if (!warning) return undefined;
  const texts = parts.map((part) => (Buffer.isBuffer(part) ? part.toString("latin1") : part));
  return { ...warning, corrected: texts.join(name === "join" ? (args[0] as string) : "") };
}

function checkIgnoredEncoding({ value, receiver, args }: BuiltInCall): Warning | undefined {
  const isPlain =
    Array.isArray(receiver) || (receiver instanceof Uint8Array && !Buffer.isBuffer(receiver));
  if (!isPlain || args.length === 0) return undefined;
  const text = `called toString(${show(args[0])}) on ${kindOf(receiver)}, and got ${show(value)}. Only a Buffer uses that argument.`;
  return { text, kind: "ignored encoding", canBeIntended: true };
}

function checkWholeBuffer({ step, value, args }: BuiltInCall): Warning | undefined {
  const view = step.operands.find((each) => each.value === args[0])?.operands[0]?.value;
  if (args.length !== 1 || !(view instanceof Uint8Array) || view.buffer !== args[0])
    return undefined;
  if (view.length === view.buffer.byteLength) return undefined;
  return warn(
    `made ${describeSized(value as Uint8Array)} from the .buffer of ${describeSized(view)}. A subarray shares its .buffer with the larger array that it was cut from.`,
  );
}

function checkMapParseInt({ value, args: [callback] }: BuiltInCall): Warning | undefined {
  if (callback !== parseInt) return undefined;
  return warn(
    `got ${show(value)} from map(parseInt). map also passes each item's index, which parseInt takes as the base.`,
  );
}

function checkArrayLength({ step, value, args: [items] }: BuiltInCall): Warning | undefined {
  const isSpread = children(step.path, "arguments")[0]?.isSpreadElement();
  if (!isSpread || !isSequence(items) || items.length !== 1 || typeof items[0] !== "number")
    return undefined;
  return warn(
    `made an array of ${(value as unknown[]).length} empty slots. When Array is given one number, it takes that number as a length, and not as an item.`,
  );
}

function checkFill({ step, receiver, args: [filler] }: BuiltInCall): Warning | undefined {
  if (!Array.isArray(receiver) || receiver.length < 2 || Object(filler) !== filler)
    return undefined;
  // In `fill([]).map(…)` the filler is only a placeholder.
  const { key, parentPath } = step.path;
  if (key === "object" && calleeName(parentPath!.parentPath!) === "map") return undefined;
  return warn(
    `put the same ${isSequence(filler) ? "array" : "object"} in all ${receiver.length} slots. fill() makes no copies, so a change through one slot shows in all of them.`,
  );
}

function checkSort({ step, value }: BuiltInCall): Warning | undefined {
  const odd = step.returned.filter((each) => typeof each !== "number");
  if (odd.length > 0)
    return warn(
      `sorted with a comparator that returned ${show(odd[0])}. Sorting reads that as a number, and moves an item forward only when the number is below zero.`,
    );
  const hasComparator = children(step.path, "arguments").length > 0;
  const isOutOfOrder = (item: unknown, i: number, all: unknown[]): boolean =>
    typeof item === "number" && item < (all[i - 1] as number);
  if (hasComparator || !Array.isArray(value) || !value.some(isOutOfOrder)) return undefined;
  return warn(
    `sorted numbers into the order ${show(value)}. Without a comparator, sort() compares its items as text.`,
  );
}

function checkLookup({ name, value, receiver, args: [wanted] }: BuiltInCall): Warning | undefined {
  const holder = name === "Set" ? value : receiver;
  if (Object(wanted) !== wanted) return undefined;
  const items = holder instanceof Map || holder instanceof Set ? [...holder.keys()] : holder;
  if (!Array.isArray(items)) return undefined;
  const candidates = name === "Set" ? items : [wanted];
  const twin = candidates.find((each) => items.some((item) => areEqualCopies(item, each)));
  return twin && byIdentity(`treated two arrays that both hold ${show(twin)} as different.`);
}

function checkNaN({ name, value, args }: BuiltInCall): Warning | undefined {
  if (!Number.isNaN(value) || args.some(Number.isNaN)) return undefined;
  return doubt(`got NaN from ${name}(${args.map(show).join(", ")}). ${NAN_SPREADS}`);
}
