// Every numbered folder next to this file is a challenge, so there is no list to keep up to date.
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { Coach } from "./coaching/coach.ts";
import { PACKAGE_ROOT } from "./package-root.ts";

export interface Challenge {
  /** The folder's name: "03-single-byte-xor". */
  id: string;
  /** What a learner types: "3" or "x2". */
  shortId: string;
  title: string;
  /** Side katas are the optional challenges, x1 and up. */
  isSideKata: boolean;
}

const FOLDER = join(PACKAGE_ROOT, "challenges");

export function listChallenges(): Challenge[] {
  return readdirSync(FOLDER)
    .filter((name) => /^x?\d+-[\w-]+$/.test(name))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((id) => ({
      id,
      shortId: id.replace(/^0*|-.*/g, ""),
      title: /^# (?:.*?: )?(.*)/.exec(readChallengeFile(id, "README.md"))?.[1] ?? id,
      isSideKata: id.startsWith("x"),
    }));
}

export function readChallengeFile(
  id: string,
  name: "README.md" | "stub.ts" | "solution.ts",
): string {
  return readFileSync(join(FOLDER, id, name), "utf8");
}

/** The first content of a learner's katas/bytes.ts. */
export function readBytesStub(): string {
  return readFileSync(join(FOLDER, "bytes-stub.ts"), "utf8");
}

/** The functions and classes that the stub exports. Each builds on the ones before it. */
export function functionsOf(id: string): string[] {
  return readChallengeFile(id, "stub.ts").match(/(?<=^export (function\*?|class) )\w+/gm) ?? [];
}

export async function loadCoach(id: string): Promise<Coach<object>> {
  return ((await loadModule(id, "coach/index")) as { coach: Coach<object> }).coach;
}

export function loadSolution(id: string): Promise<object> {
  return loadModule(id, "solution");
}

function loadModule(id: string, name: string): Promise<object> {
  // Modules end in .ts under vitest and in .js once built, as this one does.
  const url = new URL(`./${id}/${name}${extname(import.meta.url)}`, import.meta.url);
  return import(/* @vite-ignore */ url.href);
}
