// Vite treats paths as URLs, so they must be written in exactly the form that it expects.
import { realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { InputError } from "../../lib/errors.ts";
import { tryCall } from "../../lib/outcome.ts";

export const withSlashes = (path: string): string => path.split(sep).join("/");

/** On Windows, "c:" and "C:" are the same drive, but Vite would load every module twice. */
export function withCapitalDrive(path: string): string {
  return path.replace(/^[a-z](?=:[\\/])/, (drive) => drive.toUpperCase());
}

/** A folder's path in Vite's form. Throws if it contains one of the `forbidden` characters. */
export function viteFolder(folder: string, forbidden = /[#?]/): string {
  const path = withCapitalDrive(realpathSync.native(folder));
  const [character] = forbidden.exec(path) ?? [];
  if (!character) return path;
  throw new InputError(
    `vitest cannot load files from ${path}: it takes the "${character}" for part of a URL. ` +
      "Rename that folder, or move the workbook.",
  );
}

/** "%" is forbidden only here, because it breaks the package's path but not the workbook's. */
export const checkPackageFolder = (): string => viteFolder(PACKAGE_ROOT, /[#?%]/);

export const packageFile = (...names: string[]): string =>
  withSlashes(join(checkPackageFolder(), ...names));

export const testFileOf = (id: string): string => packageFile("test", `${id}.test.ts`);

export const kataOf = (root: string, id: string): string =>
  withSlashes(join(root, "katas", `${id}.ts`));

/** A path as Vite names it, with symbolic links resolved. The file itself need not exist. */
export function realPath(path: string): string {
  const real = tryCall(() => realpathSync.native(path));
  if (real) return withSlashes(withCapitalDrive(real));
  return path === dirname(path) ? path : `${realPath(dirname(path))}/${basename(path)}`;
}

/** A path as it is shown and recorded: from the workbook's root, even if katas/ is a link. */
export function fromRoot(root: string, path: string): string {
  const katas = realPath(join(root, "katas"));
  const isInKatas = withSlashes(path).startsWith(`${katas}/`);
  return withSlashes(isInKatas ? join("katas", relative(katas, path)) : relative(root, path));
}

/** The test file that the learner writes. */
export const ownTestsOf = (root: string, id: string): string =>
  withSlashes(join(root, "katas", `${id}.test.ts`));
