// Challenge 7: AES in ECB mode. Read the lesson with: npx pals lesson 7
import { createCipheriv, createDecipheriv } from "node:crypto";

/** AES-128 in ECB mode, with PKCS#7 padding. Throws unless the key has 16 bytes. */
export function encryptAesEcb(plaintext: Uint8Array, key: Uint8Array): Uint8Array {
  throw new Error("not written yet");
}

/** Undoes encryptAesEcb. Throws on a wrong key size, an incomplete block or bad padding. */
export function decryptAesEcb(ciphertext: Uint8Array, key: Uint8Array): Uint8Array {
  throw new Error("not written yet");
}
