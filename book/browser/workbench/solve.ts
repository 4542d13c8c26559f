// From the form to the key, by the same steps as `pals crack`. This runs in the worker.
import { concatBytes } from "../../../lib/bytes/buffers.ts";
import { decode } from "../../../lib/codecs/coder.ts";
import { fileToText } from "../../../lib/codecs/file-text.ts";
import { decodeLines, type Line, rawLines } from "../../../lib/codecs/lines.ts";
import { type Account, readInput, readInputLines } from "../../../lib/codecs/pasted/read.ts";
import { analyse } from "../../../lib/crack/analyse.ts";
import { analyseLines } from "../../../lib/crack/lines.ts";
import { betterLineMode } from "../../../lib/crack/modes.ts";
import { checkOptions } from "../../../lib/crack/options.ts";
import type { Analysis } from "../../../lib/crack/result.ts";
import { analyseReusedKey } from "../../../lib/crack/reused-key/analyse-reused-key.ts";
import { InputError } from "../../../lib/errors.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { commandFor, type Form, type Options, optionsOf } from "./form.ts";

interface Found extends Analysis {
  account: Account;
  /** One, except under a reused key. */
  ciphertexts: Uint8Array[];
  /** Which line was picked, from 0. */
  index?: number;
}

export interface Solution extends Found {
  /** The length that was asked for. It may be a multiple of the key's own. */
  keyLength: number;
  plaintext: Uint8Array;
  messages?: Uint8Array[];
  command: string;
}

export interface Answer {
  solution?: Solution;
  error?: string;
  /** A way to read the lines that does better than the one that was chosen. */
  betterMode?: Form["mode"];
}

const LINE_FEED = Uint8Array.of(0x0a);
const FINDERS = { whole: findInWhole, "reused-key": findInMessages, lines: findInLines };

export function answer(form: Form): Answer {
  try {
    const solution = solve(form);
    return { solution, betterMode: solution.guessReason && betterMode(form, solution) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error: error.message, betterMode: betterMode(form) };
  }
}

function solve(form: Form): Solution {
  const options = optionsOf(form);
  const found = FINDERS[form.mode](form, options);
  const texts = found.ciphertexts.map((ciphertext) => repeatingKeyXor(ciphertext, found.key));
  const messages = form.mode === "reused-key" ? texts : undefined;
  return {
    ...found,
    keyLength: options.keyLength ?? found.key.length,
    plaintext: messages ? concatBytes(messages.flatMap((text) => [text, LINE_FEED])) : texts[0]!,
    messages,
    command: commandFor(form, options),
  };
}

function findInWhole(form: Form, options: Options): Found {
  const { bytes, ...account } = readWhole(form);
  return { ...analyse(bytes, checkOptions(bytes, options)), account, ciphertexts: [bytes] };
}

function findInMessages(form: Form, options: Options): Found {
  const { lines, ...account } = readLines(form);
  const ciphertexts = lines.map(({ content }) => content);
  return { ...analyseReusedKey(ciphertexts, options), account, ciphertexts };
}

function findInLines(form: Form, options: Options): Found {
  const { lines, ...account } = readLines(form);
  const { ciphertext, ...analysis } = analyseLines(lines, options);
  return { ...analysis, account, ciphertexts: [ciphertext] };
}

function readWhole({ source: { bytes }, from }: Form): Account & { bytes: Uint8Array } {
  if (from === "auto") return readInput(bytes);
  return {
    format: from,
    notes: [],
    warnings: [],
    bytes: from === "raw" ? bytes : decode(bytes, from),
  };
}

function readLines({ source: { bytes }, from }: Form): Account & { lines: Line[] } {
  if (from === "auto") return readInputLines(bytes);
  const lines = from === "raw" ? rawLines(bytes) : decodeLines(fileToText(bytes), from);
  return { format: from, notes: [], warnings: [], lines: [...lines] };
}

function betterMode(form: Form, whole?: Analysis): Form["mode"] | undefined {
  if (form.mode !== "whole") return undefined;
  try {
    const { format, lines } = readLines(form);
    return format === "raw" ? undefined : betterLineMode(lines, whole);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
