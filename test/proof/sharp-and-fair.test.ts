// Tests the tests: it runs each challenge's real test file on the stub, on right answers and on
// wrong ones, and checks what the coach says about each.
import fc from "fast-check";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { listChallenges } from "../../challenges/catalog.ts";
import { diagnose, makeLab } from "../../harness/coach/diagnosis.ts";
import { runTrial } from "../../harness/coach/trials.ts";
import { testsIn } from "../../harness/coach/workbook-tests.ts";
import { isPuzzleTest, lowestFunctionFirst } from "../../harness/verdict.ts";
import { byteComparison } from "../../harness/vitest/assertions.ts";
import { candidatesFor, tracedCandidates } from "./candidates.ts";

const { root, seed } = inject("workbook");
Object.assign(process.env, { PALS_SEED: String(seed), PALS_ROOT: root });
fc.configureGlobal({ seed, numRuns: 50 });
byteComparison.isOn = true;
// Thousands of tests fail here on purpose, and most of that time would go into stack traces.
Error.stackTraceLimit = 0;

const rows = (candidates) => candidates.map((candidate) => [candidate.name, candidate]);
const functionOf = ({ called }) => called.split(".")[0];

for (const { id } of listChallenges()) {
  const { reference, coach, stub, correct, mistaken, unproven, wrong, alsoTrue } =
    await candidatesFor(id);

  describe(id, () => {
    describe.skip("test file", () => import(`../${id}.test.ts`));

    /** The reference's trials, in the order in which a learner is shown failures. */
    let baseline;
    let instrumented;

    // biome-ignore lint/correctness/noEmptyPattern: vitest requires a pattern here, for fixtures.
    beforeAll(async ({}, suite) => {
      const trials = await runAll(testsIn(id, suite.tasks[0]), reference);
      instrumented = await tracedCandidates(id);
      baseline = lowestFunctionFirst(id, trials);
    });

    const testsOf = (trials) => trials.map(({ test }) => test);

    /** The diagnosis of each failing test of the lowest function that has any. */
    async function diagnoseFailures({ name: candidateName, kata }) {
      for (const name of new Set(baseline.map(functionOf))) {
        const trials = await runAll(
          testsOf(baseline.filter((each) => functionOf(each) === name)),
          kata,
        );
        const diagnoses = [];
        // A puzzle may fail in a higher function, whose own tests come later.
        const isShown = (trial) => !isPuzzleTest(trial.name) || functionOf(trial) === name;
        for (const failure of trials.filter((trial) => !trial.passed && isShown(trial))) {
          const lab = makeLab(failure, kata, instrumented.copy, instrumented.kataOf(candidateName));
          // The result of the proof must not depend on the speed of the machine.
          const evidence = { coach, reference, trials, lab: { ...lab, hasTime: () => true } };
          diagnoses.push({ test: failure.name, ...(await diagnose(failure, evidence)) });
        }
        if (diagnoses.length > 0) return diagnoses;
      }
      expect.fail("It passes every test.");
    }

    const falseOnes = ({ name, mistake }, diagnoses) =>
      diagnoses.filter(({ id }) => id && id !== mistake && !alsoTrue[name]?.includes(id));

    test("the stub fails every test because it is not written", async () => {
      const trials = await runAll(testsOf(baseline), stub);
      expect(trials.length).toBeGreaterThan(0);
      expect(trials.filter(({ isUnwritten }) => !isUnwritten).map(({ name }) => name)).toEqual([]);
    });

    test.each(rows(correct))("passes %s", async (_name, { kata }) => {
      const trials = kata === reference ? baseline : await runAll(testsOf(baseline), kata);
      const failures = trials.filter(({ passed }) => !passed);
      expect(failures.map(({ name, error }) => `${name}: ${error}`)).toEqual([]);
    });

    test.each(rows(mistaken))("fails and names %s", async (_name, candidate) => {
      const diagnoses = await diagnoseFailures(candidate);
      expect(diagnoses[0].id, diagnoses[0].test).toBe(candidate.mistake);
      expect(diagnoses[0].message).not.toMatch(/\[object|undefined/);
      expect(falseOnes(candidate, diagnoses)).toEqual([]);
    });

    test.each(rows([...unproven, ...wrong]))(
      "fails %s, and does not guess",
      async (_name, candidate) => {
        expect(falseOnes(candidate, await diagnoseFailures(candidate))).toEqual([]);
      },
    );
  });
}

async function runAll(tests, kata) {
  const trials = [];
  for (const test of tests) {
    const trial = await runTrial(test, kata);
    trials.push({ ...trial, name: test.name, called: trial.call?.name });
  }
  return trials;
}
