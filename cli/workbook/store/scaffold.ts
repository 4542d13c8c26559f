// Creates the files of a new workbook, without ever replacing an existing file.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { listChallenges, readChallengeFile } from "../../../challenges/catalog.ts";
import { outcomeOf } from "../../../challenges/coaching/coach.ts";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import { fileError } from "../../tools/io/errors.ts";

const VITEST_CONFIG = `import { workbookConfig } from "cryptopals-workbook/vitest";

export default workbookConfig(import.meta.url);
`;

export const COMPILER_OPTIONS = {
  // With this target, an editor offers Uint8Array.fromHex only if this Node has it.
  target: "fromHex" in Uint8Array ? "esnext" : "es2023",
  module: "preserve",
  moduleResolution: "bundler",
  types: ["node"],
  strict: true,
  useUnknownInCatchVariables: false,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Creates what is missing, and returns the names of the new files. */
export function scaffold(root: string): string[] {
  mkdirSync(join(root, "katas"), { recursive: true });
  const stubs = listChallenges().map(
    ({ id }): File => [`katas/${id}.ts`, readChallengeFile(id, "stub.ts")],
  );
  return [...stubs, ...supportFiles(root)]
    .filter(([name, content]) => createIfAbsent(join(root, name), content))
    .map(([name]) => name);
}

/** Whether an editor and `npx vitest` in this folder will find the package. */
export function canResolvePackage(root: string): boolean {
  const require = createRequire(join(root, "package.json"));
  return !outcomeOf(() => require.resolve("cryptopals-workbook")).threw;
}

type File = [name: string, content: string];

function supportFiles(root: string): File[] {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const tsconfig = json({ compilerOptions: COMPILER_OPTIONS, include: ["*.ts"] });
  const names = readdirSync(root);
  // Editors use the nearest tsconfig, so this one overrides that of a surrounding project.
  const files: File[] = [["katas/tsconfig.json", tsconfig]];
  if (root === PACKAGE_ROOT) return files;
  files.push(["tsconfig.json", json({ extends: "./katas/tsconfig.json" })]);
  // Without this, tsx would load the katas as CommonJS, which has no top-level await.
  files.push(["katas/package.json", json({ type: "module" })]);
  files.push([".gitignore", "node_modules/\n"]);
  if (!names.some((name) => /^vitest?\.config\./.test(name))) {
    files.push(["vitest.config.mjs", VITEST_CONFIG]);
  }
  if (!canResolvePackage(root))
    files.push(["package.json", json({ private: true, type: "module" })]);
  return files;
}

export function createIfAbsent(path: string, content: string): boolean {
  try {
    writeFileSync(path, content, { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    // A full disk can leave a partial file. Remove it, because `init` skips files that exist.
    if ((error as NodeJS.ErrnoException).syscall !== "open") rmSync(path, { force: true });
    throw fileError("write", path, error);
  }
}
