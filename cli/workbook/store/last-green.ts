// The learner's files as they were at each challenge's last green run. They are kept apart from the
// progress, in a folder that git ignores, so losing them loses nothing else.
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { areUnchanged, fingerprint, readSource } from "../../../harness/files/fingerprint.ts";
import type { Verdict } from "../../../harness/verdict.ts";
import { fileToText } from "../../../lib/codecs/file-text.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { replaceFiles } from "../../files/draft.ts";
import { keepCopy } from "../../files/keep.ts";
import { asJson, createIfAbsent } from "./files.ts";

/** A file that differs from its green state. */
export interface Change {
  /** The path from the workbook's root. */
  name: string;
  green: Buffer;
}

export const GREEN_FOLDER = ".green";

const isInWorkbook = (name: string): boolean =>
  !isAbsolute(name) && !name.split(/[\\/]/).includes("..");

export class LastGreen {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  /** A failure to save is ignored, because the progress store already warns of a full disk. */
  record({ id, status, files }: Verdict): void {
    if (status !== "passed" || !areUnchanged(this.#root, Object.entries(files))) return;
    const names = Object.keys(files).filter(isInWorkbook);
    const saved = this.#read(id);
    // A run of the workbook's tests must not drop the learner's tests of the same code.
    if (names.every((name) => saved?.has(name) && this.#isSame(name, saved.get(name)!))) return;
    tryCall(() => {
      const state = names.map((name) => [name, readFileSync(join(this.#root, name), "base64")]);
      const folder = dirname(this.#pathOf(id));
      if (!existsSync(folder)) mkdirSync(folder);
      createIfAbsent(join(folder, ".gitignore"), "*\n");
      replaceFiles([[this.#pathOf(id), asJson(Object.fromEntries(state))]]);
    });
  }

  /** Returns undefined if there is no green state. */
  changes(id: string): Change[] | undefined {
    const saved = this.#read(id);
    const files = saved && [...saved].map(([name, green]) => ({ name, green }));
    return files?.filter(({ name, green }) => !this.#isSame(name, green));
  }

  /** Returns the paths of the copies of the files that it replaced. */
  restore(changes: Change[]): string[] {
    const files = changes.map(({ name, green }): [string, Buffer] => [
      join(this.#root, name),
      green,
    ]);
    const existing = files.filter(([path]) => existsSync(path));
    const kept = existing.map(([path]) => keepCopy(path, join(this.#root, "katas")));
    for (const [path] of files) mkdirSync(dirname(path), { recursive: true });
    replaceFiles(files);
    return kept;
  }

  forget(id: string): void {
    tryCall(() => rmSync(this.#pathOf(id)));
  }

  #isSame(name: string, green: Buffer): boolean {
    const { text, fault } = readSource(join(this.#root, name));
    return !fault && fingerprint(text) === fingerprint(fileToText(green));
  }

  #read(id: string): Map<string, Buffer> | undefined {
    const files = tryCall(() =>
      Object.entries<string>(JSON.parse(readFileSync(this.#pathOf(id), "utf8"))).map(
        ([name, content]) => [name, Buffer.from(content, "base64")] as const,
      ),
    );
    const isValid = files?.length && files.every(([name]) => isInWorkbook(name));
    return isValid ? new Map(files) : undefined;
  }

  #pathOf(id: string): string {
    return join(this.#root, "katas", GREEN_FOLDER, `${id}.json`);
  }
}
