// Mutators for variables, fields and methods.
import type { NodePath } from "@babel/traverse";
import {
  child,
  children,
  isAssignedTo,
  isValue,
  sourceOf,
  textOf,
  withWrappers,
} from "../sources.ts";
import {
  at,
  COST,
  isListKind,
  type Mutation,
  numbersAt,
  othersInGroups,
  type Seen,
  variablesOf,
} from "./mutator.ts";

const METHOD_GROUPS = [
  "padStart padEnd",
  "min max",
  "floor ceil round trunc",
  "log log2 log10 exp",
  "slice subarray splice",
  "slice substring substr",
  "push unshift",
  "pop shift",
  "some every",
  "map forEach filter flatMap",
  "find findIndex findLast filter",
  "indexOf lastIndexOf includes findIndex",
  "startsWith endsWith includes",
  "toLowerCase toUpperCase",
  "charAt charCodeAt codePointAt at",
  "fromCharCode fromCodePoint",
  "reduce reduceRight",
  "sort toSorted",
  "reverse toReversed",
  "replace replaceAll",
  "trim trimStart trimEnd",
  "keys values entries",
  "has get add set",
  "test match exec",
  "from of alloc concat",
  "alloc allocUnsafe",
  "encode decode",
  "equals compare",
  "join toString",
  "update final",
  "length size byteLength",
  "byteOffset byteLength",
  "readUInt32LE readUInt32BE",
  "writeUInt32LE writeUInt32BE",
  "createDecipheriv createCipheriv",
  "parseInt parseFloat Number",
  "Uint8Array Uint32Array Array",
  "Int8Array Uint8Array",
  "Uint16Array Uint8Array Uint32Array",
  "Int32Array Uint32Array",
  "Uint8ClampedArray Uint8Array",
  "Set Map",
  "String Number String.fromCharCode",
];

const SMALL_NUMBERS = ["0", "1", "2", "8", "16"];
/** An object with more fields is assumed to be a lookup table, and its keys are ignored. */
const MAX_FIELDS = 8;

export function changeVariable(path: NodePath, seen: Seen): Mutation[] {
  if (path.type !== "Identifier" || !(isValue(path) || isAssignedTo(path))) return [];
  const variables = seen.variables(path);
  const isCalled = path.key === "callee";
  if (!isCalled && !variables.some(({ name }) => name === textOf(path))) return [];
  const kind = isCalled ? "function" : seen.kindAt(path);
  return variables.flatMap(({ name, kind: other }): Mutation[] => {
    if ((other === "function") !== (kind === "function")) return [];
    const isAlike = other === kind || !other || !kind || kind === "undefined";
    return [[name, isAlike ? COST.common : COST.plausible]];
  });
}

/** Replaces `a[i]` with `i`, `a.length` with `a`, and so on. */
export function changeMemberRead(path: NodePath, seen: Seen): Mutation[] {
  if (path.node.type !== "MemberExpression" || !isValue(path) || path.key === "callee") return [];
  const kind = seen.kindAt(path);
  const [object, key] = [textOf(child(path, "object")!), textOf(child(path, "property")!)];
  const isIndexed = path.node.computed;
  const otherReads = isIndexed ? [key, `${object}.at(${key})`, `${object}.charCodeAt(${key})`] : [];
  const shorter = (other: string): string => `Math.min(${textOf(path)}, ${other})`;
  const readsAnEnd =
    isIndexed && isListKind(seen.kindAt(child(path, "object"))) && /^0$|\.length - 1$/.test(key);
  return [
    ...at(COST.plausible, [object, ...otherReads]),
    ...at(COST.common, readsAnEnd ? [`${object}[0]`, `${object}.at(-1)`] : []),
    ...at(COST.common, key === "buffer" ? [object] : []),
    ...at(COST.common, kind === "function" ? [`${textOf(path)}()`] : []),
    ...at(COST.plausible, kind === "number" ? numbersAt(path, seen) : []),
    ...at(COST.rare, kind === "number" ? SMALL_NUMBERS : []),
    ...at(COST.plausible, key === "length" ? numbersAt(path, seen).map(shorter) : []),
  ];
}

/** Replaces `i` with `a[i]`, `a` with `a.length`, and so on. */
export function addMemberRead(path: NodePath, seen: Seen): Mutation[] {
  if (!/^(Identifier|CallExpression)$/.test(path.type) || !isValue(path)) return [];
  if (path.key === "callee" || withWrappers(path).key === "object") return [];
  const [text, kind] = [textOf(path), seen.kindAt(path)];
  if (kind === "function") {
    const caller = path.getFunctionParent();
    const parameters = Object.keys(caller?.scope.bindings ?? {}).slice(
      0,
      caller?.node.params.length,
    );
    return at(COST.common, [`${text}()`, `${text}(${parameters})`]);
  }
  if (kind === "object")
    return at(
      COST.plausible,
      fieldsInFile(path).map((field) => `${text}.${field}`),
    );
  if (isListKind(kind)) {
    const indexes = ["0", ...variablesOf(path, seen, (each) => each === "number")];
    return [
      [`${text}.length`, COST.plausible],
      ...at(
        COST.rare,
        indexes.map((index) => `${text}[${index}]`),
      ),
    ];
  }
  if (kind !== "number" || path.type !== "Identifier") return [];
  const reads = variablesOf(path, seen, isListKind).flatMap((list) => [
    `${list}[${text}]`,
    `${list}.length`,
  ]);
  return [...at(COST.plausible, reads), ...at(COST.rare, SMALL_NUMBERS)];
}

export function changeMethodOrField(path: NodePath): Mutation[] {
  const { key, parentPath } = path;
  if (!/^(Identifier|PrivateName)$/.test(path.type)) return [];
  const similar = at(COST.common, othersInGroups(textOf(path), METHOD_GROUPS));
  if (key === "callee" || key === "object") return similar;
  if (key !== "property" || isValue(path)) return [];
  const isField = parentPath!.key !== "callee" || textOf(parentPath!).startsWith("this.");
  return [...similar, ...at(COST.plausible, isField ? ["length", ...fieldsInFile(path)] : [])];
}

/** The names of the fields of the file's records and classes. */
function fieldsInFile(path: NodePath): string[] {
  const fields = sourceOf(path).nodes.flatMap((each) => {
    const members = children(each, each.type === "ClassBody" ? "body" : "properties");
    return each.type === "ClassBody" || members.length <= MAX_FIELDS ? members : [];
  });
  const names = fields.flatMap((field) => child(field, "key") ?? []).map(textOf);
  return [...new Set([...names, "key", "plaintext"])];
}
