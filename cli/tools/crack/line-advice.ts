// Whether to suggest --reused-key or --lines, for input that was read as one ciphertext.
import { detectFormat } from "../../../lib/codecs/detect.ts";
import { longestLine } from "../../../lib/codecs/lines.ts";
import { betterLineMode } from "../../../lib/crack/line-modes.ts";
import type { Analysis } from "../../../lib/crack/result.ts";
import { InputError } from "../../../lib/errors.ts";
import { ciphertextLines, type Source } from "../io/source.ts";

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
