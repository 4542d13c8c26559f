import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { expect } from "vitest";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { lacksOfficialFile, officialFolder } from "../../challenges/puzzles/official.ts";
import { pals } from "../helpers/processes.ts";

const ID = "06-break-repeating-key-xor";
const SOLUTION = readChallengeFile(ID, "solution.ts");
const COUNTS_BYTES = SOLUTION.replace(/for \(let differing.*/, "if (a[i] !== b[i]) distance++;");

/** Takes challenge 6 from red to green with nothing but `command`, in a real pseudo-terminal. */
export async function redToGreenInWatchMode(command, cwd, env) {
  if (!lacksOfficialFile(PACKAGE_ROOT, ID)) pals(["import", officialFolder(PACKAGE_ROOT)], { cwd });
  const path = (name) => join(cwd, "katas", `${name}.ts`);
  const terminal = spawn("script", ["-qfec", command, "/dev/null"], { cwd, env });
  let screen = "";
  terminal.stdout.setEncoding("utf8").on("data", (text) => {
    screen += stripVTControlCharacters(text);
  });
  const sees = async (pattern) => {
    await expect.poll(() => screen, { timeout: 60_000 }).toMatch(pattern);
    await expect.poll(() => screen, { timeout: 60_000 }).toMatch(/Wa[it]\w+ for file changes/);
    screen = "";
  };
  try {
    await sees(/Not written yet: hammingDistance/);
    writeFileSync(path(ID), COUNTS_BYTES);
    await sees(/Coach: counts-bytes-not-bits/);
    writeFileSync(path(ID), 'export * from "./parts.ts";');
    await sees(/failed while loading/);
    writeFileSync(path("parts"), "return 1 +;");
    await sees(/Syntax error at katas\/parts\.ts/);
    writeFileSync(path("parts"), SOLUTION);
    await sees(/Tests +\d+ passed \(/);
    // Some editors save by deleting the file and writing it anew.
    rmSync(path(ID));
    await sleep(500);
    writeFileSync(path(ID), COUNTS_BYTES);
    await sees(/Coach: counts-bytes-not-bits/);
    writeFileSync(path(ID), SOLUTION);
    await sees(/Tests +\d+ passed \(/);
  } finally {
    terminal.stdin.write("\x03");
    await once(terminal, "exit");
  }
}
