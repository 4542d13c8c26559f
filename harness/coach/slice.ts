// A dynamic backward slice: the steps of a run that one wrong part of its result depends on.
import type { NodePath } from "@babel/traverse";
import { calleeName, child, children, isAssignedTo, isCall, isMember, textOf } from "./sources.ts";
import { assignmentTarget, operand, type Step, type Tracer } from "./tracer.ts";

/** The path to a part of a value, such as ["plaintext", 3]. An empty list means the whole value. */
export type Keys = unknown[];

/** The steps of a slice, nearest to the result first. A data dependence maps to true. */
export type Slice = Map<Step, boolean>;

/** After this many links, a slice already holds every line that it is going to reach. */
const MAX_LINKS = 100_000;

/** A link is direct if it is a data dependence, and indirect if it is to an index or condition. */
type Link = [step: Step | undefined, keys?: Keys, isIndirect?: boolean];

/** The first part of `found` that differs from `expected`. */
export function firstDifference(found: unknown, expected: unknown): Keys {
  if (isSequence(found) && isSequence(expected)) {
    for (let i = 0; i < Math.min(found.length, expected.length); i++) {
      if (!isEqual(found[i], expected[i])) {
        return typeof found === "string" ? [i] : [i, ...firstDifference(found[i], expected[i])];
      }
    }
    return found.length > expected.length ? [expected.length] : ["length"];
  }
  if (expected?.constructor !== Object || Object(found) !== found) return [];
  const parts = (key: string): [unknown, unknown] => [
    Reflect.get(found as object, key),
    Reflect.get(expected, key),
  ];
  const key = Object.keys(expected).find((each) => !isEqual(...parts(each)));
  return key === undefined ? [] : [key, ...firstDifference(...parts(key))];
}

export function isSequence(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "string" || Array.isArray(value) || ArrayBuffer.isView(value);
}

export function isEqual(a: unknown, b: unknown): boolean {
  if (typeof a === "string" || !isSequence(a) || !isSequence(b)) return Object.is(a, b);
  return a.length === b.length && Array.from(a).every((item, i) => isEqual(item, b[i]));
}

/** Follows data dependences first, and then indexes and conditions. */
export function sliceFrom(tracer: Tracer, start: Step, keys: Keys = []): Slice {
  const slice: Slice = new Map();
  const followed = new Map<Step, Set<string>>();
  const [direct, indirect]: [Link[], Link[]] = [[[start, keys]], []];
  for (const queue of [direct, indirect]) {
    for (const [step, path = []] of queue) {
      const name = path.map(String).join();
      if (!step || followed.get(step)?.has(name) || queue.length > MAX_LINKS) continue;
      followed.set(step, (followed.get(step) ?? new Set<string>()).add(name));
      if (!slice.has(step)) slice.set(step, queue === direct);
      // If this step ran inside a function, add the call too, but not the call's arguments.
      if (step.outer?.time && !step.node.parent && !slice.has(step.outer))
        slice.set(step.outer, false);
      for (const link of linksOf(tracer, step, path)) (link[2] ? indirect : queue).push(link);
    }
  }
  return slice;
}

/** The steps that the part `keys` of this step's value was made from. */
function linksOf(tracer: Tracer, step: Step, keys: Keys): Link[] {
  const control: Link[] = [[step.condition, [], true], ...skippedWrites(tracer, step)];
  const stores = (tracer.stores.get(step.value as object) ?? []).filter(
    (store) => store.step.time < (step.time || Infinity),
  );
  const [key, ...rest] = keys;
  const last = stores.findLast(
    (store) => store.key === undefined || String(store.key) === String(key),
  );
  if (keys.length > 0 && last?.item) {
    return [...control, [last.item, rest], [last.step, [], true]];
  }
  // No write set this element, so the last two may have used a wrong index. Follow those.
  const changes = stores
    .slice(keys.length > 0 ? -2 : 0)
    .flatMap(({ step: write }): Link[] =>
      key === "length" ? [[write.condition], [write, [], true]] : [[write]],
    );
  return [...control, ...changes, ...valueLinks(step, keys)];
}

function valueLinks(step: Step, keys: Keys): Link[] {
  const { node, value, operands, definition, returns = [] } = step;
  const all = (steps: Step[]): Link[] => steps.map((each) => [each]);
  const member = isMember(node.path) ? node.path : assignmentTarget(node.path);
  if (member && isMember(member)) return memberLinks(step, member, keys);
  if (operands.length === 0 && definition) {
    return [[definition, step.key === undefined ? keys : [step.key, ...keys]]];
  }
  if (calleeName(node.path) === "push") return all(operands.slice(1));
  const inputs = [...(definition ? [definition] : []), ...operands];
  // For the learner's own function, follow its return value, which leads to the arguments it used.
  const returned = returns.at(-1);
  const isOwnCall = isCall(node.path) && child(node.path, "callee")!.isIdentifier();
  if (returned && Object.is(returned.value, value) && (isOwnCall || isSequence(value))) {
    return [[returned, keys]];
  }
  const passedOn = operands.findLast((each) => each.value === value && !isCall(node.path));
  if (passedOn) return [[passedOn, keys], ...all(inputs.filter((each) => each !== passedOn))];
  return partLinks(step, inputs, keys) ?? all([...inputs, ...returns]);
}

/** For `a[i]`, `a[i] = b` and `a[i] += b`. */
function memberLinks(step: Step, member: NodePath, keys: Keys): Link[] {
  const [object, property] = [operand(step, child(member, "object")), child(member, "property")!];
  const index = operand(step, property);
  const key = index ? index.value : textOf(property);
  const others = step.operands.filter((each) => each !== object);
  const isOverwritten = Reflect.get(step.node.path.node, "operator") === "=";
  return [
    ...others.map(
      (each): Link => (each === index ? [each, [], step.value !== undefined] : [each, keys]),
    ),
    // A write depends on the array's length, because a typed array ignores a write past its end.
    isOverwritten ? [object, ["length"], true] : [object, [key, ...keys]],
  ];
}

/** Follows one part of a result into the input that it came from, where that can be told. */
function partLinks(step: Step, inputs: Step[], [key, ...rest]: Keys): Link[] | undefined {
  const { node, value, returns = [] } = step;
  if (node.path.isObjectExpression() && key !== undefined) {
    const field = children(node.path, "properties").find(
      (each) => Reflect.get(child(each, "key")?.node ?? {}, "name") === key,
    );
    return field && [[operand(step, child(field, "value")), rest]];
  }
  if (!isSequence(value) || key === undefined) return undefined;
  const lists = inputs.filter((each) => isSequence(each.value));
  const others = inputs.filter((each) => !lists.includes(each)).map((each): Link => [each]);
  const isMapped = /^(map|from)$/.test(calleeName(node.path)) && returns.length === value.length;
  if (key === "length") {
    const isCopy = lists.length === 1 && (lists[0]!.value as unknown[]).length === value.length;
    return isMapped || isCopy
      ? [...lists.map((each): Link => [each, [key]]), ...others]
      : undefined;
  }
  if (typeof key !== "number") return undefined;
  if (isMapped) return [[returns[key], rest]];
  if (node.path.isArrayExpression() && inputs.length === value.length) return [[inputs[key], rest]];

  // The result may be a concatenation of its inputs: a copy, `a + b`, or `list.join("")`.
  const [list] = lists;
  const isJoined = /^(join|concat)$/.test(calleeName(node.path)) && Array.isArray(list?.value);
  const pieces = isJoined
    ? (list!.value as unknown[]).map((item, i) => ({ item, from: list!, keys: [i] }))
    : lists.map((each) => ({ item: each.value, from: each, keys: [] }));
  let offset = key;
  for (const { item, from, keys } of pieces) {
    if (!isSequence(item)) return undefined;
    if (offset < item.length) {
      return Object.is(item[offset], value[key])
        ? [[from, [...keys, offset, ...rest]], ...others]
        : undefined;
    }
    offset -= item.length;
  }
  return undefined;
}

/** Links a variable that was never changed to the conditions that skipped the writes to it. */
function skippedWrites(tracer: Tracer, { node, definition }: Step): Link[] {
  if (!node.reads || definition?.node.path.parent.type !== "VariableDeclarator") return [];
  const writes = [
    ...node.reads.constantViolations,
    ...node.reads.referencePaths.filter(
      ({ key, parentPath }) =>
        key === "object" && (isAssignedTo(parentPath!) || /\.push$/.test(textOf(parentPath!))),
    ),
  ];
  const isWrite = (path: NodePath): boolean =>
    tracer.nodeAt(path)?.isStore === true || assignmentTarget(path) !== undefined;
  return writes
    .filter((write) => !tracer.nodeAt(write.find(isWrite))?.last)
    .map((write) => {
      let condition = tracer.conditionAround(write);
      while (condition && !condition.last) condition = condition.condition;
      return [condition?.last];
    });
}
