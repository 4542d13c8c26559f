import { execFile } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import {
  lacksOfficialFile,
  officialFolder,
  PUZZLE_FILES,
} from "../../challenges/puzzles/official.ts";
import { PALS, pals, temporaryFolder } from "../helpers/processes.ts";

/** Imports from a server on this machine, whose `answer` gives a status and a body for a name. */
async function importFrom(answer, { asProxy = false, scheme = "http://" } = {}) {
  const server = createServer((request, response) => {
    const [status, body] = answer(request.url.replace("/data/", ""));
    response.writeHead(status).end(body);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const cwd = temporaryFolder();
  const address = `http://127.0.0.1:${server.address().port}`;
  const url = `${address}/data/`;
  const env = {
    ...process.env,
    http_proxy: asProxy ? address.replace("http://", scheme) : "",
    no_proxy: "",
  };
  return new Promise((resolve) => {
    execFile(process.execPath, [PALS, "import", url], { cwd, env }, (error, _stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stderr, cwd, written: readdirSync(cwd) }),
    );
  });
}

test.each([
  ["an error page", [200, "<!DOCTYPE html><h1>Oops</h1>"], "it is a web page"],
  ["a missing file", [404, "no"], "the server answered 404"],
  ["other data in the same format", [200, "4d61\n"], "holds other data"],
  ["damaged hex", [200, "4d61\n4g\n"], "line 2, column 2"],
  ["a huge file", [200, "0".repeat(2e6)], "far too large"],
])("import rejects %s and writes nothing", async (_name, answer, message) => {
  const { status, stderr, written } = await importFrom(() => answer);
  expect({ status, written }).toEqual({ status: 2, written: [] });
  expect(stderr).toContain(message);
});

test("import goes through HTTP_PROXY, and says so when it fails", async () => {
  // A proxy is asked for the whole URL, and a server only for the path.
  const answer = (asked) => [asked.startsWith("http://") ? 407 : 404, ""];
  expect((await importFrom(answer)).stderr).toContain("404");
  expect((await importFrom(answer, { asProxy: true })).stderr).toMatch(/407.*http_proxy is set/);
  expect((await importFrom(answer, { asProxy: true, scheme: "" })).stderr).toContain("407");
});

test("import finds a file whose name is in capitals", () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "4.TXT"), "4d61\n");
  expect(pals(["import", "."], { cwd }).stderr).toMatch(/4\.TXT.*holds other data/);
});

test("import names a file that the folder lacks", () => {
  const { status, stderr } = pals(["import", "nowhere"], { cwd: temporaryFolder() });
  expect(status).toBe(2);
  expect(stderr).toMatch(/nowhere.4\.txt: no such file/);
});

test("solve draws the practice puzzles, and says how to get the official ones", () => {
  const cwd = temporaryFolder();
  expect(pals(["solve"], { cwd }).stdout).toMatch(/< best[\s\S]*█ +[\d.]+ +< first[\s\S]*· A · A/);
  expect(pals(["solve", "--official"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("npx pals import"),
  });
});

if (!lacksOfficialFile(PACKAGE_ROOT, "04")) {
  describe("with the official files", () => {
    const read = (name) => readFileSync(join(officialFolder(PACKAGE_ROOT), name), "utf8");

    test("copies with CRLF and no final newline give all eight answers", async () => {
      const { cwd } = await importFrom((name) => [
        200,
        read(name).trim().replace(/\r?\n/g, "\r\n"),
      ]);
      expect(readdirSync(officialFolder(cwd))).toEqual([".gitignore", ...PUZZLE_FILES]);
      const { status, stdout } = pals(["solve", "--official"], { cwd });
      expect(status).toBe(0);
      expect(stdout.match(/✓ the official answer/g)).toHaveLength(8);
      pals(["init"], { cwd });
      writeFileSync(
        join(cwd, "katas/08-detect-ecb.ts"),
        readChallengeFile("08-detect-ecb", "solution.ts"),
      );
      expect(pals(["run", "8"], { cwd }).stdout).toMatch(
        /official puzzle: 204 lines.*is the right answer/s,
      );
    });

    test("nothing is written when only the last file is cut short", async () => {
      const { status, written } = await importFrom((name) => [
        200,
        read(name).slice(0, name === "8.txt" ? 642 : undefined),
      ]);
      expect({ status, written }).toEqual({ status: 2, written: [] });
    });
  });
}
