// AES for the figures. The library has only ECB, so CBC is added here for comparison.
import { cbc } from "@noble/ciphers/aes.js";
import { AES_BLOCK, encryptAesEcb } from "../../../lib/aes/ecb.ts";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";

export const AES_KEY = utf8ToBytes("A KEY FOR A BOOK");
/** Fixed, so that a figure looks the same to everyone. Real CBC needs a random one each time. */
const IV = new Uint8Array(AES_BLOCK);

export function encryptEcb(plaintext: Uint8Array): Uint8Array {
  return encryptAesEcb(plaintext, AES_KEY);
}

export function encryptCbc(plaintext: Uint8Array): Uint8Array {
  return cbc(AES_KEY, IV).encrypt(plaintext);
}

/** Bytes that look random, and are the same every time. */
export function noise(length: number): Uint8Array {
  return encryptCbc(new Uint8Array(length)).subarray(0, length);
}
