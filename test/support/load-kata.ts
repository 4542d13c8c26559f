import { existsSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { explainError } from "./failure.ts";

/** Imports the learner's file, or explains in plain words why that cannot be done. */
export async function loadKata(
  root: string,
  id: string,
): Promise<{ exports: object } | { error: Error }> {
  const path = join(root, "katas", `${id}.ts`);
  if (!existsSync(path)) {
    return plainError(`katas/${id}.ts is missing. To get a fresh stub, run: npx pals init`);
  }
  try {
    return { exports: await import(/* @vite-ignore */ path) };
  } catch (thrown) {
    const message = stripVTControlCharacters(thrown instanceof Error ? thrown.message : "");
    const syntax = /\[PARSE_ERROR\] (?:Error: )?(.*)\n.*?\[ ?(.+?:\d+:\d+) ?\]/.exec(message);
    if (syntax) return plainError(`Syntax error at ${syntax[2]}: ${syntax[1]}`);
    const error = new Error(`Your file failed while loading. ${explainError(thrown)}`);
    return { error: Object.assign(error, { stack: (thrown as Error | undefined)?.stack ?? "" }) };
  }
}

function plainError(message: string): { error: Error } {
  return { error: Object.assign(new Error(message), { stack: "" }) };
}
