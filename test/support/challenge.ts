// One test file, many implementations: the reference, the learner's file, or the proof's candidates.
import fc from "fast-check";
import { afterEach, beforeEach, describe, inject, test } from "vitest";
import { loadCoach, loadSolution } from "../../challenges/shared/catalog.ts";
import { diagnose } from "../../challenges/shared/coaching.ts";
import { lacksOfficialFile, readOfficialFile } from "../../challenges/shared/official.ts";
import type { PuzzleFile } from "../../challenges/shared/puzzle-files.ts";
import type {} from "../../cli/vitest/protocol.ts";
import { annotateFailure } from "./failure.ts";
import { loadKata } from "./load-kata.ts";
import "./matchers.ts";
import { awaitStart, quietly, tellRunner } from "./runner-link.ts";
import { forgetCalls, watchCalls } from "./spy.ts";

export interface Candidate {
  label: string;
  exports: object;
  /** For code that is only expected to fail somewhere. */
  stopAtFirstFailure?: boolean;
}

interface Tools {
  seed: number;
  /** A test on an official file's ciphertexts. It exists once `pals import` has run. */
  testOfficial(name: PuzzleFile, body: (ciphers: Uint8Array[]) => void): void;
}

export async function describeChallenge<Kata extends object>(
  id: string,
  defineTests: (kata: Kata, tools: Tools) => void,
): Promise<void> {
  const settings = inject("workbook");
  const [reference, coach] = await Promise.all([loadSolution(id), loadCoach(id)]);
  const seed = await awaitStart(settings);
  if (seed === undefined) return;
  fc.configureGlobal({ seed, numRuns: 50 });

  const testOfficial: Tools["testOfficial"] = (name, body) => {
    if (lacksOfficialFile(settings.root, id)) return;
    test(`solves the official ${name}`, () => body(readOfficialFile(settings.root, name)));
  };

  function describeCandidate({ label, exports, stopAtFirstFailure }: Candidate): void {
    describe(label, () => {
      const kata = watchCalls(exports, reference) as Kata;
      let hasFailed = false;
      beforeEach(({ task, skip }) => {
        skip(hasFailed && stopAtFirstFailure === true);
        forgetCalls();
        tellRunner({ type: "test", id: task.id, name: task.name });
      });
      afterEach(({ task }) => {
        const passed = task.result?.state !== "fail";
        tellRunner({ type: "result", passed });
        if (passed) return;
        quietly(() => {
          annotateFailure(task, reference, seed!);
          if (!hasFailed) task.meta.diagnoses = diagnose(coach, kata);
        });
        hasFailed = true;
      });
      defineTests(kata, { seed: seed!, testOfficial });
    });
  }

  if (settings.candidates) {
    const { candidatesFor } = await import(/* @vite-ignore */ settings.candidates);
    for (const candidate of await candidatesFor(id)) describeCandidate(candidate);
  } else if (settings.subject === "reference") {
    describeCandidate({ label: "reference solution (not your code)", exports: reference });
  } else {
    const loaded = await loadKata(settings.root, id);
    if ("exports" in loaded) describeCandidate({ label: `katas/${id}.ts`, ...loaded });
    else test("the file loads", () => Promise.reject(loaded.error));
  }
}
