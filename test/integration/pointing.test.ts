// The pointing engine alone, on small functions with a few examples each.
import assert from "node:assert";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { point } from "../../harness/pointing/point.ts";
import { temporaryFolder } from "../helpers/processes.ts";

const bytes = (...values) => Uint8Array.from(values);
const root = temporaryFolder();

/** `examples` are pairs of an argument and the right result, for a function `f` with this body. */
async function pointersFor(body, examples, above = "") {
  const kata = join(root, "kata.ts");
  writeFileSync(kata, `${above}export function f(a: any): any {\n${body.join("\n")}\n}\n`);
  let [exports, call, pointers] = [{}, undefined, []];
  const tests = examples.map(([argument, right], i) => ({
    name: `example ${i}`,
    async run() {
      call = { name: "f", args: [argument] };
      call.outcome = { returned: exports.f(structuredClone(argument)) };
      assert.deepStrictEqual(call.outcome.returned, right);
    },
  }));
  const suite = {
    tests,
    use: (copy) => {
      exports = copy;
    },
    lastCall: () => call,
    rightResult: ({ args }) => examples.find(([argument]) => argument === args[0])[1],
  };
  const onPointers = (found) => {
    pointers = found;
  };
  await point({ root, kata, suite, onFailures() {}, onPointers });
  return pointers.map(({ line, message }) => `${line}: ${message}`);
}

describe("what JavaScript kept quiet", () => {
  // No small change gives these results, so the event stands alone.
  test.each([
    [
      ["const out = new Uint8Array(3);", "out[4] = 7;", "return out;"],
      bytes(9, 8, 7, 6),
      "3: Line 3 wrote to index 4 of an array of 3 bytes",
    ],
    [
      ["return a[0] + a[5];"],
      1234,
      "2: Line 2 read index 5 of an array of 2 bytes, and got undefined",
    ],
    [["return a.size;"], 1234, "read .size of a Uint8Array"],
    [['return parseInt("zz", 16);'], 1234, 'got NaN from parseInt("zz", 16)'],
    [['a[0] = "ff";', "return a;"], bytes(91, 92), 'stored "ff" as a byte, which became 0'],
    [["return Uint8Array.from([300]);"], bytes(91, 92), "stored 300 as a byte, which became 44"],
    [["return a.map(() => ({}));"], bytes(91, 92), "stored {} as a byte"],
    [['return Uint8Array.from("hi");'], bytes(91, 92), 'from the string "hi"'],
    [["return a ^ a;"], 1234, "computed <01 ff> ^ <01 ff>, and got 0"],
    [['return "a" ^ 1;'], 1234, "takes a string for a decimal number"],
    [["return a + a;"], 1234, "does not join or add arrays"],
    [["return Buffer.from(a).toString();"], "\x01ÿ!", "decoded the bytes <01 ff> as UTF-8"],
    [['return Buffer.from(a).toString("ascii");'], "\x01ÿ!", "clears the top bit"],
    [['return a.toString("hex");'], "other", "Only a Buffer heeds that argument"],
    [["return [...a].sort((x, y) => x < y);"], [91], "has a comparator that returned false"],
    [["return new Array(2).fill([]);"], [91], "one and the same array in all 2 slots"],
    [
      ["let i = 0;", "while (i < a.length) {}"],
      1234,
      "3: The loop on line 3 was still going after 1,048,576 turns, with i = 0",
    ],
    [
      ["const n = null;", "return a[0] + n.x;"],
      1234,
      "3: Line 3 threw a TypeError, with a[0] = 1, a = <01 ff> and n = null.",
    ],
  ])("%j", async (body, right, told) => {
    expect((await pointersFor(body, [[bytes(1, 255), right]])).join("\n")).toContain(told);
  });

  test.each([
    [
      "a read past the end that the wrong part does not depend on",
      ["return [a[0] | a[5], 3];"],
      [1, 1234],
    ],
    [
      "an optional field",
      ["const size = (n = 3) => n;", "return [[{}].map((each) => size(each.size))[0], 3];"],
      [3, 1234],
    ],
    ["a read that is checked", ["return a[5] ?? 3;"], 1234],
    [
      "a byte that is cut to size on purpose",
      ["return Uint8Array.from([256 + 1, 3]);"],
      bytes(1, 91, 92),
    ],
    ["a placeholder in fill", ["return new Array(2).fill([]).map(() => 3);"], [91]],
  ])("leaves out %s", async (_name, body, right) => {
    expect(await pointersFor(body, [[bytes(1, 255), right]])).toEqual([]);
  });
});

describe("the search for a small change", () => {
  const SUMS = [
    [[], 0],
    [[5], 5],
    [[1, 2, 4], 7],
    [[9, 30], 39],
  ];
  const SUM = [
    "let total = 0;",
    "for (let i = 0; i < a.length; i++) {",
    "  total += a[i]!;",
    "}",
    "return total;",
  ];
  const slipped = (from, to) => SUM.map((line) => line.replace(from, to));

  test.each([
    ["an operator", "+=", "-=", 4],
    ["a constant", "i = 0", "i = 1", 3],
    ["a bound", "a.length", "a.length - 1", 3],
    ["a variable", "a[i]!", "i", 4],
    ["a missing return", "return total", "total", 6],
    ["a loop that never ends", "i++", "i--", 3],
  ])("finds %s", async (_name, from, to, line) => {
    const [first] = await pointersFor(slipped(from, to), SUMS);
    expect(first).toMatch(
      new RegExp(
        `^${line}: One small change on line ${line} would make (all \\d|both) failing tests pass\\.$`,
      ),
    );
  });

  test("names the line of a chain that has the slip, with any line ends", async () => {
    const chain = ["return a\r", "  .toString(16)\r", '  .padEnd(2, "0");\r'];
    expect(
      await pointersFor(chain, [
        [10, "0a"],
        [255, "ff"],
      ]),
    ).toEqual(["4: One small change on line 4 would make the failing test pass."]);
  });

  test("shows the values in a check that refuses too much", async () => {
    const body = ["if (a.length > 1) {", '  throw new Error("no");', "}", "return 1;"];
    expect(await pointersFor(body, [[bytes(1, 2), 1]])).toContain(
      "2: Your own check on line 2 refused this input, with a.length = 2 and a = <01 02>.",
    );
  });

  test.each([
    'import { hash } from "node:crypto"; import * as lib from "cryptopals-workbook"; import util from "util";',
    "export default (1 + 1); const g = 1; export { g as h }; export const url = import.meta.url;",
    "enum Kind { A } class Box { constructor(private readonly size: number) { debugger; } }",
  ])("copes with %s", async (above) => {
    const [first] = await pointersFor(slipped("+=", "^="), SUMS, above);
    expect(first).toMatch(/^4: One small change/);
  });

  test("points at nothing in sound code, or in a stub", async () => {
    expect(await pointersFor(SUM, SUMS)).toEqual([]);
    expect(await pointersFor(['throw new Error("not written yet");'], SUMS)).toEqual([]);
  });

  test("accepts no change that works only by reading a missing field", async () => {
    const found = await pointersFor(["return [a.length];"], [[[1], [undefined]]]);
    expect(found.filter((pointer) => pointer.includes("One small"))).toEqual([]);
  });

  test("accepts no change that breaks a passing test", async () => {
    expect(
      await pointersFor(
        ["return a + 1;"],
        [
          [1, 2],
          [2, 3],
          [3, 5],
        ],
      ),
    ).toEqual([]);
  });

  test("outlives changes that build without end, and leaves the globals and the file alone", async () => {
    const body = [
      'let text = "";',
      'while (text.length < a) text = (text + "x").split("").join("");',
      "return Math.abs(text.length);",
    ];
    const globals = Object.getOwnPropertyDescriptors(Math);
    expect(await pointersFor(body, [[3, "no change gives this"]])).toEqual([]);
    expect(Object.getOwnPropertyDescriptors(Math)).toEqual(globals);
    expect(readFileSync(join(root, "kata.ts"), "utf8")).toContain(body.join("\n"));
  });

  test.each([
    ["an import", 'import fs from "node:fs";'],
    ["a global", 'const fs = process.getBuiltinModule("fs");'],
  ])("is skipped for code that reaches the world through %s", async (name, above) => {
    const log = join(root, `${name}.log`);
    const body = [`fs.appendFileSync(${JSON.stringify(log)}, "x");`, "return a - 1;"];
    expect(await pointersFor(body, [[1, 2]], above)).toEqual([]);
    expect(existsSync(log) && readFileSync(log, "utf8")).toBe("xx");
  });
});
