import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fingerprint } from "../../harness/files/fingerprint.ts";
import { realPath } from "../../harness/files/paths.ts";
import { LoadedFiles } from "../../harness/runner/loaded-files.ts";
import { temporaryFolder } from "../helpers/processes.ts";

const path = realPath(join(temporaryFolder(), "kata.ts"));
writeFileSync(path, "new");

test.each([
  ["the file on disk ran", { compiled: "new", evaluated: "new" }, true, "fresh"],
  ["a cache served the right code", { evaluated: "new" }, true, "fresh"],
  ["a cache served old code", { evaluated: "old" }, true, "cached"],
  [
    "old code ran in place of what was compiled",
    { compiled: "new", evaluated: "old" },
    true,
    "cached",
  ],
  ["a pass shows no sign of the file", {}, true, "cached"],
  ["a pass compiled the file but never ran it", { compiled: "new" }, true, "cached"],
  ["a failure shows no sign of the file", {}, false, "cached"],
  ["the file failed to load", { compiled: "new" }, false, "fresh"],
  ["the file was saved during the run", { compiled: "old", evaluated: "old" }, true, "edited"],
])("when %s", (_name, events, hasPassed, freshness) => {
  const files = new LoadedFiles();
  for (const [type, source] of Object.entries(events)) {
    files.add({ type, path, fingerprint: fingerprint(source) });
  }
  expect(files.freshness(path, hasPassed)).toBe(freshness);
});
