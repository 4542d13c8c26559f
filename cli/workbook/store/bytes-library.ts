// katas/bytes.ts, the learner's own library, from which the stubs import their helpers.
import { join } from "node:path";
import { readBytesStub, readChallengeFile } from "../../../challenges/catalog.ts";
import { exportsOf } from "../../../harness/files/exports.ts";
import { resolveImport } from "../../../harness/files/imports.ts";
import { createIfAbsent } from "./files.ts";

const HELPERS = /^import \{ (.*) \} from "\.\/bytes\.ts";$/m;

export const libraryPath = (root: string): string => join(root, "katas", "bytes.ts");

/** Returns whether it created the file. A new bytes.ts must not hide a bytes.js or a bytes/ folder. */
export function createLibrary(root: string): boolean {
  const path = libraryPath(root);
  return !resolveImport(path, "./bytes") && createIfAbsent(path, readBytesStub());
}

/** The stub for this workbook. It imports from the package if the library lacks a helper. */
export function stubFor(root: string, id: string): string {
  const stub = readChallengeFile(id, "stub.ts");
  const helpers = HELPERS.exec(stub)?.[1]?.split(", ") ?? [];
  const available = exportsOf(libraryPath(root));
  return helpers.every((name) => available?.has(name))
    ? stub
    : stub.replace('"./bytes.ts"', '"cryptopals-workbook"');
}

/** Returns undefined if there is no library, or it cannot be read. */
export function countFunctions(root: string): { own: number; total: number } | undefined {
  const origins = [...(exportsOf(libraryPath(root))?.values() ?? [])];
  const own = origins.filter((origin) => /[\\/]katas[\\/]/.test(origin)).length;
  return origins.length > 0 ? { own, total: origins.length } : undefined;
}
