import { expect, test } from "vitest";
import { text } from "../../../harness/suite/bytes.ts";
import { analyse } from "../../../lib/crack/analyse.ts";
import { checkOptions } from "../../../lib/crack/options.ts";
import { crack, repeatingKeyXor } from "../../../lib/index.ts";

const THM = "THM{x0r_1s_n0t_3ncrypt10n_0k!}";
const hidden = (flag, key) => repeatingKeyXor(text(flag), key);

test.each([
  ["ctf{0n3_by73_15_n07_3n0u6h}", "B", {}],
  ["MOON{UPPER_CASE_ALL_THE_WAY}", 0xe1, {}],
  ["owlctf{9f3a07c2be41d8865f20aa91}\n", 0x13, {}],
  ["Well done! Here is your flag: Quill{4_n33dl3_1n_th3_l1n3}.", "lamp", {}],
  ["ZX{th3_w1nd0w_w45_0p3n_4ll_n1gh7_l0ng}", "pepper", { flagPrefix: "ZX" }],
  ["ZX{th3_w1nd0w_w45_0p3n_4ll_n1gh7_l0ng}", "pepper", { flagPrefix: "ZX{...}" }],
  [THM, "aB3dE", { flagPrefix: "THM{" }],
  [THM, "aB3dE", { crib: "THM{", cribOffset: 0, cribs: [{ text: "}", offset: -1 }] }],
])("recovers %j under %j with %j", (flag, key, options) => {
  expect(crack(hidden(flag, key), options)).toMatchObject({
    plaintext: text(flag),
    kind: "a flag",
    confident: true,
  });
});

test("doubts the key bytes that a hex body leaves open, and obeys pins for them", () => {
  const ciphertext = hidden(
    "ZX{40713a2b5c9d8e6f40172635}",
    Uint8Array.of(201, 7, 150, 33, 240, 129, 18),
  );
  const options = { flagPrefix: "ZX", keyLength: 7 };
  expect(crack(ciphertext, options).doubts.map(({ index }) => index)).toEqual([3, 4, 5]);
  expect(crack(ciphertext, { ...options, pins: { 3: 33, 4: 240, 5: 129 } })).toMatchObject({
    plaintext: text("ZX{40713a2b5c9d8e6f40172635}"),
    confident: true,
  });
});

test("a wrong prefix is obeyed, and doubted", () => {
  const ciphertext = hidden("flag{th3_pr3f1x_w45_4_gu3ss_4ft3r_4ll}", "key");
  const { key, guessReason } = analyse(ciphertext, checkOptions(ciphertext, { flagPrefix: "CTF" }));
  expect(Buffer.from(repeatingKeyXor(ciphertext, key)).includes("CTF{")).toBe(true);
  expect(guessReason).toEqual({ cause: "wrong-clue" });
});

test.each([
  ["counts up", (byte, i) => byte ^ i],
  ["is the byte before", (byte, i, all) => byte ^ (all[i - 1] ?? 7)],
])("is not sure of a flag whose key %s", (_name, encrypt) => {
  expect(crack(text(THM).map(encrypt), { flagPrefix: "THM" }).confident).toBe(false);
});
