// How many of the coach's pointers are on a faulty line, and how long a learner waits for them.
// PALS_CASES=second/06 runs only the cases whose names match that pattern, and PALS_FOLDER adds
// a folder of other solutions in the same format.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { listChallenges } from "../challenges/catalog.ts";
import { Runner } from "../harness/runner/runner.ts";
import { canBeExplained } from "../harness/verdict.ts";
import { median, printTable, scratchFolder } from "./measure.ts";

interface Case {
  name: string;
  source: string;
  faultyLines: number[];
  seed: number;
}

interface Result {
  /** For each pointer that was shown, whether it is on a faulty line. */
  pointers: boolean[];
  isAttack: boolean;
  seconds: number;
}

/** The loop gets the tests and the coach ready while the learner is typing. */
const PAUSE_MS = 1500;
const FOLDER = join(import.meta.dirname, "failing");
const read = (...names: string[]): string => readFileSync(join(...names), "utf8");

/** Whole solutions. A header in each says what is wrong, and on which lines. */
function solutions(folder: string): Case[] {
  return readdirSync(folder).map((file) => {
    const source = read(folder, file);
    const faultyLines = /^\/\/.* lines: ([\d, ]+)$/m.exec(source)![1]!.split(",").map(Number);
    return { name: join(folder, file).replace(FOLDER, ""), source, faultyLines, seed: 7 };
  });
}

/** Each row of bugs.tsv has a correct solution, a line, some text on it, and its replacement. */
function singleLineBugs(): Case[] {
  const rows = read(FOLDER, "single-line", "bugs.tsv").trimEnd().split("\n");
  return rows.map((row) => {
    const [file = "", line, from = "", to = ""] = row.split("\t");
    const lines = read(FOLDER, "single-line", file).split("\n");
    const at = Number(line) - 1;
    lines[at] = lines[at]!.replace(from, () => to);
    const name = `single-line/${file}:${line}`;
    return { name, source: lines.join("\n"), faultyLines: [at + 1], seed: 1 };
  });
}

const root = scratchFolder();
mkdirSync(join(root, "katas"));
// As in the loop, the tests and the coach each have a runner.
const tester = new Runner(root);
const coach = new Runner(root);

async function measure({ name, source, faultyLines, seed }: Case): Promise<Result[]> {
  const { id } = listChallenges().find((each) => name.includes(`/${each.id.slice(0, 3)}`))!;
  tester.prepare(tester.testFile(id));
  coach.prepare(coach.testFile(id), "explain");
  await setTimeout(PAUSE_MS);
  const start = performance.now();
  writeFileSync(join(root, "katas", `${id}.ts`), source);
  const verdict = await tester.test(id, seed);
  if (verdict.status === "passed") return [];
  const testing = (performance.now() - start) / 1000;
  const explanation = canBeExplained(verdict) ? await coach.explain(verdict) : undefined;
  const { notes = [], diagnoses = [], pointers = [] } = explanation ?? {};
  const seconds = (performance.now() - start) / 1000;
  // Only a reader can judge whether a diagnosis is true, so everything that the coach said is logged.
  const said = [
    ...diagnoses.map((each) => `${each.id}: ${each.message}`),
    ...pointers.map((each) => `${each.line}: ${each.message}`),
    ...notes,
  ];
  const times = `${seconds.toFixed(1)} s (tests ${testing.toFixed(1)} s)`;
  console.error([`${name} ${times}, lines ${faultyLines}`, ...said].join("\n    "));
  const onFaultyLine = pointers.map(({ line }) => faultyLines.includes(line));
  return [{ pointers: onFaultyLine, isAttack: /^0[46]/.test(id), seconds }];
}

const SETS: Record<string, Case[]> = {
  PALS_FOLDER: process.env.PALS_FOLDER ? solutions(process.env.PALS_FOLDER) : [],
  "Whole solutions, first set": solutions(join(FOLDER, "first")),
  "Whole solutions, second set": solutions(join(FOLDER, "second")),
  "Single-line bugs": singleLineBugs(),
};
const wanted = new RegExp(process.env.PALS_CASES ?? "");
const rows = [];
for (const [title, cases] of Object.entries(SETS)) {
  const results: Result[] = [];
  for (const each of cases.filter(({ name }) => wanted.test(name))) {
    results.push(...(await measure(each)));
  }
  if (results.length === 0) continue;
  const pointers = results.flatMap((result) => result.pointers);
  const right = pointers.filter(Boolean).length;
  const medianOf = (isAttack: boolean): string =>
    median(results.flatMap((each) => (each.isAttack === isAttack ? each.seconds : [])))?.toFixed(1);
  const share = `${right} (${((100 * right) / pointers.length).toFixed(0)}%)`;
  rows.push([title, results.length, pointers.length, share, medianOf(false), medianOf(true)]);
}
tester.close();
coach.close();
printTable(
  "The coach",
  ["Set", "Cases", "Pointers", "On a faulty line", "Median, s", "Median in 4 and 6, s"],
  rows,
);
