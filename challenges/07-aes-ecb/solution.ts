// Nobody should write AES by hand, so this shows how to use a real library. Node adds and checks
// the PKCS#7 padding, and throws on a key of the wrong size.
import { createCipheriv, createDecipheriv } from "node:crypto";

export function encryptAesEcb(plaintext: Uint8Array, key: Uint8Array): Uint8Array {
  // ECB has no IV, so it is null. Its flaw is that each block is encrypted on its own.
  const aes = createCipheriv("aes-128-ecb", key, null);
  return Buffer.concat([aes.update(plaintext), aes.final()]);
}

export function decryptAesEcb(ciphertext: Uint8Array, key: Uint8Array): Uint8Array {
  const aes = createDecipheriv("aes-128-ecb", key, null);
  // update() holds the last block back, because only final() knows that it ends in padding.
  return Buffer.concat([aes.update(ciphertext), aes.final()]);
}
