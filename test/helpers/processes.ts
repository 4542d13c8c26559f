import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";

export const PALS = join(PACKAGE_ROOT, "dist/cli/main.js");
export const VITEST = join(PACKAGE_ROOT, "node_modules/vitest/vitest.mjs");

/** Node reads those certificates at every start, which can double it. Only npm needs them. */
const QUICK_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** The space and the Cyrillic are on purpose: every test is also a test of such paths. */
export function temporaryFolder() {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), "pals тетрадь "))));
  return folders.at(-1);
}

/** Runs the built command. `bytes` is standard output as it came. */
export function pals(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [PALS, ...args], {
    maxBuffer: 2 ** 28,
    env: QUICK_ENV,
    ...options,
  });
  return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
}
