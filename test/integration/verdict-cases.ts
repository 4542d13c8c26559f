// Ordinary and awkward contents of katas/, for verdicts.test.ts. A case without a test file of its
// own runs the workbook's tests. `passes` is what a cold `vitest run` must say.
import { XOR, XOR_SOLUTION, XOR_WITH_OR } from "../helpers/workbook.ts";

const KATA = `${XOR}.ts`;
const HEADER = `import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import fc from "fast-check";
import { fixedXor, fixedXorStrict } from "./${XOR}.ts";
const xor = (a, b) => fixedXor(Uint8Array.of(a), Uint8Array.of(b))[0];
`;
const ONE_TEST = 'test("one", () => expect(xor(3, 1)).toBe(2));';
const FROM_HELPER = 'export * from "./helper";';

/** A kata that is right only if `mask` is 0. */
const masked = (setup) => `${setup}\n${XOR_SOLUTION.replace("b[i]!", "b[i]! ^ mask")}`;
const FROM_JSON = masked('import mask from "./mask.json";');
const FROM_TEXT = masked(
  'import fs from "node:fs";\nconst mask = Number(fs.readFileSync("katas/mask.txt", "utf8"));',
);

const kata = (name, passes, source, others = {}) => ({
  name,
  passes,
  files: { [KATA]: source, ...others },
});
const own = (name, passes, tests, others = {}) =>
  kata(name, passes, XOR_SOLUTION, { [`${XOR}.test.ts`]: HEADER + tests, ...others });

// biome-ignore format: a table.
export const CASES = [
  kata("a right kata", true, XOR_SOLUTION),
  kata("a wrong kata", false, XOR_WITH_OR),
  kata("no exports", false, "export {};"),
  kata("a syntax error", false, "export const = ;"),
  kata("a kata that throws as it loads", false, `${XOR_SOLUTION}throw new Error("late");`),
  kata("UTF-16", true, Buffer.from(`\ufeff${XOR_SOLUTION}`, "utf16le")),
  kata("a right helper", true, FROM_HELPER, { "helper.ts": XOR_SOLUTION }),
  kata("a wrong helper", false, FROM_HELPER, { "helper.ts": "export const fixedXor = 1;" }),
  kata("a missing helper", false, FROM_HELPER),
  kata("JavaScript that hides a helper", true, FROM_HELPER, { "helper.ts": XOR_WITH_OR, "helper.js": 'export * from "cryptopals-workbook";' }),
  kata("right JSON", true, FROM_JSON, { "mask.json": "0" }),
  kata("wrong JSON", false, FROM_JSON, { "mask.json": "1" }),
  kata("a data file", true, FROM_TEXT, { "mask.txt": "0" }),
  kata("a typo in tsconfig.json", true, XOR_SOLUTION, { "tsconfig.json": '{ "compilerOptions": { ,, ' }),
  kata("a stray rejection", false, `Promise.reject(new Error("stray"));\n${XOR_SOLUTION}`),

  own("one test, beside a macOS metadata file", true, ONE_TEST, { [`._${XOR}.test.ts`]: "\0\x05\x16\x07" }),
  own("a test of a wrong kata", false, ONE_TEST, { [KATA]: XOR_WITH_OR }),
  own("a failing afterAll", false, `${ONE_TEST} afterAll(() => expect(1).toBe(2));`),
  own("a failing afterAll in a group", false, `describe("g", () => { ${ONE_TEST} afterAll(() => { throw new Error("no"); }); });`),
  own("a failing beforeAll", false, `${ONE_TEST} beforeAll(() => { throw new Error("no"); });`),
  own("a failing afterEach", false, 'test("one", () => {}); afterEach(() => expect(1).toBe(2));'),
  own("a failing onTestFinished", false, 'test("one", () => onTestFinished(() => expect(1).toBe(2)));'),
  own("an assertion in a promise that is not awaited", false, 'test("one", () => { Promise.resolve().then(() => expect(xor(3, 1)).toBe(9)); });'),
  own("resolves that is not awaited", false, 'test("one", () => { expect(Promise.resolve(1)).resolves.toBe(9); });'),
  own("a spy from beforeAll", true, 'beforeAll(() => void vi.spyOn(Math, "random").mockReturnValue(1)); test.each([1, 2])("%i", () => expect(Math.random()).toBe(1));'),
  own("a global that stays stubbed", true, 'test("a", () => vi.stubGlobal("size", 1)); test("b", () => expect(size).toBe(1));'),
  own("a count in globalThis", true, 'test("one", () => { globalThis.runs = (globalThis.runs ?? 0) + 1; expect(runs).toBe(1); });'),
  own("fake timers that are left on", true, `beforeEach(() => void vi.useFakeTimers()); ${ONE_TEST}`),
  own("a mocked helper", true, 'import { size } from "./helper.ts"; vi.mock("./helper.ts", () => ({ size: 2 })); test("one", () => expect(size).toBe(2));', { "helper.ts": "export const size = 1;" }),
  own("a helper that is not mocked", true, 'import { size } from "./helper.ts"; test("one", () => expect(size).toBe(1));', { "helper.ts": "export const size = 1;" }),
  own("soft assertions", false, 'test("one", () => { expect.soft(1).toBe(2); expect.soft(1).toBe(1); });'),
  own("skip, todo and fails", true, `${ONE_TEST} test.skip("s", () => expect(1).toBe(2)); test.todo("t"); test.fails("f", () => expect(xor(1, 1)).toBe(2));`),
  own("only", true, 'test.only("a", () => {}); test("b", () => expect(1).toBe(2));'),
  own("a retry", true, 'let tries = 0; test("one", { retry: 1 }, () => expect(++tries).toBe(2));'),
  own("concurrent tests", true, 'test.concurrent.each([1, 2])("%i", async (n) => { await new Promise(setImmediate); expect(xor(n, 0)).toBe(n); });'),
  own("a timeout of the test's own", false, 'test("one", () => new Promise(() => {}), 20);'),
  own("an empty group", false, `${ONE_TEST} describe("empty", () => {});`),
  own("a missing assertion", false, 'test("one", () => { expect.assertions(1); });'),
  own("a new snapshot", true, 'test("one", () => expect(xor(3, 1)).toMatchSnapshot());'),
  own("a property with settings of its own", true, 'fc.configureGlobal({ numRuns: 5 }); test("one", () => expect(fc.readConfigureGlobal()).toEqual({ numRuns: 5, seed: 7 }));'),
  own("CommonJS in a package of that type", true, 'import size from "./size.cjs"; test("one", () => expect(size).toBe(1));', { "size.cjs": "module.exports = 1;", "package.json": '{ "type": "commonjs" }' }),
];
