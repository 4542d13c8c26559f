// The package as a stranger gets it.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { listChallenges, readChallengeFile } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { temporaryFolder } from "../helpers/processes.ts";
import { XOR, XOR_WITH_OR } from "../helpers/workbook.ts";
import { CLEAN_ENV, copyOfCheckout, type } from "./checkout.ts";
import { redToGreenInWatchMode } from "./watch-mode.ts";

const TSC = join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc");
const FIRST = "01-hex-to-base64";
const PROGRAM = `import { crack, repeatingKeyXor } from "cryptopals-workbook";
const text = Buffer.from("It was a quiet night, and nobody came to the door.");
const key: Uint8Array = crack(repeatingKeyXor(text, "ab")).key;
// @ts-expect-error: this shows that the types are real.
const never = () => crack("text");
console.log(key.join());
`;

/** Type checking and scratch files need the package's own dependencies, wherever they are installed. */
function expectTypeScriptTools(home) {
  const scratch = `import { hexToBytes } from "cryptopals-workbook";
    import fc from "fast-check";
    const bytes: string = await hexToBytes(Buffer.from("a").toString("hex"));
    console.log(bytes[0], typeof fc.nat);`;
  writeFileSync(join(home, "katas/08-detect-ecb.ts"), scratch);
  expect(succeed("npx pals run katas/08-detect-ecb.ts", home)).toBe("97 function\n");
  const [{ typeErrors }] = JSON.parse(type("npx pals check 8 --json", home).output).challenges;
  expect(typeErrors).toMatchObject([{ line: 3 }]);
}

function succeed(line, cwd, ...values) {
  const { status, output } = type(line, cwd, { values });
  expect(status, `${line}\n${output}`).toBe(0);
  return output;
}

const clone = copyOfCheckout();
const tarball = (version) => join(clone, `cryptopals-workbook-${version}.tgz`);
const { version } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
const NEWER = "99.0.0";
const COMMIT = "git -c user.name=test -c user.email=test@example.invalid commit -qm test";

beforeAll(() => {
  succeed(`git init -q && git add -A && ${COMMIT}`, clone);
  expect(type("npm start", clone).output).toContain("Run: npm ci");
  expect(succeed("NODE_ENV=production npm ci --ignore-scripts && npm start", clone)).toContain(
    `edit katas/${FIRST}.ts`,
  );
  succeed(`npm pack && npm pkg set version=${NEWER} && npm pack`, clone);
  succeed(`npm pkg set version=${version}`, clone);
});

test("publint finds no fault, and neither a learner's nor the official files are packed", () => {
  succeed('npx publint run --strict "$1"', clone, tarball(version));
  expect(succeed('tar -tf "$1"', clone, tarball(version))).not.toMatch(
    /package\/(katas|official|scripts)\//,
  );
});

test("a workbook installed from a git URL is built, and works", () => {
  const home = temporaryFolder();
  succeed('npm install "$1" && npx pals init', home, `git+${pathToFileURL(clone)}`);
  writeFileSync(join(home, "katas", `${XOR}.ts`), readChallengeFile(XOR, "solution.ts"));
  succeed("npx pals check 2 && npx vitest run 02 && npx pals book 7", home);
});

test("a workbook installed from a tarball works, and survives an upgrade", async () => {
  const home = temporaryFolder();
  const save = (id) =>
    writeFileSync(join(home, "katas", `${id}.ts`), readChallengeFile(id, "solution.ts"));
  succeed('npm install "$1" && npx pals init', home, tarball(version));
  expect(readFileSync(succeed("npx pals book 7", home).trim(), "utf8")).toContain("figures.js");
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

  await redToGreenInWatchMode("npx vitest 06", home, CLEAN_ENV);
  expectTypeScriptTools(home);
  for (const { id } of listChallenges()) save(id);
  succeed("npx pals check && npx vitest run 01 && npx pals run 6", home);
  succeed("npx pals crack node_modules/cryptopals-workbook/data/6.txt", home);

  const katas = () =>
    readdirSync(join(home, "katas"), { recursive: true })
      .map((name) => join(home, "katas", name))
      .filter((path) => statSync(path).isFile())
      .map((path) => readFileSync(path, "utf8"));
  const before = katas();
  succeed('npm install "$1" && npx pals init', home, tarball(NEWER));
  expect(succeed("npm ls", home)).toContain(NEWER);
  expect(succeed("npx pals list", home)).toContain("8 of 8 passed");
  expect(katas()).toEqual(before);
});

test("an exported project works without its source, from a clone of it, and upgrades", () => {
  const folder = temporaryFolder();
  const [first, second, third] = ["first", "second", "third"].map((name) => join(folder, name));
  const pals = join(clone, "dist/cli/main.js");
  expect(succeed('"$1" init first', folder, pals)).toContain("cd first\n  npm install\n");
  succeed("npm install && npm test", first);
  const save = (root, name, text) => writeFileSync(join(root, name), text);
  save(first, "xor.ts", readChallengeFile(XOR, "solution.ts"));
  save(first, `katas/${XOR}.ts`, 'export * from "../xor.ts";');
  save(first, "katas/mine.test.ts", 'import { test } from "vitest";\ntest("mine", () => {});');
  mkdirSync(join(first, "official"));
  save(first, "official/notes.txt", "not to be committed");
  succeed("npx pals check 2 && npx pals export ../second", first);
  expect(type("npx pals export ../second", first).output).toContain("not an empty folder");
  rmSync(first, { recursive: true });

  succeed(
    `npm install && git init -q && git add -A && ${COMMIT} && git clone -q . ../third`,
    second,
  );
  rmSync(second, { recursive: true });
  expect(succeed("git ls-files", third)).not.toMatch(/official|node_modules/);
  expect(succeed("npm ci && npm test", third)).toContain("Test Files  2 passed (2)");
  expect(succeed("npm start", third)).toContain("1 of 8 passed");
  expect(statSync(join(third, `vendor/cryptopals-workbook-${version}.tgz`)).size).toBeLessThan(3e6);

  const newer = temporaryFolder();
  succeed('npm install "$1"', newer, tarball(NEWER));
  const [upgrade] = /npm install .*/.exec(succeed('npx pals init "$1"', newer, third));
  succeed(`${upgrade} && rm vendor/*-${version}.tgz && npm ci && npm test`, third);
  expect(succeed("npx pals --version && npx pals list", third)).toMatch(/^99.*1 of 8 passed/s);

  save(third, "xor.ts", XOR_WITH_OR);
  expect(type("npm test", third).status).toBe(1);
});

/** A package manager from the registry, as the path of its command. */
function install(name, version) {
  const folder = temporaryFolder();
  succeed('npm install --prefix . "$1"', folder, `${name}@${version}`);
  return join(folder, "node_modules/.bin");
}

test("in a clone under npm 10, npx pals leaves dist/ alone, and vitest watches", async () => {
  const env = { ...CLEAN_ENV, PATH: install("npm", 10) + delimiter + CLEAN_ENV.PATH };
  const home = copyOfCheckout();
  expect(type("npm --version && npm ci", home, { env }).output).toMatch(/^10\./);
  const builtAt = () => statSync(join(home, "dist/lib/index.js")).ctimeMs;
  const before = builtAt();
  expect(type("npx pals list", home, { env }).output).toContain("0 of 8 passed");
  expect(builtAt()).toBe(before);
  await redToGreenInWatchMode("npx vitest --mode kata 06", home, env);

  writeFileSync(join(home, "lib/added.ts"), "export const added = 1;");
  succeed("npm run build && test -f dist/lib/added.js && rm lib/added.ts", home);
  succeed("npm run build && test ! -f dist/lib/added.js", home);
});

test("under pnpm, the lessons' commands work, and vitest watches", async () => {
  const home = temporaryFolder();
  const pnpm = join(install("pnpm", 10), "pnpm");
  succeed(
    'echo {} > package.json && "$1" add "$2" vitest@4 && "$1" exec pals init',
    home,
    pnpm,
    tarball(version),
  );
  writeFileSync(
    join(home, "katas/mine.test.ts"),
    `import fc from "fast-check";\nimport { test } from "vitest";
    test("mine", () => fc.assert(fc.property(fc.nat(), (n) => n >= 0)));`,
  );
  succeed('"$1" exec vitest run --mode kata mine', home, pnpm);
  expectTypeScriptTools(home);
  await redToGreenInWatchMode("npx vitest 06", home, CLEAN_ENV);
});
