// Draws the lessons' text figures with the project's own code. None of them reveals a puzzle.
import { readFileSync } from "node:fs";
import { SeededRandom } from "../challenges/puzzles/random.ts";
import { shiftDecode, shiftEncode } from "../challenges/x4-hex-shift/solution.ts";
import {
  breakSingleByteXor,
  bytesToBase64,
  bytesToHex,
  encryptAesEcb,
  fixedXor,
  hammingDistance,
  hexToBytes,
  repeatingKeyXor,
  scoreEnglish,
  utf8ToBytes,
} from "../lib/index.ts";

const STORY = readFileSync(new URL("figure-story.txt", import.meta.url), "utf8");
const HIDDEN_LINE = repeatingKeyXor(utf8ToBytes("Here I am, hidden in plain sight"), 0x6b);
/** The log2 of 1/256, which is the frequency of each byte in random data. */
const NOISE_SCORE = -8;
const KEYS_TRIED = 300;
const BAR_WIDTH_PER_BIT = 8;

/** Redraws the code block after each `<!-- figure: name -->` in a lesson. */
export function withFigures(lesson: string): string {
  return lesson.replace(/(<!-- figure: (\S+) -->\n```text\n)[\s\S]*?```/g, (_, opening, name) => {
    const draw = FIGURES[name];
    if (!draw) throw new Error(`there is no figure named ${name}`);
    return `${opening}${draw().join("\n")}\n\`\`\``;
  });
}

const FIGURES: Record<string, () => string[]> = {
  "regrouped-bits"() {
    const text = "Owl";
    const bytes = utf8ToBytes(text);
    const bits = Array.from(bytes, bitsOf).join("");
    const sixes = bits.match(/.{6}/g)!;
    const values = sixes.map((six) => `${Number.parseInt(six, 2)}`);
    const row = (label: string, cells: string[]): string =>
      (label.padEnd(9) + cells.map((cell) => cell.padEnd(36 / cells.length)).join("")).trimEnd();
    return [
      row("text", [...text]),
      row("bytes", Array.from(bytes, bitsOf)),
      "",
      row("4 bits", bits.match(/.{4}/g)!),
      row("hex", [...bytesToHex(bytes)]),
      "",
      row("6 bits", sixes),
      row("value", values),
      row("base64", [...bytesToBase64(bytes)]),
    ];
  },

  "xor-bits"() {
    const plaintext = utf8ToBytes("hen");
    const key = Uint8Array.of(0x0e, 0x0a, 0x16);
    const ciphertext = fixedXor(plaintext, key);
    return table([
      ["plaintext", ...Array.from(plaintext, bitsOf), `"${printable(plaintext)}"`],
      ["key", ...Array.from(key, bitsOf)],
      ["ciphertext", ...Array.from(ciphertext, bitsOf), `"${printable(ciphertext)}"`],
    ]);
  },

  "tried-keys"() {
    const ciphertext = repeatingKeyXor(utf8ToBytes("The key is under the mat"), 0x47);
    const rows = [0x00, 0x13, 0x46, 0x47, 0x67, 0xc7].map((key) => [
      `0x${hexOf(key)}`,
      ...scoreAndText(repeatingKeyXor(ciphertext, key)),
    ]);
    return table([["key", "score", "text"], ...rows], "lr");
  },

  frequencies() {
    const cell = (name: string, pattern = name): string => {
      const count = STORY.match(new RegExp(pattern, "gi"))?.length ?? 0;
      return `${name} ${((100 * count) / STORY.length).toFixed(2).padStart(5)}`;
    };
    const rows = ["abcdefg", "hijklmn", "opqrstu", "vwxyz"].map((letters) =>
      Array.from(letters, (letter) => cell(letter)),
    );
    return [
      `Percent of ${STORY.length.toLocaleString("en")} bytes. "A" is counted as "a", and so on.`,
      "",
      ...table(rows),
      "",
      `${cell("space", " ")}   ${cell("all punctuation and newlines", "[^a-z ]")}`,
    ];
  },

  "best-guesses"() {
    const random = new SeededRandom("figure");
    const noise = Array.from({ length: 4 }, () => random.bytes(HIDDEN_LINE.length));
    const rows = noise.toSpliced(2, 0, HIDDEN_LINE).map((line, index) => {
      const { key, plaintext } = breakSingleByteXor(line);
      return [index, `0x${hexOf(key)}`, ...scoreAndText(plaintext)];
    });
    return table([["index", "best key", "score", "plaintext"], ...rows], "llr");
  },

  "unequal-lines"() {
    const random = new SeededRandom("figure");
    const rows = [random.bytes(1), random.bytes(3), HIDDEN_LINE, random.bytes(60)].map((line) => {
      const { score } = breakSingleByteXor(line);
      const measures = [score, line.length * score, line.length * (score - NOISE_SCORE)];
      const kind = line === HIDDEN_LINE ? "English" : "noise";
      return [kind, line.length, ...measures.map((measure) => measure.toFixed(1))];
    });
    return table([["line", "bytes", "mean", "total", "evidence"], ...rows], "lrrrr");
  },

  "repeated-key"() {
    const text = "go\nnorth";
    const repeatedKey = "KEY".repeat(text.length).slice(0, text.length);
    const [plaintext, key] = [utf8ToBytes(text), utf8ToBytes(repeatedKey)];
    return table([
      ["text", ...Array.from(text, (character) => character.replace("\n", "\\n"))],
      ["key", ...repeatedKey],
      [],
      ["text bytes", ...Array.from(plaintext, hexOf)],
      ["key bytes", ...Array.from(key, hexOf)],
      ["XOR", ...Array.from(fixedXor(plaintext, key), hexOf)],
    ]);
  },

  "key-lengths": () => distanceChart(new SeededRandom("figure").bytes(7), "7 random bytes"),

  "typed-key-lengths": () => distanceChart(utf8ToBytes("lantern"), '"lantern"'),

  "few-blocks"() {
    const random = new SeededRandom("figure");
    const row = (label: string, lowestByte: number, highestByte: number): (string | number)[] => {
      const keys = Array.from({ length: KEYS_TRIED }, () =>
        Uint8Array.from({ length: random.integer(2, 40) }, () =>
          random.integer(lowestByte, highestByte),
        ),
      );
      const misses = (blocks: number): number =>
        keys.filter((key) => bestLength(encryptStory(key), blocks) % key.length !== 0).length;
      return [label, ...[2, 4, 10, Infinity].map(misses)];
    };
    const rows = [
      ["blocks compared", 2, 4, 10, "all"],
      row("keys of random bytes", 0, 255),
      row("keys of lowercase letters", 0x61, 0x7a),
    ];
    const title = `How often a wrong length had the lowest distance, in ${KEYS_TRIED} keys of 2 to 40 bytes`;
    return [title, "", ...table(rows, "lrrrr")];
  },

  "ecb-blocks": () => ecbTable(["attack at dawn. ", "hold the bridge.", "attack at dawn. "]),

  "ecb-repeats": () =>
    ecbTable(["vote: yes       ", "vote: no        ", "vote: yes       ", "vote: yes       "]),

  "tried-shifts"() {
    const ciphertext = shiftEncode(bytesToHex(utf8ToBytes("not so secret")), 3);
    const rows = [1, 2, 3, 4, 5].map((shift) => [
      shift,
      ...scoreAndText(hexToBytes(shiftDecode(ciphertext, shift))),
    ]);
    return table([["shift", "score", "plaintext"], ...rows], "lr");
  },
};

const bitsOf = (byte: number): string => byte.toString(2).padStart(8, "0");
const hexOf = (byte: number): string => byte.toString(16).padStart(2, "0");
const printable = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes).replace(/[^ -~]/g, ".");
const encryptStory = (key: Uint8Array): Uint8Array => repeatingKeyXor(utf8ToBytes(STORY), key);

function scoreAndText(bytes: Uint8Array): string[] {
  return [scoreEnglish(bytes).toFixed(1), printable(bytes)];
}

/** The Hamming distance per byte between neighbouring blocks, over the first `blocks` blocks. */
function distanceAt(ciphertext: Uint8Array, length: number, blocks = Infinity): number {
  const shifted = ciphertext.subarray(length, blocks * length);
  return hammingDistance(ciphertext.subarray(0, shifted.length), shifted) / shifted.length;
}

function bestLength(ciphertext: Uint8Array, blocks: number): number {
  const lengths = Array.from({ length: 39 }, (_, i) => i + 2);
  const distances = lengths.map((length) => distanceAt(ciphertext, length, blocks));
  return lengths[distances.indexOf(Math.min(...distances))]!;
}

function distanceChart(key: Uint8Array, keyName: string): string[] {
  const rows = Array.from({ length: 14 }, (_, i) => {
    const length = i + 2;
    const distance = distanceAt(encryptStory(key), length);
    const bar = "█".repeat(Math.round(distance * BAR_WIDTH_PER_BIT));
    const remark = length === key.length ? "< the key length" : "< a multiple";
    return [length, bar, distance.toFixed(2), length % key.length === 0 ? remark : ""];
  });
  return [`Distance per byte for each length, when the key is ${keyName}`, "", ...table(rows, "r")];
}

function ecbTable(blocks: string[]): string[] {
  const ciphertext = encryptAesEcb(utf8ToBytes(blocks.join("")), utf8ToBytes("a key to draw by"));
  const encrypted = bytesToHex(ciphertext).match(/.{32}/g)!;
  const rows = blocks.map((text, i) => {
    const isRepeat = encrypted.indexOf(encrypted[i]!) < i;
    return [`"${text}"`, encrypted[i]!, isRepeat ? "< a repeat" : ""];
  });
  return table([["plaintext", "ciphertext"], ...rows]);
}

/** `align` has one letter for each column: "l" for left, which is the default, or "r" for right. */
function table(rows: (string | number)[][], align = ""): string[] {
  const width = (c: number): number => Math.max(...rows.map((row) => `${row[c] ?? ""}`.length));
  const pad = (cell: string | number, c: number): string =>
    align[c] === "r" ? `${cell}`.padStart(width(c)) : `${cell}`.padEnd(width(c));
  return rows.map((row) => row.map(pad).join("   ").trimEnd());
}
