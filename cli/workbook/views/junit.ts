// Vitest's JUnit reporter writes nothing for a run that had to be killed, and those runs matter
// most to a teacher. So the XML is made from the verdicts.

import type { Grade } from "../../../harness/grade.ts";
import type { Explanation, TestResult, Verdict } from "../../../harness/verdict.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { writeOutput } from "../../files/output.ts";

interface Suite {
  id: string;
  tests: TestResult[];
  seed?: number;
  remarks: string[];
}

export function suiteOfVerdict(result: Verdict & Explanation): Suite {
  const remarks = [
    ...result.diagnoses.map(({ id, message }) => `${id}: ${message}`),
    ...result.pointers.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    ...result.notes,
  ];
  return { ...result, remarks };
}

/** One case for correctness and one per known bug, so extra tests cannot inflate the score. */
export function suiteOfGrade({ id, tests, caught, missed, error }: Grade): Suite {
  const flaws = tests.flatMap(({ name, flaw }) => (flaw ? `${name}: ${flaw}` : []));
  const problem = error ?? (tests.length === 0 ? "There are no tests." : flaws.join("\n"));
  const bugs = [...caught, ...missed]
    .toSorted((a, b) => a.id.localeCompare(b.id))
    .map((bug) => ({
      name: `the tests catch ${bug.id}`,
      error: missed.includes(bug) ? `No correct test catches this bug in ${bug.where}.` : undefined,
    }));
  return {
    id,
    tests: [{ name: "the tests pass on correct code", error: problem || undefined }, ...bugs],
    remarks: [],
  };
}

/** `suites` is undefined if the workbook in the folder `path` could not be checked. */
export function suitesOfStudent(path: string, suites?: Suite[], error?: string): Suite[] {
  if (suites) return suites.map((suite) => ({ ...suite, id: `${path}/${suite.id}` }));
  return [{ id: path, tests: [{ name: "the workbook can be checked", error }], remarks: [] }];
}

/** `path` is undefined if --junit was not given. */
export async function writeJunit(path: string | undefined, suites: Suite[]): Promise<void> {
  if (path === undefined) return;
  const xml = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="pals" ${counts(suites.flatMap(({ tests }) => tests))}>`,
    ...suites.flatMap(suiteLines),
    "</testsuites>\n",
  ].join("\n");
  await writeOutput(path, [Buffer.from(xml)]);
}

function counts(tests: TestResult[]): string {
  const failures = tests.filter(({ error }) => error !== undefined).length;
  return `tests="${tests.length}" failures="${failures}" errors="0"`;
}

function suiteLines({ id, seed, tests, remarks }: Suite): string[] {
  const cases = tests.map(({ name, error }) => {
    const open = `    <testcase classname="${escapeXml(id)}" name="${escapeXml(name)}"`;
    if (error === undefined) return `${open}/>`;
    const headline = escapeXml(error.split("\n")[0]!);
    return `${open}><failure message="${headline}">${escapeXml(error)}</failure></testcase>`;
  });
  return [
    `  <testsuite name="${escapeXml(id)}" ${counts(tests)} skipped="0">`,
    ...(seed === undefined
      ? []
      : [`    <properties><property name="seed" value="${seed}"/></properties>`]),
    ...cases,
    ...(remarks.length > 0
      ? [`    <system-out>${escapeXml(remarks.join("\n"))}</system-out>`]
      : []),
    "  </testsuite>",
  ];
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escapeXml(text: string): string {
  return escapeControls(text).replace(/[&<>"\ufffe\uffff]/g, (found) => ENTITIES[found] ?? "?");
}
