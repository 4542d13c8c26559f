// The table that `pals check --workbook` and `pals tests --workbook` print for a teacher.
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { Challenge } from "../../../challenges/catalog.ts";
import type { Runner } from "../../../harness/runner/runner.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { InputError } from "../../../lib/errors.ts";
import { describeError } from "../../files/errors.ts";
import { print } from "../../terminal/print.ts";
import { bold, red, textWidth, visibleLength } from "../../terminal/style.ts";
import { withRunner } from "../session.ts";
import { Workbook } from "../store/workbook.ts";

export interface Row {
  /** By the id of the challenge. `reason` says why it failed. */
  cells: Map<string, { text: string; reason?: string }>;
  summary: string;
}

export interface Table<Result> {
  columns: Challenge[];
  cellWidth: number;
  isQuiet?: boolean;
  examine(workbook: Workbook, runner: Runner): Promise<Row & { result: Result }>;
}

const FIRST_HEADING = "Workbook";

/** Examines each workbook without writing to it, and carries on if one has an error. */
export async function examineClass<Result>(
  folders: string[],
  { columns, cellWidth, isQuiet, examine }: Table<Result>,
): Promise<{ path: string; result?: Result; error?: string }[]> {
  const width = Math.max(FIRST_HEADING.length, ...folders.map((path) => path.length));
  const show = isQuiet ? () => {} : print;
  const line = (first: string, cells: string[], last: string): string => {
    const padded = cells.map(
      (cell) => " ".repeat(Math.max(0, cellWidth - visibleLength(cell))) + cell,
    );
    return `${escapeControls(first.padEnd(width))}  ${padded.join(" ")}  ${last}`;
  };
  show(
    bold(
      line(
        FIRST_HEADING,
        columns.map(({ shortId }) => shortId),
        "Result",
      ),
    ),
  );

  const reports = [];
  const reasons: string[] = [];
  for (const path of folders) {
    try {
      if (!existsSync(join(path, "katas"))) throw new InputError("it has no katas folder");
      const workbook = new Workbook(realpathSync(path));
      const row = await withRunner(workbook, (runner) => examine(workbook, runner));
      show(
        line(
          path,
          columns.map(({ id }) => row.cells.get(id)?.text ?? ""),
          row.summary,
        ),
      );
      reasons.push(...reasonLines(path, workbook, row));
      reports.push({ path, result: row.result });
    } catch (thrown) {
      const error = describeError(thrown);
      show(
        `${escapeControls(path.padEnd(width))}  ${red(`could not be checked: ${escapeControls(error)}`)}`,
      );
      reports.push({ path, error });
    }
  }
  if (reasons.length > 0) show("", ...reasons);
  return reports;
}

function reasonLines(path: string, { challenges }: Workbook, { cells }: Row): string[] {
  const lines = challenges.flatMap(({ id, shortId }) => {
    const reason = cells.get(id)?.reason;
    if (!reason) return [];
    const line = `  ${shortId.padStart(2)}  ${escapeControls(reason.replace(/\s+/g, " "))}`;
    return line.length > textWidth() ? `${line.slice(0, textWidth() - 1)}…` : line;
  });
  return lines.length > 0 ? [bold(escapeControls(path)), ...lines] : [];
}
