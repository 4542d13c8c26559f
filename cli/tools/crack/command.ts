// `pals crack`: reads the ciphertext, runs the breaker, and writes a report, JSON or the plaintext.
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { bytesToBase64 } from "../../../lib/codecs/formats/base64.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { MODE_NAMES } from "../../../lib/crack/describe.ts";
import {
  crackInput,
  crackLines,
  crackWhole,
  type InputSolution,
  type Request,
} from "../../../lib/crack/modes.ts";
import { isConfident } from "../../../lib/crack/result.ts";
import { attempt } from "../../../lib/errors.ts";
import { type Input, openInput, peek, withProgress } from "../../files/input.ts";
import { writeOutput } from "../../files/output.ts";
import { note, print } from "../../terminal/print.ts";
import {
  ciphertextLines,
  decodedChunks,
  detectSource,
  readWhole,
  reportFormat,
} from "../io/source.ts";
import { adviceLines } from "./advice.ts";
import { type Flags, toRequest } from "./options.ts";
import { reportLines } from "./report.ts";

/** Input up to this size is tried in every mode. */
const SMALL_INPUT_BYTES = 1 << 20;
/** The whole input is held in memory. The line modes also hold it as text. */
const LIMIT_MIB = 256;
const LINES_LIMIT_MIB = 16;
/** A multiple of 3, so that only the last piece of base64 is padded. */
const PIECE_BYTES = 3 << 14;

export async function run(path: string | undefined, flags: Flags): Promise<void> {
  const request = await toRequest(flags);
  const input = withProgress(openInput(path));
  const { sample, isWhole, chunks } = await peek(input.chunks, SMALL_INPUT_BYTES);
  // Invalid input is left to `crackStream`, whose errors name the file and give advice.
  const small = isWhole ? attempt(() => crackInput(sample, request)).result : undefined;
  if (small && request.from === "auto") reportFormat(input, small.readInfo);
  const solution = small ?? (await crackStream({ ...input, chunks }, request));
  const { mode, plaintext, guessReason } = solution;
  if (!request.mode && mode !== "whole")
    note(`Using --${mode}, because the input looks like ${MODE_NAMES[mode]}.`);

  const { out, json } = flags;
  process.exitCode = guessReason ? 1 : 0;
  // Even a confident answer is an inference, so it never replaces the only copy of its input.
  if (out !== undefined) await writeOutput(out, splitBlocks(plaintext, PIECE_BYTES), input);
  if (json) await writeOutput("-", jsonChunks(solution));
  else if (out !== "-") print(...reportLines(solution, flags));
  if (out !== undefined && out !== "-")
    note(`Wrote the ${guessReason ? "guess" : "plaintext"} to ${out}.`);
  if (guessReason) note("", ...adviceLines(guessReason, solution, flags));
}

async function crackStream(input: Input, { from, mode, options }: Request): Promise<InputSolution> {
  const source = await detectSource(input, from, mode !== undefined, { lenient: true });
  const decoded = { ...source, chunks: decodedChunks(source) };
  const solution =
    mode === undefined
      ? crackWhole(await readWhole(decoded, LIMIT_MIB), options)
      : crackLines(
          ciphertextLines(source, await readWhole(source, LINES_LIMIT_MIB)),
          mode,
          options,
        );
  return { ...solution, readInfo: { format: source.format, notes: [], warnings: [] } };
}

/** The plaintext comes last and in pieces, because it may be hundreds of megabytes. */
function* jsonChunks(solution: InputSolution): Generator<Uint8Array> {
  const { key, kind, index, doubts, messages, plaintext } = solution;
  const fields = {
    keyHex: bytesToHex(key),
    confident: isConfident(solution),
    kind,
    format: solution.readInfo.format,
    index,
    doubts,
    plaintextsBase64: messages?.map((message) => bytesToBase64(message)),
    plaintextBase64: "",
  };
  const [before, after] = JSON.stringify(fields, null, 2).split(/(?<="plaintextBase64": ")/);
  yield Buffer.from(before!);
  for (const piece of splitBlocks(plaintext, PIECE_BYTES)) yield Buffer.from(bytesToBase64(piece));
  yield Buffer.from(`${after}\n`);
}
