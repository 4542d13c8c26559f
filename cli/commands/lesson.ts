import { readChallengeFile } from "../../challenges/shared/catalog.ts";
import { renderMarkdown } from "../terminal/markdown.ts";
import { print } from "../terminal/print.ts";
import { findChallenge } from "../workbook/locate.ts";
import { openWorkbook } from "../workbook/open.ts";

export async function run(id: string | undefined): Promise<void> {
  // A lesson that is named needs no workbook.
  const challenge = id === undefined ? (await openWorkbook()).current() : findChallenge(id);
  print(...renderMarkdown(readChallengeFile(challenge.id, "README.md")));
}
