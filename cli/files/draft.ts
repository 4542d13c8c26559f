import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "./errors.ts";

/** A temporary file that is renamed over its target, so the target is never half written. */
export class Draft {
  readonly #name: string;
  readonly #target: string;
  readonly #path: string;
  #descriptor: number | undefined;

  constructor(target: string) {
    this.#name = target;
    const existing = this.#orDiscard(() => statSync(target, { throwIfNoEntry: false }));
    // Replace the file that a symbolic link points to, and keep the link.
    this.#target = existing ? realpathSync(target) : target;
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.#path = join(dirname(this.#target), `.pals-${unique}.tmp`);
    this.#descriptor = this.#orDiscard(() => openSync(this.#path, "wx"));
    if (existing) this.#orDiscard(() => fchmodSync(this.#descriptor!, existing.mode));
  }

  write(data: Uint8Array | string): void {
    this.#orDiscard(() => writeFileSync(this.#descriptor!, data));
  }

  commit(): void {
    this.#orDiscard(() => {
      fsyncSync(this.#descriptor!);
      this.#close();
      renameWithRetries(this.#path, this.#target);
    });
  }

  /** Does nothing after `commit`. */
  discard(): void {
    this.#close();
    rmSync(this.#path, { force: true });
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  #orDiscard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (this.#path) this.discard();
      throw fileError("write", this.#name, error);
    }
  }
}

/** Writes every file in full before any of them replaces an old one. */
export function replaceFiles(files: [path: string, data: Uint8Array | string][]): void {
  const drafts: Draft[] = [];
  try {
    for (const [path, data] of files) {
      drafts.push(new Draft(path));
      drafts.at(-1)!.write(data);
    }
    for (const draft of drafts) draft.commit();
  } finally {
    for (const draft of drafts) draft.discard();
  }
}

/** The errors that Windows gives while a virus scanner or an indexer has the file open. */
const BUSY_CODES = ["EPERM", "EACCES", "EBUSY"];
/** About two seconds in total, which is longer than scanning a small file takes. */
const PAUSES_MS = [10, 20, 50, 100, 200, 500, 1000];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function renameWithRetries(from: string, to: string): void {
  for (const milliseconds of process.platform === "win32" ? PAUSES_MS : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      pause(milliseconds);
    }
  }
  renameSync(from, to);
}
