import { print } from "../terminal/print.ts";
import { nextHintLines } from "../workbook/hints.ts";
import { chooseChallenge, openWorkbook } from "../workbook/open.ts";

export async function run(id: string | undefined): Promise<void> {
  const workbook = await openWorkbook();
  const challenge = chooseChallenge(workbook, id);
  print(`${challenge.shortId}. ${challenge.title}`, ...(await nextHintLines(workbook, challenge)));
}
