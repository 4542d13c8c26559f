import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { listChallenges } from "../../challenges/catalog.ts";
import { faultsOf, LOOKS, openPage } from "./book-reader.ts";

const LESSONS = listChallenges();
const PAGES = [
  "index",
  ...LESSONS.map(({ id }) => id),
  "keeping",
  "set-2",
  "glossary",
  "workbench",
];

test.each(PAGES)("%s is accessible, fits its window and loads what it should", async (name) => {
  const lesson = LESSONS.find(({ id }) => id === name);
  for (const look of LOOKS) {
    const page = await openPage(name, look);
    expect(await faultsOf(page)).toEqual([]);
    if (!lesson) continue;
    const sizes = page.requests.map((url) => statSync(new URL(url)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(300_000);
    expect(await page.locator("figure").count()).toBe(lesson.isSideKata ? 0 : 1);
  }
});

test("without JavaScript, a lesson has its drawn figure, its picture and coloured code", async () => {
  const page = await openPage("07-aes-ecb", { javaScriptEnabled: false });
  expect(await page.locator("[data-figure] pre").textContent()).toContain("a repeat");
  expect((await page.getByRole("img").boundingBox()).width).toBeGreaterThan(600);
  expect(await page.locator(".hljs-keyword").count()).toBeGreaterThan(0);
});

test("the next link leads through every page", async () => {
  const page = await openPage("index");
  for (const name of PAGES.slice(1)) {
    await page.locator("[rel=next]").press("Enter");
    await page.waitForURL(`**/${name}.html`);
  }
  expect(await page.locator("[aria-current]").textContent()).toBe("Workbench");
});

test("a lesson links to its test file, whose code can be copied", async () => {
  const page = await openPage("02-fixed-xor", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.getByRole("link", { name: "our test file" }).last().click();
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByText("Copied").waitFor();
  expect(await page.evaluate("navigator.clipboard.readText()")).toContain('describe("fixedXor"');
  expect(await faultsOf(page)).toEqual([]);
});
