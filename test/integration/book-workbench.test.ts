import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STORY } from "../../book/browser/figures/6-break-columns.tsx";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { readStories } from "../../challenges/puzzles/passages.ts";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import {
  bytesToHex,
  crack,
  decode,
  encode,
  repeatingKeyXor,
  utf8ToBytes,
  xorEncode,
} from "../../lib/index.ts";
import { PALS, temporaryFolder } from "../helpers/processes.ts";
import { cellsOf, fact, faultsOf, LOOKS, openPage } from "./book-reader.ts";
import { type } from "./checkout.ts";

const hide = (text, key) => repeatingKeyXor(utf8ToBytes(text), key);
const paste = (page, text) => page.locator("textarea").fill(text);
const preview = (page) => page.locator(".preview").textContent();
const rowsOf = async (page) =>
  (await cellsOf(page.locator(".grid tbody tr"))).map((cells) => cells.join(""));
const pick = (page, name, bytes) =>
  page.getByLabel("Or a file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });

/** Waits for the breaker, and gives what the page then says. */
async function outcome(page) {
  await page.locator(".working:empty + *").waitFor();
  return page.getByRole("status").textContent();
}

async function download(page, link) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByText(link).click()]);
  return readFileSync(await file.path());
}

/** Runs the command that the page shows, in a shell, and expects the same answer of it. */
async function expectSameInTerminal(page, name = "ciphertext.txt", bytes = undefined) {
  const isConfident = (await outcome(page)).startsWith("Confident");
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, name), bytes ?? (await download(page, "save your input")));
  const command = await page.locator(".command").textContent();
  const line = `${command.replace("npx pals", 'node "$1"')} --json --out plain 2> /dev/null`;
  expect(JSON.parse(type(line, cwd, { values: [PALS] }).output)).toMatchObject({
    keyHex: await fact(page, "As hex"),
    confident: isConfident,
  });
  expect((await download(page, "Save as")).equals(readFileSync(join(cwd, "plain")))).toBe(true);
}

test("a paste is read as pals crack reads it, and broken in a worker", async () => {
  const page = await openPage("workbench");
  const ciphertext = hide(STORY, "seven gulls");
  const pastes = [
    encode(ciphertext, "base64"),
    encode(ciphertext, "hexdump"),
    `ct = [${ciphertext}]`,
  ];
  for (const text of pastes) {
    await paste(page, text);
    expect(await outcome(page)).toContain("Confident: English under a key of 11 bytes");
    expect([await fact(page, "As text"), await preview(page)]).toEqual(["seven gulls", STORY]);
  }
  expect((await rowsOf(page))[1]).toBe(STORY.slice(11, 22));
  await page.getByText("Later rows").press("Enter");
  expect((await rowsOf(page))[0]).toBe(STORY.slice(132, 143));
  expect(await page.locator(".bar").nth(10).getAttribute("class")).toContain("chosen");
  expect(page.workers()).toHaveLength(1);
  await expectSameInTerminal(page);
});

test("a typed character corrects its column, and can be undone", async () => {
  const page = await openPage("workbench");
  await page.getByText("A note to finish").click();
  expect(await outcome(page)).toContain("Best guess");
  const ciphertext = decode(await page.locator("textarea").inputValue(), "base64");
  const { key, doubts } = crack(ciphertext);
  expect(await fact(page, "As hex")).toBe(bytesToHex(key));
  expect(await page.locator("thead .doubtful").count()).toBe(doubts.length);
  expect(await preview(page), "the example needs a mistake to correct").not.toContain("boathouse");

  await page.getByLabel("Type to correct it").focus();
  for (let i = 0; i < "Bring six jars of qu".length; i++) await page.keyboard.press("ArrowRight");
  await page.keyboard.type("in");
  expect((await rowsOf(page)).join("")).toMatch(/quince.*boathouse.*axe/);
  await expectSameInTerminal(page);
  expect(await preview(page)).toContain("boathouse");
  expect(await page.locator("thead .corrected").count()).toBe(2);

  await page.getByLabel("Type to correct it").press("Backspace");
  expect(await page.locator("thead .corrected").count()).toBe(1);
  await page.getByText("Undo all corrections").click();
  await outcome(page);
  expect(await fact(page, "As hex")).toBe(bytesToHex(key));

  await page.getByText("Doubtful key bytes").click();
  await page.locator(".doubts button").first().click();
  await outcome(page);
  expect(decode(await fact(page, "As hex"), "hex")[doubts[0].index]).toBe(doubts[0].runnersUp[0]);
});

test("cribs and a file's name reach the terminal as they were typed", async () => {
  const page = await openPage("workbench");
  const [name, crib] = [`-it's $HOME "x".bin`, `--it's $(echo "5") \\ \`pwd\`!`];
  const ciphertext = hide(`${crib} ${STORY}\0\x01`, Uint8Array.of(0x91, 7, 0xe3));
  await pick(page, name, ciphertext);
  await page.getByLabel("Crib 1").fill(crib);
  await page.getByLabel("Offset 1").fill("0");
  await page.getByText("Add a crib").click();
  await page.getByLabel("Crib 2").fill("week.");
  await page.getByLabel("Offset 2").fill("-7");
  await expectSameInTerminal(page, name, ciphertext);
  expect(await fact(page, "As hex")).toBe("9107e3");

  await page.getByLabel("Cribs are in hex").check();
  await page.getByLabel("Crib 1").fill("2d2d");
  await page.getByLabel("Crib 2").fill("0001");
  await page.getByLabel("Offset 2").fill("-2");
  await expectSameInTerminal(page, name, ciphertext);
});

test("a flag, and a correction that contradicts it", async () => {
  const page = await openPage("workbench");
  await page.getByText("A flag", { exact: true }).click();
  await expectSameInTerminal(page);
  expect(await preview(page)).toBe("book{every_column_falls_alone}");
  await page.getByLabel("Crib 1").fill("b");
  await page.getByLabel("Offset 1").fill("0");
  await page.getByLabel("Type to correct it").press("x");
  expect(await outcome(page)).toContain("No answer");
  expect(await page.locator(".command").isVisible()).toBe(false);
  await page.keyboard.press("Backspace");
  expect(await outcome(page)).toContain("Confident");
});

test("a reused key is detected, and each message is a row", async () => {
  const page = await openPage("workbench");
  await page.getByText("A reused key").click();
  expect(await outcome(page)).toContain("several messages under one key");
  await page.getByLabel("Type to correct it").press("T");
  await expectSameInTerminal(page);
  expect((await rowsOf(page))[1]).toBe("We shall stay in the harbour tonight.");
});

test("one line among many", async () => {
  const page = await openPage("workbench");
  const file = readFileSync(join(PACKAGE_ROOT, "data/4.txt"));
  await page.getByLabel("Contents").selectOption("lines");
  await pick(page, "4.txt", file);
  expect(await outcome(page)).toMatch(/under a key of 1 byte, in line \d+/);
  await expectSameInTerminal(page, "4.txt", file);
});

test("a dropped picture is recovered and shown", async () => {
  const page = await openPage("workbench");
  const png = readFileSync(join(PACKAGE_ROOT, "docs/book.png"));
  const dataTransfer = await page.evaluateHandle(
    (base64) => {
      const transfer = new DataTransfer();
      transfer.items.add(
        new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], "secret"),
      );
      return transfer;
    },
    encode(repeatingKeyXor(png, "kestrel"), "base64"),
  );
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  expect(await outcome(page)).toContain("PNG");
  const width = await page
    .locator("img")
    .evaluate((image) => image.decode().then(() => image.naturalWidth));
  expect(width).toBe(png.readUInt32BE(16));
  expect((await download(page, "Save as plain.png")).equals(png)).toBe(true);
});

test("recovered HTML and SVG stay text", async () => {
  const page = await openPage("workbench");
  const markup = `<svg xmlns="http://www.w3.org/2000/svg" id="drawn"><text>${STORY}</text></svg><h1 id="drawn">Hello</h1>`;
  await paste(page, xorEncode("key", markup));
  await outcome(page);
  expect([await preview(page), await page.locator("#drawn, img").count()]).toEqual([markup, 0]);
});

test("bad input is named, and a large file is rejected before any work", async () => {
  const page = await openPage("workbench");
  await pick(page, "large.bin", new Uint8Array(8 * 1024 ** 2 + 1));
  expect(await page.getByRole("alert").textContent()).toContain(
    "large.bin is too large: the limit here is 8 MiB",
  );
  expect(page.workers()).toEqual([]);
  await page.getByLabel("Format").selectOption("hex");
  await paste(page, "00ff\n0g");
  expect(await outcome(page)).toContain("line 2, column 2");
  await paste(page, "00ff");
  await page.getByLabel("Key length", { exact: true }).fill("two");
  expect(await outcome(page)).toContain('the key length must be a whole number, but is "two"');
});

test.each(LOOKS)("results are accessible and fit, in $colorScheme", async (look) => {
  const page = await openPage("workbench", look);
  for (const example of ["A note to finish", "A reused key", "A picture"]) {
    await page.getByText(example, { exact: true }).click();
    await page.locator(".working:not(:empty)").waitFor();
    await outcome(page);
    expect(await faultsOf(page)).toEqual([]);
  }
});

const TEN_LINES = readStories()
  .join(" ")
  .replaceAll("\n", " ")
  .split(/(?<=\.) +/)
  .filter(({ length }) => length > 32)
  .map((sentence) => sentence.slice(0, 32))
  .slice(0, 10);
const KEYSTREAM = new SeededRandom("workbench").bytes(32);
const TEN_HEX_LINES = TEN_LINES.map((line) => xorEncode(KEYSTREAM, line)).join("\n");

async function correctFirstCell(page, text) {
  await outcome(page);
  await page.locator(".grid tbody td").first().click();
  await page.keyboard.type(text);
}

test("a correction keeps the mode, is saved at once, and outlasts a reload and Enter", async () => {
  const page = await openPage("workbench");
  await paste(page, TEN_HEX_LINES);
  await correctFirstCell(page, "Z");
  expect(String(await download(page, "Save as")).split("\n")[0]).toMatch(/^Z.{31}$/);
  expect(await outcome(page)).toContain("several messages under one key");
  await page.reload();
  await page.locator("textarea").press("Control+End");
  await page.locator("textarea").press("Enter");
  await outcome(page);
  expect(await page.locator(".command").textContent()).toMatch(/--reused-key .*--pin 0=/);
});

test("a correction keeps the one English line among many", async () => {
  const page = await openPage("workbench");
  const random = new SeededRandom("haystack");
  const lines = Array.from({ length: 50 }, () => bytesToHex(random.bytes(32)));
  await paste(page, lines.with(20, xorEncode("X", TEN_LINES[0])).join("\n"));
  await correctFirstCell(page, TEN_LINES[0][0]);
  expect(await outcome(page)).toContain("in line 21");
  expect(await preview(page)).toBe(TEN_LINES[0]);
});

test("a new input drops the old clues, and its answer is on a phone's screen", async () => {
  const page = await openPage("workbench", LOOKS[1]);
  await page.getByText("A flag").click();
  await outcome(page);
  await paste(page, xorEncode("lamp", STORY));
  await outcome(page);
  expect(await preview(page)).toBe(STORY);
  await expect.poll(async () => (await page.locator(".verdict").boundingBox()).y).toBeLessThan(500);
});

test("damaged base64 is the headline", async () => {
  const page = await openPage("workbench");
  const base64 = encode(hide(STORY, "lamp"), "base64");
  await paste(page, `${base64.slice(0, 50)}!${base64.slice(51)}`);
  expect(await outcome(page)).toMatch(/^Check the input: .*damaged base64/);
});

test("text from an input method is entered once", async () => {
  const page = await openPage("workbench");
  await paste(page, xorEncode("northern lamp", STORY));
  await correctFirstCell(page, "");
  const browser = await page.context().newCDPSession(page);
  for (const text of ["T", "Th"]) {
    await browser.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
  }
  await browser.send("Input.insertText", { text: "The" });
  await page.locator("thead .corrected").nth(2).waitFor();
  await outcome(page);
  expect(await preview(page)).toBe(STORY);
});
