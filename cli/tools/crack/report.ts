// The report that `pals crack` prints: the verdict, the key and the start of the plaintext.
import { encode } from "../../../lib/codecs/coder.ts";
import { printableAscii } from "../../../lib/codecs/core/characters.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { asText, describeKey } from "../../../lib/crack/describe.ts";
import type { Solution } from "../../../lib/crack/modes.ts";
import { DEFAULT_MAX_KEY_LENGTH } from "../../../lib/crack/options.ts";
import { type Analysis, isConfident } from "../../../lib/crack/result.ts";
import { barChart, safeLines } from "../../terminal/charts.ts";
import { plural } from "../../terminal/print.ts";
import { bold, dim, green, textWidth, wrap, yellow } from "../../terminal/style.ts";

const CHART_ROWS = 6;
const DOUBT_ROWS = 8;
const PREVIEW_ROWS = 6;
const PREVIEW_BYTES = 800;
const MAX_MESSAGES = 20;
/** Long messages are cut into pages as wide as the terminal. */
const MAX_PAGES = 4;
/** Room for the indent and a line number. */
const MARGIN = 6;
/** The marks for doubtful columns line up only if most characters are single bytes. */
const MIN_ASCII_FRACTION = 0.7;
const TRUNCATED_NOTE = "… To get all of it, add: --out FILE";

export function reportLines(solution: Solution, { keyLength }: { keyLength?: number }): string[] {
  const { key, index } = solution;
  const verdict = isConfident(solution) ? green("Confident") : yellow("Best guess, not sure");
  return [
    `${bold(verdict)}: ${describeKey(solution)}.`,
    ...(index === undefined ? [] : [`Line         ${index + 1} (index ${index})`]),
    `Key as hex   ${bytesToHex(key)}`,
    `Key as text  ${keyAsText(key)}`,
    ...section("Doubtful key bytes", doubtLines(solution)),
    ...section(
      "Key lengths, by how similar the bytes at that distance are",
      keyLength || index !== undefined ? [] : chart(solution),
    ),
    ...plaintextSection(solution),
  ];
}

function plaintextSection(solution: Solution): string[] {
  const { plaintext, messages, doubts } = solution;
  const size = messages ? plural(messages.length, "message") : plural(plaintext.length, "byte");
  const isMarked =
    messages &&
    plaintext.filter((byte) => byte < 0x80).length > MIN_ASCII_FRACTION * plaintext.length;
  if (!isMarked) return section(`Plaintext (${size})`, previewLines(solution));
  const legend = doubts.length > 0 ? "; ^ marks a doubtful column" : "";
  return section(`Plaintext (${size}${legend})`, messageLines(messages, solution));
}

function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ["", bold(title), ...lines.map((line) => `  ${line}`.trimEnd())];
}

function keyAsText(key: Uint8Array): string {
  const utf8 = Buffer.from(key).toString();
  if (!/[\p{C}\p{Zl}\p{Zp}\ufffd]/u.test(utf8)) return `"${utf8}"`;
  return `${printableAscii(key)}  ${dim("(not all printable)")}`;
}

function doubtLines({ key, doubts }: Analysis): string[] {
  const show = (byte: number): string =>
    `${bytesToHex(Uint8Array.of(byte))} ${dim(printableAscii(Uint8Array.of(byte)))}`;
  const rows = doubts.slice(0, DOUBT_ROWS).map(({ index, runnersUp }) => {
    const others = runnersUp.length > 0 ? `   or  ${runnersUp.map(show).join("   ")}` : "";
    return `index ${String(index).padEnd(4)} ${show(key[index]!)}${others}`;
  });
  const more = doubts.length - rows.length;
  return more > 0 ? [...rows, dim(`… and ${more} more, which --json lists`)] : rows;
}

/** The chosen length, and the other lengths that scored highest. */
function chart({ key, lengthScores }: Analysis): string[] {
  const chosen = lengthScores[key.length - 1];
  if (!chosen || lengthScores.length < 2) return [];
  const rivals = lengthScores
    .slice(0, Math.max(DEFAULT_MAX_KEY_LENGTH, key.length))
    .filter((score) => score !== chosen)
    .sort((a, b) => b.similarity - a.similarity);
  const shown = [chosen, ...rivals.slice(0, CHART_ROWS - 1)].sort((a, b) => a.length - b.length);
  const longest = Math.max(1, ...shown.map(({ similarity }) => similarity));
  return barChart(
    shown.map(({ length, similarity }) => ({
      label: String(length),
      size: similarity / longest,
      figure: similarity.toFixed(2).padStart(5),
      remark:
        length === key.length ? "chosen" : length % key.length === 0 ? "a multiple" : undefined,
    })),
  );
}

/** The start of the plaintext, safe for a terminal: as text if it is text, or else as a hexdump. */
function previewLines({ plaintext, encoding, extension }: Solution): string[] {
  const start = plaintext.subarray(0, PREVIEW_BYTES);
  const text = asText(start, encoding);
  const width = textWidth() - 2;
  const lines =
    text !== undefined
      ? safeLines(Buffer.from(text.trimEnd()))
          .flatMap((line) => wrap(line, "", width))
          .flatMap((line) => line.match(new RegExp(`.{1,${width}}`, "gu")) ?? [""])
      : encode(start, "hexdump").split("\n").slice(0, -2);
  if (extension)
    return [...lines.slice(0, PREVIEW_ROWS), `To save it, add: --out plain.${extension}`];
  const isCut = lines.length > PREVIEW_ROWS || plaintext.length > start.length;
  return isCut ? [...lines.slice(0, PREVIEW_ROWS), dim(TRUNCATED_NOTE)] : lines;
}

/** One message below another, with a mark under each doubtful column. */
function messageLines(messages: Uint8Array[], { key, doubts }: Analysis): string[] {
  const shown = messages.slice(0, MAX_MESSAGES);
  const doubtful = new Set(doubts.map(({ index }) => index));
  const width = textWidth() - MARGIN;
  const longest = Math.max(...shown.map(({ length }) => length));
  const lines: string[] = [];
  for (let start = 0; start < Math.min(longest, MAX_PAGES * width); start += width) {
    if (start > 0) lines.push("", dim(`from byte ${start}`));
    shown.forEach((message, i) => {
      const text = printableAscii(message.subarray(start, start + width));
      if (text !== "") lines.push(`${dim(String(i + 1).padStart(2))}  ${text}`);
    });
    const marks = Array.from({ length: Math.min(width, longest - start) }, (_, i) =>
      doubtful.has((start + i) % key.length) ? "^" : " ",
    );
    if (marks.includes("^")) lines.push(`    ${yellow(marks.join("").trimEnd())}`);
  }
  const isCut = messages.length > shown.length || longest > MAX_PAGES * width;
  return isCut ? [...lines, dim(TRUNCATED_NOTE)] : lines;
}
