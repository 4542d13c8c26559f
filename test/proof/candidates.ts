// Every implementation that the proof runs a challenge's test file on.
import { existsSync } from "node:fs";
import { loadCoach, loadSolution } from "../../challenges/catalog.ts";
import { replaceFunctions } from "../../challenges/coaching/coach.ts";

/**
 * A file in candidates/ may export these tables. Each entry replaces some of the solution's functions.
 *
 * - `correct`, by name: other right answers.
 * - `mistaken`, by mistake id: lists of other ways to make that mistake.
 * - `unproven`, by mistake id: ways to make it that leave too little evidence to name it.
 * - `wrong`, by name: bugs that the coach has no name for.
 *
 * `alsoTrue` gives, by the name of a candidate, a second mistake that it really makes.
 */
export async function candidatesFor(id) {
  const [reference, coach] = await Promise.all([loadSolution(id), loadCoach(id)]);
  const file = new URL(`candidates/${id}.ts`, import.meta.url);
  const tables = existsSync(file) ? await import(/* @vite-ignore */ file.href) : {};
  const candidate = (name, functions, mistake) => ({
    name,
    mistake,
    kata: replaceFunctions(reference, coach, functions),
  });
  const byName = (table = {}) => Object.entries(table).map((entry) => candidate(...entry));
  const byMistake = (table = {}) =>
    Object.entries(table).flatMap(([mistake, ways]) =>
      ways.map((functions, i) => candidate(`${mistake} (other way ${i + 1})`, functions, mistake)),
    );
  return {
    reference,
    coach,
    stub: await import(`../../challenges/${id}/stub.ts`),
    correct: [
      { name: "the reference", kata: reference },
      ...coach.alternatives.map((each) => candidate(`one that ${each.difference}`, each.functions)),
      ...byName(tables.correct),
    ],
    mistaken: [
      ...coach.mistakes.map(({ id, example }) => candidate(`${id} (the example)`, example, id)),
      ...byMistake(tables.mistaken),
    ],
    unproven: byMistake(tables.unproven),
    wrong: byName(tables.wrong),
    alsoTrue: tables.alsoTrue ?? {},
  };
}
