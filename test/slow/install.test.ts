// The package as a stranger gets it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { listChallenges, readChallengeFile } from "../../challenges/shared/catalog.ts";
import { PACKAGE_ROOT } from "../../lib/package-root.ts";
import { temporaryFolder } from "../helpers/processes.ts";
import { copyOfCheckout, type } from "./checkout.ts";

const TSC = join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc");
const FIRST = "01-hex-to-base64";
const PROGRAM = `import { crack, repeatingKeyXor } from "cryptopals-workbook";
const text = Buffer.from("It was a quiet night, and nobody came to the door.");
const key: Uint8Array = crack(repeatingKeyXor(text, "ab")).key;
// @ts-expect-error: this shows that the types are real.
const never = () => crack("text");
console.log(key.join());
`;

function succeed(line, cwd, ...values) {
  const { status, output } = type(line, cwd, { values });
  expect(status, `${line}\n${output}`).toBe(0);
  return output;
}

const clone = copyOfCheckout();
const tarball = (version) => join(clone, `cryptopals-workbook-${version}.tgz`);
const { version } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
const NEWER = "99.0.0";

beforeAll(() => {
  const commit = "git -c user.name=test -c user.email=test@example.invalid commit -qm test";
  succeed(`git init -q && git add -A && ${commit}`, clone);
  expect(succeed("npm ci && npm start", clone)).toContain(`edit katas/${FIRST}.ts`);
  succeed(`npm pack && npm pkg set version=${NEWER} && npm pack`, clone);
});

test("publint finds no fault, and neither a learner's nor the official files are packed", () => {
  succeed('npx publint run --strict "$1"', clone, tarball(version));
  expect(succeed('tar -tf "$1"', clone, tarball(version))).not.toMatch(
    /package\/(katas|official|scripts)\//,
  );
});

test.each([
  ["a tarball", () => tarball(version)],
  ["a git URL", () => `git+${pathToFileURL(clone)}`],
])("a workbook installed from %s works, and survives an upgrade", (_name, source) => {
  const home = temporaryFolder();
  const save = (id) =>
    writeFileSync(join(home, "katas", `${id}.ts`), readChallengeFile(id, "solution.ts"));
  succeed('npm install "$1" && npx pals init', home, source());
  expect(type("npx pals check 1", home)).toMatchObject({
    status: 1,
    output: expect.stringContaining("Not written yet"),
  });
  expect(type("npx vitest run 01", home)).toMatchObject({
    status: 1,
    output: expect.stringContaining(`katas/${FIRST}.ts`),
  });

  writeFileSync(join(home, "katas", "program.mts"), PROGRAM);
  writeFileSync(join(home, "katas", "program.ts"), PROGRAM);
  succeed('node "$1"', home, TSC);
  succeed(
    'node "$1" --ignoreConfig --strict --module nodenext --types node katas/program.mts',
    home,
    TSC,
  );
  expect(succeed("node katas/program.mjs", home)).toBe("97,98\n");

  for (const { id } of listChallenges()) save(id);
  succeed("npx pals check && npx vitest run 01 && npx pals solve", home);
  succeed("npx pals crack node_modules/cryptopals-workbook/data/6.txt", home);

  const katas = () =>
    readdirSync(join(home, "katas")).map((name) => readFileSync(join(home, "katas", name), "utf8"));
  const before = katas();
  succeed('npm install "$1" && npx pals init', home, tarball(NEWER));
  expect(succeed("npm ls", home)).toContain(NEWER);
  expect(succeed("npx pals list", home)).toContain("8 of 8 passed");
  expect(katas()).toEqual(before);
});
