// Brings dist/ up to date, and leaves it alone if it is. npm 10 runs this before every `npx pals`,
// perhaps beside a running loop, so it is plain JavaScript that needs nothing installed to start.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE_FOLDERS = ["lib", "challenges", "harness", "cli", "book"];
const RECIPE = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
  "scripts/build.ts",
  "scripts/bundle-book.ts",
  "docs/glossary.md",
  "docs/keeping.md",
  "docs/set-2.md",
  "docs/ecb-and-cbc.png",
];
const STAMP = "dist/built-from.json";

/** Leaves out hidden files, such as an editor's lock, which may be a link that leads nowhere. */
function filesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  const names = fs.readdirSync(folder, { recursive: true });
  const isFile = (name) => fs.statSync(join(folder, name), { throwIfNoEntry: false })?.isFile();
  return names.filter((name) => !basename(name).startsWith(".") && isFile(name)).sort();
}

function hashOfSources() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    filesIn(folder).map((name) => join(folder, name)),
  );
  // The book has a page for each challenge's test file.
  sources.push(
    ...filesIn("test")
      .filter((name) => name === basename(name))
      .map((name) => join("test", name)),
  );
  const hash = createHash("sha256");
  for (const path of [...RECIPE, ...sources.filter((name) => /\.(tsx?|json|css|md)$/.test(name))]) {
    if (fs.existsSync(path)) hash.update(`${path}\0`).update(fs.readFileSync(path));
  }
  return hash.digest("hex");
}

function isCurrent(hash) {
  if (!fs.existsSync(STAMP)) return false;
  const stamp = readJson(STAMP);
  return stamp.hash === hash && stamp.files.every((name) => fs.existsSync(join("dist", name)));
}

/** Each file arrives whole, by a rename: new ones before those that import them, the stamp last. */
function moveIntoDist(staging, hash) {
  const files = filesIn(staging);
  const old = filesIn("dist");
  fs.writeFileSync(join(staging, "built-from.json"), JSON.stringify({ hash, files }));
  if (!fs.existsSync("dist")) return fs.renameSync(staging, "dist");
  const inOrder = files.toSorted((a, b) => old.includes(a) - old.includes(b));
  for (const name of [...inOrder, "built-from.json"]) {
    fs.mkdirSync(dirname(join("dist", name)), { recursive: true });
    fs.renameSync(join(staging, name), join("dist", name));
  }
  for (const name of old.filter((each) => each !== "built-from.json" && !files.includes(each))) {
    fs.rmSync(join("dist", name), { force: true });
  }
}

const readJson = (path) => JSON.parse(fs.readFileSync(path, "utf8"));

/** Understands the ranges that package.json uses: ^1.2.3 and >=1.2.3, joined by ||. */
function satisfies(version, ranges) {
  return ranges.split("||").some((range) => {
    const [least] = /[\d.]+/.exec(range);
    const isSameMajor = parseInt(version, 10) === parseInt(least, 10);
    const isNewEnough = version.localeCompare(least, "en", { numeric: true }) >= 0;
    return isNewEnough && (isSameMajor || range.includes(">="));
  });
}

/** After a `git pull`, the installed packages may not be those that the source needs. */
function findOutdatedPackage({ dependencies, devDependencies }) {
  return Object.entries({ ...dependencies, ...devDependencies }).find(([name, ranges]) => {
    const manifest = `node_modules/${name}/package.json`;
    return !fs.existsSync(manifest) || !satisfies(readJson(manifest).version, ranges);
  })?.[0];
}

function canRunEsbuild() {
  const probe = 'require("esbuild").transformSync("")';
  return spawnSync(process.execPath, ["--input-type=commonjs", "--eval", probe]).status === 0;
}

function rebuild(hash) {
  if (!canRunEsbuild()) {
    console.error("The packages were installed for another kind of computer. Run: npm ci");
    return 2;
  }
  const staging = resolve(`.build-${process.pid}`);
  try {
    const build = ["--import", "tsx", "scripts/build.ts", staging];
    const { status } = spawnSync(process.execPath, build, { stdio: "inherit" });
    if (status === 0) moveIntoDist(staging, hash);
    return status ?? 1;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function update() {
  const manifest = readJson("package.json");
  const { node } = process.versions;
  if (!satisfies(node, manifest.engines.node)) {
    console.error(
      `Node ${node} is not supported. Install Node 22.12 or later (or 20.19 or later in Node 20), and then run: npm ci`,
    );
    return 2;
  }
  const hash = hashOfSources();
  if (isCurrent(hash)) return 0;
  const outdated = findOutdatedPackage(manifest);
  if (!outdated) return rebuild(hash);
  console.error(`The package ${outdated} is missing or out of date. Run: npm ci`);
  return 2;
}

process.chdir(dirname(dirname(fileURLToPath(import.meta.url))));
process.exitCode = update();
