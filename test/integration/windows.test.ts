// These tests check the code that is meant for Windows, on any system.
import { renameSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { renameWithRetries } from "../../cli/files/draft.ts";
import { withCapitalDrive } from "../../harness/files/paths.ts";

vi.mock("node:fs", async (original) => ({ ...(await original()), renameSync: vi.fn() }));

test("a rename that a virus scanner holds up is tried again", () => {
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  onTestFinished(() => platform.mockRestore());
  const fail = (code) => () => {
    throw Object.assign(new Error(code), { code });
  };
  renameSync.mockImplementationOnce(fail("EPERM")).mockImplementationOnce(fail("EBUSY"));
  renameWithRetries("draft", "target");
  expect(renameSync).toHaveBeenCalledTimes(3);
  renameSync.mockImplementationOnce(fail("ENOENT"));
  expect(() => renameWithRetries("draft", "target")).toThrow("ENOENT");
});

test("a drive letter is made a capital", () => {
  const paths = ["c:\\katas", "d:/katas", "/c:/katas", "katas"];
  expect(paths.map(withCapitalDrive)).toEqual(["C:\\katas", "D:/katas", "/c:/katas", "katas"]);
});
