// AES in ECB mode with PKCS#7 padding. ECB is insecure: equal blocks give equal ciphertext.
import { ecb } from "@noble/ciphers/aes.js";
import { assertBytes } from "../bytes/arguments.ts";
import { concatBytes } from "../bytes/buffers.ts";
import { inGroups, type Step } from "../bytes/stream.ts";
import { InputError } from "../errors.ts";
import { nodeModule } from "../node.ts";

export const AES_BLOCK = 16;

/** Encrypts with a key of 16, 24 or 32 bytes. */
export function encryptAesEcb(plaintext: Uint8Array, key: Uint8Array): Uint8Array {
  assertBytes("plaintext", plaintext);
  const step = ecbEncryptor(key);
  return concatBytes([...step.push(plaintext), ...step.end()]);
}

/** Undoes `encryptAesEcb`. Throws on a partial block, or on bad padding (usually a wrong key). */
export function decryptAesEcb(ciphertext: Uint8Array, key: Uint8Array): Uint8Array {
  assertBytes("ciphertext", ciphertext);
  const step = ecbDecryptor(key);
  return concatBytes([...step.push(ciphertext), ...step.end()]);
}

export function ecbEncryptor(key: Uint8Array): Step {
  const encrypt = blockCipher("encrypt", key);
  return inGroups(AES_BLOCK, encrypt, (rest) => {
    const lastBlock = new Uint8Array(AES_BLOCK).fill(AES_BLOCK - rest.length);
    lastBlock.set(rest);
    return encrypt(lastBlock);
  });
}

export class BadPaddingError extends InputError {}

export function ecbDecryptor(key: Uint8Array, { isPadded = true } = {}): Step {
  const decrypt = blockCipher("decrypt", key);
  const finish = (lastBlock: Uint8Array, offset: number): Uint8Array => {
    const length = offset + lastBlock.length;
    if (length === 0) throw new InputError("the ciphertext is empty");
    if (length % AES_BLOCK !== 0) {
      throw new InputError(`the ciphertext is truncated: ${length} bytes is not a multiple of 16`);
    }
    return isPadded ? withoutPadding(decrypt(lastBlock)) : decrypt(lastBlock);
  };
  // Holding back one byte keeps the last block, which contains the padding, for `finish`.
  return inGroups(AES_BLOCK, decrypt, finish, 1);
}

function withoutPadding(block: Uint8Array): Uint8Array {
  const count = block.at(-1)!;
  const isPadding =
    count >= 1 && count <= AES_BLOCK && block.subarray(-count).every((byte) => byte === count);
  if (!isPadding) throw new BadPaddingError(explainBadPadding(block));
  return block.subarray(0, -count);
}

/** With a wrong key, a block decrypts to text (or text and zeros) once in four million times. */
function explainBadPadding(ending: Uint8Array): string {
  return /^[\t\n\r -~]*\0*$/.test(String.fromCharCode(...ending))
    ? "bad padding: the key is right, but the data was not padded with PKCS#7, or its end is cut off"
    : "bad padding: the key is wrong, the data was not padded, or its end is cut off";
}

/** AES on whole blocks, from Node if it is available and otherwise from @noble/ciphers. */
function blockCipher(
  direction: "encrypt" | "decrypt",
  key: Uint8Array,
): (blocks: Uint8Array) => Uint8Array {
  assertBytes("key", key);
  if (![16, 24, 32].includes(key.length)) {
    throw new InputError(`an AES key has 16, 24 or 32 bytes, but this one has ${key.length}`);
  }
  const crypto = nodeModule?.("node:crypto");
  if (!crypto) {
    const ownKey = new Uint8Array(key);
    return (blocks) => ecb(ownKey, { disablePadding: true })[direction](new Uint8Array(blocks));
  }
  const create = direction === "encrypt" ? crypto.createCipheriv : crypto.createDecipheriv;
  const cipher = create(`aes-${key.length * 8}-ecb`, key, null).setAutoPadding(false);
  return (blocks) => cipher.update(blocks);
}
