// Mistakes in transpose.
import { splitBlocks } from "../../lib/bytes/buffers.ts";
import { utf8ToBytes } from "../../lib/bytes/utf8.ts";
import { printableAscii } from "../../lib/codecs/core/characters.ts";
import { attempt, type Mistake } from "../coaching/coaching.ts";
import { show, showText } from "../coaching/show.ts";
import * as solution from "./solution.ts";

type Kata = typeof solution;

/** The learner's columns, written as "ac", "bd". */
const deal = (kata: Kata, text: string, count: number): string =>
  kata
    .transpose(utf8ToBytes(text), count)
    .map((column) => showText(Uint8Array.from(column)))
    .join(", ");

export const transposeMistakes: Mistake<Kata>[] = [
  {
    id: "shared-column-array",
    explains: /^transpose > deals out (whole rows|a short last row)/,
    example: { transpose: (bytes, columns) => new Array(columns).fill(bytes.slice()) },
    recognise(kata) {
      const columns = kata.transpose(utf8ToBytes("abcd"), 2);
      const [first, second] = columns.map((column) => printableAscii(Uint8Array.from(column)));
      return (
        columns.length === 2 &&
        first === second &&
        ["abcd", "bd"].includes(first!) &&
        `Transposing "abcd" into 2 columns gave ${show(first)} twice, as if the two columns were one. Look at how you create them: fill() puts the very same array in every slot.`
      );
    },
  },
  {
    id: "short-row-mishandled",
    explains: /^transpose > deals out a short last row/,
    shownBy: "bytes that do not fill the last row",
    example: {
      transpose: (bytes, columns) =>
        solution.transpose(bytes.subarray(0, bytes.length - (bytes.length % columns)), columns),
    },
    recognise(kata) {
      if (deal(kata, "abcdef", 3) !== '"ad", "be", "cf"') return undefined;
      const found = attempt(() => deal(kata, "abcdefg", 3)) ?? "an error";
      return (
        found !== '"adg", "be", "cf"' &&
        `Your transpose deals "abcdef" into 3 columns rightly, but "abcdefg" gave ${found}. The "g" belongs to the first column, and the others stay one byte shorter. Look at what you do with a last row that is not full.`
      );
    },
  },
  {
    id: "cut-not-dealt",
    explains: /^transpose > deals out (whole rows|a short last row)/,
    example: { transpose: splitBlocks },
    recognise(kata) {
      const found = deal(kata, "abcdef", 2);
      return (
        ['"ab", "cd", "ef"', '"abc", "def"'].includes(found) &&
        `Transposing "abcdef" into 2 columns gave ${found}: the bytes are cut into runs, and neighbours stay together. A column takes every second byte here, so the first is "ace". Look at how you choose a byte's column.`
      );
    },
  },
];
