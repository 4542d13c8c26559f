// The library inside a user's bundle, for Node and for a browser.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { describe, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../challenges/package-root.ts";
import { temporaryFolder } from "../helpers/processes.ts";

const EVERYTHING = `
import * as pals from "cryptopals-workbook";
async function main() {
  const message = pals.utf8ToBytes("The parcel is under the third step, behind the blue door. ".repeat(12) + "é");
  const key = pals.utf8ToBytes("YELLOW SUBMARINE");
  const lines = [pals.bytesToUtf8(pals.crack(pals.repeatingKeyXor(message.subarray(0, 57), "moth")).key)];
  for (const format of ["hex", "base64", "base64url", "bits", "list", "hexdump", "qp"]) {
    const text = pals.encode(message, format);
    lines.push(text, pals.bytesToHex(pals.decode(text, format)));
  }
  const ciphertext = pals.encryptAesEcb(message, key);
  lines.push(pals.bytesToBase64(ciphertext), pals.bytesToUtf8(pals.decryptAesEcb(ciphertext, key)));
  for (const name of ["crc32", "crc32c", "crc64", "md5", "sha1", "sha224", "sha256", "sha384", "sha512"]) {
    const digest = await pals.createDigest(name);
    digest.push(message);
    lines.push(pals.bytesToHex(digest.end()));
  }
  try {
    new pals.XorCipher("key").stream();
  } catch (error) {
    lines.push(error.message);
  }
  console.log(lines.join("\\n"));
}
main().catch((error) => console.log(String(error)));`;

const root = temporaryFolder();
mkdirSync(join(root, "node_modules"));
symlinkSync(PACKAGE_ROOT, join(root, "node_modules/cryptopals-workbook"), "junction");
const entry = join(root, "entry.mjs");
const runNode = (file) => String(execFileSync(process.execPath, [file])).trim();

const BUNDLERS = {
  async esbuild(platform) {
    const options = { entryPoints: [entry], bundle: true, write: false, platform };
    return (await esbuild.build(options)).outputFiles[0].text;
  },
  async vite(platform) {
    const output = { format: platform === "node" ? "cjs" : "iife", codeSplitting: false };
    const build = {
      write: false,
      ssr: platform === "node",
      modulePreload: false,
      rolldownOptions: { input: entry, output },
    };
    const bundle = await vite.build({ root, logLevel: "error", ssr: { noExternal: true }, build });
    return bundle.output[0].code;
  },
};

describe.each(Object.entries(BUNDLERS))("%s", (_name, bundle) => {
  test("bundles all of it, with the same results everywhere but for streams", async () => {
    writeFileSync(entry, EVERYTHING);
    const expected = runNode(entry);
    expect(expected).toMatch(/^moth\n/);

    const alone = join(temporaryFolder(), "bundle.cjs");
    writeFileSync(alone, await bundle("node"));
    expect(runNode(alone)).toBe(expected);

    // A realm with no process, Buffer or require.
    const code = await bundle("browser");
    const printed = await new Promise((log) =>
      runInNewContext(code, { console: { log }, TextEncoder, TextDecoder, Uint8Array, btoa }),
    );
    expect(printed).toMatch(/\nstreams need Node[^\n]*$/);
    expect(printed.replace(/\n.*$/, "")).toBe(expected);
  });

  test("bundles fixedXor alone in under 10 kB", async () => {
    writeFileSync(entry, 'import { fixedXor } from "cryptopals-workbook"; console.log(fixedXor);');
    expect((await bundle("browser")).length).toBeLessThan(10_000);
  });
});
