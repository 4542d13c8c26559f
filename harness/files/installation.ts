// Explains why the project's own tools cannot start. That is never the fault of a learner's code.
// `pals` loads this file first, so it must run on any version of Node.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { InputError } from "../../lib/errors.ts";

/** The tests could not be run, so there is no verdict, and the progress must be left alone. */
export class SetupError extends InputError {}

const MISSING_PACKAGE = /Cannot find (module|package) ['"][^.]|MODULE_NOT_FOUND/;
const WRONG_PLATFORM = /native binding|another platform|ERR_DLOPEN_FAILED/;

/** The versions are those that vite needs, as `engines` in package.json says. */
export function describeWrongNode(version: string = process.versions.node): string | undefined {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  return `Node ${version} is not supported. Install Node 22.12 or later (or 20.19 or later in Node 20), and then run: ${installCommand()}`;
}

/** The cause of an error in one line, with its fix, if the installation is to blame. */
export function describeBrokenInstallation(reason: string): string | undefined {
  const fix = `To fix that, run: ${installCommand()}`;
  if (WRONG_PLATFORM.test(reason)) {
    const cause = "A native package is missing, or was installed for another kind of computer.";
    return describeWrongNode() ?? `${cause} ${fix}`;
  }
  if (!MISSING_PACKAGE.test(reason)) return undefined;
  const [, name] = /Cannot find \w+ ['"](.*?)['"]/.exec(reason) ?? [];
  return `The installation is incomplete${name ? `: ${name} is missing` : ""}. ${fix}`;
}

export function failedToStart(reason: string): SetupError {
  const cause =
    describeBrokenInstallation(reason) ??
    describeWrongNode() ??
    `The reason is: ${reason.split("\n")[0]} If it happens again, run: ${installCommand()}`;
  return new SetupError(`vitest could not start, so your code was not tested. ${cause}`);
}

function installCommand(): string {
  const [project = PACKAGE_ROOT] = PACKAGE_ROOT.split(/[\\/]node_modules[\\/]/);
  if (existsSync(join(project, "pnpm-lock.yaml"))) return "pnpm install --force";
  return existsSync(join(project, "package-lock.json")) ? "npm ci" : "npm install";
}
