// The pipeline that convert, xor and ecb share: read, decode, transform, encode and write.
import type { Step } from "../../../lib/bytes/stream.ts";
import type { EncodeOptions } from "../../../lib/codecs/coder.ts";
import type { Format } from "../../../lib/codecs/names.ts";
import { InputError } from "../../../lib/errors.ts";
import {
  type Chunks,
  isStandardStream,
  openInput,
  pipeThrough,
  withProgress,
} from "../../files/input.ts";
import { rejectAppendingToInput, writeOutput } from "../../files/output.ts";
import { note } from "../../terminal/print.ts";
import { decodedChunks, detectSource, type From } from "./source.ts";

export interface FilterOptions extends EncodeOptions {
  from: From;
  to: Format | "raw";
}

export async function runFilter(
  input: string | undefined,
  output: string | undefined,
  options: FilterOptions,
  step?: Step,
): Promise<void> {
  checkOutputOptions(options);
  const toTerminal = isStandardStream(output) && process.stdout.isTTY;
  const opened = openInput(input);
  rejectAppendingToInput(output, opened);
  const source = await detectSource(toTerminal ? opened : withProgress(opened), options.from);
  let chunks: Chunks = decodedChunks(source);
  if (step) chunks = pipeThrough(chunks, step);
  if (options.to !== "raw") chunks = encoded(chunks, options.to, options);
  await writeOutput(output, chunks, source.isGuess ? opened : undefined);
}

function checkOutputOptions(options: FilterOptions): void {
  const { to, upperCase, groupSize, separator, lineWidth, padding } = options;
  if (to !== "hex" && (upperCase ?? groupSize ?? separator) !== undefined) {
    throw new InputError("--upper-case, --group-size and --separator need --to hex");
  }
  if (!to.startsWith("base64") && (lineWidth !== undefined || padding === false)) {
    throw new InputError("--line-width and --no-padding need --to base64 or base64url");
  }
  if (/[\da-f]/i.test(separator?.replace(/[0\\]x$/i, "") ?? "")) {
    note("Warning: the separator contains a hex digit, so the output cannot be decoded again.");
  }
}

async function* encoded(
  chunks: Chunks,
  format: Format,
  options: EncodeOptions,
): AsyncGenerator<Uint8Array> {
  const { encodingStep } = await import("../../../lib/codecs/coder.ts");
  // Commander sets `padding` to true by default. Unset it, so each alphabet keeps its own default.
  const step = encodingStep(format, { ...options, padding: options.padding ? undefined : false });
  let isEmpty = true;
  for await (const chunk of pipeThrough(chunks, step)) {
    isEmpty &&= chunk.length === 0;
    yield chunk;
  }
  // No final newline for a hexdump, which has one, or quoted-printable, where it would be data.
  if (!isEmpty && format !== "hexdump" && format !== "qp") yield Buffer.from("\n");
}
