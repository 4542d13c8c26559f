import { print } from "../terminal/print.ts";
import { listLine } from "../terminal/progress-list.ts";
import { openWorkbook } from "../workbook/open.ts";

export async function run(): Promise<void> {
  const workbook = await openWorkbook();
  const current = workbook.current();
  const lines = workbook.challenges.map((challenge) =>
    listLine(challenge, workbook.standing(challenge), challenge.id === current.id),
  );
  print(...lines, "", `${workbook.tally()}. Seed ${workbook.seed}.`);
}
