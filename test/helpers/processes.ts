import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { PALS } from "./installed.ts";

export { PALS, VITEST } from "./installed.ts";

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

/** On Windows, cpSync fails to copy into a folder whose name is not ASCII. */
export function copyFolder(from, to) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const copy = entry.isDirectory() ? copyFolder : copyFileSync;
    copy(join(from, entry.name), join(to, entry.name));
  }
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
