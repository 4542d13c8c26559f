import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Challenge, listChallenges } from "../../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import { InputError } from "../../../lib/errors.ts";

/** The nearest folder, from here upwards, that holds katas/ or is the project's own checkout. */
export function findRoot(): string | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    const katas = statSync(join(folder, "katas"), { throwIfNoEntry: false });
    if (folder === PACKAGE_ROOT || katas?.isDirectory()) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

export function findChallenge(name: string): Challenge {
  const all = listChallenges();
  const wanted = name.toLowerCase().replace(/^katas[\\/]|\.ts$/g, "");
  const found = all.find(
    ({ id, shortId }) => id === wanted || shortId === wanted.replace(/^0/, ""),
  );
  if (found) return found;
  const choices = all.map(({ shortId }) => shortId).join(", ");
  throw new InputError(`there is no challenge "${name}". Choose from ${choices}.`);
}

export function findChallenges(names: string[]): Challenge[] {
  return [...new Map(names.map(findChallenge).map((found) => [found.id, found])).values()];
}
