// The evidence of which files a run really loaded. A warm vitest has several caches, so a verdict is
// believed only if the code that ran says that it came from the files that are on disk now.
import { fingerprint, isLearnersFile, readSource } from "../files/fingerprint.ts";
import { fromRoot, realPath } from "../files/paths.ts";
import type { HostEvent } from "../protocol.ts";

/** "edited" means that a file changed during the run, and "cached" that old code was run. */
export type Freshness = "fresh" | "edited" | "cached";

const onDisk = (path: string): string => fingerprint(readSource(path).text);

export class LoadedFiles {
  /** The fingerprints of the files that vite compiled for this run, by path. */
  readonly #compiled = new Map<string, string>();
  /** The fingerprints that the modules reported themselves, as they ran. */
  readonly #evaluated = new Map<string, string>();
  /** The data files that the code read. */
  readonly #read = new Set<string>();

  add(event: HostEvent): void {
    if (event.type === "compiled") this.#compiled.set(event.path, event.fingerprint);
    if (event.type === "evaluated") this.#evaluated.set(event.path, event.fingerprint);
    if (event.type === "read") this.#read.add(event.path);
  }

  /** `entry` is the learner's file that the run starts from. */
  freshness(entry: string, hasPassed: boolean): Freshness {
    const path = realPath(entry);
    // A file that fails to compile, or throws as it loads, never reports its fingerprint.
    const explainsFailure = this.#compiled.has(path) || readSource(path).fault !== undefined;
    if (!this.#evaluated.has(path) && (hasPassed || !explainsFailure)) return "cached";
    const outdated = [...this.#modules()].filter(([each, hash]) => hash !== onDisk(each));
    if (outdated.length === 0) return "fresh";
    const wereEdited = outdated.every(([each, hash]) => this.#compiled.get(each) === hash);
    return wereEdited ? "edited" : "cached";
  }

  /** The fingerprint of each file, by its path from the root. */
  fingerprints(root: string): Record<string, string> {
    const data = [...this.#read].filter((path) => isLearnersData(root, path));
    const files = [...data.map((path) => [path, onDisk(path)] as const), ...this.#modules()];
    return Object.fromEntries(files.map(([path, hash]) => [fromRoot(root, path), hash]));
  }

  #modules(): Map<string, string> {
    return new Map([...this.#compiled, ...this.#evaluated]);
  }
}

function isLearnersData(root: string, path: string): boolean {
  const isElsewhere = /^(\.\.|official\/|[a-z]:|katas\/(progress|history)\.json$)/i;
  return isLearnersFile(root, path) && !isElsewhere.test(fromRoot(root, path));
}
