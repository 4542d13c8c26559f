import { spawn } from "node:child_process";
import { accessSync, constants, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pageFileOf, readBook, saveBook } from "../../../book/pages/save.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { InputError } from "../../../lib/errors.ts";
import { outcomeOf } from "../../../lib/outcome.ts";
import { note, print } from "../../terminal/print.ts";
import { findChallenge, findRoot } from "../store/locate.ts";

/** The program that opens a file as a double click would. */
const OPENERS: Record<string, string> = { darwin: "open", win32: "explorer.exe" };

export function book(id: string | undefined, { out }: { out?: string }): void {
  if (out === "") throw new InputError("--out needs the name of a folder");
  const pageFile = pageFileOf(id === undefined ? undefined : findChallenge(id));
  const files = readBook();
  // Hide only the default folder from Git. A folder that the user named may be for publishing.
  if (out === undefined) files.set(".gitignore", "*\n");
  const folder = resolve(out ?? defaultFolder());
  saveBook(files, folder);
  print(escapeControls(join(folder, pageFile)));
  if (out === undefined && process.stdout.isTTY) openInBrowser(join(folder, pageFile));
}

/** The book goes into the workbook if that is writable, so that a bookmark finds it again. */
function defaultFolder(): string {
  const root = findRoot();
  const isWritable = root && !outcomeOf(() => accessSync(root, constants.W_OK)).threw;
  return isWritable ? join(root, "pals-book") : mkdtempSync(join(tmpdir(), "pals-book-"));
}

function openInBrowser(path: string): void {
  // Print this first, because the opener may not return until the browser closes.
  note("If no browser opens, open that file in one.");
  spawn(OPENERS[process.platform] ?? "xdg-open", [path], { detached: true, stdio: "ignore" })
    .on("error", () => {})
    .unref();
}
