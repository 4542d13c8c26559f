// The copy of the package that the integration tests drive. It is this clone's build, unless
// PALS_INSTALLED_IN names a project that has installed the tarball.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";

const project = process.env.PALS_INSTALLED_IN;

export const MODULES = join(project ?? PACKAGE_ROOT, "node_modules");
export const PACKAGE = project ? join(MODULES, "cryptopals-workbook") : PACKAGE_ROOT;
export const PALS = join(PACKAGE, "dist/cli/main.js");
export const VITEST = join(MODULES, "vitest/vitest.mjs");

export async function loadRunner() {
  return (await import(pathToFileURL(join(PACKAGE, "dist/harness/runner/runner.js")).href)).Runner;
}
