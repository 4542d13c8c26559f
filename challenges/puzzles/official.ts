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

/** The inputs that the challenge pages print. */
export const OFFICIAL_INPUTS = {
  1: "49276d206b696c6c696e6720796f757220627261696e206c696b65206120706f69736f6e6f7573206d757368726f6f6d",
  2: ["1c0111001f010100061a024b53535009181c", "686974207468652062756c6c277320657965"],
  3: "1b37373331363f78151b7f2b783431333d78397828372d363c78373e783a393b3736",
  5: {
    key: "ICE",
    hex: "4275726e696e672027656d2c20696620796f752061696e277420717569636b20616e64206e696d626c650a4920676f206372617a79207768656e2049206865617220612063796d62616c",
  },
} as const;

/** The answers that the pages print, and the SHA-256 of each answer that they keep secret. */
export const OFFICIAL_ANSWERS = {
  1: "SSdtIGtpbGxpbmcgeW91ciBicmFpbiBsaWtlIGEgcG9pc29ub3VzIG11c2hyb29t",
  2: "746865206b696420646f6e277420706c6179",
  3: "c93fc1ebee779045574aaac6aad7e6f0ac9e2b545efdd4dd6ed03c8bcee163e1",
  4: "8486b6576e42125994969e7233a3e90201c8efa18d17d4a4b24bdb53c8d96b58",
  5: "0b3637272a2b2e63622c2e69692a23693a2a3c6324202d623d63343c2a26226324272765272a282b2f20430a652e2c652a3124333a653e2b2027630c692b20283165286326302e27282f",
  6: "24df84533fc2778495577c844bcf3fe1d4d17c68d8c5cbc5a308286db58c69b6",
  7: "24df84533fc2778495577c844bcf3fe1d4d17c68d8c5cbc5a308286db58c69b6",
  /** The hash of the ciphertext on the right line. */
  8: "0daefb8d6e93526e452513094f67fbd3fb617ae0b6e749597533a96c89f9b0d4",
} as const;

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
