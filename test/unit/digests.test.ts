import fc from "fast-check";
import { expect, test } from "vitest";
import { DIGEST_ALGORITHMS } from "../../lib/digests/names.ts";
import { bytesToHex, createDigest } from "../../lib/index.ts";
import { anyCuts, anyData, split } from "../helpers/arbitraries.ts";
import { text } from "../helpers/bytes.ts";

async function digestOf(algorithm, chunks) {
  const digest = await createDigest(algorithm);
  for (const chunk of chunks) digest.push(chunk);
  return bytesToHex(digest.end());
}

test.each([
  ["crc32", "123456789", "cbf43926"],
  ["crc32", "", "00000000"],
  ["crc32c", "123456789", "e3069283"],
  ["crc64", "123456789", "995dc9bbdf1939fa"],
  ["md5", "abc", "900150983cd24fb0d6963f7d28e17f72"],
  ["sha1", "abc", "a9993e364706816aba3e25717850c26c9cd0d89d"],
])("%s of %j", async (algorithm, message, expected) => {
  expect(await digestOf(algorithm, [text(message), new Uint8Array(0)])).toBe(expected);
});

test.each(DIGEST_ALGORITHMS)("%s is the same in any chunks", async (algorithm) => {
  await fc.assert(
    fc.asyncProperty(anyData, anyCuts, async (bytes, cuts) => {
      expect(await digestOf(algorithm, split(bytes, cuts))).toBe(
        await digestOf(algorithm, [bytes]),
      );
    }),
    { numRuns: 20 },
  );
});

test("a digest refuses text, input after its end, and an unknown name", async () => {
  const digest = await createDigest("crc32");
  expect(() => digest.push("abc")).toThrow("chunk must be a Uint8Array");
  digest.end();
  expect(() => digest.push(text("more"))).toThrow("has ended");
  await expect(createDigest("sha3-256")).rejects.toThrow("must be one of crc32, crc32c");
});
