// A broken setup gets one clear line, never blames the kata, and leaves the progress alone.
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { describeWrongNode } from "../../harness/files/installation.ts";
import { pals, temporaryFolder } from "../helpers/processes.ts";
import { linkedWorkbook, XOR, XOR_SOLUTION } from "../helpers/workbook.ts";
import { builtCopy, CLEAN_ENV, type } from "./checkout.ts";

const oneLine = (pattern) => ({
  status: 2,
  output: expect.stringMatching(new RegExp(`^.*${pattern.source}.*\n$`)),
});

/** An environment in which every Node process runs `code` first. */
function preloading(code) {
  const file = join(temporaryFolder(), "preload.mjs");
  fs.writeFileSync(file, code);
  return { ...CLEAN_ENV, NODE_OPTIONS: `--import=${pathToFileURL(file)}` };
}

const asNode = (version) =>
  `Object.defineProperty(process.versions, "node", { value: "${version}" });`;
const NO_NATIVE_CODE = 'process.dlopen = () => { throw new Error("invalid ELF header"); };';

describe("a workbook with a pass", () => {
  const { root, run, save, read, path } = linkedWorkbook();
  save(XOR, XOR_SOLUTION);
  run("check", "2");
  const progress = read("progress.json");

  test.each([
    ["packages from another platform", NO_NATIVE_CODE, /another kind of computer.*npm ci/],
    ["Node 22.11", NO_NATIVE_CODE + asNode("22.11.0"), /Node 22\.11\.0 is not supported.*npm ci/],
    ["Node 18", asNode("18.20.0"), /Node 18\.20\.0 is not supported/],
    ["a host that dies at once", "if (process.send) process.exit(1);", /could not start/],
  ])("and %s", (_name, code, message) => {
    const { status, stdout, stderr } = pals(["check", "2"], { cwd: root, env: preloading(code) });
    expect({ status, output: stdout + stderr }).toEqual(oneLine(message));
    expect(read("progress.json")).toBe(progress);
  });

  test("and a typo in katas/package.json", () => {
    fs.writeFileSync(path("package.json"), '{ "type": "module", }');
    const { status, stdout, stderr } = run("check", "2");
    const message = /katas\/package\.json is not valid JSON/;
    expect({ status, output: stdout + stderr }).toEqual(oneLine(message));
    expect(type("node_modules/.bin/vitest run 02", root)).toEqual(oneLine(message));
    expect(read("progress.json")).toBe(progress);
  });
});

describe("in a clone, npm start", () => {
  const START = "npm start --silent";

  test("says what to run when a pull has changed the dependencies", () => {
    for (const change of ["dependencies.commander=^999.0.0", "dependencies.added=^1.0.0"]) {
      const root = builtCopy();
      const result = type(`npm pkg set "$1" && ${START}`, root, { values: [change] });
      expect(result).toEqual(oneLine(/missing or out of date\. Run: npm ci/));
    }
  });

  test("ignores an editor's lock, which is a link that leads nowhere", () => {
    const root = builtCopy();
    fs.symlinkSync("someone@somewhere.1", join(root, "challenges", XOR, ".#solution.ts"));
    expect(type(START, root)).toMatchObject({
      status: 0,
      output: expect.stringContaining("Next, edit"),
    });
  });

  test.each(["18.20.0", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "26.0.0"])(
    "agrees with pals about Node %s",
    (version) => {
      const env = preloading(asNode(version));
      const { output } = type("node scripts/update-dist.mjs", process.cwd(), { env });
      expect(output.trim()).toBe(describeWrongNode(version) ?? "");
    },
  );
});

test("engines asks for the Node that vite needs", () => {
  const engines = (path) => JSON.parse(fs.readFileSync(path, "utf8")).engines;
  expect(engines("package.json")).toEqual(engines("node_modules/vite/package.json"));
});
