// Takes screenshots of the built book for the lessons and the README, using the installed fonts.
import { pathToFileURL } from "node:url";
import { launchChromium } from "../test/helpers/browser.ts";

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1100, height: 690 }, bypassCSP: true });
const open = (file: string): Promise<unknown> =>
  page.goto(pathToFileURL(`dist/book/site/${file}`).href);

await open("07-aes-ecb.html");
// Each picture at its own size, so that no pixel is blurred.
await page.addStyleTag({
  content: ".pictures { width: 752px; padding: 8px; gap: 8px; background: white }",
});
await page.locator(".pictures").screenshot({ path: "docs/ecb-and-cbc.png" });

await open("06-break-repeating-key-xor.html");
await page.getByRole("slider").fill("13");
for (let column = 0; column < 9; column++) await page.getByText("Break the next one").click();
await page.mouse.move(0, 0);
await page.locator("figure").evaluate((figure) => figure.scrollIntoView({ block: "center" }));
await page.screenshot({ path: "docs/book.png" });

await browser.close();
