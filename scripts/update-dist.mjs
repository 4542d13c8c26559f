// Brings dist/ up to date, and leaves it alone if it is. npm 10 runs this before every `npx pals`,
// perhaps beside a running loop, so it is plain JavaScript that needs nothing installed to start.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";

const SOURCE_FOLDERS = ["lib", "challenges", "harness", "cli", "book"];
const RECIPE = [
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
  "scripts/build.ts",
  "scripts/bundle-book.ts",
  "docs/glossary.md",
  "docs/ecb-and-cbc.png",
];
const STAMP = "dist/built-from.json";

function filesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  const names = fs.readdirSync(folder, { recursive: true });
  return names.filter((name) => fs.statSync(join(folder, name)).isFile()).sort();
}

function hashOfSources() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    filesIn(folder).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const path of [...RECIPE, ...sources.filter((name) => /\.(tsx?|json|css|md)$/.test(name))]) {
    if (fs.existsSync(path)) hash.update(`${path}\0`).update(fs.readFileSync(path));
  }
  return hash.digest("hex");
}

function isCurrent(hash) {
  if (!fs.existsSync(STAMP)) return false;
  const stamp = JSON.parse(fs.readFileSync(STAMP, "utf8"));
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

function rebuild(hash) {
  if (!["tsx", "typescript", "esbuild"].every((name) => fs.existsSync(`node_modules/${name}`))) {
    console.error("The build tools are not installed. Run: npm ci --include=dev");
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

process.chdir(dirname(import.meta.dirname));
const hash = hashOfSources();
if (!isCurrent(hash)) process.exitCode = rebuild(hash);
