// What `pals crack` says about a guess: why it is one, and what to try next.
import { detectFormat } from "../../../lib/codecs/detect.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { longestLine } from "../../../lib/codecs/lines.ts";
import { explainGuess } from "../../../lib/crack/describe.ts";
import { MAX_FLAG_INPUT_BYTES } from "../../../lib/crack/flags/analyse-flag.ts";
import { betterLineMode } from "../../../lib/crack/modes.ts";
import type { Analysis, GuessReason } from "../../../lib/crack/result.ts";
import { InputError } from "../../../lib/errors.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { wrap } from "../../terminal/style.ts";
import type { Source } from "../io/source.ts";
import { ciphertextLines } from "../io/source.ts";
import type { Found } from "./modes.ts";
import type { Flags } from "./options.ts";

export interface Situation {
  found: Found;
  flags: Flags;
  source: Source;
  /** The input as it came, if it is small and was read as one ciphertext. */
  file?: Uint8Array;
}

/** Enough to detect a format by. */
const FORMAT_SAMPLE_BYTES = 1 << 16;

/** Why the key is only a guess, and then what to try, each on a line of its own. */
export function adviceLines(reason: GuessReason, situation: Situation): string[] {
  const { found, flags, source, file } = situation;
  const byLine = file && flags.from !== "raw" && lineAdvice(source, file, found);
  if (byLine) return ["This is only a guess. The input was read as one ciphertext.", `  ${byLine}`];
  return [
    ...wrap(`This is only a guess. ${explainGuess(reason, found)}`),
    ...suggestions(reason, situation).map((line) => `  ${line}`),
  ];
}

function suggestions(reason: GuessReason, situation: Situation): string[] {
  const { found, flags } = situation;
  if (reason.cause === "wrong-clue" || reason.cause === "unreadable") return [];
  if (reason.cause === "still-encoded") return [decodingAdvice(situation)];
  if ("length" in reason) return [`To try it, add: --key-length ${reason.length}`];
  if (reason.cause === "few-messages") return [cribAdviceForMessages(found)];

  const mayBeFlag =
    !found.messages && !found.extension && found.plaintext.length <= MAX_FLAG_INPUT_BYTES;
  const hasRunnerUp = ["close-call", "digits", "unproved-bytes"].includes(reason.cause);
  return [
    mayBeFlag && flags.flag === undefined && "If it is a CTF flag, add its prefix: --flag PREFIX",
    !flags.crib && "If you know a part of the plaintext, add: --crib TEXT",
    hasRunnerUp && pinAdvice(situation),
  ].filter((line) => typeof line === "string");
}

function pinAdvice({ found: { key, doubts }, flags }: Situation): string | undefined {
  const [doubt] = doubts;
  if (!doubt) return undefined;
  const pin = `--pin ${doubt.index}=${bytesToHex(Uint8Array.of(doubt.runnersUp[0]!))}`;
  // An index means this key byte only at this length.
  const isLengthOpen = !flags.keyLength && !flags.lines;
  return `To try a runner-up, add: ${isLengthOpen ? `--key-length ${key.length} ` : ""}${pin}`;
}

/** A crib applies to the first line, so that line has to reach the doubts. */
function cribAdviceForMessages({ doubts, messages = [] }: Found): string {
  const [first] = messages;
  const reachesAll = doubts.every(({ index }) => index < first!.length);
  const crib = "--crib TEXT --crib-offset N";
  return reachesAll
    ? `If you can guess the first line from byte N on, add: ${crib}`
    : `Put the longest line first. If you can guess it from byte N on, add: ${crib}`;
}

function decodingAdvice({ found: { key, plaintext }, source }: Situation): string {
  const input = repeatingKeyXor(plaintext.subarray(0, FORMAT_SAMPLE_BYTES), key);
  const format = formatOf(input, input.length === plaintext.length);
  if (format && source.format === "raw") return `To decode it, use: --from ${format}`;
  if (format) return "To decode it once more, add: --key-length 1 --pin 0=00 --out - | pals crack";
  return "Give pals only the encoded part, without the words around it.";
}

function formatOf(sample: Uint8Array, isWhole: boolean): string | undefined {
  try {
    const { format } = detectFormat(sample, isWhole);
    return format === "raw" ? undefined : format;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

// Whether to suggest --reused-key or --lines, for input that was read as one ciphertext.

const ADVICE = {
  "reused-key": "The lines read as messages under one key. To see them, add: --reused-key",
  lines: "One line reads well under a key of its own. To see it, add: --lines",
};

/** `file` is the input as it came, and `whole` is what was made of it. */
export function lineAdvice(source: Source, file: Uint8Array, whole?: Analysis): string | undefined {
  try {
    if (source.format !== "raw") return adviseOn(source, file, whole);
    // Padded base64 is not base64 when its lines are joined, so it will have been taken as raw.
    const { format } = detectFormat(longestLine(file, true), true);
    const { name, chunks } = source;
    return format === "raw" ? undefined : adviseOn({ name, chunks, format }, file);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function adviseOn(source: Source, file: Uint8Array, whole?: Analysis): string | undefined {
  const mode = betterLineMode([...ciphertextLines(source, file)], whole);
  return mode && ADVICE[mode];
}
