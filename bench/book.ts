// What a lesson's page loads, and how soon its figure answers a key press.
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { listChallenges } from "../challenges/catalog.ts";
import { launchChromium } from "../test/helpers/browser.ts";
import { median, PALS, printTable, runNode, scratchFolder } from "./measure.ts";

const PRESSES = 20;
/** So that a press does not wait for the page's first paint, or for the last press. */
const SETTLE_MS = 200;
const NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";

/** For each figure, the control that makes it work hardest, and two keys that undo each other. */
const CONTROLS: Record<string, [selector: string, ...keys: string[]]> = {
  1: ["input", "x", "Backspace"],
  2: ["button", "Space"],
  3: ["input", "ArrowRight", "ArrowLeft"],
  4: ["input", "ArrowLeft", "ArrowRight"],
  5: ["input", "x", "Backspace"],
  6: ["input", "x", "Backspace"],
  7: ["[type=checkbox]", "Space"],
  8: ["textarea", "x", "Backspace"],
};

const folder = scratchFolder();
runNode([PALS, "book", "--out", folder]);
const browser = await launchChromium();
const rows = [];
for (const { id, shortId } of listChallenges().filter((each) => each.shortId in CONTROLS)) {
  const page = await browser.newPage();
  let bytes = 0;
  page.on("request", (request) => {
    bytes += statSync(new URL(request.url())).size;
  });
  await page.goto(pathToFileURL(join(folder, `${id}.html`)).href);
  const [selector, ...keys] = CONTROLS[shortId]!;
  const figure = page.locator("figure");
  await figure.locator(selector).first().focus();
  const looks = (): Promise<unknown> =>
    page.evaluate(
      "document.querySelector('canvas')?.toDataURL() ?? document.querySelector('figure').innerHTML",
    );
  const waits = [];
  for (let i = 0; i < PRESSES; i++) {
    const before = await looks();
    await setTimeout(SETTLE_MS);
    const start = performance.now();
    await page.keyboard.press(keys[i % keys.length]!);
    await page.evaluate(NEXT_FRAME);
    waits.push(performance.now() - start);
    if ((await looks()) === before) throw new Error(`figure ${shortId} did not answer`);
  }
  await page.close();
  rows.push([shortId, ...[bytes / 1000, median(waits), Math.max(...waits)].map(Math.round)]);
}
await browser.close();
printTable("The book", ["Lesson", "Page, kB", "Key press to frame, ms", "Slowest, ms"], rows);
