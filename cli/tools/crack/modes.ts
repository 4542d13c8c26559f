// The three ways to read the input: as one ciphertext, as lines to pick one from, or as messages.
import { concatBytes } from "../../../lib/bytes/buffers.ts";
import { analyse } from "../../../lib/crack/analyse.ts";
import { type CrackOptions, checkOptions } from "../../../lib/crack/options.ts";
import type { Analysis } from "../../../lib/crack/result.ts";
import { analyseReusedKey } from "../../../lib/crack/reused-key/analyse-reused-key.ts";
import { repeatingKeyXor, XorCipher } from "../../../lib/xor/repeating.ts";
import { ciphertextLines, decodedChunks, readWhole, type Source } from "../io/source.ts";

export interface Found extends Analysis {
  /** Of several messages, each followed by a line feed. */
  plaintext: Uint8Array;
  /** With --lines, the line. */
  index?: number;
  /** With --reused-key, each line's plaintext. */
  messages?: Uint8Array[];
}

/** The input is held in memory, and for lines its text too. */
const LIMIT_MIB = 256;
const LINES_LIMIT_MIB = 16;
const LINE_FEED = Uint8Array.of(0x0a);

export function readCiphertext(source: Source): Promise<Uint8Array> {
  return readWhole(source, decodedChunks(source), LIMIT_MIB);
}

/** Decrypts in place, since the ciphertext may be hundreds of megabytes. */
export function crackWhole(ciphertext: Uint8Array, options: CrackOptions): Found {
  const analysis = analyse(ciphertext, checkOptions(ciphertext, options));
  return { ...analysis, plaintext: new XorCipher(analysis.key).applyInPlace(ciphertext) };
}

export async function crackLines(source: Source, options: CrackOptions): Promise<Found> {
  const { analyseLines } = await import("../../../lib/crack/lines.ts");
  const file = await readWhole(source, source.chunks, LINES_LIMIT_MIB);
  const analysis = analyseLines(ciphertextLines(source, file), options);
  return { ...analysis, plaintext: repeatingKeyXor(analysis.ciphertext, analysis.key) };
}

export async function crackMessages(source: Source, options: CrackOptions): Promise<Found> {
  const file = await readWhole(source, source.chunks, LINES_LIMIT_MIB);
  const ciphertexts = Array.from(ciphertextLines(source, file), ({ content }) => content);
  const analysis = analyseReusedKey(ciphertexts, options);
  const messages = ciphertexts.map((ciphertext) => repeatingKeyXor(ciphertext, analysis.key));
  const plaintext = concatBytes(messages.flatMap((message) => [message, LINE_FEED]));
  return { ...analysis, plaintext, messages };
}
