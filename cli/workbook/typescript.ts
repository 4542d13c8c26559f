// Runs the TypeScript tools on a learner's files. The tools get a separate config, because the
// workbook's tsconfig.json may be old or edited, and pnpm hides our dependencies from it.
import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants, setPriority, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { fromRoot } from "../../harness/files/paths.ts";
import { describeError } from "../files/errors.ts";
import { COMPILER_OPTIONS } from "./store/scaffold.ts";

export interface TypeCheck {
  /** Each file is given by its path from the workbook's root. */
  errors: { file: string; line: number; message: string }[];
  /** Why the types could not be checked. */
  problem?: string;
}

/** A check takes about a second, so this is reached only if the compiler hangs. */
const TIMEOUT_MS = 60_000;
const DIAGNOSTIC = /^(.+?)\((\d+),\d+\): error TS\d+: (.*(?:\n .*)*)/gm;

let configFolder: string | undefined;
let configCount = 0;

/** Checks these files and the files that they import. */
export async function checkTypes(
  root: string,
  files: string[],
  signal?: AbortSignal,
): Promise<TypeCheck> {
  try {
    const present = files.filter(existsSync);
    if (present.length === 0) return { errors: [] };
    const output = await runTsc(root, writeConfig(present), signal);
    const errors = [...output.matchAll(DIAGNOSTIC)].map(([, file, line, message]) => ({
      file: fromRoot(root, resolve(root, file!)),
      line: Number(line),
      message: reword(message!),
    }));
    return { errors };
  } catch (error) {
    return { errors: [], problem: `The types could not be checked: ${describeError(error)}` };
  }
}

/** The compiler says that `text != []` is always true, but `!=` converts the array to text first. */
function reword(message: string): string {
  return message
    .replace(/^This condition will always return '\w+' since /, "")
    .replace(
      /Do you need to change your target library\?.*/,
      "It may need a newer version of Node.",
    );
}

/** Runs a file with tsx, connected to this terminal, and returns its exit status. */
export function runScript(file: string, env: Record<string, string>): number {
  const { status } = spawnSync(process.execPath, ["--import", import.meta.resolve("tsx"), file], {
    stdio: "inherit",
    env: { ...process.env, ...env, TSX_TSCONFIG_PATH: writeConfig([file]) },
  });
  return status ?? 1;
}

function runTsc(cwd: string, config: string, signal?: AbortSignal): Promise<string> {
  const args = [join(folderOf("typescript"), "bin/tsc"), "-p", config, "--pretty", "false"];
  return new Promise((done, fail) => {
    const options = { cwd, signal, timeout: TIMEOUT_MS };
    const { pid } = execFile(process.execPath, args, options, (error, stdout) => {
      if (!error || stdout.match(DIAGNOSTIC)) done(stdout.replaceAll("\r", ""));
      else fail(stdout ? new Error(stdout.trim()) : error);
    });
    // Lower the compiler's priority, because it uses every core and the next test run matters more.
    if (pid) setPriority(pid, constants.priority.PRIORITY_LOW);
  });
}

function writeConfig(files: string[]): string {
  if (!configFolder) {
    const folder = mkdtempSync(join(tmpdir(), "pals-"));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
    configFolder = folder;
  }
  const compilerOptions = {
    ...COMPILER_OPTIONS,
    typeRoots: [dirname(folderOf("@types/node"))],
    paths: {
      "cryptopals-workbook": [join(PACKAGE_ROOT, "dist/lib/index")],
      "cryptopals-workbook/puzzles": [join(PACKAGE_ROOT, "dist/challenges/puzzles/index")],
      // The compiler needs the folder, and tsx needs the file.
      "fast-check": [folderOf("fast-check"), fileURLToPath(import.meta.resolve("fast-check"))],
      vitest: [folderOf("vitest")],
    },
  };
  const path = join(configFolder, `tsconfig.${++configCount}.json`);
  writeFileSync(path, JSON.stringify({ compilerOptions, files }));
  return path;
}

function folderOf(dependency: string): string {
  return dirname(createRequire(import.meta.url).resolve(`${dependency}/package.json`));
}
