import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { text as readText } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { encryptAesEcb, repeatingKeyXor } from "../../lib/index.ts";
import { PRETEND_TERMINAL } from "../helpers/loop-driver.ts";
import { PALS, pals, temporaryFolder } from "../helpers/processes.ts";

/** Several chunks long. */
const DATA = Buffer.from(new SeededRandom("filters").bytes(200_001));
const AES_KEY = "YELLOW SUBMARINE";
const onPosix = test.skipIf(process.platform === "win32");

function folderWith(files) {
  const cwd = temporaryFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return { cwd, read: (name) => readFileSync(join(cwd, name)) };
}

test("xor round-trips through pipes, and in place with a key file", () => {
  const once = pals(["xor", "mykey"], { input: DATA }).bytes;
  expect(once.equals(repeatingKeyXor(DATA, "mykey"))).toBe(true);
  const { cwd, read } = folderWith({ data: once, key: "6d:79:6b:65:79\n" });
  pals(["xor", "--key-file", "key", "--key-format", "hex", "data", "data"], { cwd });
  expect(read("data").equals(DATA)).toBe(true);
});

test.each([
  [["convert", "--to", "base64"], "4d 61 0a\r\n", "TWEK\n"],
  [["convert"], "[77, 97]", "Ma"],
  [
    ["convert", "--from", "raw", "--to", "hex", "--upper-case", "--separator", ":"],
    "4d",
    "34:64\n",
  ],
  [
    ["convert", "--from", "hex", "--to", "base64", "--no-padding", "--line-width", "2"],
    "4d61",
    "TW\nE\n",
  ],
  [["convert", "--from", "hex", "--to", "base64url"], "fbff", "-_8\n"],
  [["convert", "--from", "raw", "--to", "hex"], "", ""],
  [["xor", "abcde", "--to", "hex"], "123455", "505050505054\n"],
  [["digest", "crc32c"], "123456789", "e3069283\n"],
])("%j turns %j into %j", (args, input, stdout) => {
  expect(pals(args, { input })).toMatchObject({ status: 0, stdout });
});

test("a key that looks like hex is still text, with a note unless that was asked for", () => {
  const xor = (...args) => pals(["xor", "0x58", ...args], { input: "\0" });
  expect(xor()).toMatchObject({ stdout: "0", stderr: expect.stringContaining("--key-format hex") });
  expect(xor("--key-format", "raw")).toMatchObject({ stdout: "0", stderr: "" });
});

test("auto says what it chose, and a long input is judged by its start", () => {
  const { bytes, stderr } = pals(["convert"], { input: DATA.toString("base64") });
  expect(stderr).toBe("Reading standard input as base64.\n");
  expect(bytes.equals(DATA)).toBe(true);
});

test("ecb encrypts and decrypts a stream", () => {
  const ciphertext = pals(["ecb", "encrypt", AES_KEY], { input: DATA }).bytes;
  expect(ciphertext.equals(encryptAesEcb(DATA, Buffer.from(AES_KEY)))).toBe(true);
  expect(pals(["ecb", "decrypt", AES_KEY], { input: ciphertext }).bytes.equals(DATA)).toBe(true);
});

test("ecb detect finds a line, or repeats in a whole file, and exits 1 on none", () => {
  const found = pals(["ecb", "detect", "--json", join(PACKAGE_ROOT, "data", "8.txt")]);
  expect(JSON.parse(found.stdout)).toEqual({ repeats: 3, index: expect.any(Number) });
  expect(pals(["ecb", "detect"], { input: Buffer.alloc(48, 200) }).stdout).toContain("A A A");
  expect(pals(["ecb", "detect"], { input: DATA }).status).toBe(1);
});

test.each([
  [["xor"], "the key is missing"],
  [["xor", "", "in", "out"], "the key is empty"],
  [["xor", "4g", "in", "out", "--key-format", "hex"], "the key is not hex: line 1, column 2"],
  [["xor", "key", "absent", "out"], "cannot read absent: no such file"],
  [["xor", "key", ".", "out"], "it is a folder"],
  [["xor", "key", "in", "."], "cannot write .: it is a folder"],
  [["xor", "key", "in", "absent/out"], "cannot write absent/out: no such file"],
  [["xor", "key", "hex", "out", "--from", "hex"], "hex is not hex: line 1, column 400003"],
  [["ecb", "decrypt", AES_KEY, "in", "out"], "the ciphertext is truncated"],
  [["ecb", "decrypt", "PURPLE SUBMARINE", "aes", "out"], "the key is wrong"],
  [["ecb", "decrypt", AES_KEY, "hex", "out"], "add --from auto"],
  [["convert", "in", "--to", "bits", "--upper-case"], "need --to hex"],
])("%j fails cleanly, and leaves the output as it was", (args, message) => {
  const aes = encryptAesEcb(DATA, Buffer.from(AES_KEY));
  const { cwd, read } = folderWith({
    aes,
    hex: `${DATA.toString("hex")}!`,
    in: DATA,
    out: "precious",
  });
  const { status, stderr } = pals(args, { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^pals: .*\n$/);
  expect(stderr).toContain(message);
  expect(String(read("out"))).toBe("precious");
  expect(readdirSync(cwd)).toEqual(["aes", "hex", "in", "out"]);
});

test.skipIf(!existsSync("/dev/full"))("a full disk is named", () => {
  expect(pals(["xor", "key", "-", "/dev/full"], { input: "data" })).toMatchObject({
    status: 2,
    stderr: "pals: cannot write /dev/full: the disk is full\n",
  });
});

test("a closed pipe ends the work quietly", async () => {
  const { cwd } = folderWith({ in: DATA });
  const child = spawn(process.execPath, [PALS, "xor", "key", "in", "--to", "bits"], { cwd });
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([readText(child.stderr), once(child, "exit")]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

onPosix("an interrupted run leaves the output as it was", async () => {
  const { cwd, read } = folderWith({ out: "precious" });
  const child = spawn(process.execPath, [PALS, "xor", "key", "-", "out"], { cwd });
  child.stdin.write("the start");
  await vi.waitUntil(() => readdirSync(cwd).length === 2, 60_000);
  child.kill("SIGINT");
  await once(child, "exit");
  expect(readdirSync(cwd)).toEqual(["out"]);
  expect(String(read("out"))).toBe("precious");
});

onPosix("an output keeps its permissions, and a link stays a link", () => {
  const { cwd, read } = folderWith({ secret: "Ma" });
  chmodSync(join(cwd, "secret"), 0o600);
  symlinkSync("secret", join(cwd, "link"));
  pals(["xor", " ", "link", "link"], { cwd });
  expect(String(read("secret"))).toBe("mA");
  expect(statSync(join(cwd, "secret")).mode & 0o777).toBe(0o600);
  expect(lstatSync(join(cwd, "link")).isSymbolicLink()).toBe(true);
});

test.each(["katas", "Katas", "katas/helpers"])(
  "a learner's file in %s is kept when a tool writes over it",
  (folder) => {
    const { cwd, read } = folderWith({});
    mkdirSync(join(cwd, folder), { recursive: true });
    writeFileSync(join(cwd, folder, "mine.ts"), "// mine");
    pals(["xor", "key", "-", `${folder}/mine.ts`], { cwd, input: "other" });
    expect(String(read(`${folder}/kept/mine.1.ts`))).toBe("// mine");
  },
);

test.each([
  { input: "411b5b324ac29b", shown: "A\\x1b[2J\\x9b" },
  { input: "0d0a0d0a0d0a1b", shown: "\n\n\n\\x1b" },
])("the control bytes in $input are spelled out on a terminal", ({ input, shown }) => {
  const env = { ...process.env, NODE_OPTIONS: `--import=${PRETEND_TERMINAL}` };
  const { stdout, stderr } = pals(["convert", "--from", "hex"], { env, input });
  expect(stdout).toBe(shown);
  expect(stderr).toContain("not plain text");
});

test("convert writes to a file, which may be its input", () => {
  const { cwd, read } = folderWith({ data: "4d610aff" });
  expect(pals(["convert", "data", "data"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(read("data").toString("hex")).toBe("4d610aff");
});

onPosix.each([
  ["/dev/fd/1", 1],
  ["/dev/stderr", 2],
  ["/dev/fd/3", 3],
  ["link", 1],
])("writing to %s keeps what a log held", (path, fd) => {
  const { cwd, read } = folderWith({ log: "before\n", in: "Ma" });
  symlinkSync("/dev/stdout", join(cwd, "link"));
  const stdio = ["ignore", "pipe", "pipe", "pipe"].with(fd, openSync(join(cwd, "log"), "a"));
  expect(pals(["xor", " ", "in", path], { cwd, stdio }).status).toBe(0);
  expect(String(read("log"))).toBe("before\nmA");
});

test("ecb decrypt names unpadded data and OpenSSL's salted files, and decrypts the former", () => {
  const plaintext = "two whole blocks with no padding";
  const input = encryptAesEcb(Buffer.from(plaintext), Buffer.from(AES_KEY)).subarray(0, 32);
  const decrypt = (bytes, ...flags) =>
    pals(["ecb", "decrypt", AES_KEY, ...flags], { input: bytes });
  expect(decrypt(input).stderr).toMatch(
    /the key is right, but the data was not padded.*--unpadded/,
  );
  expect(decrypt(input, "--unpadded")).toMatchObject({ status: 0, stdout: plaintext });
  const salted = Buffer.concat([Buffer.from("Salted__"), DATA.subarray(0, 40)]);
  expect(decrypt(salted)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("from a password"),
  });
});

test("blank lines cost nothing but keep their numbers, and too many others are rejected", () => {
  const detect = (input) =>
    pals(["ecb", "detect", "--lines", "--from", "hex", "--json"], { input });
  expect(JSON.parse(detect("\n".repeat(2e6) + "00".repeat(32)).stdout)).toEqual({
    repeats: 1,
    index: 2e6,
  });
  expect(detect("00\n".repeat(1e6 + 1))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("the limit is 1,000,000 lines"),
  });
});

test("a file is kept if a guess at its format replaces it", () => {
  const years = "1999\n2004\n2017\n";
  const { cwd, read } = folderWith({ y: years, sure: "4d610a4d610a\n" });
  expect(pals(["convert", "y", "./y", "--to", "base64"], { cwd }).stderr).toMatch(/kept as .*y\.1/);
  expect(String(read("kept/y.1"))).toBe(years);
  expect(pals(["convert", "sure", "sure"], { cwd }).stderr).not.toContain("kept");
});

onPosix("appending to the input is rejected", () => {
  const { cwd, read } = folderWith({ s: "text" });
  const stdio = [openSync(join(cwd, "s"), "r"), openSync(join(cwd, "s"), "a"), "pipe"];
  for (const files of [["s"], [], ["s", "/dev/stdout"]]) {
    const { status, stderr } = pals(["xor", "k", ...files], { cwd, stdio });
    expect([status, stderr]).toEqual([2, expect.stringContaining("both the input and the output")]);
  }
  expect(String(read("s"))).toBe("text");
});

test.each(["  a\n", "  cafe\n", " *b.txt\r\n"])(
  "a checksum followed by %j is an ordinary file",
  (name) => {
    const input = "0f1e2d3c".repeat(8) + name;
    expect(pals(["convert"], { input }).stdout).toBe(input);
  },
);
