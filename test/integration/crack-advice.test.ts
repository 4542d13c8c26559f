// Each piece of advice, followed to its end. The command runs in this process, which is quicker.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test, vi } from "vitest";
import { readStories } from "../../challenges/puzzles/passages.ts";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { addToolCommands } from "../../cli/tools/program.ts";
import { bytesToHex, encode, repeatingKeyXor } from "../../lib/index.ts";
import { EQUAL_SENTENCES, SENTENCES } from "../helpers/messages.ts";
import { temporaryFolder } from "../helpers/processes.ts";

const folder = temporaryFolder();
const STORIES = readStories().join("\n");
const random = (size, seed = "advice") => new SeededRandom(seed).bytes(size);
const encrypt = (plaintext, key) => repeatingKeyXor(Buffer.from(plaintext), key);
const asHex = (plaintext, key) => bytesToHex(encrypt(plaintext, key));
const asLines = (messages, format) =>
  messages.map((message) => encode(encrypt(message, random(200)), format)).join("\n");

async function crack(input, ...args) {
  const path = join(folder, "input");
  writeFileSync(path, input);
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((chunk) => {
      printed[name] += Buffer.from(chunk).toString();
      return true;
    }),
  );
  const program = new Command().exitOverride();
  addToolCommands(program);
  try {
    await program.parseAsync(["crack", path, ...args], { from: "user" });
  } catch (error) {
    printed.stderr += error.message;
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
  return printed;
}

/** The flags of the advice that names `flag`, with its blanks filled in. */
function advised({ stdout, stderr }, flag, blanks = {}) {
  const flags = new RegExp(`: ((?:--.*)?${flag}.*)`).exec(`${stderr}\n${stdout}`)?.[1];
  expect(flags, stderr).toBeDefined();
  return flags.split(" ").map((word) => blanks[word] ?? word);
}

const FLAG = "Quill{9f3a07c2be41d8865f20aa91}";
const haystack = Array.from({ length: 30 }, (_, i) => bytesToHex(random(30, `line ${i}`)));

test.each(
  [
    ["--reused-key", asLines(SENTENCES, "hex"), {}, SENTENCES[3].slice(0, 50)],
    ["--reused-key", asLines(SENTENCES, "base64"), {}, SENTENCES[3].slice(0, 50)],
    ["--reused-key", asLines(SENTENCES, "list"), {}, SENTENCES[3].slice(0, 50)],
    ["--reused-key", asLines(EQUAL_SENTENCES, "hex"), {}, EQUAL_SENTENCES[3]],
    ["--lines", haystack.with(9, asHex(EQUAL_SENTENCES[0], 77)).join("\n"), {}, EQUAL_SENTENCES[0]],
    ["--key-length", encrypt(STORIES.slice(0, 5000), random(128)), {}, "Confident"],
    ["--flag", asHex(FLAG, random(6)), { PREFIX: "Quill" }, FLAG],
    [
      "--crib",
      encrypt(random(300, "noise"), "owls"),
      { TEXT: bytesToHex(random(12, "noise")) },
      '"owls"',
      "--crib-format",
      "hex",
    ],
  ].map(([flag, input, blanks, expected, ...args]) => ({ flag, input, blanks, expected, args })),
)("$flag leads to the plaintext (%#)", async ({ flag, input, blanks, expected, args }) => {
  const flags = advised(await crack(input, ...args), flag, blanks);
  expect((await crack(input, ...args, ...flags)).stdout).toContain(expected);
});

test("one wrapped ciphertext gets no advice about lines", async () => {
  const { stderr } = await crack(encode(random(600), "base64", { lineWidth: 60 }));
  expect(stderr).toContain("only a guess");
  expect(stderr).not.toMatch(/--lines|--reused-key/);
});

test("--pin gives the runner-up, here small letters", async () => {
  const input = asLines(EQUAL_SENTENCES, "hex");
  const flags = advised(await crack(input, "--reused-key"), "--pin");
  expect((await crack(input, "--reused-key", ...flags)).stdout).toContain("the ship leaves");
});

test("doubts are marked in the text, and a crib for the longest line settles them", async () => {
  const messages = SENTENCES.toSorted((a, b) => b.length - a.length);
  const input = asLines(messages, "hex");
  const first = await crack(input, "--reused-key");
  expect(first.stdout).toMatch(/^ +\^+$/m);
  const flags = advised(first, "--crib-offset", { TEXT: messages[0], N: "0" });
  const json = JSON.parse((await crack(input, "--reused-key", "--json", ...flags)).stdout);
  expect(json.confident).toBe(true);
  expect(json.plaintextsBase64.map(atob)).toEqual(messages);
});

test("--from decodes what was taken as raw", async () => {
  const input = asHex(SENTENCES[0], "owls");
  const flags = advised(await crack(input, "--from", "raw"), "--from");
  expect((await crack(input, ...flags)).stdout).toContain('"owls"');
});

test("a pipe decodes what was encoded twice", async () => {
  const input = btoa(asHex(SENTENCES[0], "owls"));
  const flags = advised(await crack(input), "--out");
  expect(flags.splice(-3)).toEqual(["|", "pals", "crack"]);
  expect((await crack((await crack(input, ...flags)).stdout)).stdout).toContain('"owls"');
});

test("--out names the file's extension", async () => {
  const png = readFileSync(new URL("../unit/crack/files/sample.png", import.meta.url));
  const input = encrypt(png, "secret12");
  const out = join(folder, "plain.png");
  await crack(input, ...advised(await crack(input), "--out", { "plain.png": out }));
  expect(readFileSync(out)).toEqual(png);
});

test.each([
  "--crib THM{ --crib-offset 0 --crib } --crib-offset 29",
  "--crib } --crib-offset -1 --crib THM{",
  "--crib-offset 0 --crib THM{",
])("an offset belongs to its crib: %s", async (flags) => {
  const input = asHex("THM{x0r_1s_n0t_3ncrypt10n_0k!}", "aB3dE");
  expect((await crack(input, ...flags.split(" "))).stdout).toContain('"aB3dE"');
});
