// Checks on the files around a learner's code, which can spoil a run although the code is right.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { outcomeOf } from "../../lib/outcome.ts";
import { readSource } from "./fingerprint.ts";
import { SetupError } from "./installation.ts";
import { realPath } from "./paths.ts";

const MANIFESTS = ["package.json", "katas/package.json"];

/** Throws if the workbook cannot be tested. Otherwise returns a text that changes with its setup. */
export function checkWorkbook(root: string): string {
  const katas = join(root, "katas");
  if (!existsSync(katas)) {
    throw new SetupError(`the folder ${katas} is gone. If you moved or renamed it, put it back.`);
  }
  return [realPath(katas), ...checkManifests(root)].join("\n");
}

/** Returns the text of each package.json, and throws if Node could not read one. */
export function checkManifests(root: string): string[] {
  return MANIFESTS.map((name) => {
    const { text, fault } = readSource(join(root, name));
    const { threw } = outcomeOf(() => fault ?? JSON.parse(text.replace(/^\ufeff/, "")));
    if (!threw) return text;
    const reason = (threw.error as Error).message.replace(/\s+/g, " ");
    throw new SetupError(`${name} is not valid JSON, so no test can run. Fix it: ${reason}`);
  });
}

/** A warning for each loaded JavaScript file that hides a TypeScript file of the same name. */
export function findHiddenSources(root: string, loaded: string[]): string[] {
  return loaded.flatMap((name) => {
    const source = name.replace(/js$/, "ts");
    if (source === name || loaded.includes(source) || !existsSync(join(root, source))) return [];
    return `Warning: this run loaded ${name}, and not ${source}. If ${name} is left over from a build, delete it.`;
  });
}
