// A patch in a file that other katas import must not break those katas.
import { listChallenges, readBytesStub } from "../../challenges/catalog.ts";
import { fingerprint, isLearnersFile, isStub, readSource } from "../files/fingerprint.ts";
import { filesUsedBy } from "../files/imports.ts";
import { kataOf, realPath } from "../files/paths.ts";
import type { Patch } from "./patches.ts";
import { Sandbox } from "./sandbox.ts";
import { readSources } from "./sources.ts";
import type { Test } from "./trials.ts";

/** The other started challenges that share some of the learner's code with this one. */
export function challengesSharingWith(root: string, id: string): string[] {
  const codeOf = (each: string): string[] =>
    filesUsedBy(kataOf(root, each)).filter(
      (path) => fingerprint(readSource(path).text) !== fingerprint(readBytesStub()),
    );
  const own = codeOf(id);
  return listChallenges()
    .map((challenge) => challenge.id)
    .filter((other) => other !== id && !isStub(other, readSource(kataOf(root, other)).text))
    .filter((other) => codeOf(other).some((path) => own.includes(path)));
}

/** Whether the patch fails one of `tests`, which are of other challenges, that passes without it. */
export async function breaksAnother(root: string, tests: Test[], patch: Patch): Promise<boolean> {
  for (const id of new Set(tests.map((test) => test.id))) {
    const copies = await loadBoth(root, id, patch).catch(() => undefined);
    if (!copies) continue;
    const { sandbox, original, patched } = copies;
    for (const test of tests.filter((each) => each.id === id)) {
      const passes = patched && (await sandbox.run(test, patched)).passed;
      if (!passes && (await sandbox.run(test, original)).passed) return true;
    }
  }
  return false;
}

/** Rejects if the kata does not load even without the patch, as it cannot be broken then. */
async function loadBoth(
  root: string,
  id: string,
  patch: Patch,
): Promise<{ sandbox: Sandbox; original: object; patched?: object } | undefined> {
  const sources = readSources(realPath(kataOf(root, id)), (path) => isLearnersFile(root, path));
  const source = sources.find(({ path }) => path === patch.source.path);
  if (!source) return undefined;
  const sandbox = new Sandbox(sources);
  const original = await sandbox.load();
  const compiled = await sandbox.compile({ ...patch, source });
  return { sandbox, original, patched: await sandbox.load(compiled).catch(() => undefined) };
}
