// Cross-checks against programs that share no code with ours, where they are installed.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { bytesToHex, createDigest, decode, encode, encryptAesEcb } from "../../lib/index.ts";

const random = new SeededRandom("other tools");
const allBytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const SAMPLES = [
  ...[0, 1, 7, 8, 9, 16, 17, 100].map((length) => random.bytes(length)),
  allBytes,
  new Uint8Array(64),
  new Uint8Array(70).fill(0x20),
  new Uint8Array(Buffer.concat([allBytes, new Uint8Array(100), allBytes])),
];

const lacks = (program) => spawnSync(program, [], { input: "" }).error !== undefined;
const run = (program, args, input) =>
  spawnSync(program, args, { input, env: { ...process.env, LC_ALL: "C" } }).stdout;

describe.skipIf(lacks("hexdump"))("hexdump -C", () => {
  test("prints what we write, and we read it back", () => {
    for (const bytes of SAMPLES) {
      const dump = run("hexdump", ["-C"], bytes);
      expect(encode(bytes, "hexdump")).toBe(String(dump));
      expect(decode(dump, "hexdump")).toEqual(bytes);
    }
  });
});

describe.skipIf(lacks("xxd"))("xxd", () => {
  test.each(["-g2", "-a", "-u", "-g1", "-c7", "-g0"])("%s is read", (option) => {
    for (const bytes of SAMPLES)
      expect(decode(run("xxd", [option], bytes), "hexdump")).toEqual(bytes);
  });

  test("-p and -i are read", () => {
    for (const bytes of SAMPLES) {
      expect(decode(run("xxd", ["-p"], bytes), "hex")).toEqual(bytes);
      expect(decode(run("xxd", ["-i"], bytes), "list")).toEqual(bytes);
    }
  });
});

describe.skipIf(lacks("base64"))("base64", () => {
  test("reads what we write, and we read what it writes", () => {
    for (const bytes of SAMPLES) {
      expect(run("base64", ["-d"], encode(bytes, "base64", { lineWidth: 76 }))).toEqual(
        Buffer.from(bytes),
      );
      expect(decode(run("base64", [], bytes), "base64")).toEqual(bytes);
    }
  });
});

describe.skipIf(lacks("openssl"))("openssl", () => {
  const bytes = SAMPLES.at(-1);

  test.each([128, 192, 256])("agrees on AES-%i", (bits) => {
    const key = random.bytes(bits / 8);
    const theirs = run("openssl", ["enc", `-aes-${bits}-ecb`, "-K", bytesToHex(key)], bytes);
    expect(Buffer.from(encryptAesEcb(bytes, key))).toEqual(theirs);
  });

  test.each(["md5", "sha1", "sha224", "sha256", "sha384", "sha512"])(
    "agrees on %s",
    async (name) => {
      const digest = await createDigest(name);
      digest.push(bytes);
      expect(Buffer.from(digest.end())).toEqual(
        run("openssl", ["dgst", `-${name}`, "-binary"], bytes),
      );
    },
  );
});
