// What has changed since the last green run, as a unified diff.
import { join } from "node:path";
import { structuredPatch } from "diff";
import { plainText, readSource } from "../../../harness/files/fingerprint.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { fileToText } from "../../../lib/codecs/file-text.ts";
import { bold, cyan, green, red, wrap } from "../../terminal/style.ts";
import type { Change } from "../store/last-green.ts";

const CONTEXT_LINES = 3;
const COLOURS: Record<string, (text: string) => string> = { "+": green, "-": red };

/** Why there is nothing to show or to undo. */
export function describeNoChanges(changes: Change[] | undefined): string {
  return changes
    ? "Nothing has changed since your tests were last green."
    : "There is no green run of this challenge to go back to yet.";
}

export function diffLines(root: string, changes: Change[] | undefined): string[] {
  if (!changes?.length) return wrap(describeNoChanges(changes));
  return changes.flatMap(({ name, green: bytes }) => {
    const before = plainText(fileToText(bytes));
    const after = plainText(readSource(join(root, name)).text);
    const options = { context: CONTEXT_LINES };
    const { hunks } = structuredPatch(name, name, before, after, "", "", options);
    return [
      bold(`--- ${escapeControls(name)} (last green)`),
      bold(`+++ ${escapeControls(name)} (now)`),
      ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
        cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
        ...lines.map((line) => (COLOURS[line[0]!] ?? String)(escapeControls(line))),
      ]),
    ];
  });
}
