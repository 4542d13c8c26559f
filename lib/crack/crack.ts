// The breaker's public functions. The algorithm is in analyse.ts, and README.md lists the files.
import { assertBytes } from "../bytes/arguments.ts";
import { repeatingKeyXor } from "../xor/repeating.ts";
import { analyse } from "./analyse.ts";
import { type CrackOptions, checkOptions } from "./options.ts";
import { type Doubt, isConfident } from "./result.ts";
import { analyseReusedKey } from "./reused-key/analyse-reused-key.ts";

export interface CrackResult {
  /** The key, reduced to its shortest period. */
  key: Uint8Array;
  plaintext: Uint8Array;
  /** If false, the key and the plaintext are only the best guess. */
  confident: boolean;
  /** A description of the plaintext, such as "English", "executable" or "unknown". */
  kind: string;
  /** The key bytes that may be wrong. */
  doubts: Doubt[];
  /** The file extension, such as "png", if the plaintext is in a known file format. */
  extension?: string;
}

export interface ReusedKeyResult extends Omit<CrackResult, "plaintext" | "extension"> {
  /** One for each ciphertext. */
  plaintexts: Uint8Array[];
}

/** Recovers the key of repeating-key XOR from the ciphertext alone. */
export function crack(ciphertext: Uint8Array, options: CrackOptions = {}): CrackResult {
  assertBytes("ciphertext", ciphertext);
  const analysis = analyse(ciphertext, checkOptions(ciphertext.length, options));
  const { key, kind, doubts, extension } = analysis;
  const plaintext = repeatingKeyXor(ciphertext, key);
  const confident = isConfident(analysis);
  return { key, plaintext, confident, kind, doubts, ...(extension && { extension }) };
}

/** Recovers a key that several messages share. Each message starts at the key's first byte. */
export function crackReusedKey(
  ciphertexts: Uint8Array[],
  options: CrackOptions = {},
): ReusedKeyResult {
  const analysis = analyseReusedKey(ciphertexts, options);
  const { key, kind, doubts } = analysis;
  const plaintexts = ciphertexts.map((ciphertext) => repeatingKeyXor(ciphertext, key));
  return { key, plaintexts, confident: isConfident(analysis), kind, doubts };
}
