import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { temporaryFolder } from "../helpers/processes.ts";

/** What a clone would hold if the working tree were committed. */
export function copyOfCheckout() {
  const folder = temporaryFolder();
  const listing = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], {
    cwd: PACKAGE_ROOT,
  });
  for (const path of String(listing).split("\0")) {
    if (path && existsSync(join(PACKAGE_ROOT, path)))
      cpSync(join(PACKAGE_ROOT, path), join(folder, path));
  }
  return folder;
}

/** A clone after `npm ci` and `pals init`, made quickly from this one's packages and build. */
export function builtCopy() {
  const root = copyOfCheckout();
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), join(root, "node_modules"));
  cpSync(join(PACKAGE_ROOT, "dist"), join(root, "dist"), { recursive: true });
  execFileSync(process.execPath, ["dist/cli/main.js", "init"], { cwd: root });
  return root;
}

/** As in a new terminal: without what the npm and vitest above this test have put there. */
export const CLEAN_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_)|npm_config_local_prefix|VITEST|CI$|TEST$|NODE_ENV|FORCE_COLOR)/.test(
          name,
        ),
    ),
  ),
  NO_COLOR: "1",
  npm_config_update_notifier: "false",
};

/** Newer npms say this of a setting in the user's own .npmrc. The project's warnings stay. */
const UNKNOWN_SETTING = /^npm warn Unknown (env|user|global|builtin) config .*\n/gm;

/** Runs a line as a user would type it. `values` are its "$1", "$2" and so on. */
export function type(line, cwd, { values = [], env = CLEAN_ENV } = {}) {
  const { status, stdout } = spawnSync("bash", ["-c", `exec 2>&1; ${line}`, "bash", ...values], {
    cwd,
    env,
  });
  return { status, output: String(stdout).replace(UNKNOWN_SETTING, "") };
}
