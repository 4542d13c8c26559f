// AES in ECB mode with PKCS#7 padding. Equal blocks encrypt alike, so ECB protects nothing.
import { createCipheriv, createDecipheriv } from "node:crypto";
import { assertBytes } from "../bytes/arguments.ts";
import { concatBytes } from "../bytes/buffers.ts";
import type { Step } from "../codecs/step.ts";
import { InputError } from "../errors.ts";

export const AES_BLOCK = 16;

/** Encrypts under a key of 16, 24 or 32 bytes. */
export function encryptAesEcb(plaintext: Uint8Array, key: Uint8Array): Uint8Array {
  assertBytes("plaintext", plaintext);
  const step = ecbEncryptor(key);
  return concatBytes([...step.push(plaintext), ...step.end()]);
}

/** Undoes `encryptAesEcb`. Throws on a cut block, and on bad padding, the sign of a wrong key. */
export function decryptAesEcb(cipher: Uint8Array, key: Uint8Array): Uint8Array {
  assertBytes("cipher", cipher);
  const step = ecbDecryptor(key);
  return concatBytes([...step.push(cipher), ...step.end()]);
}

export function ecbEncryptor(key: Uint8Array): Step {
  const cipher = createCipheriv(algorithmFor(key), key, null);
  return { push: (chunk) => [cipher.update(chunk)], end: () => [cipher.final()] };
}

export function ecbDecryptor(key: Uint8Array): Step {
  const decipher = createDecipheriv(algorithmFor(key), key, null);
  let length = 0;
  return {
    push(chunk) {
      length += chunk.length;
      return [decipher.update(chunk)];
    },
    end() {
      if (length === 0) throw new InputError("the ciphertext is empty");
      if (length % AES_BLOCK !== 0) {
        throw new InputError(
          `the ciphertext is cut: ${length} bytes are not whole blocks of ${AES_BLOCK}`,
        );
      }
      try {
        return [decipher.final()];
      } catch {
        throw new InputError("bad padding: the key is wrong, or the last blocks are cut off");
      }
    },
  };
}

function algorithmFor(key: Uint8Array): string {
  assertBytes("key", key);
  if (![16, 24, 32].includes(key.length)) {
    throw new InputError(`an AES key has 16, 24 or 32 bytes, but this one has ${key.length}`);
  }
  return `aes-${key.length * 8}-ecb`;
}
