// The parts of the coach, on small functions. test/integration/coach.test.ts has whole katas.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { freshInputs } from "../../harness/coach/fresh-inputs.ts";
import { loopTable } from "../../harness/coach/loop-table.ts";
import { candidatePatches } from "../../harness/coach/patches.ts";
import { readSources } from "../../harness/coach/sources.ts";
import { TracedCopy } from "../../harness/coach/traced-copy.ts";
import { makeProxies } from "../../harness/vitest/calls.ts";
import { temporaryFolder } from "../helpers/processes.ts";

const id = "02-fixed-xor";
const bytes = (...values) => Uint8Array.from(values);
const root = temporaryFolder();
const { fixedXor } = await makeProxies(id);

/** Traces a function with this body, which starts on line 2. */
async function trace(body, above = "", args = [bytes(1, 255), bytes(3, 15)]) {
  const kata = join(root, "kata.ts");
  writeFileSync(kata, `${above}export function fixedXor(a, b) {\n${body.join("\n")}\n}\n`);
  const example = { id, name: "example", run: async () => void fixedXor(...args) };
  const traced = new TracedCopy(readSources(kata));
  return { traced, example, run: await traced.sandbox.runOnFreshCopy(example) };
}

async function remarksOn(body) {
  const { traced, run } = await trace(body);
  const remarks = [(await traced.whereItStops(run)) ?? [], traced.warnings()].flat();
  return remarks.map(({ message }) => message);
}

const patchedSources = ({ sandbox, tracer }) =>
  candidatePatches(sandbox.sources, tracer).map(
    ({ source, start, end, text }) => source.text.slice(0, start) + text + source.text.slice(end),
  );

describe("runtime warnings", () => {
  test.each([
    ["const out = new Uint8Array(3); out[4] = 7;", "wrote to index 4 of an array of 3 bytes"],
    ["return a[0] + a[5];", "Line 2 read index 5 of an array of 2 bytes, and got undefined"],
    ["return a.size;", "read .size of a Uint8Array"],
    ['new Uint8Array(1)[0] = "ff";', 'stored "ff" as a byte, which became 0'],
    ["return Uint8Array.from([300]);", "stored 300 as a byte, which became 44"],
    ["return a.map(() => ({}));", "stored {} as a byte"],
    ['return Uint8Array.from("hi");', 'stored "h" as a byte, which became 0'],
    ["return a ^ a;", "computed <01 ff> ^ <01 ff>, and got 0"],
    ['return "a" ^ 1;', "works on numbers, and not on text"],
    ["return Buffer.from(a).toString();", "decoded <01 ff> as UTF-8"],
    ["const key = Buffer.from(a); return { x: 1 }[key] ?? 0;", "decoded <01 ff> as UTF-8"],
    ["return String(Buffer.from(a));", "decoded <01 ff> as UTF-8"],
    ['let key = ""; key += Buffer.from(a);', "decoded <01 ff> as UTF-8"],
    ['return "".concat(Buffer.from(a));', "decoded <01 ff> as UTF-8"],
    ['return [Buffer.from(a)].join("");', "decoded <01 ff> as UTF-8"],
    ["return Buffer.alloc(2).fill(String.fromCharCode(a[1]));", "as UTF-8, and got 2 bytes"],
    ["return Buffer.alloc(2, String.fromCharCode(a[1]));", "as UTF-8, and got 2 bytes"],
    ['return Buffer.from(a).toString("ascii");', "clears the top bit"],
    ["return Buffer.from(String.fromCharCode(a[1]));", "as UTF-8, and got 2 bytes"],
    ["return [...a].sort((x, y) => x < y);", "returned false from a comparator"],
    ["return a === a.slice();", "compares arrays by identity"],
    ["return new Set([a, a.slice()]).size;", "compares arrays by identity"],
    ["let i = 0; while (i < a.length) {}", "still going after 1,048,576 iterations, with i = 0"],
    ["const n = null; return a[0] + n.x;", "The error interrupted line 2, with n = null."],
    [
      'if (a.length > 1) throw "no";',
      "Your own check on line 2 threw the error, with a.length = 2.",
    ],
  ])("%s", async (code, message) => {
    expect((await remarksOn([code])).join("\n")).toContain(message);
  });

  test.each([
    ["a read that is checked", "return a[5] ?? 3;"],
    ["a value that is only logged", "console.log(a ^ a);"],
    ["a byte that is written as a hex literal", 'return Uint8Array.from(["0x0c"]);'],
    [
      "a toString that keeps every byte",
      'return Buffer.from(a).toString("hex") + a[0].toString();',
    ],
  ])("leave out %s", async (_name, code) => {
    expect(await remarksOn([code])).toEqual([]);
  });
});

test("an endless loop is still named when the traced run has no time to reach the limit", async () => {
  const { run } = await trace(["while (a.length > 0);"]);
  const { traced } = await trace(["return a;"]);
  expect((await traced.whereItStops(run)).message).toMatch(/^The loop on line 2 was still going/);
});

test("the loop table stops at the first wrong value, and shows the bytes as they were stored", async () => {
  const { traced, example, run } = await trace(
    [
      "const out = new Uint8Array(a.length);",
      "for (let i = 0; i < a.length; i++) out[i] = a[i] + b[i] + 256;",
      "return out;",
    ],
    "",
    [bytes(1, 3, 5), bytes(2, 1, 1)],
  );
  const [title, ...rows] = (await loopTable(traced, example, run.call)).split("\n");
  expect(title).toBe("The loop on line 3, up to the first wrong part of the result:");
  expect(rows.map((row) => row.trim().split(/ +/))).toEqual([
    ["i", "out[i]"],
    ["0", "3"],
    ["1", "4"],
  ]);
});

test("with no wrong row to show, the loop table is of the function that ran last", async () => {
  const { traced, example, run } = await trace([
    "function read(x) { return [...x].map((byte, i) => { const copy = byte; return copy; }); }",
    "function write(x) { return Uint8Array.from(x.filter((byte) => byte < 0)); }",
    "return write(read(a));",
  ]);
  expect(await loopTable(traced, example, run.call)).toMatch(/^The loop on line 3,/);
});

test("fresh inputs keep the shape of the failing call, and change its bytes", async () => {
  const { run } = await trace(["return a;"], "", [bytes(7, 7, 200), bytes(65)]);
  const inputs = freshInputs(run.call).map(([{ args }]) => args);
  expect(new Set(inputs.map(String)).size).toBeGreaterThan(3);
  for (const [a, b] of inputs) {
    expect([a.length, b.length, a[0] === a[1], a[0] === a[2]]).toEqual([3, 1, true, false]);
  }
});

test("fresh inputs change a number that is a key, and keep one that is a size", async () => {
  const { run } = await trace(["return a;"], "", [bytes(1), bytes(2), 0xc3, 3]);
  const inputs = freshInputs(run.call).map(([{ args }]) => args);
  expect(new Set(inputs.map((args) => args[2])).size).toBeGreaterThan(3);
  expect(new Set(inputs.map((args) => args[3]))).toEqual(new Set([3]));
});

test.each([
  ["the order of a comparator", "return [...a].sort((x, y) => x - y);", "y - x"],
  ["a missing comparator", "return [...a].sort();", ".sort((a, b) => a - b)"],
  ["map(parseInt)", 'return ["1"].map(parseInt);', "map((x) => parseInt(x, 16))"],
  ["one array in every slot", "return new Array(2).fill([]);", "fill([]).map(() => [])"],
  ["the whole buffer of a view", "return new Uint8Array(a.buffer);", "new Uint8Array(a)"],
  ["a missing item", "return Buffer.concat([a]);", "[a, b]"],
  ["a wrong field", "const o = { x: 1, y: 2 }; return o.x;", "o.y"],
  ["for … in", "for (const x in a) return x;", "const x of a"],
  ["operator precedence", "return a[0] + 1 % 2;", "(a[0] + 1) % 2"],
  ["a length that is used as an end", "return a.slice(1, 2);", "slice(1, 1 + 2)"],
  ["a swallowed error", "try { return a.x.y; } catch { return a; }", "{ throw error; }"],
])("a patch is offered for %s", async (_name, code, fixed) => {
  const { traced } = await trace([code]);
  expect(patchedSources(traced).join("\n")).toContain(fixed);
});

test("no patch adds a call to one of the file's functions, which could recurse", async () => {
  const helpers = "const outer = (x) => inner(x); const inner = (x) => Uint8Array.from(x);";
  const { traced } = await trace(["return outer(a);"], helpers);
  const patched = patchedSources(traced);
  expect(patched.length).toBeGreaterThan(0);
  expect(patched.filter((code) => /inner = .*(outer|inner|fixedXor)\(.*export/.test(code))).toEqual(
    [],
  );
});

test("no patch assigns to a global, which the coach shares with the copy", async () => {
  const { traced } = await trace(["let copy;", "Buffer.from(a);", "copy = Buffer;", "return a;"]);
  const patched = patchedSources(traced);
  expect(patched.some((code) => code.includes("a = Buffer.from(a)"))).toBe(true);
  expect(patched.filter((code) => code.includes("Buffer = "))).toEqual([]);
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
    const { run } = await trace(["return a[1];"], above);
    expect(run.call.outcome).toEqual({ returned: 255 });
  });

  test("cannot write a file", async () => {
    const log = join(root, "log.txt");
    const { run } = await trace(
      [`fs.appendFileSync(${JSON.stringify(log)}, "x");`, "return 1;"],
      'import fs from "node:fs";',
    );
    expect([run.call.outcome, existsSync(log)]).toEqual([{ returned: 1 }, false]);
  });

  test("is stopped before it fills a huge array", async () => {
    const { run } = await trace(["return new Array(2 ** 31).fill(0);"]);
    expect(run.cutShort).toEqual({});
  });

  test("runs a package from npm", async () => {
    const folder = join(root, "node_modules/last-item");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "index.js"), "exports.last = (list) => list.at(-1);");
    const { run } = await trace(["return last(a);"], 'import { last } from "last-item";');
    expect(run.call.outcome).toEqual({ returned: 255 });
  });
});
