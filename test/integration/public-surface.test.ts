// What has been released. Add to these lists, and never take from them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import * as vitestExport from "../../cli/workbook/vitest-export.ts";
import * as library from "../../lib/index.ts";
import { MANUAL, readPage } from "../helpers/markdown.ts";
import { copyFolder, pals, temporaryFolder } from "../helpers/processes.ts";

const words = (text) => text.trim().split(/\s+/).filter(Boolean).sort();

const EXPORTS = words(`
  base64ToBytes breakSingleByteXor bytesToBase64 bytesToHex bytesToUtf8 crack crackReusedKey createDecoder
  createDigest createEncoder decode DecodeError decryptAesEcb encode encryptAesEcb fixedXor
  fixedXorStrict hammingDistance hexToBytes InputError repeatingKeyXor scoreEnglish toStream
  utf8ToBytes XorCipher xorDecode xorEncode`);
const TYPES = words(`
  Base64Options Coder CoderState CrackOptions CrackResult Crib Digest DigestAlgorithm Doubt
  EncodeOptions Format HexOptions ReusedKeyResult XorKey`);

const OUTPUT = "--to --upper-case --group-size --separator --line-width --no-padding";
const CIPHER = `--key-file --key-format --from ${OUTPUT}`;
const FLAGS = {
  watch: "--poll --seed",
  init: "",
  export: "",
  list: "",
  history: "",
  run: "--practice --seed",
  check: "--seed --json --junit --workbook",
  lesson: "",
  book: "--out",
  tests: "--json --junit --workbook",
  hint: "--tests",
  solution: "--yes",
  reset: "--all --yes",
  solve: "--official --seed",
  import: "",
  convert: `--from ${OUTPUT}`,
  xor: CIPHER,
  crack:
    "--from --lines --key-length --max-key-length --crib --crib-offset --crib-format --pin --out --json --flag --reused-key",
  "ecb detect": "--from --lines --whole --json",
  "ecb encrypt": CIPHER,
  "ecb decrypt": `${CIPHER} --unpadded`,
  digest: "--from",
};

const JSON_FIELDS = {
  "crack --lines data/4.txt": "keyHex plaintextBase64 confident kind format index doubts",
  "crack --reused-key data/4.txt":
    "keyHex plaintextBase64 plaintextsBase64 confident kind format doubts",
  "ecb detect data/8.txt": "repeats index",
};

test("the library's exports", () => {
  expect(Object.keys(library).sort()).toEqual(EXPORTS);
  expect(Object.keys(vitestExport)).toEqual(["workbookConfig"]);
  expect(
    readPage("lib/index.ts")
      .match(/(?<=\btype (\{ (\w+, )*)?)\w+/g)
      .sort(),
  ).toEqual(TYPES);
});

test.each(Object.entries(FLAGS))("the flags of pals %s", (command, flags) => {
  const { status, stdout } = pals([...command.split(" "), "--help"]);
  expect(stdout).toContain(`Usage: pals ${command}`);
  expect([status, (stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? []).sort()]).toEqual([0, words(flags)]);
});

test.each(Object.entries(JSON_FIELDS))("the JSON of pals %s", (command, fields) => {
  const { stdout } = pals([...command.split(" "), "--json"], { cwd: PACKAGE_ROOT });
  expect(Object.keys(JSON.parse(stdout)).sort()).toEqual(words(fields));
});

test("pals --version", () => {
  expect(pals(["--version"]).stdout).toBe(`${JSON.parse(readPage("package.json")).version}\n`);
});

test("the manual names all of it", () => {
  const named = new Set(
    MANUAL.map(readPage)
      .join(" ")
      .match(/[\w-]+/g),
  );
  const all = [...EXPORTS, ...TYPES, ...Object.values({ ...FLAGS, ...JSON_FIELDS }).flatMap(words)];
  expect(all.filter((name) => !named.has(name))).toEqual([]);
});

test("a workbook of format 1 opens whole, and gives the JSON of pals check", () => {
  const cwd = temporaryFolder();
  copyFolder(join(PACKAGE_ROOT, "test/fixtures/workbook-v1"), cwd);
  const { stdout, stderr } = pals(["list"], { cwd });
  expect(stderr).toBe("");
  expect(stdout).toMatch(/1 of \d+ passed\. Seed 4711/);
  expect(pals(["hint"], { cwd }).stdout).toMatch(/^5\. .*Hint 2 of 3/s);
  expect(JSON.parse(pals(["check", "2", "5", "--json"], { cwd }).stdout)).toEqual({
    seed: 4711,
    challenges: [
      {
        id: "02-fixed-xor",
        status: "passed",
        passed: expect.any(Number),
        failed: 0,
        diagnoses: [],
        pointers: [],
        notes: [],
        solved: true,
        typeErrors: [],
      },
      {
        id: "05-repeating-key-xor",
        status: "failed",
        passed: expect.any(Number),
        failed: expect.any(Number),
        diagnoses: [{ id: "key-never-wraps", message: expect.any(String) }],
        pointers: expect.any(Array),
        notes: expect.any(Array),
        solved: false,
        typeErrors: [],
        error: expect.any(String),
      },
    ],
  });
  expect(readFileSync(join(cwd, "katas/kept/02-fixed-xor.1.ts"), "utf8")).toBe("// A first try.\n");
});
