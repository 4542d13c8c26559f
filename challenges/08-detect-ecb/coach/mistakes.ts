import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import type { Mistake, Warning } from "../../coaching/coach.ts";
import {
  asText,
  crashingOnEmpty,
  EMPTY_INPUT_CRASHES,
  INDEX_OFF_BY_ONE,
} from "../../coaching/common-mistakes.ts";
import type * as solution from "../solution.ts";
import { countRepeatedBlocks, detectEcb } from "../solution.ts";

type Kata = typeof solution;

/** A countRepeatedBlocks that sums `points`. `equal` has the indexes of a block and its copies. */
function counting(
  points: (equal: number[], index: number) => number | boolean,
  { size = 16, toKey = (block: Uint8Array): unknown => block.join() } = {},
): Partial<Kata> {
  return {
    countRepeatedBlocks(bytes) {
      const keys = splitBlocks(bytes, size)
        .filter((block) => block.length === size)
        .map(toKey);
      const equalTo = (key: unknown): number[] => [...keys.keys()].filter((i) => keys[i] === key);
      return keys.reduce<number>((sum, key, i) => sum + Number(points(equalTo(key), i)), 0);
    },
  };
}

function hasWarning(kind: Warning["kind"]): Mistake<Kata>["confirm"] {
  return (_call, lab) => lab.observe().warnings.some((warning) => warning.kind === kind);
}

const isRepeat = (equal: number[], index: number): boolean => equal[0] !== index;

/** A detectEcb that returns `answer` instead of -1 when no line has a repeat. */
const whenNoneFound = (answer: (lines: Uint8Array[]) => unknown): Partial<Kata> => ({
  detectEcb: (lines) => (detectEcb(lines) < 0 ? (answer(lines) as number) : detectEcb(lines)),
});

export const mistakes: Mistake<Kata>[] = [
  {
    id: "half-blocks",
    message:
      "This result would be right for blocks of 8 bytes, which is 16 hex digits. An AES block has 16 bytes. Look at whether your block size counts bytes or hex digits.",
    shownBy: "blocks that are equal in only one half",
    example: counting(isRepeat, { size: 8 }),
  },
  {
    id: "compares-by-identity",
    message:
      "No two blocks ever match in your code. JavaScript compares arrays by asking whether they are the same object, and not whether they hold the same bytes. Look at how you compare blocks.",
    confirm: hasWarning("identity"),
    shownBy: "any repeated block",
    example: counting(isRepeat, { toKey: (block) => block }),
  },
  {
    id: "neighbours-only",
    message:
      "Your code finds a repeat only when the equal blocks are next to each other. ECB encrypts a block in the same way at any position. Look at which earlier blocks you compare each block with.",
    shownBy: "equal blocks that are not next to each other",
    example: counting((equal, index) => equal.includes(index - 1)),
  },
  {
    id: "counts-other-than-repeats",
    message:
      "Your code finds the equal blocks, but it counts something other than the repeats. Each block that equals an earlier block is one repeat, so A, A, A, A has 3 repeats. Look at when your count goes up.",
    shownBy: "a block that appears three or more times",
    example: counting((equal, index) => equal[1] === index),
    variants: [
      counting((equal, index) => equal.indexOf(index)),
      counting((equal) => equal.length - 1),
      counting((equal) => equal.length > 1),
    ],
  },
  {
    id: "utf8-round-trip",
    message:
      "Your code treats these different blocks as equal. When bytes above 0x7f are read as UTF-8, most of them become the same character. Look at how you turn a block into a string.",
    confirm: hasWarning("decoding"),
    shownBy: "different blocks of bytes above 0x7f",
    example: counting(isRepeat, { toKey: asText }),
  },
  {
    ...INDEX_OFF_BY_ONE,
    shownBy: "a line whose index you know",
    example: { detectEcb: (lines) => detectEcb(lines) + 1 || -1 },
    variants: [{ detectEcb: (lines) => detectEcb(lines) + 1 }],
  },
  {
    id: "first-not-most",
    message:
      "Your result is the index of the first line that has any repeat, and not of the line with the most. Look at whether your code can return the index of a later line.",
    shownBy: "several lines that have repeats",
    example: { detectEcb: (lines) => lines.findIndex((line) => countRepeatedBlocks(line) > 0) },
  },
  {
    id: "no-repeat-mishandled",
    message:
      "No line has a repeat here, so the answer must be -1. Look at what your code does when it finds nothing.",
    shownBy: "lines that have no repeats at all",
    example: whenNoneFound((lines) => (lines.length > 0 ? 0 : -1)),
    variants: [
      whenNoneFound(() => 0),
      whenNoneFound((lines) => lines.length - 1),
      whenNoneFound(() => undefined),
      whenNoneFound(() => [].reduce((first) => first)),
    ],
  },
  {
    ...EMPTY_INPUT_CRASHES,
    shownBy: "an empty input",
    example: { countRepeatedBlocks: crashingOnEmpty(countRepeatedBlocks) },
    variants: [{ detectEcb: crashingOnEmpty(detectEcb) }],
  },
];
