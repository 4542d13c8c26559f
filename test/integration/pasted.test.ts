import { expect, test } from "vitest";
import { readStories } from "../../challenges/puzzles/passages.ts";
import { readInput } from "../../lib/codecs/pasted/read.ts";
import { bytesToHex, encryptAesEcb, repeatingKeyXor } from "../../lib/index.ts";
import { ORDINARY_FILES } from "../helpers/ordinary-files.ts";
import { pals } from "../helpers/processes.ts";

const AES_KEY = "YELLOW SUBMARINE";
const SENTENCE = Buffer.from("The parcel is under the third step, behind the blue door.");

/** Runs a command that must fail, and then again with the flag that the chosen advice ends in. */
function followAdvice(args, input, advice) {
  const { status, stderr } = pals(args, { input });
  expect(status).toBe(2);
  const line = stderr.split("\n").find((each) => each.includes(advice));
  return pals([...args, ...line.slice(line.lastIndexOf("--")).split(" ")], { input });
}

test("one line says what was read and what was ignored", () => {
  expect(pals(["xor", " ", "--from", "auto"], { input: "c = b'mA\\x01'\n" })).toMatchObject({
    stdout: "Ma!",
    stderr:
      'Reading standard input as literal. The value is from a string literal. Ignored: "c =".\n',
  });
});

test("crack reads several values by line, and convert leaves them raw", () => {
  const input = `c1 = ${"9f3ce1b2".repeat(9)}\nc2 = ${bytesToHex(repeatingKeyXor(SENTENCE, 7))}`;
  expect(JSON.parse(pals(["crack", "--json"], { input }).stdout)).toMatchObject({
    keyHex: "07",
    index: 1,
    format: "hex",
  });
  expect(pals(["convert"], { input }).stdout).toBe(input);
});

test("labelled messages under one key are cracked with --reused-key", () => {
  const input = [0, 1, 2]
    .map((i) => `c${i} = ${bytesToHex(repeatingKeyXor(SENTENCE.subarray(i), "key"))}`)
    .join("\n");
  const { stdout } = pals(["crack", "--json"], { input });
  expect(JSON.parse(stdout).plaintextsBase64).toHaveLength(3);
});

test("several values that crack cannot explain lead to --lines or --reused-key", () => {
  const input = "c1 = 9f3ce1b27a04d5c8\nc2 = e80b46f1239acd57";
  for (const advice of ["--lines", "--reused-key"]) {
    expect(followAdvice(["crack"], input, advice).stdout).toContain("Best guess");
  }
});

test("a paste under another --from leads to --from auto", () => {
  expect(followAdvice(["convert", "--from", "hex"], "Flag: 4d6121", "pasted").stdout).toBe("Ma!");
  const input = `ct = "${bytesToHex(encryptAesEcb(SENTENCE, Buffer.from(AES_KEY)))}"`;
  expect(followAdvice(["ecb", "decrypt", AES_KEY], input, "text").bytes).toEqual(SENTENCE);
});

test("ecb detect finds hex lines under a title", () => {
  const input = `Intercepted\n${bytesToHex(SENTENCE.subarray(0, 48))}\n${"ab".repeat(48)}\n`;
  const { stdout } = pals(["ecb", "detect", "--json"], { input });
  expect(JSON.parse(stdout)).toEqual({ repeats: 2, index: 2 });
});

test.each(Object.entries(ORDINARY_FILES))("convert gives %s back whole", (_name, input) => {
  expect(pals(["convert"], { input })).toMatchObject({ status: 0, stdout: input });
});

test("an even number of digits is hex, in convert and in ecb detect", () => {
  expect(pals(["convert", "--to", "base64"], { input: "11223344556677889900\n" })).toMatchObject({
    stdout: "ESIzRFVmd4iZAA==\n",
    stderr: expect.stringContaining("int(…)"),
  });
  const { stdout } = pals(["ecb", "detect", "--json"], { input: "1122334455667788".repeat(4) });
  expect(JSON.parse(stdout)).toEqual({ repeats: 1 });
});

test("a paste may be longer than the sample that it is judged by", () => {
  expect(readInput(Buffer.from(`c = b'${"\\xff".repeat(20_000)}'`)).bytes).toEqual(
    new Uint8Array(20_000).fill(255),
  );
  expect(() => readInput(Buffer.from(`c = ${"4d".repeat(2 ** 21)}`))).toThrow("up to 4 MiB");
});

test("no XORed sentence is taken for a paste", () => {
  const sentences = readStories().join(" ").split(". ").slice(0, 40);
  for (const sentence of sentences) {
    for (let key = 0; key < 32; key++) {
      expect(
        readInput(repeatingKeyXor(Buffer.from(sentence), key), { lenient: true }).notes,
      ).toEqual([]);
    }
  }
});
