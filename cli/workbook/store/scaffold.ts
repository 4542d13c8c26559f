// Creates the files of a new workbook, without ever replacing an existing file.
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { listChallenges } from "../../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import { createLibrary, stubFor } from "./bytes-library.ts";
import { asJson, createIfAbsent } from "./files.ts";

const VITEST_CONFIG = `import { workbookConfig } from "cryptopals-workbook/vitest";

export default workbookConfig(import.meta.url);
`;

const NODE = parseInt(process.versions.node, 10);
/** The syntax and the parts of the standard library that each version of Node has, newest first. */
const { target, lib } = [
  { node: 25, target: "esnext", lib: ["esnext"] },
  { node: 24, target: "es2025", lib: ["es2025", "esnext.disposable"] },
  { node: 22, target: "es2024", lib: ["es2024", "es2025.iterator", "es2025.collection"] },
  {
    node: 0,
    target: "es2024",
    lib: ["es2023", "es2024.string", "es2024.regexp", "es2024.sharedmemory"],
  },
].find(({ node }) => NODE >= node)!;

/** For the learner's editor and for `pals`, so that the two show the same type errors. */
export const COMPILER_OPTIONS = {
  target,
  // Without "dom", TextEncoder and TextDecoder could not be used as types.
  lib: [...lib, "dom"],
  module: "preserve",
  moduleResolution: "bundler",
  types: ["node"],
  strict: true,
  // A learner may leave out annotations. Null checks must then go too, or `[]` could hold nothing.
  noImplicitAny: false,
  strictNullChecks: false,
  useUnknownInCatchVariables: false,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

const GITIGNORE = `node_modules/
pals-book/
# The official files belong to their authors.
official/
# The project needs this package, even if you ignore such archives elsewhere.
!vendor/*.tgz
`;

/** Creates what is missing, and returns the names of the new files. */
export function scaffold(root: string): string[] {
  mkdirSync(join(root, "katas"), { recursive: true });
  const library = createLibrary(root) ? ["katas/bytes.ts"] : [];
  const stubs = listChallenges().map(({ id }): File => [`katas/${id}.ts`, stubFor(root, id)]);
  const created = [...stubs, ...supportFiles(root)].filter(([name, content]) =>
    createIfAbsent(join(root, name), content),
  );
  return [...library, ...created.map(([name]) => name)];
}

type File = [name: string, content: string];

function supportFiles(root: string): File[] {
  const tsconfig = asJson({ compilerOptions: COMPILER_OPTIONS, include: ["*.ts"] });
  // Editors use the nearest tsconfig, so this one overrides that of a surrounding project.
  const files: File[] = [["katas/tsconfig.json", tsconfig]];
  if (root === PACKAGE_ROOT) return files;
  files.push(["tsconfig.json", asJson({ extends: "./katas/tsconfig.json" })]);
  // Without this, tsx would load the katas as CommonJS, which has no top-level await.
  files.push(["katas/package.json", asJson({ type: "module" })]);
  files.push([".gitignore", GITIGNORE]);
  if (!readdirSync(root).some((name) => /^vitest?\.config\./.test(name))) {
    files.push(["vitest.config.mjs", VITEST_CONFIG]);
  }
  return files;
}
