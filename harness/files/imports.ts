// Follows the imports in a learner's files, without running them.
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { tryCall } from "../../lib/outcome.ts";
import { readSource } from "./fingerprint.ts";
import { withSlashes } from "./paths.ts";

const ENDINGS = [".mjs", ".js", ".mts", ".ts", "/index.js", "/index.ts"];
/** An earlier slash on the line is assumed to start a comment. */
const IMPORT = /^[^/\n]*\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/gm;

/** Resolves a relative import to a file, trying each spelling in the order that Vite does. */
export function resolveImport(importer: string, specifier: string): string | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const path = withSlashes(resolve(dirname(importer), specifier));
  return [path, path.replace(/js$/, "ts"), ...ENDINGS.map((ending) => path + ending)].find((each) =>
    tryCall(() => statSync(each).isFile()),
  );
}

/** What the file imports, as it is written there. */
export function importsIn(path: string): string[] {
  return [...readSource(path).text.matchAll(IMPORT)].map(([, specifier]) => specifier!);
}

/** The file itself, and every file that it imports directly or through other files. */
export function filesUsedBy(entry: string): string[] {
  // A Set's iterator also visits the entries that are added on the way.
  const reached = new Set([withSlashes(entry)]);
  for (const path of reached) {
    for (const specifier of importsIn(path)) reached.add(resolveImport(path, specifier) ?? path);
  }
  return [...reached];
}
