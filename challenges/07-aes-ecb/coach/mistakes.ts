import { type Cipher, createCipheriv, createDecipheriv, hash } from "node:crypto";
import { type Mistake, sameBytes } from "../../coaching/coach.ts";
import { failsToReject, throughUtf8 } from "../../coaching/common-mistakes.ts";
import type * as solution from "../solution.ts";
import { decryptAesEcb, encryptAesEcb } from "../solution.ts";

type Kata = typeof solution;
type Aes = Pick<Cipher, "update" | "final">;

const ZERO_IV = new Uint8Array(16);
const encryptor = (key: Uint8Array) => createCipheriv("aes-128-ecb", key, null);
const decryptor = (key: Uint8Array) => createDecipheriv("aes-128-ecb", key, null);
const run = (aes: Aes, data: Uint8Array): Buffer => Buffer.concat([aes.update(data), aes.final()]);

function finalOnly(aes: Aes, data: Uint8Array): Buffer {
  aes.update(data);
  return aes.final();
}

const withPadding: Kata["decryptAesEcb"] = (data, key) =>
  run(decryptor(key).setAutoPadding(false), data);

const cbc: Kata = {
  encryptAesEcb: (data, key) => run(createCipheriv("aes-128-cbc", key, ZERO_IV), data),
  decryptAesEcb: (data, key) => run(createDecipheriv("aes-128-cbc", key, ZERO_IV), data),
};

/** The key that Node's old createCipher and createDecipher derive from a password. */
const keyFromPassword = (password: Uint8Array): Uint8Array => hash("md5", password, "buffer");

export const mistakes: Mistake<Kata>[] = [
  {
    id: "iv-given-to-ecb",
    message:
      "ECB encrypts each block on its own, and it has no initialisation vector (IV). Look at the name of your algorithm, and at the argument for the IV.",
    shownBy: "a plaintext of two equal blocks",
    example: cbc,
    matches: ({ outcome }) => Object(outcome.threw?.error).code === "ERR_CRYPTO_INVALID_IV",
  },
  {
    id: "final-not-called",
    message:
      "The last block is missing from your result. Node keeps that block until it knows that no more data will come. Look at your last step, and at what you do with the bytes that it returns.",
    shownBy: "any plaintext whose whole result you check",
    example: { decryptAesEcb: (data, key) => decryptor(key).update(data) },
    variants: [{ encryptAesEcb: (data, key) => encryptor(key).update(data) }],
  },
  {
    id: "update-output-dropped",
    message:
      "Your result contains only the last block. A cipher returns each block as soon as it can, and does not wait until the end. Look at what happens to the earlier blocks.",
    shownBy: "a plaintext of more than one block",
    example: { decryptAesEcb: (data, key) => finalOnly(decryptor(key), data) },
    variants: [{ encryptAesEcb: (data, key) => finalOnly(encryptor(key), data) }],
  },
  {
    id: "padding-left-on",
    message:
      "Your result is the right plaintext, followed by its PKCS#7 padding. The padding only fills the last block, and it is not part of the message. Look at which step should check and remove it.",
    shownBy: "a plaintext whose length you check",
    example: { decryptAesEcb: withPadding },
    matches: ({ name, args, outcome, expected }) =>
      name === "decryptAesEcb" &&
      !expected.threw &&
      sameBytes(outcome.returned, withPadding(...(args as [Uint8Array, Uint8Array]))),
  },
  {
    id: "key-taken-for-password",
    message:
      'Node\'s old cipher functions take a password and derive a different key from it. Node 22 removed those functions. Look for the functions whose names end in "iv".',
    example: { decryptAesEcb: (data, key) => decryptAesEcb(data, keyFromPassword(key)) },
    variants: [{ encryptAesEcb: (data, key) => encryptAesEcb(data, keyFromPassword(key)) }],
    matches: ({ outcome }) =>
      /create(Dec|C)ipher\b.* is not a function/.test(String(outcome.threw?.error)),
  },
  {
    id: "utf8-round-trip",
    message:
      "Bytes above 0x7f in the plaintext were replaced, as they are when bytes are read as UTF-8. A plaintext can contain any bytes. Look for a step that turns it into a string.",
    shownBy: "a plaintext that is not text",
    example: { decryptAesEcb: (data, key) => throughUtf8(decryptAesEcb(data, key)) },
    variants: [{ encryptAesEcb: (data, key) => encryptAesEcb(throughUtf8(data), key) }],
  },
  {
    id: "whole-block-unpadded",
    message:
      "Your code adds no padding when the last block is already full. Decryption reads the last byte as the length of the padding, so there must always be padding. Look at what you add after a full block.",
    shownBy: "a plaintext that fills its last block exactly",
    example: {
      encryptAesEcb: (data, key) =>
        encryptAesEcb(data, key).subarray(0, 16 * Math.ceil(data.length / 16)),
    },
  },
  {
    id: "accepts-other-key-sizes",
    message:
      "AES-128 takes a key of exactly 16 bytes, so your function must throw here. Other kinds of AES take longer keys. Look at what checks the size of the key.",
    shownBy: "a key of 24 or 32 bytes, which other kinds of AES use",
    example: {
      encryptAesEcb: (data, key) =>
        run(createCipheriv(`aes-${8 * key.length}-ecb`, key, null), data),
    },
    matches: (call) => failsToReject(call) && (call.args[1] as Uint8Array).length !== 16,
  },
  {
    id: "padding-not-checked",
    message:
      "This ciphertext does not end in valid padding, so your function must throw. PKCS#7 padding is a number from 1 to 16, repeated that many times. Look at which bytes are checked before the padding is removed.",
    shownBy: "a last block that does not end in valid padding",
    example: {
      decryptAesEcb(data, key) {
        const padded = withPadding(data, key);
        return padded.subarray(0, padded.length - padded.at(-1)!);
      },
    },
    matches: (call) => failsToReject(call) && (call.args[0] as Uint8Array).length % 16 === 0,
  },
];
