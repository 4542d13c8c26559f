import { expect, test } from "vitest";
import { firstOccurrences } from "../../lib/aes/repeats.ts";
import { decryptAesEcb, encryptAesEcb } from "../../lib/index.ts";
import { hex, text } from "../helpers/bytes.ts";

test.each([
  [16, "69c4e0d86a7b0430d8cdb78070b4c55a"],
  [24, "dda97ca4864cdfe06eaf70a0ec0d7191"],
  [32, "8ea2b7ca516745bfeafc49904b496089"],
])("AES with a key of %i bytes gives the block in FIPS 197, and back", (length, block) => {
  const key = Uint8Array.from({ length }, (_, i) => i);
  const plaintext = hex("00112233445566778899aabbccddeeff");
  const ciphertext = encryptAesEcb(plaintext, key);
  expect(ciphertext.subarray(0, 16)).toEqual(hex(block));
  expect(decryptAesEcb(ciphertext, key)).toEqual(plaintext);
});

test("AES says what is wrong", () => {
  const key = text("YELLOW SUBMARINE");
  const ciphertext = encryptAesEcb(text("a little over one block"), key);
  expect(() => encryptAesEcb(ciphertext, text("short"))).toThrow("this one has 5");
  expect(() => decryptAesEcb(ciphertext, text("PURPLE SUBMARINE"))).toThrow("the key is wrong");
  expect(() => decryptAesEcb(ciphertext.subarray(0, 31), key)).toThrow("truncated: 31 bytes");
  expect(() => decryptAesEcb(hex(""), key)).toThrow("empty");
});

test("each whole block points to its first occurrence", () => {
  const blocks = [..."ABAA"].map((letter) => letter.repeat(16)).join("");
  expect(firstOccurrences(text(`${blocks}A`))).toEqual(Int32Array.of(0, 1, 0, 0));
});
