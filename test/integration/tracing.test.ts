// The coach's instrumented copies, on small functions. coach.test.ts has whole katas.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TracedRun } from "../../harness/coach/origin.ts";

import { lineOf, readSources } from "../../harness/coach/sources.ts";
import { makeProxies } from "../../harness/vitest/calls.ts";
import { temporaryFolder } from "../helpers/processes.ts";

const id = "02-fixed-xor";
const bytes = (...values) => Uint8Array.from(values);
const root = temporaryFolder();
const { fixedXor } = await makeProxies(id);

/** Traces a function with this body, which starts on line 2, on the bytes <01 ff>. */
function trace(body, expected = 1234, above = "") {
  const kata = join(root, "kata.ts");
  writeFileSync(kata, `${above}export function fixedXor(a: any): any {\n${body.join("\n")}\n}\n`);
  const test = { id, name: "example", run: async () => void fixedXor(bytes(1, 255)) };
  return TracedRun.of(readSources(kata), test, { returned: expected });
}

async function remarksOn(body, expected) {
  const traced = await trace(body, expected);
  return [...(await traced.warnings([])), ...traced.whereItStopped()].map(({ message }) => message);
}

describe("runtime warnings", () => {
  test.each([
    [
      ["const out = new Uint8Array(3);", "out[4] = 7;", "return out;"],
      bytes(9, 8, 7),
      "Line 3 wrote to index 4 of an array of 3 bytes",
    ],
    [
      ["return a[0] + a[5];"],
      1234,
      "Line 2 read index 5 of an array of 2 bytes, and got undefined",
    ],
    [["return a.size;"], 1234, "read .size of a Uint8Array"],
    [['return parseInt("zz", 16);'], 1234, 'got NaN from parseInt("zz", 16)'],
    [['a[0] = "ff";', "return a;"], bytes(91, 92), 'stored "ff" as a byte, which became 0'],
    [["return Uint8Array.from([300]);"], bytes(91), "stored 300 as a byte, which became 44"],
    [["return a.map(() => ({}));"], bytes(91, 92), "stored {} as a byte"],
    [['return Uint8Array.from("hi");'], bytes(91, 92), 'from the string "hi"'],
    [["return a ^ a;"], 1234, "computed <01 ff> ^ <01 ff>, and got 0"],
    [['return "a" ^ 1;'], 1234, "reads a string as a decimal number"],
    [["return a + a;"], 1234, "does not join or add arrays"],
    [["return Buffer.from(a).toString();"], "\x01ÿ", "decoded the bytes <01 ff> as UTF-8"],
    [['return Buffer.from(a).toString("ascii");'], "\x01ÿ", "clears the top bit"],
    [["return Buffer.from(String.fromCharCode(a[1]));"], bytes(255), "as UTF-8, and got 2 bytes"],
    [['return a.toString("hex");'], "other", "Only a Buffer uses that argument"],
    [["return [...a].sort((x, y) => x < y);"], [91], "a comparator that returned false"],
    [['return ["1", "1"].map(parseInt);'], [1, 1], "which parseInt takes as the base"],
    [["return [9, 10].sort();"], [9, 10], "compares its items as text"],
    [["return new Array(2).fill([]);"], [91], "the same array in all 2 slots"],
    [["return new Array(...[a[1]]);"], [255], "made an array of 255 empty slots"],
    [["return new Uint8Array(a.subarray(1).buffer);"], bytes(255), "shares its .buffer"],
    [["return a === a.slice();"], true, "compares arrays by identity"],
    [["return new Set([a, a.slice()]).size;"], 1, "compares arrays by identity"],
    [
      ["let i = 0;", "while (i < a.length) {}"],
      1234,
      "The loop on line 3 was still going after 1,048,576 iterations. Its condition kept being true, for example with i = 0",
    ],
    [["const n = null;", "return a[0] + n.x;"], 1234, "Line 3 threw a TypeError, with n = null."],
    [
      ["if (a.length > 1) {", '  throw "no";', "}"],
      1,
      "Your own check on line 2 rejected this input, with a.length = 2.",
    ],
  ])("%j", async (body, expected, message) => {
    expect((await remarksOn(body, expected)).join("\n")).toContain(message);
  });

  test.each([
    [
      "a read past the end that the wrong part does not depend on",
      ["return [a[0] | a[5], 3];"],
      [1, 1234],
    ],
    ["a read that is checked", ["return a[5] ?? 3;"], 1234],
    ["a value that is only logged", ["console.log(a ^ a);", "return 3;"], 1234],
    ["a placeholder in fill", ["return new Array(2).fill([]).map(() => 3);"], [91]],
  ])("leave out %s", async (_name, body, expected) => {
    expect(await remarksOn(body, expected)).toEqual([]);
  });
});

describe("the slice", () => {
  test.each([
    [
      "a variable",
      ["const good = a[0] + 1;", "const bad = a[1] + 1;", "return [good, bad];"],
      [2, 0],
      [1, 3, 4],
    ],
    [
      "a stored item",
      ["const out = [];", "out.push(7);", "out.push(8);", "return Uint8Array.from(out);"],
      bytes(7, 0),
      [4, 5],
    ],
    [
      "a piece of a string",
      ['let text = "ab";', 'text += "cd";', 'text += "ef";', "return text;"],
      "abcXef",
      [3, 4, 5],
    ],
    [
      "a field",
      ["const key = 1;", "const score = 2;", "return { key, score };"],
      { key: 1, score: 5 },
      [3, 4],
    ],
    [
      "an argument",
      ["const first = (x, y) => x;", "const p = 1;", "const q = 2;", "return first(p, q);"],
      0,
      [2, 3, 5],
    ],
  ])("follows %s, and nothing else", async (_name, body, expected, lines) => {
    const { slice } = await trace(body, expected);
    expect([...new Set([...slice.keys()].map(({ node }) => lineOf(node.path)))].sort()).toEqual(
      lines,
    );
  });
});

describe("a copy", () => {
  test.each([
    'import { hash } from "node:crypto"; import * as lib from "cryptopals-workbook"; import util from "util";',
    "export default (1 + 1); const g = 1; export { g as h }; export const url = import.meta.url;",
    "enum Kind { A } class Box { constructor(private readonly size: number) { debugger; } }",
    "namespace Tables { export const size = 1; } const ready = await Promise.resolve(Tables.size);",
    "const log = (method) => method; class Box { accessor size = 1; @log open() {} }",
    'const { spawn } = require("node:child_process"); const { Buffer } = require("node:buffer");',
    'import { readFileSync } from "node:fs"; const own = readFileSync(import.meta.filename, "utf8").length;',
    "outer: for (const [i, { length = 1 }] of ['a'].entries()) { if (i) continue outer; else length?.toFixed?.(); }",
  ])("runs a file with %s", async (above) => {
    const { run } = await trace(["return a[1];"], 0, above);
    expect(run.call.outcome).toEqual({ returned: 255 });
  });

  test("cannot write a file", async () => {
    const log = join(root, "log.txt");
    const { run } = await trace(
      [`fs.appendFileSync(${JSON.stringify(log)}, "x");`, "return 1;"],
      0,
      'import fs from "node:fs";',
    );
    expect([run.call.outcome, existsSync(log)]).toEqual([{ returned: 1 }, false]);
  });
});
