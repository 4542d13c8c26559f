// Lines that were taken as one ciphertext may be many. Before that is suggested, it is tried.
import type { Line } from "../codecs/lines.ts";
import { LEAD_OVER_BASELINE_BITS } from "./fit.ts";
import { analyseLines } from "./lines.ts";
import type { Analysis } from "./result.ts";
import { analyseReusedKey, MAX_MESSAGE_BYTES } from "./reused-key/analyse-reused-key.ts";
import { longestOf } from "./reused-key/search.ts";

export type LineMode = "reused-key" | "lines";

/** The starts of the lines are enough to tell by. */
const BYTES_TRIED = 64;

/** The way to read lines that does better than `whole`, which took the same bytes as one. */
export function betterLineMode(lines: Line[], whole?: Analysis): LineMode | undefined {
  const messages = lines.map(({ content }) => content);
  if (messages.length < 2) return undefined;
  if (longestOf(messages) <= MAX_MESSAGE_BYTES && sharesKey(messages, whole)) return "reused-key";
  const { guessReason, savedBits } = analyseLines(lines, {});
  const isFound = !guessReason || ["other-line", "close-call"].includes(guessReason.cause);
  return isFound && savedBits > (whole?.savedBits ?? 0) ? "lines" : undefined;
}

function sharesKey(messages: Uint8Array[], whole: Analysis | undefined): boolean {
  const starts = messages.map((message) => message.subarray(0, BYTES_TRIED));
  const { savedBits, guessReason } = analyseReusedKey(starts, {});
  if (savedBits < LEAD_OVER_BASELINE_BITS || guessReason?.cause === "no-pattern") return false;
  // One ciphertext that is wrapped in step with its key passes too, but does as well whole.
  const isReadWhole = whole?.encoding !== undefined && whole.key.length !== longestOf(messages);
  return !isReadWhole || savedBits > whole.savedBits;
}
