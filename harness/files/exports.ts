// Finds out where the values that a learner's file exports are defined, without running it.
import { parse } from "@babel/parser";
import type { Identifier, Program, Statement, StringLiteral } from "@babel/types";
import { tryCall } from "../../lib/outcome.ts";
import { readSource } from "./fingerprint.ts";
import { resolveImport } from "./imports.ts";

/** For each name, the path of the file that defines it, or the name of a package. */
export type Origins = Map<string, string>;

/** Returns undefined if the file cannot be parsed. `visited` guards against cycles of imports. */
export function exportsOf(path: string, visited: string[] = []): Origins | undefined {
  const program = visited.includes(path) ? undefined : tryCall(() => parseFile(path));
  if (!program) return undefined;
  const exportsAt = (specifier: string): Origins | undefined => {
    const file = resolveImport(path, specifier);
    return file ? exportsOf(file, [...visited, path]) : undefined;
  };
  const originOf = (name: string, specifier: string): string =>
    exportsAt(specifier)?.get(name) ?? specifier;

  const imported: Origins = new Map();
  for (const statement of program.body.filter((each) => each.type === "ImportDeclaration")) {
    for (const item of statement.specifiers) {
      const name = item.type === "ImportSpecifier" ? nameOf(item.imported) : "default";
      imported.set(item.local.name, originOf(name, statement.source.value));
    }
  }

  const origins: Origins = new Map();
  for (const statement of program.body) {
    if (statement.type === "ExportAllDeclaration") {
      for (const [name, origin] of exportsAt(statement.source.value) ?? []) {
        if (!origins.has(name)) origins.set(name, origin);
      }
    }
    if (statement.type !== "ExportNamedDeclaration" || statement.exportKind === "type") continue;
    for (const [name, local] of declaredBy(statement.declaration)) {
      origins.set(name, imported.get(local) ?? path);
    }
    for (const item of statement.specifiers) {
      if (item.type !== "ExportSpecifier" || item.exportKind === "type") continue;
      const { source } = statement;
      const origin = source
        ? originOf(item.local.name, source.value)
        : imported.get(item.local.name);
      origins.set(nameOf(item.exported), origin ?? path);
    }
  }
  return origins;
}

function parseFile(path: string): Program {
  return parse(readSource(path).text, {
    sourceType: "module",
    plugins: ["typescript", "decorators", "decoratorAutoAccessors"],
  }).program;
}

const nameOf = (node: Identifier | StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value;

/** The functions and classes that a statement declares. `const a = b` is another name for `b`. */
function declaredBy(statement?: Statement | null): [name: string, local: string][] {
  if (statement?.type === "FunctionDeclaration" || statement?.type === "ClassDeclaration") {
    return [[statement.id!.name, statement.id!.name]];
  }
  if (statement?.type !== "VariableDeclaration") return [];
  return statement.declarations.flatMap(({ id, init }) => {
    if (id.type !== "Identifier" || !init) return [];
    if (init.type === "Identifier") return [[id.name, init.name]];
    return /Function/.test(init.type) ? [[id.name, id.name]] : [];
  });
}
