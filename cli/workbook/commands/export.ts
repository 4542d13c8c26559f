// `pals export` copies a learner's work into a project of its own, and changes nothing else.
import { cpSync, existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { isLearnersFile, readSource } from "../../../harness/files/fingerprint.ts";
import { filesUsedBy, importsIn, resolveImport } from "../../../harness/files/imports.ts";
import { fromRoot, realPath } from "../../../harness/files/paths.ts";
import { readProgress } from "../../../harness/files/progress.ts";
import { InputError } from "../../../lib/errors.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { fileError } from "../../files/errors.ts";
import { note, print, showPath } from "../../terminal/print.ts";
import { paragraph } from "../../terminal/style.ts";
import { GREEN_FOLDER } from "../store/last-green.ts";
import { findRoot } from "../store/locate.ts";
import { createProject, type Dependencies } from "../store/project.ts";
import { scaffold } from "../store/scaffold.ts";
import { firstCommands } from "../views/progress.ts";

/** A new repository, or a folder that Finder has shown, still counts as empty. */
const IN_EMPTY_FOLDER = [".git", ".DS_Store"];
const NOT_COPIED = [".git", "node_modules", "progress.json.lock", GREEN_FOLDER];

export function exportWorkbook(folder: string): void {
  const root = findRoot();
  if (!root || !existsSync(join(root, "katas"))) {
    throw new InputError("there is no katas folder here, so there is nothing to export");
  }
  const target = resolve(folder);
  checkTarget(root, target);
  const sources = sourcesIn(root);
  const outside = filesOutsideKatas(root, sources);
  const canCopy = (name: string): boolean =>
    !name.startsWith("..") && isLearnersFile(root, join(root, name));
  try {
    mkdirSync(target, { recursive: true });
    for (const name of ["katas", "official", ...outside.filter(canCopy)]) {
      if (existsSync(join(root, name))) copy(join(root, name), join(target, name));
    }
  } catch (error) {
    throw fileError("write", target, error);
  }
  createProject(target, packagesUsed(root, sources));
  scaffold(target);

  print(
    ...paragraph(`Your work is copied to ${showPath(target)}. Continue there from now on:`),
    ...firstCommands(target),
  );
  for (const name of outside.filter((each) => !canCopy(each))) {
    const advice = 'Move it into katas/, or import from "cryptopals-workbook" instead.';
    note("", ...paragraph(`Warning: your code imports ${name}, which was not copied. ${advice}`));
  }
}

function checkTarget(root: string, target: string): void {
  if (fromRoot(root, realPath(join(target, "file"))).startsWith("katas/")) {
    throw new InputError(`${showPath(target)} is inside katas/. Choose a folder outside it.`);
  }
  if (!existsSync(target)) return;
  const isEmpty =
    statSync(target).isDirectory() &&
    readdirSync(target).every((name) => IN_EMPTY_FOLDER.includes(name));
  if (!isEmpty) {
    throw new InputError(`${showPath(target)} is not an empty folder, so nothing was exported`);
  }
}

function copy(from: string, to: string): void {
  // An editor's lock file is a link that leads nowhere.
  const filter = (path: string): boolean =>
    !NOT_COPIED.includes(basename(path)) && existsSync(path);
  cpSync(realPath(from), to, { recursive: true, dereference: true, filter });
}

/** The code in katas/, and every file that it imports. */
function sourcesIn(root: string): string[] {
  const katas = join(root, "katas");
  const entries = readdirSync(katas, { recursive: true, encoding: "utf8" }).filter(
    (name) => /\.[cm]?[jt]s$/.test(name) && !/(^|[\\/])(kept|node_modules)[\\/]/.test(name),
  );
  return [...new Set(entries.flatMap((name) => filesUsedBy(join(katas, name))))];
}

/** The files that the code imports, or read when it passed, by their paths from the root. */
function filesOutsideKatas(root: string, sources: string[]): string[] {
  const isInKatas = (path: string): boolean => fromRoot(root, path).startsWith("katas/");
  // Only the first of our own files on a path of imports is worth naming.
  const imported = sources
    .filter((path) => isInKatas(path) || isLearnersFile(root, path))
    .flatMap((path) => importsIn(path).flatMap((each) => resolveImport(path, each) ?? []))
    .map((path) => fromRoot(root, path));
  const read = Object.values(readProgress(root)?.challenges ?? {})
    .flatMap(({ passedWith = {} }) => Object.keys(passedWith))
    .filter((name) => !name.startsWith("..") && isLearnersFile(root, join(root, name)));
  return [...new Set([...imported, ...read])].filter((name) => !name.startsWith("katas/"));
}

/** The packages that the code imports, at the versions that the workbook's package.json has. */
function packagesUsed(root: string, sources: string[]): Dependencies {
  const manifest = tryCall(() => JSON.parse(readSource(join(root, "package.json")).text));
  const known: Dependencies = { ...manifest?.devDependencies, ...manifest?.dependencies };
  const specifiers = sources.filter((path) => isLearnersFile(root, path)).flatMap(importsIn);
  const isUsed = (name: string): boolean =>
    specifiers.some((each) => `${each}/`.startsWith(`${name.replace("@types/", "")}/`));
  return Object.fromEntries(Object.entries(known).filter(([name]) => isUsed(name)));
}
