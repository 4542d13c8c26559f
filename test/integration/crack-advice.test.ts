// The choices that `pals crack` makes, and the advice that it gives. To save time, the command runs
// in this process.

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

test.each([
  ["hex", asLines(SENTENCES, "hex"), SENTENCES],
  ["padded base64", asLines(SENTENCES, "base64"), SENTENCES],
  ["lists", asLines(SENTENCES, "list"), SENTENCES],
  ["equal sentences", asLines(EQUAL_SENTENCES, "hex"), EQUAL_SENTENCES],
  [
    "messages cut to one length",
    asLines(
      SENTENCES.map((each) => each.slice(0, 50)),
      "hex",
    ),
    SENTENCES,
  ],
])("--reused-key is chosen for %s", async (_name, input, messages) => {
  const { stdout, stderr } = await crack(input, "--json");
  expect(stderr).toContain("Using --reused-key");
  expect(atob(JSON.parse(stdout).plaintextsBase64[3]).slice(0, 50)).toBe(messages[3].slice(0, 50));
});

test.each([
  ["noise", random(600)],
  ["a text under a key as long as a line", encrypt(STORIES.slice(0, 600), random(45))],
  ["a text too short to be sure of", encrypt(STORIES.slice(0, 120), random(45))],
])("wrapped base64 of %s stays one ciphertext", async (_name, bytes) => {
  const { stdout, stderr } = await crack(encode(bytes, "base64", { lineWidth: 60 }), "--json");
  expect(atob(JSON.parse(stdout).plaintextBase64)).toHaveLength(bytes.length);
  expect(stderr).not.toMatch(/--lines|--reused-key/);
});

test.each([
  ["hex", "this is a secret", (bytes) => bytesToHex(bytes)],
  ["decimal", "flag{one_big_number_again}", (bytes) => `c = ${BigInt(`0x${bytesToHex(bytes)}`)}`],
])("an even number of digits can be %s", async (format, plaintext, write) => {
  const inputs = Array.from({ length: 255 }, (_, i) => write(encrypt(plaintext, i + 1)));
  const input = inputs.find((each) => /^(c = )?[1-9]\d(\d\d)+$/.test(each));
  for (const clues of [[], ["--crib", plaintext]]) {
    const json = JSON.parse((await crack(input, "--json", ...clues)).stdout);
    expect(json).toMatchObject({ format, plaintextBase64: btoa(plaintext) });
  }
});

test.each(
  [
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

test("--pin gives the runner-up, here lowercase letters", async () => {
  const input = asLines(EQUAL_SENTENCES, "hex");
  const flags = advised(await crack(input), "--pin");
  expect((await crack(input, ...flags)).stdout).toContain("the ship leaves");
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
