import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { MODULES, PACKAGE } from "./installed.ts";
import { pals, temporaryFolder } from "./processes.ts";

export const XOR = "02-fixed-xor";
export const XOR_SOLUTION = readChallengeFile(XOR, "solution.ts");
export const XOR_WITH_OR = XOR_SOLUTION.replace("! ^ ", "! | ");

/** It solves the puzzle, whose inputs are equally long, but fails an edge case. */
export const XOR_UNCHECKED = `${XOR_SOLUTION.replace("export function fixedXorStrict", "function unused")}
export const fixedXorStrict = fixedXor;\n`;

/** Challenge 2's exports, around one function body. */
export const xorKata = (body) =>
  `export function fixedXor(a, b) { ${body} }\nexport const fixedXorStrict = fixedXor;\n`;

export function newWorkbook() {
  const root = temporaryFolder();
  const run = (...args) => pals(args, { cwd: root });
  const path = (name) => join(root, "katas", name);
  run("init");
  return {
    root,
    run,
    path,
    save: (id, source) => writeFileSync(path(`${id}.ts`), source),
    read: (name) => readFileSync(path(name), "utf8"),
    check: (...args) => JSON.parse(run("check", ...args, "--json").stdout),
  };
}

/** A workbook in which plain vitest runs too. It has links where npm would put copies. */
export function linkedWorkbook() {
  const workbook = newWorkbook();
  const modules = join(workbook.root, "node_modules");
  mkdirSync(modules);
  symlinkSync(PACKAGE, join(modules, "cryptopals-workbook"), "junction");
  for (const name of ["vitest", ".bin"]) symlinkSync(join(MODULES, name), join(modules, name));
  return workbook;
}
