// Copies the built book into a folder that may also hold the user's files. A manifest of hashes
// records what we wrote, so that we never overwrite anything else.
import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Challenge } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { InputError } from "../../lib/errors.ts";

export type Files = Map<string, string | Uint8Array>;

const BUILT_BOOK = join(PACKAGE_ROOT, "dist/book/site");
/** In the format of `sha256sum`. */
const MANIFEST = ".pals-book.sha256";
const MANIFEST_FORMAT = /^([0-9a-f]{64} {2}.+\n)*$/;

export function pageFileOf(challenge?: Challenge): string {
  return `${challenge?.id ?? "index"}.html`;
}

export function readBook(): Files {
  const names = readdirSync(BUILT_BOOK);
  const files: Files = new Map(names.map((name) => [name, readFileSync(join(BUILT_BOOK, name))]));
  // A page opened from disk cannot start a worker from a file, so the workbench holds its code.
  const tables = readFileSync(join(PACKAGE_ROOT, "lib/crack/models/tables.json"), "utf8");
  const worker = JSON.stringify(`const NGRAM_TABLES = ${tables};\n${files.get("worker.js")}`);
  files.set("workbench.js", `const WORKER_SOURCE = ${worker};\n${files.get("workbench.js")}`);
  files.delete("worker.js");
  return files;
}

export function saveBook(files: Files, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const manifest = [...files].map(([name, content]) => manifestLine(name, content)).join("");
  const oldManifest = String(readExisting(join(folder, MANIFEST)) ?? "");
  if (!MANIFEST_FORMAT.test(oldManifest)) throw cannotOverwrite(join(folder, MANIFEST));
  for (const name of files.keys()) {
    const existing = readExisting(join(folder, name));
    // Files that match the new manifest are ours too, so an interrupted run can be repeated.
    if (existing && !(oldManifest + manifest).includes(manifestLine(name, existing))) {
      throw cannotOverwrite(join(folder, name));
    }
  }
  for (const [name, content] of files) writeFileSync(join(folder, name), content);
  writeFileSync(join(folder, MANIFEST), manifest);
}

function manifestLine(name: string, content: string | Uint8Array): string {
  return `${createHash("sha256").update(content).digest("hex")}  ${name}\n`;
}

function readExisting(path: string): Buffer | undefined {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (entry && !entry.isFile()) throw cannotOverwrite(path);
  return entry && readFileSync(path);
}

function cannotOverwrite(path: string): InputError {
  return new InputError(
    `${path} is not part of the book, or has been edited, so nothing was written. Move that file, or choose another folder with --out.`,
  );
}
