// Every implementation that the proof runs a challenge's test file on.
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { replaceFunctions } from "../../challenges/coaching/coach.ts";
import { alternativesTo } from "../../harness/alternatives.ts";
import { readSources } from "../../harness/coach/sources.ts";
import { TracedCopy } from "../../harness/coach/traced-copy.ts";
import { packageFile } from "../../harness/files/paths.ts";
import { temporaryFolder } from "../helpers/processes.ts";

/**
 * A file in candidates/ may export these tables. Each entry replaces some of the solution's functions.
 *
 * - `correct`, by name: other right answers.
 * - `mistaken`, by mistake id: lists of other ways to make that mistake.
 * - `unproven`, by mistake id: ways to make it that leave too little evidence to name it.
 * - `wrong`, by name: bugs that the coach has no name for.
 *
 * `alsoTrue` gives, by the name of a candidate, other mistakes that it really makes.
 */
export async function candidatesFor(id) {
  const [reference, coach] = await Promise.all([loadSolution(id), loadCoach(id)]);
  const tables = existsSync(tablesOf(id)) ? await import(/* @vite-ignore */ tablesOf(id)) : {};
  const stub = await import(`../../challenges/${id}/stub.ts`);
  return { stub, ...listCandidates(reference, coach, tables) };
}

const tablesOf = (id) => packageFile("test/proof/candidates", `${id}.ts`);

/** The same candidates from instrumented source, for the experiments that look inside the code. */
export async function tracedCandidates(id) {
  const paths = {
    reference: packageFile("challenges", id, "solution.ts"),
    index: packageFile("challenges", id, "coach/index.ts"),
    ...(existsSync(tablesOf(id)) && { tables: tablesOf(id) }),
  };
  const entry = join(temporaryFolder(), "entry.ts");
  const exportOf = ([name, path]) =>
    `export * as ${name} from ${JSON.stringify(relative(dirname(entry), path))};`;
  writeFileSync(entry, Object.entries(paths).map(exportOf).join("\n"));
  // As for a learner, the library is not traced.
  const copy = new TracedCopy(readSources(entry, (path) => !path.startsWith(packageFile("lib"))));
  const { reference, index, tables = {} } = await copy.sandbox.load();
  const { mistaken, unproven, wrong } = listCandidates(reference, index.coach, tables);
  const all = [...mistaken, ...unproven, ...wrong];
  return { copy, kataOf: (name) => all.find((each) => each.name === name).kata };
}

function listCandidates(reference, coach, tables) {
  const candidate = (name, functions, mistake) => ({
    name,
    mistake,
    kata: replaceFunctions(reference, coach, functions),
  });
  const byName = (table = {}) => Object.entries(table).map((entry) => candidate(...entry));
  const byMistake = (table = {}, way = "other way") =>
    Object.entries(table).flatMap(([mistake, ways]) =>
      ways.map((functions, i) => candidate(`${mistake} (${way} ${i + 1})`, functions, mistake)),
    );
  return {
    reference,
    coach,
    correct: [
      { name: "the reference", kata: reference },
      ...alternativesTo(reference, coach).map((each) =>
        candidate(`one that ${each.difference}`, each.functions),
      ),
      ...byName(tables.correct),
    ],
    mistaken: [
      ...coach.mistakes.map(({ id, example }) => candidate(`${id} (the example)`, example, id)),
      ...byMistake(tables.mistaken),
    ],
    unproven: byMistake(tables.unproven, "unproven way"),
    wrong: byName(tables.wrong),
    alsoTrue: tables.alsoTrue ?? {},
  };
}
