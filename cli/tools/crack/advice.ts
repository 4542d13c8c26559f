// When `pals crack` is not confident of its answer, it explains why and says what to try next.
import { detectFormat } from "../../../lib/codecs/detect.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { explainGuess } from "../../../lib/crack/describe.ts";
import { MAX_FLAG_INPUT_BYTES } from "../../../lib/crack/flags/analyse-flag.ts";
import type { InputSolution, Solution } from "../../../lib/crack/modes.ts";
import type { GuessReason } from "../../../lib/crack/result.ts";
import { attempt } from "../../../lib/errors.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { wrap } from "../../terminal/style.ts";
import type { Flags } from "./options.ts";

const FORMAT_SAMPLE_BYTES = 1 << 16;

export function adviceLines(reason: GuessReason, solution: InputSolution, flags: Flags): string[] {
  const advice =
    reason.cause === "still-encoded"
      ? [decodingAdvice(solution)]
      : suggestions(reason, solution, flags);
  return [
    ...wrap(`This is only a guess. ${explainGuess(reason, solution)}`),
    ...advice.map((line) => `  ${line}`),
  ];
}

function suggestions(reason: GuessReason, solution: Solution, flags: Flags): string[] {
  const { mode, extension, plaintext } = solution;
  // The suggested flags must include the mode if this run detected it automatically.
  const add = mode === "whole" || flags.lines || flags.reusedKey ? "add:" : `add: --${mode}`;
  if (reason.cause === "wrong-clue" || reason.cause === "unreadable") return [];
  if (reason.cause === "garbled-part" && mode === "whole") {
    return ["If each line is a message of its own, add: --reused-key"];
  }
  if ("length" in reason)
    return mode === "lines" ? [] : [`To try it, ${add} --key-length ${reason.length}`];
  if (reason.cause === "few-messages")
    return [`${firstLineAdvice(solution)}, ${add} --crib TEXT --crib-offset N`];

  const mayBeFlag = mode !== "reused-key" && !extension && plaintext.length <= MAX_FLAG_INPUT_BYTES;
  const pin =
    ["close-call", "digits", "unproved-bytes"].includes(reason.cause) &&
    runnerUpFlags(solution, flags);
  return [
    mayBeFlag &&
      flags.flag === undefined &&
      `If it is a CTF flag and you know its prefix, ${add} --flag PREFIX`,
    !flags.crib && `If you know part of the plaintext, ${add} --crib TEXT`,
    pin && `To try another value for a doubtful byte, ${add} ${pin}`,
  ].filter((line) => typeof line === "string");
}

function runnerUpFlags({ key, doubts: [doubt], mode }: Solution, flags: Flags): string | undefined {
  if (!doubt) return undefined;
  const pin = `--pin ${doubt.index}=${bytesToHex(Uint8Array.of(doubt.runnersUp[0]!))}`;
  // Fix the key length too, because under another length the index would mean another key byte.
  return flags.keyLength || mode === "lines" ? pin : `--key-length ${key.length} ${pin}`;
}

/** A crib goes to the first line if it can, so that line has to reach the doubtful columns. */
function firstLineAdvice({ doubts, messages }: Solution): string {
  return doubts.every(({ index }) => index < messages![0]!.length)
    ? "If you can guess the first line from byte N on"
    : "Put the longest line first. If you can guess it from byte N on";
}

function decodingAdvice({ key, plaintext, readInfo }: InputSolution): string {
  const input = repeatingKeyXor(plaintext.subarray(0, FORMAT_SAMPLE_BYTES), key);
  const format =
    attempt(() => detectFormat(input, input.length === plaintext.length)).result?.format ?? "raw";
  if (format === "raw") return "Give pals only the encoded part, without the words around it.";
  if (readInfo.format === "raw") return `To decode it, use: --from ${format}`;
  return "To decode it once more, add: --key-length 1 --pin 0=00 --out - | pals crack";
}
