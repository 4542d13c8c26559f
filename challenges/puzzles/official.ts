// The official Cryptopals data (cryptopals.com). The files and their plaintexts belong to their
// authors, so only their hashes are stored here.
import { hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileToText } from "../../lib/codecs/file-text.ts";
import { base64ToBytes } from "../../lib/codecs/formats/base64.ts";
import { bytesToHex } from "../../lib/codecs/formats/hex.ts";
import { decodeLines } from "../../lib/codecs/lines.ts";
import { attempt, InputError } from "../../lib/errors.ts";

export const PUZZLE_FILES = ["4.txt", "6.txt", "7.txt", "8.txt"] as const;
export type PuzzleFile = (typeof PUZZLE_FILES)[number];

/** The SHA-256 of each file's ciphertexts as hex lines, so line endings and wrapping can vary. */
const FILE_HASHES: Record<PuzzleFile, string> = {
  "4.txt": "c87c921c561bf2a69cf4847dd6649f6d05430fcabae80fe5e78b56d78978a436",
  "6.txt": "97262941cc8408e09d2ed03ca082feb10be39e0db8133d16e56abcf7879e1003",
  "7.txt": "ac4ca3f3577852c59e4fbe8675a4d22deb5f5631f14fa103bae6bdb920037a2a",
  "8.txt": "6696bcaebca6869ab1f8eb203c475fd003fd846b94564c8de93397a48a61e420",
};

export const HOW_TO_IMPORT = "To test on the official Cryptopals files too, run: npx pals import";

export function officialFolder(root: string): string {
  return join(root, "official");
}

/** Whether the challenge has an official file that is not imported yet. */
export function lacksOfficialFile(root: string, challengeId: string): boolean {
  const name = PUZZLE_FILES.find((file) => parseInt(file, 10) === parseInt(challengeId, 10));
  return name !== undefined && !existsSync(join(officialFolder(root), name));
}

export function readOfficialFile(root: string, name: PuzzleFile): Uint8Array[] {
  const path = join(officialFolder(root), name);
  if (!existsSync(path)) throw new InputError(`${path} is not there yet. Run: npx pals import`);
  return parseOfficialFile(name, readFileSync(path), path);
}

/** Decodes a copy of an official file, and throws if it is anything else. */
export function parseOfficialFile(
  name: PuzzleFile,
  file: Uint8Array,
  source: string,
): Uint8Array[] {
  const reject = (reason: string): never => {
    throw new InputError(`${source} is not the official ${name}: ${reason}`);
  };
  const text = fileToText(file);
  if (text.trimStart().startsWith("<")) reject("it is a web page");
  const { result: ciphertexts = [], error } = attempt(() =>
    name === "6.txt" || name === "7.txt"
      ? [base64ToBytes(text)]
      : Array.from(decodeLines(text, "hex"), ({ content }) => content),
  );
  if (error) reject(error.message);
  const hex = ciphertexts.map((ciphertext) => bytesToHex(ciphertext)).join("\n");
  if (hash("sha256", hex) !== FILE_HASHES[name]) reject("it is cut short, or holds other data");
  return ciphertexts;
}
