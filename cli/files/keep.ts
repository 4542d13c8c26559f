import { constants, copyFileSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, join, parse } from "node:path";

export const KEPT_FOLDER = "kept";

/** Copies a file to kept/ in the folder `dir`, with the first unused number, and returns the path. */
export function keepCopy(path: string, dir: string = dirname(path)): string {
  const { name, ext } = parse(path);
  mkdirSync(join(dir, KEPT_FOLDER), { recursive: true });
  for (let number = 1; ; number++) {
    const copy = join(dir, KEPT_FOLDER, `${name}.${number}${ext}`);
    try {
      copyFileSync(path, copy, constants.COPYFILE_EXCL);
      return copy;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}

/**
 * Whether a file is a learner's work, which is never replaced without a backup. The match ignores
 * case, as the file systems of Windows and macOS do.
 */
export function isInKatas(path: string): boolean {
  return /[\\/]katas[\\/].*\.([cm]?[jt]s|json)$/i.test(realpathSync(path));
}
