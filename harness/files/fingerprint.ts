// Checks whether a file has changed since it passed, or is still the stub. Line endings and
// byte-order marks are ignored, because Git and editors change them without asking.

import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { fileToText } from "../../lib/codecs/file-text.ts";
import { fromRoot } from "./paths.ts";

export const plainText = (source: string): string =>
  source.replace(/^\ufeff/, "").replace(/\r+\n/g, "\n");

export function fingerprint(source: string): string {
  return hash("sha256", plainText(source));
}

/** The first release hashed files as saved, so this tries LF and CRLF, with and without a BOM. */
function hasFingerprint(source: string, recorded: string): boolean {
  const texts = [source, plainText(source), plainText(source).replaceAll("\n", "\r\n")];
  return texts.some(
    (text) => hash("sha256", text) === recorded || hash("sha256", `\ufeff${text}`) === recorded,
  );
}

export function readSource(path: string): { text: string; fault?: "missing" | "unreadable" } {
  try {
    return { text: fileToText(readFileSync(path)) };
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    return { text: "", fault: isMissing ? "missing" : "unreadable" };
  }
}

/** Whether each file, named by its path from `root`, still has its recorded fingerprint. */
export function areUnchanged(root: string, files: [name: string, hash: string][]): boolean {
  return files.every(([name, hash]) => hasFingerprint(readSource(join(root, name)).text, hash));
}

/** Whether `source` is the stub, of this release or of an earlier one. */
export function isStub(id: string, source: string): boolean {
  const released = readFileSync(join(PACKAGE_ROOT, "data", "released-stubs.json"), "utf8");
  const stubs = [
    fingerprint(readChallengeFile(id, "stub.ts")),
    ...(JSON.parse(released)[id] ?? []),
  ];
  return stubs.includes(fingerprint(source));
}

/** Whether a file is the learner's, and not a package's. */
export function isLearnersFile(root: string, path: string): boolean {
  if (fromRoot(root, path).includes("node_modules/")) return false;
  const inPackage = relative(PACKAGE_ROOT, path);
  return !/^(lib|challenges|harness|cli|test|dist|data)[\\/]/.test(inPackage);
}

/**
 * The learner's files in the record of a pass. The first release also recorded the library's files.
 * They are dropped, and their folder is found from a file that only that release had.
 */
export function learnersFilesIn(record: Record<string, string>): [name: string, hash: string][] {
  const marker = Object.keys(record).find((name) => name.endsWith("lib/crack/hypothesis.ts"));
  const library = marker?.replace(/crack\/hypothesis\.ts$/, "");
  return Object.entries(record).filter(
    ([name]) => !name.includes("node_modules/") && !(library && name.startsWith(library)),
  );
}
