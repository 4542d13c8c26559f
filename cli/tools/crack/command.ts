// `pals crack`: reads the ciphertext, runs the breaker, and writes a report, JSON or the plaintext.
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { isConfident } from "../../../lib/crack/result.ts";
import { InputError } from "../../../lib/errors.ts";
import { note, print } from "../../terminal/print.ts";
import { type Input, openInput, peek, withProgress } from "../io/input.ts";
import { writeOutput } from "../io/output.ts";
import { identify, type Source } from "../io/source.ts";
import { jsonChunks } from "./json.ts";
import { crackLines, crackMessages, crackWhole, type Found, readCiphertext } from "./modes.ts";
import { type Flags, toCrackOptions } from "./options.ts";
import { reportLines } from "./report.ts";

const WRITE_BYTES = 1 << 20;
/** Input up to this size is kept as it came, to see whether it reads better by line. */
const KEPT_BYTES = 1 << 20;

export async function run(path: string | undefined, flags: Flags): Promise<void> {
  const options = await toCrackOptions(flags);
  const input = withProgress(openInput(path));
  if (flags.lines || flags.reusedKey) {
    const source = await identify(input, flags.from, true);
    const found = await (flags.lines ? crackLines : crackMessages)(source, options);
    return present(found, source, flags);
  }
  const { sample, isWhole, chunks } = await peek(input.chunks, KEPT_BYTES);
  const file = isWhole ? sample : undefined;
  const { source, ciphertext } = await readAsOne({ ...input, chunks }, flags, file);
  await present(crackWhole(ciphertext, options), source, flags, file);
}

/** Lines that are each well formed may not be so together. Then the error says how to read them. */
async function readAsOne(
  input: Input,
  { from }: Flags,
  file: Uint8Array | undefined,
): Promise<{ source: Source; ciphertext: Uint8Array }> {
  try {
    const source = await identify(input, from);
    return { source, ciphertext: await readCiphertext(source) };
  } catch (error) {
    if (!(error instanceof InputError) || !file) throw error;
    const { lineAdvice } = await import("./line-advice.ts");
    const advice = lineAdvice({ ...input, format: from === "auto" ? "raw" : from }, file);
    throw advice ? new InputError(`${error.message}\n${advice}`) : error;
  }
}

async function present(
  found: Found,
  source: Source,
  flags: Flags,
  file?: Uint8Array,
): Promise<void> {
  const { out, json } = flags;
  process.exitCode = isConfident(found) ? 0 : 1;
  if (out !== undefined) await writeOutput(out, splitBlocks(found.plaintext, WRITE_BYTES));
  if (json) await writeOutput("-", jsonChunks(found, source.format));
  else if (out !== "-") print(...reportLines(found, found.plaintext, flags));
  if (out !== undefined && out !== "-")
    note(`Wrote the ${isConfident(found) ? "plaintext" : "guess"} to ${out}.`);
  if (!found.guessReason) return;

  const { adviceLines } = await import("./advice.ts");
  note("", ...adviceLines(found.guessReason, { found, flags, source, file }));
}
