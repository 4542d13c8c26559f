// The coach on whole katas, and on the learner's own tests.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { Runner } from "../../harness/runner/runner.ts";
import { canBeExplained } from "../../harness/verdict.ts";
import { LoopDriver } from "../helpers/loop-driver.ts";
import { temporaryFolder } from "../helpers/processes.ts";
import { newWorkbook, XOR, XOR_SOLUTION } from "../helpers/workbook.ts";

const [HEX, SINGLE, REPEATING, BREAK, ECB] = [
  "01-hex-to-base64",
  "03-single-byte-xor",
  "05-repeating-key-xor",
  "06-break-repeating-key-xor",
  "08-detect-ecb",
];
const STRICT = XOR_SOLUTION.slice(XOR_SOLUTION.indexOf("export function fixedXorStrict"));
const LOOP = `export function fixedXor(a: Uint8Array, b: Uint8Array): Uint8Array {
\tconst out = new Uint8Array(Math.min(a.length, b.length));
\tfor (let i = 0; i < out.length; i++) {
\t\tout[i] = a[i]! ^ b[i]!; // \x1b[31m
\t}
\treturn out;
}
${STRICT}`;
const IMPORTS = `import { expect, test } from "vitest";\nimport { fixedXor } from "./${XOR}.ts";\n`;
const OFF_BY_ONE = LOOP.replace("out[i]", "out[i + 1]");

const root = temporaryFolder();
mkdirSync(join(root, "katas"));
const runner = new Runner(root);
afterAll(() => runner.close());

async function explain(id, source, ownTests) {
  writeFileSync(join(root, "katas", `${id}.ts`), source);
  const file = runner.testFile(id, ownTests ? "own" : "workbook");
  if (ownTests) writeFileSync(file, ownTests);
  const verdict = await runner.test(id, 7, file);
  const found = canBeExplained(verdict)
    ? await runner.explain(verdict)
    : { notes: [], diagnoses: [], pointers: [] };
  return {
    ...verdict,
    ...found,
    ids: found.diagnoses.map((each) => each.id),
    said: found.notes.join(" "),
    first: found.pointers[0],
  };
}

/** The reference solution with one piece of text changed, and the line of that text. */
function solutionWith(id, from, to) {
  const source = readChallengeFile(id, "solution.ts");
  expect(source).toContain(from);
  const line = source.slice(0, source.indexOf(from)).split("\n").length;
  return [source.replace(from, to), line];
}

/** Challenge 3, with this body for the score, and this expression for the key that is tried. */
const singleByteKata = (score, key) => `import { repeatingKeyXor } from "cryptopals-workbook";
  import { scoreEnglish as english } from "cryptopals-workbook";
  export const singleByteXor = (bytes, key) => bytes.map((byte) => byte ^ key);
  export function scoreEnglish(bytes) { ${score} }
  export function breakSingleByteXor(ciphertext) {
    let best = { score: -Infinity };
    for (let key = 0; key < 256; key++) {
      const plaintext = repeatingKeyXor(ciphertext, ${key});
      const score = scoreEnglish(plaintext);
      if (score > best.score) best = { key, plaintext, score };
    }
    return best;
  }`;

describe("a candidate patch", () => {
  test.each([
    ["an operator", "! ^ ", "! + ", 4],
    ["a constant", "i = 0", "i = 1", 3],
    ["a bound", "< out.length", "< out.length - 1", 3],
    ["a variable", "b[i]!", "a[i]!", 4],
    ["a missing return", "return out", "out", 6],
  ])("finds %s", async (_name, from, to, line) => {
    const { pointers } = await explain(XOR, LOOP.replace(from, to));
    expect(pointers).toMatchObject([{ line, message: expect.stringMatching(/^One small change/) }]);
  });

  test.each(["key < 0xff", "key < 160"])("finds the end of a search at %s", async (end) => {
    const source = singleByteKata("return english(bytes);", "key").replace("key < 256", end);
    expect(await explain(SINGLE, source)).toMatchObject({
      ids: ["key-range-too-small"],
      pointers: [{ line: 7 }],
      said: expect.not.stringContaining("your key gives"),
    });
  });

  test("must fix every wrong result of the function, and not only some", async () => {
    const twoBugs = LOOP.replace("i = 0", "i = 1").replace("Math.min", "Math.max");
    expect(await explain(XOR, twoBugs)).toMatchObject({ status: "failed", pointers: [] });
  });

  test("names the right line of a chain of calls, with any line endings", async () => {
    const [source, line] = solutionWith(HEX, '.padStart(2, "0")', '\r\n.padEnd(2, "0")\r\n');
    expect((await explain(HEX, source)).first.line).toBe(line + 1);
  });

  test("works in a side kata's class", async () => {
    const [source, line] = solutionWith(
      "x2-xor-stream",
      "this.#position + 1",
      "this.#position + 2",
    );
    expect((await explain("x2-xor-stream", source)).first.line).toBe(line);
  });
});

describe("the coach does not mislead", () => {
  test("it blames a helper that passes its own tests, and not the score", async () => {
    const [source, line] = solutionWith(
      BREAK,
      "dealt[i % columns]!.push",
      "dealt[(bytes.length < 99 ? i : i + 1) % columns]!.push",
    );
    const { said, ids, first } = await explain(BREAK, source);
    expect(said).toMatch(/^breakRepeatingKeyXor went wrong because transpose\(</);
    expect([ids, first.line]).toEqual([[], line]);
  });

  test("it names identity only if arrays were compared by it", async () => {
    const counting = (bound, isSeen) => `export function countRepeatedBlocks(bytes) {
      const seen = [];
      for (let at = 0; at + 16 <= ${bound}; at += 16) seen.push(Buffer.from(bytes.subarray(at, at + 16)));
      return seen.filter((block, i) => seen.slice(0, i).some((other) => ${isSeen})).length;
    }\nexport function detectEcb() { throw new Error("not written yet"); }`;
    expect((await explain(ECB, counting("bytes.length / 16", "other.equals(block)"))).ids).toEqual(
      [],
    );
    expect((await explain(ECB, counting("bytes.length", "other === block"))).ids).toEqual([
      "compares-by-identity",
    ]);
  });

  test("it names a variable that outlives a call", async () => {
    const [source] = solutionWith(REPEATING, "key[i % key.length]", "key[position++ % key.length]");
    const { said, ids, first } = await explain(REPEATING, `let position = 0;\n${source}`);
    expect(said).toContain("keeps state between calls");
    expect(ids).toEqual([]);
    expect(first).toMatchObject({
      line: 1,
      message: expect.stringMatching(/^The variable position is declared outside/),
    });
  });

  test("it names a variable whose value comes back, such as a regular expression's position", async () => {
    const source = `const VALID = /^([0-9a-f]{2})*$/gi;
      export function hexToBytes(hex) {
        if (!VALID.test(hex)) throw new Error("not hex");
        return Buffer.from(hex, "hex");
      }
      export const bytesToHex = (bytes) => Buffer.from(bytes).toString("hex");
      export const bytesToBase64 = (bytes) => Buffer.from(bytes).toString("base64");
      export const hexToBase64 = (hex) => bytesToBase64(hexToBytes(hex));`;
    expect((await explain(HEX, source)).first.message).toMatch(
      /^The variable VALID is declared outside/,
    );
  });

  test("it does not blame the score for a search that forgets its best score", async () => {
    const source = `import { repeatingKeyXor, scoreEnglish } from "cryptopals-workbook";
      export { scoreEnglish, repeatingKeyXor as singleByteXor };
      export function breakSingleByteXor(ciphertext) {
        let key = 0;
        for (let other = 1; other < 256; other++) {
          if (scoreEnglish(repeatingKeyXor(ciphertext, other)) > scoreEnglish(ciphertext)) key = other;
        }
        const plaintext = repeatingKeyXor(ciphertext, key);
        return { key, plaintext, score: scoreEnglish(plaintext) };
      }`;
    expect(await explain("03-single-byte-xor", source)).toMatchObject({
      status: "failed",
      ids: [],
    });
  });

  test("it calls a crash on bad input an accident, and never says that nothing was thrown", async () => {
    const [source] = solutionWith(
      REPEATING,
      'if (key.length === 0) throw new Error("the key is empty");',
      "key[0].toFixed();",
    );
    const { failure, diagnoses } = await explain(REPEATING, source);
    expect(failure.problem).toMatch(/threw TypeError.*accident/s);
    expect(JSON.stringify(diagnoses)).not.toMatch(/did not throw|gave/);
  });

  test("it names the cause of a crash, and does not point at the symptom", async () => {
    const source = `import { breakSingleByteXor } from "cryptopals-workbook";
      const isCandidate = (line) => /^.{60}$/.test(Buffer.from(line).toString("hex"));
      export function detectSingleByteXor(lines) {
        const all = lines.flatMap((line, index) => isCandidate(line) ? { index, ...breakSingleByteXor(line) } : []);
        const [best] = all.sort((a, b) => b.score - a.score);
        return { index: best.index, key: best.key, plaintext: best.plaintext };
      }`;
    const { ids, pointers } = await explain("04-detect-single-byte-xor", source);
    expect(ids).toEqual(["other-lengths-skipped"]);
    expect(pointers.map(({ line }) => line)).not.toContain(6);
  });

  test("it offers no lucky patch for a step that is missing", async () => {
    const source = `import { breakSingleByteXor } from "cryptopals-workbook";
      export function detectSingleByteXor(lines) {
        let best = { score: -Infinity };
        for (const [index, line] of lines.entries()) {
          const guess = breakSingleByteXor(line);
          const score = (guess.score * line.length - 0) / line.length;
          if (score > best.score) best = { ...guess, index, score };
        }
        return best;
      }`;
    expect(await explain("04-detect-single-byte-xor", source)).toMatchObject({
      ids: ["short-line-wins"],
      pointers: [],
    });
  });

  test("it offers no patch that works only while the key is longer than the text", async () => {
    const source = `export { repeatingKeyXor, xorDecode } from "cryptopals-workbook";
      export function xorEncode(key, text) {
        const pieces = key.split("");
        let stream = "";
        for (let i = 0; i < text.length / key.length; i++) {
          for (const piece of pieces) {
            stream += piece;
            if (stream.length === text.length) break;
          }
        }
        const keyBytes = Buffer.from(stream);
        return Buffer.from(text).map((byte, i) => byte ^ keyBytes[i]).toString("hex");
      }`;
    const { pointers, failure } = await explain(REPEATING, source);
    expect(failure.called).toBe("xorEncode");
    expect(pointers.map(({ line }) => line)).not.toContain(3);
  });

  test("it offers no patch that is right only for a single block", async () => {
    const source = `export { decryptAesEcb } from "cryptopals-workbook";
      import { createCipheriv } from "node:crypto";
      export function encryptAesEcb(data, key) {
        const parts = [];
        for (let i = 0; i < data.length; i += 16) {
          const cipher = createCipheriv("aes-128-ecb", key, null);
          cipher.setAutoPadding(false);
          parts.push(cipher.update(data.subarray(i, i + 16)), cipher.final());
        }
        return Buffer.concat(parts);
      }`;
    expect(await explain("07-aes-ecb", source)).toMatchObject({ status: "failed", pointers: [] });
  });

  test("it blames the encoder, and not the decoder, for hex that cannot be decoded", async () => {
    const source = `export { repeatingKeyXor, xorDecode } from "cryptopals-workbook";
      import { repeatingKeyXor } from "cryptopals-workbook";
      const digits = (byte) => (byte < 0x0f ? "0" : "") + byte.toString(16);
      export const xorEncode = (key, text) =>
        Array.from(repeatingKeyXor(Buffer.from(text), Buffer.from(key)), digits).join("");`;
    expect(await explain(REPEATING, source)).toMatchObject({
      failure: { called: "xorEncode" },
      first: { line: 3 },
    });
  });

  test("it does not call a key wrong when the search returned none", async () => {
    const source = `export { singleByteXor, scoreEnglish } from "./three.ts";
      import * as three from "./three.ts";
      export function breakSingleByteXor(ciphertext) {
        return [three.breakSingleByteXor(ciphertext)].find(({ key }) => key < 0x80);
      }`;
    writeFileSync(join(root, "katas/three.ts"), readChallengeFile(SINGLE, "solution.ts"));
    const { said } = await explain(SINGLE, source);
    expect(said).toMatch(/no key +0x80 to 0xff/);
    expect(said).not.toMatch(/wrong key/);
  });

  test("it does not blame the first best score when the key has a wrong length", async () => {
    const source = `export * from "./six.ts";
      import { transpose } from "./six.ts";
      const score = (column, key) => column.filter((byte) => (byte ^ key) >= 0x20 && (byte ^ key) < 0x7f).length - 0.95 * column.length;
      function breakColumn(column) {
        let [best, bestScore] = [0, 0];
        for (let key = 0; key < 256; key++) {
          const found = score(column, key);
          if (found > bestScore) [best, bestScore] = [key, found];
        }
        return best;
      }
      export function breakRepeatingKeyXor(ciphertext) {
        const key = Uint8Array.from(transpose(ciphertext, 4), breakColumn);
        return { key, plaintext: ciphertext.map((byte, i) => byte ^ key[i % 4]) };
      }`;
    writeFileSync(join(root, "katas/six.ts"), readChallengeFile(BREAK, "solution.ts"));
    expect(await explain(BREAK, source)).toMatchObject({
      ids: [],
      said: expect.stringContaining("Your key has 4 bytes"),
    });
  });

  test("it measures detectEcb itself, which need not call countRepeatedBlocks", async () => {
    const source = `export { countRepeatedBlocks } from "./eight.ts";
      export const detectEcb = (lines) => lines.findIndex((line) => line.length > 64);`;
    writeFileSync(join(root, "katas/eight.ts"), readChallengeFile(ECB, "solution.ts"));
    expect((await explain(ECB, source)).said).toMatch(/ABC +ABA +ABC\n +chosen alone +no +no +no/);
  });

  test("it shows the longest ranges of keys that a search loses", async () => {
    const unpadded = 'Buffer.from(key.toString(16).repeat(2), "hex")';
    const { said } = await explain(SINGLE, singleByteKata("return english(bytes);", unpadded));
    expect(said).toMatch(/wrong key +0x01 to 0x0f/);
  });

  test("it does not take the error from a negative size for a check of the input", async () => {
    const source = `export { fixedXor } from "cryptopals-workbook";
      export function fixedXorStrict(a, b) {
        if (a.length < b.length) [a, b] = [b, a];
        const padded = Buffer.concat([b, Buffer.alloc(a.length - b.length)]);
        return a.map((byte, i) => byte ^ padded[i]);
      }`;
    expect(await explain(XOR, source)).toMatchObject({ ids: ["no-length-check"], pointers: [] });
  });

  test("it does not point at the throw that reports a search with no result", async () => {
    const source = `export function detectSingleByteXor(lines) {
      for (const [index, line] of lines.entries()) {
        const plaintext = line.map((byte) => byte ^ 0x58);
        if (Buffer.from(plaintext).includes("Meet")) return { index, key: 0x58, plaintext };
      }
      throw new Error("no match");
    }`;
    const { pointers, said } = await explain("04-detect-single-byte-xor", source);
    expect(pointers).toEqual([]);
    expect(said).toMatch(/right +0x58\n +no key +0x00 to 0x57/);
  });

  test("it names the link of a chain that gave null", async () => {
    const source = `export * from "./one.ts";
      export const hexToBytes = (hex) => Uint8Array.from(hex
        .match(/../g)
        .map((pair) => parseInt(pair, 16)));`;
    writeFileSync(join(root, "katas/one.ts"), readChallengeFile(HEX, "solution.ts"));
    expect((await explain(HEX, source)).first.line).toBe(3);
  });

  test("it shows no output from another test beside a failure", async () => {
    const source = `${OFF_BY_ONE.replace(STRICT, "")}
      export const fixedXorStrict = () => console.log("from another test");`;
    expect(await explain(XOR, source)).toMatchObject({ status: "failed", output: "" });
  });

  test("it measures the loop when no patch helps, and points nowhere", async () => {
    const source = LOOP.replace(
      "out[i] = a[i]! ^ b[i]!;",
      "const sum = 3 * a[i] + 5 * b[i] + 7;\nconsole.log(sum * 2);\nout[i] = sum;",
    );
    const { said, pointers } = await explain(
      XOR,
      source,
      `${IMPORTS}test("many bytes", () => {
      expect(fixedXor(Buffer.of(3, 9, 200, 77), Buffer.of(1, 99, 31, 4))).toEqual(Buffer.of(2, 106, 215, 73));
    });`,
    );
    expect(said).toMatch(/^The loop on line 3.*\n +i +sum +out\[i\]\n +0 +21 +21/);
    expect(pointers).toEqual([]);
  });

  test("it measures a score that has no entry for the space, and does not blame toLowerCase", async () => {
    const { said, pointers } = await explain(
      SINGLE,
      singleByteKata(
        `let sum = 0;
        for (const letter of Buffer.from(bytes).toString("latin1").toLowerCase()) {
          sum += { e: 13, t: 9, a: 8, o: 8, i: 7, n: 7, s: 6, h: 6, r: 6 }[letter] ?? 0;
        }
        return sum;`,
        "key",
      ),
    );
    expect(said).toMatch(/space +e .*\n +0 +\+13 /);
    expect(pointers).toEqual([]);
  });

  test("it does not blame the range of a loop whose key goes through a string", async () => {
    const { ids, pointers } = await explain(
      SINGLE,
      singleByteKata("return english(bytes);", "Buffer.from(String.fromCharCode(key))"),
    );
    expect(ids).toEqual(["key-spelt-as-utf8"]);
    expect(pointers).toMatchObject([{ code: expect.stringContaining("fromCharCode") }]);
  });

  test("it finds a key that is built as a string, although a second bug spoils the plaintext", async () => {
    const source = `export * from "./six.ts";
      import * as six from "./six.ts";
      export function breakRepeatingKeyXor(ciphertext) {
        let key = "";
        for (const byte of six.breakRepeatingKeyXor(ciphertext).key) key += Buffer.of(byte);
        return { key: Buffer.from(key, "latin1"), plaintext: ciphertext.slice(1) };
      }`;
    writeFileSync(join(root, "katas/six.ts"), readChallengeFile(BREAK, "solution.ts"));
    const { pointers } = await explain(BREAK, source);
    expect(pointers).toMatchObject([{ line: 5, message: expect.stringContaining("as UTF-8") }]);
  });

  test("it does not blame two conversions that are harmless as a pair", async () => {
    const source = `export * from "./six.ts";
      import * as six from "./six.ts";
      export function breakRepeatingKeyXor(ciphertext) {
        const { key, plaintext } = six.breakRepeatingKeyXor(ciphertext);
        const text = String.fromCharCode(...key);
        const repeats = Buffer.from(text).equals(Buffer.from(text.slice(0))) ? 1 : 2;
        return { key: Buffer.from(text.repeat(repeats)), plaintext };
      }`;
    writeFileSync(join(root, "katas/six.ts"), readChallengeFile(BREAK, "solution.ts"));
    const { pointers } = await explain(BREAK, source);
    expect(pointers).toMatchObject([{ line: 7, message: expect.stringContaining("as UTF-8") }]);
  });

  test("it shows that a key byte is lost for its value, and not for its column's text", async () => {
    const source = `export * from "./six.ts";
      import * as six from "./six.ts";
      export function breakRepeatingKeyXor(ciphertext) {
        const { key, plaintext } = six.breakRepeatingKeyXor(ciphertext);
        return { key: key.map((byte) => (byte === 0xff ? 0xdf : byte)), plaintext };
      }`;
    writeFileSync(join(root, "katas/six.ts"), readChallengeFile(BREAK, "solution.ts"));
    expect((await explain(BREAK, source)).said).toMatch(/when it is 0x3d, but not when it is 0xff/);
  });

  test("it shows a column's text when two key bytes tie, and does not blame their values", async () => {
    const source = `export * from "./six.ts";
      import * as six from "./six.ts";
      export function breakRepeatingKeyXor(ciphertext) {
        const { key, plaintext } = six.breakRepeatingKeyXor(ciphertext);
        return { key: key.with(0, key[0] | 0x10), plaintext };
      }`;
    writeFileSync(join(root, "katas/six.ts"), readChallengeFile(BREAK, "solution.ts"));
    expect((await explain(BREAK, source)).said).toMatch(/The text in column 0:/);
  });

  test("it shows the values of a ranking that rounds them, and does not blame the division", async () => {
    const source = `export * from "./six.ts";
      import { hammingDistance } from "./six.ts";
      export function rankKeyLengths(bytes, maxLength) {
        const rows = [];
        for (let length = 2; length <= maxLength; length++) {
          const bits = hammingDistance(bytes.subarray(length), bytes.subarray(0, -length));
          rows.push({ length, distance: Math.ceil(bits / (bytes.length - length) / 5) });
        }
        return rows.sort((a, b) => a.distance - b.distance).map(({ length }) => length);
      }`;
    writeFileSync(join(root, "katas/six.ts"), readChallengeFile(BREAK, "solution.ts"));
    const { ids, said } = await explain(BREAK, source);
    expect(ids).toEqual([]);
    expect(said).toMatch(/value +1 +1 +1/);
  });
});

describe("the coach is never silent", () => {
  test("it says why it cannot look", async () => {
    const source = `import { isIP } from "node:net";\n${OFF_BY_ONE.replace("return out", 'isIP("");\nreturn out')}`;
    expect((await explain(XOR, source)).said).toMatch(/could not look.*node:net/);
  });

  test("it tells an endless loop from slow code, and keeps the finished tests", async () => {
    const endless = await explain(
      XOR,
      LOOP.replace("return out", "while (a.length === 0);\nreturn out"),
    );
    expect(endless.passed).toBeGreaterThan(0);
    expect(endless.pointers.map(({ message }) => message).join()).toContain(
      "loop on line 6 was still going",
    );

    const slow = await explain(
      XOR,
      `const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));\n${LOOP.replace("return out", "fib(70);\nreturn out")}`,
    );
    expect(slow.stopped.reason).toContain("took more than");
    expect(slow.said).toMatch(/ran most often:\n +the function on line 1 +[\d,]+ times/);
  });

  test("a missing file names the folder that its path starts from", async () => {
    const { failure } = await explain(
      XOR,
      `require("node:fs").readFileSync("./no-such-table.txt");\n${LOOP}`,
    );
    expect(failure.problem).toContain(`starts from the folder ${root}`);
  });

  test("decorators and accessor do not fail a kata", async () => {
    const box =
      "const keep = (method) => method;\nclass Box {\n  accessor size = 1;\n  @keep open() {}\n}\n";
    expect((await explain(XOR, box + LOOP)).status).toBe("passed");
  });
});

describe("on the learner's own test", () => {
  const expecting = (byte) =>
    `${IMPORTS}test("one byte", () => expect(fixedXor(Buffer.of(6), Buffer.of(3))).toEqual(Buffer.of(${byte})));`;

  test("it shows the call, the diff and the line", async () => {
    const { failure, first, ids } = await explain(XOR, OFF_BY_ONE, expecting(5));
    expect(failure).toMatchObject({
      input: "fixedXor(<06>, <03>)",
      problem: expect.stringContaining("differ at index 0"),
    });
    expect(first.message).toMatch(/^One small change on line 4/);
    // On this one input, a missed last byte would look just the same.
    expect(ids).toEqual([]);
    expect((await explain(XOR, LOOP.replace("! ^ ", "! | "), expecting(5))).ids).toEqual([
      "or-instead-of-xor",
    ]);
  });

  test("it points at a slip in a function that does not handle every case yet", async () => {
    const unfinished = "export const fixedXor = (a, b) =>\n  a.map((byte, i) => byte + b[i]);";
    expect((await explain(XOR, unfinished, expecting(5))).first.line).toBe(2);
  });

  test("it runs the test's hooks", async () => {
    const tests = `import { beforeAll, beforeEach, describe } from "vitest";\n${IMPORTS}let a, b;
      beforeAll(() => { a = Buffer.of(6); });
      describe("fixedXor", () => {
        beforeEach(() => { b = Buffer.of(3); });
        test("one byte", () => expect(fixedXor(a, b)).toEqual(Buffer.of(5)));
      });`;
    expect((await explain(XOR, OFF_BY_ONE, tests)).first.line).toBe(4);
  });

  test.each([
    ["a soft assertion", 'test("t", () => expect.soft(xor()).toEqual(Buffer.of(5)));'],
    [
      "onTestFinished and afterEach",
      `let open = 0; afterEach(() => { open--; });
      test("t", () => { onTestFinished(() => {}); expect(++open).toBe(1); expect(xor()[0]).toBe(5); });`,
    ],
    [
      "two rows with one title",
      'test.each([true, false])("t", (isEmpty) => isEmpty || expect(xor()[0]).toBe(5));',
    ],
    [
      "a fixture",
      'test.extend({ byte: 5 })("t", ({ byte }) => expect(xor()).toEqual(Buffer.of(byte)));',
    ],
    [
      "a value that only depends on the call",
      'test("t", () => expect(2 * xor()[0] + 7).toBe(17));',
    ],
  ])("it explains a correct test that has %s", async (_name, tests) => {
    const header = `import { afterEach, onTestFinished } from "vitest";\n${IMPORTS}
      const xor = () => fixedXor(Buffer.of(6), Buffer.of(3));`;
    const { said, first } = await explain(XOR, OFF_BY_ONE, header + tests);
    expect(said).not.toContain("This test is wrong");
    expect(first.line).toBe(4);
  });

  test("it finds an endless loop that only the learner's input reaches", async () => {
    const source = LOOP.replace(
      "return out",
      "while (a.length === 1 && a[0] === 6 && b[0] === 3);\nreturn out",
    );
    const { pointers } = await explain(XOR, source, expecting(5));
    expect(pointers.map(({ line }) => line)).toContain(6);
  });

  test("it blames a wrong test, and not the code", async () => {
    expect(await explain(XOR, LOOP, expecting(9))).toMatchObject({
      said: expect.stringMatching(/^This test is wrong/),
      pointers: [],
    });
  });

  test("a Buffer equals a Uint8Array, with node:assert too", async () => {
    const tests = `import assert from "node:assert/strict";\n${expecting(5)}
      test("assert", () => assert.deepEqual(fixedXor(Buffer.of(6), Buffer.of(3)), Buffer.of(5)));`;
    expect(await explain(XOR, LOOP, tests)).toMatchObject({ status: "passed", passed: 2 });
  });

  test("a stub is red, even under toThrow", async () => {
    const verdict = await explain(
      XOR,
      readChallengeFile(XOR, "stub.ts"),
      `${IMPORTS}test("throws", () => expect(() => fixedXor()).toThrow());`,
    );
    expect(verdict).toMatchObject({
      failed: 1,
      unwritten: [{ name: "fixedXor", file: `katas/${XOR}.ts` }],
    });
  });

  test.each([
    ["a missing export", LOOP.replace("export ", ""), expecting(5), 'write "export"'],
    [
      "Jest's globals",
      LOOP,
      'describe("fixedXor", () => {});',
      'import { describe } from "vitest"',
    ],
    [
      "require of a kata",
      LOOP,
      `const { fixedXor } = require("./${XOR}");`,
      `import { … } from "./${XOR}.ts"`,
    ],
  ])("it says what to write for %s", async (_name, source, tests, advice) => {
    expect((await explain(XOR, source, tests)).failure.problem).toContain(advice);
  });
});

test("output is never lost, or given to another run, when runs follow each other", async () => {
  for (let run = 0; run < 5; run++) {
    expect((await explain(XOR, `${LOOP}\nconsole.log("run ${run}");`)).output).toBe(`run ${run}\n`);
  }
});

test("pals check marks the place, in a helper too, and gives it as JSON", () => {
  const workbook = newWorkbook();
  workbook.save("helper", `\ufeff${OFF_BY_ONE.replaceAll("\n", "\r\n")}`);
  workbook.save(XOR, 'export * from "./helper.js";');
  expect(workbook.check("2").challenges[0].pointers).toEqual([
    {
      file: "katas/helper.ts",
      line: 4,
      message: expect.stringMatching(/^One small change on line 4.* Line 4 wrote to index 1/),
    },
  ]);
  expect(workbook.run("check", "2").stdout).toContain(
    " 4 | out[i + 1] = a[i]! ^ b[i]!; // \\x1b[31m\n",
  );
});

test("the loop gives the verdict first, and drops the search when the file is saved", async () => {
  const workbook = newWorkbook();
  workbook.save(XOR, OFF_BY_ONE);
  const loop = new LoopDriver(workbook.root, ["watch", "2"]);
  onTestFinished(() => loop.stop());
  await loop.sees(/One small change on line 4/);
  expect(loop.raw).toMatch(/is looking.*One small/s);
  workbook.save(XOR, OFF_BY_ONE.replace("a[i]! ^ b[i]!", "77"));
  await loop.sees(/is looking/);
  workbook.save(XOR, XOR_SOLUTION);
  expect(await loop.sees(/tests pass/)).not.toMatch(/line \d/i);
});

test("hints follow the function that is failing", () => {
  const workbook = newWorkbook();
  expect(workbook.run("hint", "2").stdout).toContain("Hint 1 of 3 for fixedXor\n");
  expect(workbook.run("hint", "2").stdout).toContain("Hint 2 of 3 for fixedXor\n");
  workbook.save(XOR, XOR_SOLUTION.replace(STRICT, "export const fixedXorStrict = fixedXor;"));
  expect(workbook.run("hint", "2").stdout).toContain("Hint 1 of 3 for fixedXorStrict\n");
});
