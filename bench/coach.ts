// Whether the coach's first pointer is on a faulty line, and how soon it comes.
// PALS_CASES=held-out/06 runs only the cases whose names match that pattern.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { listChallenges } from "../challenges/catalog.ts";
import { Runner } from "../harness/runner/runner.ts";
import { canBeExplained, type Explanation } from "../harness/verdict.ts";
import { median, printTable, scratchFolder } from "./measure.ts";

interface Case {
  name: string;
  source: string;
  faultyLines: number[];
  seed: number;
}

/** The loop gets the coach ready while the learner is typing. */
const PAUSE_MS = 1500;
const FOLDER = join(import.meta.dirname, "failing");
const read = (...names: string[]): string => readFileSync(join(FOLDER, ...names), "utf8");

/** Whole solutions. A header in each says what is wrong, and on which lines. */
function solutions(set: string): Case[] {
  return readdirSync(join(FOLDER, set)).map((file) => {
    const source = read(set, file);
    const faultyLines = /^\/\/ lines: (.*)/m.exec(source)![1]!.split(",").map(Number);
    return { name: `${set}/${file}`, source, faultyLines, seed: 7 };
  });
}

/** Each row of bugs.tsv has a correct solution, a line, some text on it, and its replacement. */
function singleLineBugs(): Case[] {
  return readdirSync(join(FOLDER, "single-line")).flatMap((set) =>
    read("single-line", set, "bugs.tsv")
      .trimEnd()
      .split("\n")
      .map((row) => {
        const [file = "", line, from = "", to = ""] = row.split("\t");
        const lines = read("single-line", set, file).split("\n");
        const at = Number(line) - 1;
        const source = lines
          .with(
            at,
            lines[at]!.replace(from, () => to),
          )
          .join("\n");
        return {
          name: `single-line/${set}/${file}:${line}`,
          source,
          faultyLines: [at + 1],
          seed: 1,
        };
      }),
  );
}

const root = scratchFolder();
mkdirSync(join(root, "katas"));
const runner = new Runner(root);

async function measure({
  name,
  source,
  faultyLines,
  seed,
}: Case): Promise<{ place: string; seconds: number }[]> {
  const { id } = listChallenges().find((each) => name.includes(`/${each.id.slice(0, 3)}`))!;
  writeFileSync(join(root, "katas", `${id}.ts`), source);
  const verdict = await runner.test(id, seed);
  if (verdict.status === "passed") return [];
  runner.prepare(verdict.testFile, "explain");
  await setTimeout(PAUSE_MS);
  const start = performance.now();
  // The clock stops when the line that ends up first is on the screen, and stays there.
  let first = { line: 0, seconds: 0 };
  const see = (explanation: Explanation): Explanation => {
    const line = explanation.pointers[0]?.line ?? 0;
    if (line !== first.line || line === 0)
      first = { line, seconds: (performance.now() - start) / 1000 };
    return explanation;
  };
  const {
    notes = [],
    diagnoses = [],
    pointers = [],
  } = canBeExplained(verdict) ? see(await runner.explain(verdict, see)) : {};
  const { seconds } = first;
  const place = !pointers[0] ? "none" : faultyLines.includes(pointers[0].line) ? "faulty" : "other";
  // Only a reader can judge whether a diagnosis is true, so everything that the coach said is logged.
  const said = [
    ...notes,
    ...diagnoses.map((each) => `${each.id}: ${each.message}`),
    ...pointers.map((each) => `${each.line}: ${each.message}`),
  ];
  console.error(
    [`${name} ${place} ${seconds.toFixed(1)} s, lines ${faultyLines}`, ...said].join("\n    "),
  );
  return [{ place, seconds }];
}

const SETS: Record<string, Case[]> = {
  "Whole solutions, development set": solutions("development"),
  "Whole solutions, held-out set": solutions("held-out"),
  "Single-line bugs, development set": singleLineBugs(),
};
const wanted = new RegExp(process.env.PALS_CASES ?? "");
const rows = [];
for (const [title, cases] of Object.entries(SETS)) {
  const results: { place: string; seconds: number }[] = [];
  for (const each of cases.filter(({ name }) => wanted.test(name)))
    results.push(...(await measure(each)));
  if (results.length === 0) continue;
  const share = (place: string): string => {
    const count = results.filter((result) => result.place === place).length;
    return `${count} (${((100 * count) / results.length).toFixed(0)}%)`;
  };
  const times = results.map(({ seconds }) => seconds);
  rows.push([
    title,
    results.length,
    share("faulty"),
    share("other"),
    share("none"),
    median(times).toFixed(1),
    Math.max(...times).toFixed(1),
  ]);
}
runner.close();
printTable(
  "The coach's first pointer",
  ["Set", "Cases", "Faulty line", "Other line", "None", "Median, s", "Longest, s"],
  rows,
);
