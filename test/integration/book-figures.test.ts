// Operates each figure with the keyboard, and compares what it shows with the library in Node.
import { createCipheriv } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STORY } from "../../book/browser/figures/6-break-columns.tsx";
import { AES_KEY, noise } from "../../book/browser/figures/aes.ts";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import * as lib from "../../lib/index.ts";
import { cellsOf, fact, openPage } from "./book-reader.ts";

const { bytesToHex, repeatingKeyXor, utf8ToBytes } = lib;

const barsOf = (page) =>
  page
    .locator(".chart")
    .first()
    .locator(".bar")
    .evaluateAll((bars) => bars.map((bar) => Number(bar.dataset.value)));
const nearly = (values) => values.map((value) => expect.closeTo(value, 6));

test("1: bits regroup, with padding", async () => {
  const page = await openPage("01-hex-to-base64");
  for (const text of ["", "abc", "<b>é", "🙂"]) {
    await page.getByLabel("Text").fill(text);
    expect(await fact(page, "Hex")).toBe(bytesToHex(utf8ToBytes(text)));
    expect(await fact(page, "Base64")).toBe(lib.bytesToBase64(utf8ToBytes(text)));
  }
  expect(await cellsOf(page.locator("figure table").last().locator("tr"))).toEqual([
    ["·"],
    ["8", "2"],
    ["1000", "0010"],
    ["100000", "100000"],
    ["32", "32"],
    ["g", "g", "=", "="],
  ]);
});

test("2: a flipped bit shows in the ciphertext, and the key undoes itself", async () => {
  const page = await openPage("02-fixed-xor");
  await page.getByLabel("plaintext bit 0").press("Space");
  await page.getByLabel("key bit 7").press("Enter");
  const rows = await cellsOf(page.locator("figure tr"));
  const bytes = rows.map((cells) => Number.parseInt(cells.slice(0, 8).join(""), 2));
  expect(bytes).toEqual([
    0x49,
    0xab,
    ...lib.fixedXor(Uint8Array.of(0x49), Uint8Array.of(0xab)),
    0x49,
  ]);
});

test("3: it opens on a wrong key, and every key has the library's score", async () => {
  const page = await openPage("03-single-byte-xor");
  expect(await fact(page, "Score")).not.toContain("rank 1 of");
  await page.getByText("Go to the best score").press("Enter");
  const english = await fact(page, "Text");
  const key = await page.getByRole("slider").inputValue();
  const ciphertext = repeatingKeyXor(utf8ToBytes(english), Number(key));
  const scores = Array.from({ length: 256 }, (_, k) =>
    lib.scoreEnglish(repeatingKeyXor(ciphertext, k)),
  );
  expect(await barsOf(page)).toEqual(nearly(scores));
  await page.getByRole("slider").press("ArrowRight");
  expect(await fact(page, "Text")).toBe(
    lib.bytesToUtf8(repeatingKeyXor(ciphertext, Number(key) + 1)),
  );
  await page.getByText("Go to the best score").press("Enter");
  expect(await page.getByRole("slider").inputValue()).toBe(
    `${lib.breakSingleByteXor(ciphertext).key}`,
  );
});

test("4: sorting reveals the message, unless the lines are too short", async () => {
  const page = await openPage("04-detect-single-byte-xor");
  expect(await page.locator("figure").textContent()).not.toMatch(/flowerpot|▼/);
  const unsorted = await barsOf(page);
  await page.getByLabel("Sort by score").press("Space");
  const [[, , score, text]] = await cellsOf(page.locator("figure tbody tr"));
  expect([text, score]).toEqual([
    "Look under the third flowerpot",
    lib.scoreEnglish(utf8ToBytes(text)).toFixed(1),
  ]);
  const sorted = await barsOf(page);
  expect(unsorted[0]).toBeCloseTo(lib.breakSingleByteXor(noise(64).subarray(0, text.length)).score);
  expect(unsorted.toSorted((a, b) => b - a)).toEqual(sorted);
  await page.getByRole("slider").press("Home");
  expect(await page.locator(".chart p").textContent()).toMatch(/has rank (?!1\.)/);
});

test("5: the key lies along the message", async () => {
  const page = await openPage("05-repeating-key-xor");
  await page.getByLabel("Message").fill("naïve but long");
  await page.getByLabel("Key").fill("abc");
  expect(await fact(page, "Ciphertext")).toBe(lib.xorEncode("abc", "naïve but long"));
  const laid = await cellsOf(page.locator('tr:has(th:text-is("key"))'));
  expect(laid.flat().join("")).toBe("a61b62c63".repeat(5));
  await page.getByLabel("Key").fill("");
  expect(await page.getByRole("alert").textContent()).toContain("Type a key");
});

test("6: it opens on a wrong length, and the right length breaks each column", async () => {
  const page = await openPage("06-break-repeating-key-xor");
  const bars = await barsOf(page);
  const firstGuess = Number(await page.getByRole("slider").inputValue());
  expect(bars[firstGuess - 1]).toBeGreaterThan(bars.toSorted((a, b) => a - b)[2]);
  expect(await page.getByLabel("Your own key").inputValue()).toBe("");
  await page.getByLabel("Your own key").fill("heron");
  await page.getByRole("slider").fill("5");
  const ciphertext = repeatingKeyXor(utf8ToBytes(STORY), "heron");
  const distances = Array.from({ length: 30 }, (_, i) => {
    const moved = ciphertext.subarray(i + 1);
    return lib.hammingDistance(ciphertext.subarray(0, moved.length), moved) / moved.length;
  });
  expect(await barsOf(page)).toEqual(nearly(distances));
  const topRows = async () =>
    (await cellsOf(page.locator(".columns tr"))).slice(0, 2).map((cells) => cells.join(""));
  await page.getByText("Break the next one").press("Enter");
  expect(await topRows()).toEqual(["h????", "T░░░░"]);
  await page.getByText("Break all columns").press("Enter");
  await page.getByText("5 of 5 broken").waitFor();
  expect(await topRows()).toEqual(["heron", STORY.slice(0, 5)]);
});

test("7: the pictures are under real ECB and CBC, and so is the reader's own", async () => {
  const page = await openPage("07-aes-ecb");
  const opaque = (bytes) => Buffer.from(bytes).map((byte, i) => (i % 4 === 3 ? 255 : byte));
  async function checkedPicture() {
    const texts = await page
      .locator("canvas")
      .evaluateAll((all) =>
        all.map((canvas) =>
          canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.join(),
        ),
      );
    const [plain, ecb, cbc] = texts.map((text) => Buffer.from(text.split(",")));
    expect(ecb.equals(opaque(lib.encryptAesEcb(plain, AES_KEY).subarray(0, plain.length)))).toBe(
      true,
    );
    expect(
      cbc.equals(opaque(createCipheriv("aes-128-cbc", AES_KEY, Buffer.alloc(16)).update(plain))),
    ).toBe(true);
    return plain;
  }
  const owl = await checkedPicture();
  const picker = page.getByLabel("A picture of your own");
  await picker.setInputFiles(join(PACKAGE_ROOT, "README.md"));
  expect(await page.getByRole("alert").textContent()).toContain("README.md is not a PNG");
  await picker.setInputFiles(join(PACKAGE_ROOT, "docs/book.png"));
  await page.getByRole("alert").waitFor({ state: "detached" });
  expect((await checkedPicture()).equals(owl)).toBe(false);
  await page.getByLabel("Only eight colours").press("Space");
  expect(new Set(await checkedPicture())).toEqual(new Set([0, 255]));
});

test("8: equal blocks name each other under ECB, and not under CBC", async () => {
  const page = await openPage("08-detect-ecb");
  const box = page.getByLabel("Message");
  expect(await page.getByRole("status").textContent()).toMatch(/: 0$/);
  await box.fill((await box.inputValue()).replace("turned.", "turned"));
  expect(await page.getByRole("status").textContent()).toMatch(/: 1$/);
  const message = `x${"a".repeat(47)}`;
  await box.fill(message);
  const column = async (index) =>
    (await cellsOf(page.locator("figure tbody tr"))).map((cells) => cells[index]);
  expect((await column(2)).join("")).toBe(
    bytesToHex(lib.encryptAesEcb(utf8ToBytes(message), AES_KEY)),
  );
  expect(await column(3)).toEqual(["", "2", "1", ""]);
  await page.getByLabel("Use CBC").press("Space");
  expect(await column(3)).toEqual(["", "", "", ""]);
});
