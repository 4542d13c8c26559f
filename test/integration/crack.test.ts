import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { readStories } from "../../challenges/puzzles/passages.ts";
import { DEFAULT_SEED, xorHaystackPuzzle } from "../../challenges/puzzles/puzzles.ts";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { bytesToHex, encode, repeatingKeyXor, xorEncode } from "../../lib/index.ts";
import { pals, temporaryFolder } from "../helpers/processes.ts";

const STORY = readStories()[0].slice(0, 400);
const PLAINTEXT = Buffer.from(`\x1b[2J${STORY}`);
const CIPHERTEXT = repeatingKeyXor(PLAINTEXT, "lantern");
const crackJson = (args, input) => JSON.parse(pals(["crack", "--json", ...args], { input }).stdout);

test.each([
  ["raw", CIPHERTEXT],
  ["hex", encode(CIPHERTEXT, "hex", { separator: ":", upperCase: true })],
  [
    "base64",
    Buffer.from(`\ufeff${encode(CIPHERTEXT, "base64", { lineWidth: 60 })}\r\n`, "utf16le"),
  ],
  ["list", encode(CIPHERTEXT, "list")],
  ["hexdump", encode(CIPHERTEXT, "hexdump")],
])("--json gives the same answer from %s", (format, input) => {
  expect(crackJson([], input)).toEqual({
    keyHex: "6c616e7465726e",
    plaintextBase64: PLAINTEXT.toString("base64"),
    confident: true,
    kind: "English",
    format,
    doubts: [],
  });
});

test("the report shows the key, a chart and a safe preview, and --out the exact bytes", () => {
  const cwd = temporaryFolder();
  const { status, stdout } = pals(["crack", "--out", "plain"], { cwd, input: CIPHERTEXT });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Confident.*6c616e7465726e.*"lantern".* 7 █+.*< chosen.*\\x1b\[2J/s);
  expect(stdout).not.toContain("\x1b");
  expect(readFileSync(join(cwd, "plain"))).toEqual(PLAINTEXT);
  expect(pals(["crack", "--out", "-"], { input: CIPHERTEXT }).bytes).toEqual(PLAINTEXT);
});

test.each([
  ["little", Buffer.from(STORY, "utf16le")],
  ["big", Buffer.from(STORY, "utf16le").swap16()],
])("the preview reads %s-endian UTF-16", (_order, plaintext) => {
  const input = repeatingKeyXor(plaintext, "lantern");
  expect(pals(["crack"], { input }).stdout).toContain(STORY.slice(0, 15));
});

test("a guess is called one, with its doubts and advice, and exits 1", () => {
  const { status, stdout, stderr } = pals(["crack"], {
    input: new SeededRandom("noise").bytes(99),
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(/Best guess.*Doubtful key bytes\n {2}index 0 .* or /s);
  expect(stderr).toMatch(/only a guess.*--crib/s);
});

test.each([
  ["a short input is called short", [], "320006131a1f", /only 6 bytes.*--crib TEXT/s],
  ["a crib is not asked for twice", ["--crib", "A"], "320006131a1f", /^(?!.*--crib TEXT).*guess/s],
])("advice: %s", (_name, args, input, advice) => {
  expect(pals(["crack", ...args], { input }).stderr).toMatch(advice);
});

test("cribs and pins reach the breaker", () => {
  const args =
    "--key-length 4 --crib 4d61 --crib-format hex --crib-offset 1 --pin 0=ff --pin 3=0x00";
  expect(crackJson(["--from", "hex", ...args.split(" ")], "00000000")).toMatchObject({
    keyHex: "ff4d6100",
    confident: true,
  });
});

test("--lines gives the line's index, and is chosen by itself", () => {
  const path = join(PACKAGE_ROOT, "data", "4.txt");
  const { index } = xorHaystackPuzzle(DEFAULT_SEED);
  const asked = crackJson(["--lines", path]);
  expect(asked).toMatchObject({ index, confident: true });
  const { status, stdout, stderr } = pals(["crack", "--json", path]);
  expect([status, JSON.parse(stdout)]).toEqual([0, asked]);
  expect(stderr).toContain("Using --lines");
});

test("input too large to try in every mode is still read by line on request", () => {
  const noise = bytesToHex(new SeededRandom("large").bytes(600_000)).replace(/.{600}/g, "$&\n");
  const input = noise + xorEncode(7, STORY);
  expect(crackJson(["--lines"], input)).toMatchObject({ index: 2000, keyHex: "07", format: "hex" });
});

test("a file over the limit is rejected", () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "huge"), "");
  truncateSync(join(cwd, "huge"), 257 * 1024 ** 2);
  const { status, stderr } = pals(["crack", "huge"], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain("the limit is 256 MiB");
});

test.each([
  [[], "", "standard input is empty"],
  [["--from", "hex"], "\n", "standard input is empty"],
  [["--lines", "--from", "hex"], "\n\n", "the ciphertext is empty"],
  [["--lines", "--from", "hex"], "4d61\n4g", "line 2, column 2"],
  [["--lines", "--key-length", "3"], CIPHERTEXT, "a key of one byte"],
  [["--max-key-length", "2000"], CIPHERTEXT, "from 1 to 1024"],
  [["--crib", ""], CIPHERTEXT, "the crib is empty"],
  [["--crib-offset", "3"], CIPHERTEXT, "needs a crib before it"],
  [["--crib", "a", "--crib-offset", "1", "--crib-offset", "2"], CIPHERTEXT, "a second offset"],
  [["--lines", "--reused-key"], CIPHERTEXT, "give only one"],
  [["--pin", "3=k"], CIPHERTEXT, "two hex digits"],
  [["--json", "--out", "-"], CIPHERTEXT, "both need standard output"],
])("%j is rejected", (args, input, message) => {
  const { status, stdout, stderr } = pals(["crack", ...args], { input });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
});

const COAST = ["We leave for the coast tomorrow morning.", "Bring the map."];
const asHexLines = (lines, key) => lines.map((line) => xorEncode(key, line)).join("\n");
const linesIn = ({ plaintextsBase64 }) => plaintextsBase64.map((line) => atob(line));

test.each([[COAST], [COAST.toReversed()]])("%j start again under a short key", (lines) => {
  expect(linesIn(crackJson([], asHexLines(lines, "key")))).toEqual(lines);
});

test.each([
  ["two joined messages", Buffer.from(asHexLines(COAST, "key").replace("\n", ""), "hex")],
  ["a lost byte", CIPHERTEXT.filter((_, i) => i !== 380)],
  ["a damaged part", Buffer.concat([CIPHERTEXT, new SeededRandom("damage").bytes(16)])],
])("an answer is not confident with %s", (_name, input) => {
  expect(crackJson(["--from", "raw"], input).confident).toBe(false);
});

const SENTENCES = readStories()
  .join(" ")
  .split(/(?<=\.)\s+/)
  .map((sentence) => sentence.replaceAll("\n", " "))
  .filter(({ length }) => length > 40);

test.each([
  ["of equal length", (sentence) => sentence.slice(0, 36)],
  ["of different lengths", (sentence, i) => sentence.slice(0, 36 - (i % 3))],
])("among messages %s under a reused key, a crib is found in any line", (_name, cut) => {
  const lines = SENTENCES.slice(0, 10).map(cut);
  const input = asHexLines(lines, new SeededRandom("reused").bytes(36));
  for (const crib of [lines[6], lines[8].slice(3, 14)]) {
    expect(linesIn(crackJson(["--crib", crib], input))).toEqual(lines);
  }
});
