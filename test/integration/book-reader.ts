// A test that has a page of the book in Chromium, and fails on any error or use of the network.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../helpers/browser.ts";
import { pals, temporaryFolder } from "../helpers/processes.ts";

export const BOOK = temporaryFolder();
let browser;

beforeAll(async () => {
  expect(pals(["book", "--out", BOOK]).stderr).toBe("");
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** `page.requests` lists all that it has loaded. */
export async function openPage(name, options = {}) {
  const page = await browser.newPage(options);
  const [errors, requests] = [[], []];
  page.setDefaultTimeout(120_000);
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
    expect(requests.filter((url) => !/^(file|blob):/.test(url))).toEqual([]);
  });
  await page.goto(pathToFileURL(join(BOOK, `${name}.html`)).href);
  return Object.assign(page, { requests });
}

export const LOOKS = [
  { colorScheme: "light", viewport: { width: 1280, height: 800 } },
  { colorScheme: "dark", viewport: { width: 360, height: 700 } },
];

/** What axe finds, and whether the page is wider than its window. */
export async function faultsOf(page) {
  await page.evaluate(axe.source);
  // To preload, axe would fetch the style sheet, which the page's policy forbids.
  const { violations } = await page.evaluate("axe.run({ preload: false })");
  const isTooWide = await page.evaluate("document.documentElement.scrollWidth > innerWidth");
  return [
    ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    ...(isTooWide ? ["too wide"] : []),
  ];
}

export const fact = (page, name) => page.locator(`dt:text-is("${name}") + dd`).textContent();

/** The texts of the cells, row by row. */
export const cellsOf = (rows) =>
  rows.evaluateAll((all) =>
    all.map((row) =>
      [...row.querySelectorAll("td")].map(
        (cell) => cell.querySelector("input")?.placeholder ?? cell.textContent,
      ),
    ),
  );
