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
    // A kata that does not load even without the patch cannot be broken by it.
    if (await breaks(root, id, tests, patch).catch(() => false)) return true;
  }
  return false;
}

async function breaks(root: string, id: string, tests: Test[], patch: Patch): Promise<boolean> {
  const sources = readSources(realPath(kataOf(root, id)), (path) => isLearnersFile(root, path));
  const source = sources.find(({ path }) => path === patch.source.path);
  if (!source) return false;
  const sandbox = new Sandbox(sources);
  const original = await sandbox.load();
  const patched = await sandbox.load(await sandbox.compile({ ...patch, source })).catch(() => ({}));
  for (const test of tests.filter((each) => each.id === id)) {
    const passes = async (copy: object): Promise<boolean> => (await sandbox.run(test, copy)).passed;
    if (!(await passes(patched)) && (await passes(original))) return true;
  }
  return false;
}
