// The files that make a workbook a project of its own, which installs and tests on any machine.
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { create as createTar } from "tar";
import { PACKAGE_ROOT } from "../../../challenges/package-root.ts";
import { readSource } from "../../../harness/files/fingerprint.ts";
import { asJson, createIfAbsent } from "./files.ts";

export type Dependencies = Record<string, string>;

const MANIFEST: { version: string; files: string[]; engines: object } = JSON.parse(
  readSource(join(PACKAGE_ROOT, "package.json")).text,
);

export const VERSION: string = MANIFEST.version;
/** The package is not on npm, so each project carries a copy. */
export const TARBALL = `vendor/cryptopals-workbook-${VERSION}.tgz`;
/** Vitest 5 needs a newer Node than we do, so a lockfile with it would not work on every machine. */
const VITEST = "^4.1.12";

const README = `# My Cryptopals solutions

Solutions to the [Cryptopals](https://cryptopals.com) challenges in TypeScript. The code is in
\`katas/\`, and \`katas/bytes.ts\` is the library that it shares.

\`\`\`sh
npm ci           # install the packages (the very first time, run: npm install)
npm test         # run my tests, and the workbook's tests of the katas that I have started
npm start        # test a kata on every save, with its lesson and the coach
npx vitest 02    # test one kata with vitest
\`\`\`

The lessons and their tests come from cryptopals-workbook, whose package is in \`vendor/\`. After the
install, its manual is in \`node_modules/cryptopals-workbook/docs/\`. The official data files are not
part of this repository. To download them, run \`npx pals import\`.
`;

const WORKFLOW = `name: Tests
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci
      - run: npm test
`;

/** Creates what is missing, and returns the names of the new files. */
export function createProject(root: string, others: Dependencies = {}): string[] {
  const manifest = {
    name: "my-cryptopals",
    private: true,
    type: "module",
    engines: MANIFEST.engines,
    scripts: { start: "pals", test: "vitest run" },
    dependencies: { ...others, "cryptopals-workbook": `file:${TARBALL}`, vitest: VITEST },
  };
  const files = {
    "package.json": asJson(manifest),
    "README.md": README,
    ".github/workflows/test.yml": WORKFLOW,
  };
  mkdirSync(join(root, ".github/workflows"), { recursive: true });
  const created = Object.entries(files).filter(([name, text]) =>
    createIfAbsent(join(root, name), text),
  );
  return [...created.map(([name]) => name), ...addTarball(root)];
}

/** Packs the running package, which may be a clone or an installed copy. */
export function addTarball(root: string): string[] {
  if (existsSync(join(root, TARBALL))) return [];
  const names = ["package.json", "README.md", "LICENSE", ...MANIFEST.files.flatMap(expand)];
  // With npm's fixed date and no owners, the same files always give the same tarball.
  const options = { portable: true, mtime: new Date("1985-10-26T08:15:00Z"), follow: true };
  const pack = createTar(
    { ...options, cwd: PACKAGE_ROOT, prefix: "package", gzip: true, sync: true },
    names,
  );
  mkdirSync(join(root, "vendor"), { recursive: true });
  return createIfAbsent(join(root, TARBALL), pack.read()!) ? [TARBALL] : [];
}

/** Understands the patterns that package.json uses: a path, or "folder/*ending". */
function expand(pattern: string): string[] {
  const [folder = "", ending] = pattern.split("/*");
  if (ending === undefined) return [pattern];
  const names = readdirSync(join(PACKAGE_ROOT, folder)).filter((name) => name.endsWith(ending));
  return names.map((name) => `${folder}/${name}`);
}
