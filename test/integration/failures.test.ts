// The failure on the screen must be the one that happened.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readChallengeFile } from "../../challenges/catalog.ts";
import { loadRunner } from "../helpers/installed.ts";
import { temporaryFolder } from "../helpers/processes.ts";
import { XOR, XOR_WITH_OR } from "../helpers/workbook.ts";

const P = "fixedXor(<03>, <01>)";
const TWO_CALLS = "const p = xor(3, 1), q = xor(8, 4);";

// biome-ignore format: a table.
const CASES = [
  ["an earlier call", `${TWO_CALLS} expect(p).toEqual(Buffer.of(2));`, { input: P, problem: /expected {2}02.*received {2}03/s }],
  ["an earlier call, as hex", `${TWO_CALLS} expect(Buffer.from(p).toString("hex")).toBe("02");`, { input: P, expected: '"02"', received: '"03"' }],
  ["an earlier call, spread", `${TWO_CALLS} expect([...p]).toEqual([2]);`, { input: P, expected: "[ 2 ]" }],
  ["an earlier call, with node:assert", `${TWO_CALLS} assert.deepStrictEqual(p, Buffer.of(2));`, { input: P, problem: /differ at index 0/ }],
  ["an earlier call, with chai", `${TWO_CALLS} expect(p[0]).to.equal(2);`, { input: P, expected: "2" }],
  ["a soft assertion", "expect.soft(xor(3, 1)).toEqual(Buffer.of(2)); expect(xor(8, 4)).toEqual(Buffer.of(12));", { input: P, problem: /received {2}03/ }],
  ["a loop", "for (const [a, b] of [[2, 1], [3, 1]]) expect(xor(a, b)[0]).toBe(a ^ b);", { input: P }],
  ["a value that two calls could have given", `${TWO_CALLS} expect(p.length).toBe(2);`, { input: undefined, received: "1" }],
  ["a value that no call gave", "xor(3, 1); expect(40 + 2).toBe(7);", { input: undefined, received: "42" }],
  ["an assertion after one that passed", "const p = xor(3, 1); expect(p).not.toEqual(Buffer.of(9)); expect(p.length).toBe(3);", { input: P, problem: undefined, expected: "3", received: "1" }],
  ["an error in the test's own code", "xor(3, 1); null.length;", { input: undefined, problem: /^Cannot read/ }],
  ["a missing error of a given class", "expect(() => xor(3, 1)).toThrow(RangeError);", { input: P, problem: /expected {2}an error/ }],
  ["a property with no call", "fc.assert(fc.property(fc.nat(), fc.boolean(), (n) => n < 5));", { input: "5, false", shrunk: true }],
  ["a property of arrays", "fc.assert(fc.property(fc.array(fc.nat()), (list) => expect(list).toHaveLength(0) && true));", { input: "[0]" }],
  ["numbers that are not bytes", "expect([29, 16, 40]).toEqual([29, 16]);", { problem: undefined, received: "[ 29, 16, 40 ]" }],
  ["one byte", "expect(Buffer.of(1, 2)).toEqual(Buffer.of(1));", { problem: /expected 1 byte, received 2/ }],
  ["bytes in a field", "expect({ key: Buffer.of(1) }).toEqual({ key: Buffer.of(2) });", { problem: /The bytes of \.key first differ/ }],
  ["a title with 'real' quotes", "expect(1).toBe(2);", { received: "1" }],
];

const Runner = await loadRunner();
const root = temporaryFolder();
mkdirSync(join(root, "katas"));
const runner = new Runner(root);
afterAll(() => runner.close());

let results;
beforeAll(async () => {
  const file = runner.testFile(XOR, "own");
  writeFileSync(join(root, "katas", `${XOR}.ts`), XOR_WITH_OR);
  writeFileSync(
    file,
    `import assert from "node:assert";
    import fc from "fast-check";
    import { expect, test } from "vitest";
    import { fixedXor } from "./${XOR}.ts";
    const xor = (a, b) => fixedXor(Uint8Array.of(a), Uint8Array.of(b));
    ${CASES.map(([name, body]) => `test("${name}", () => { ${body} });`).join("\n")}
    test.concurrent.each([[3, 1], [7, 5]])("concurrent", async (a, b) => {
      const found = xor(a, b);
      await new Promise(setImmediate);
      expect(found.length).toBe(2);
    });`,
  );
  results = (await runner.test(XOR, 7, file)).tests;
});

test.each(CASES)("%s", (name, _body, wanted) => {
  const { failure } = results.find((each) => each.name === name);
  for (const [field, value] of Object.entries(wanted)) {
    expect(failure[field], field).toEqual(
      value instanceof RegExp ? expect.stringMatching(value) : value,
    );
  }
});

test("concurrent tests each show their own call", () => {
  const inputs = results
    .filter(({ name }) => name === "concurrent")
    .map(({ failure }) => failure.input);
  expect(inputs).toEqual([P, "fixedXor(<07>, <05>)"]);
});

test("the workbook's key lengths are numbers, and its titles have no quotes", async () => {
  const id = "06-break-repeating-key-xor";
  const source = readChallengeFile(id, "solution.ts").replace("let length = 2", "let length = 1");
  writeFileSync(join(root, "katas", `${id}.ts`), source);
  const { failure, tests } = await runner.test(id, 7);
  expect(failure.expected).toBe("[ 2, 3, 4, 5, 6 ]");
  expect(tests.map(({ name }) => name)).toContain("transpose > handles whole rows");
});
