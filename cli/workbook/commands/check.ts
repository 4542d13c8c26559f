import { printJson } from "../../terminal/print.ts";
import { prepareOutput, writeOutput } from "../../tools/io/output.ts";
import { checkChallenges } from "../session/check.ts";
import { openWorkbook } from "../session/open.ts";
import { findChallenges } from "../store/locate.ts";
import { junitXml, suiteOfVerdict } from "../views/junit.ts";

interface Options {
  seed?: number;
  json?: boolean;
  junit?: string;
}

export async function run(ids: string[], options: Options): Promise<void> {
  const asked = findChallenges(ids);
  const workbook = await openWorkbook();
  const usual = workbook.challenges.filter((each) => !each.isSideKata || workbook.isStarted(each));
  const { seed = workbook.seed, json, junit } = options;
  if (junit !== undefined) prepareOutput(junit);
  const verdicts = await checkChallenges(workbook, ids.length > 0 ? asked : usual, {
    seed,
    quiet: json,
  });
  process.exitCode = verdicts.every(({ status }) => status === "passed") ? 0 : 1;
  if (json) {
    const challenges = verdicts.map((verdict) => {
      const { id, status, passed, failed, notes, stopped, tests } = verdict;
      const diagnoses = verdict.diagnoses.map(({ id, message }) => ({ id, message }));
      const pointers = verdict.pointers.map(({ file, line, message }) => ({ file, line, message }));
      const error = stopped?.reason ?? tests.find((test) => test.error)?.error;
      return { id, status, passed, failed, diagnoses, pointers, notes, error };
    });
    printJson({ seed, challenges });
  }
  if (junit !== undefined)
    await writeOutput(junit, [Buffer.from(junitXml(verdicts.map(suiteOfVerdict)))]);
}
