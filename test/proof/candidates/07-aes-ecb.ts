import crypto, { createCipheriv, createDecipheriv } from "node:crypto";

const ECB = "aes-128-ecb";
const encryptor = (key) => createCipheriv(ECB, key, null);
const decryptor = (key) => createDecipheriv(ECB, key, null);
const run = (aes, data) => Buffer.concat([aes.update(data), aes.final()]);
const decryptRaw = (ciphertext, key) => run(decryptor(key).setAutoPadding(false), ciphertext);

/** Both directions, with one way to drive the cipher and one way to set it up. */
const both = (drive, open = (create, key) => create(ECB, key, null)) => ({
  encryptAesEcb: (plaintext, key) => drive(open(createCipheriv, key), plaintext),
  decryptAesEcb: (ciphertext, key) => drive(open(createDecipheriv, key), ciphertext),
});

function pad(bytes, count = 16 - (bytes.length % 16)) {
  return Buffer.concat([bytes, Buffer.alloc(count, count)]);
}

function unpad(bytes) {
  const count = bytes.at(-1);
  if (!count || count > 16 || bytes.subarray(-count).some((byte) => byte !== count)) {
    throw new Error("bad padding");
  }
  return bytes.subarray(0, -count);
}

function finalOnly(aes, data) {
  aes.update(data);
  return aes.final();
}

export const correct = {
  "Buffer.concat": both(run),
  "hex strings and an empty IV": both(
    (aes, data) => Buffer.from(aes.update(data, undefined, "hex") + aes.final("hex"), "hex"),
    (create, key) => create(ECB, key, ""),
  ),
  "padding by hand": {
    encryptAesEcb: (plaintext, key) => run(encryptor(key).setAutoPadding(false), pad(plaintext)),
    decryptAesEcb: (ciphertext, key) => new Uint8Array(unpad(decryptRaw(ciphertext, key))),
  },
};

export const mistaken = {
  "key-taken-for-password": [
    // Node 20 still has these two, and later ones do not.
    {
      encryptAesEcb: (plaintext, key) => run(crypto.createCipher(ECB, key), plaintext),
      decryptAesEcb: (ciphertext, key) => run(crypto.createDecipher(ECB, key), ciphertext),
    },
  ],
  "utf8-round-trip": [
    { encryptAesEcb: (plaintext, key) => run(encryptor(key), Buffer.from(plaintext).toString()) },
    {
      decryptAesEcb: (ciphertext, key) => Buffer.from(run(decryptor(key), ciphertext).toString()),
    },
  ],
  "accepts-other-key-sizes": [
    both(run, (create, key) => create(`aes-${key.length * 8}-ecb`, key, null)),
  ],
  "whole-block-unpadded": [
    {
      encryptAesEcb: (plaintext, key) =>
        run(
          encryptor(key).setAutoPadding(false),
          plaintext.length % 16 ? pad(plaintext) : plaintext,
        ),
    },
  ],
  "padding-not-checked": [
    {
      decryptAesEcb(ciphertext, key) {
        const padded = decryptRaw(ciphertext, key);
        return padded.subarray(0, -padded.at(-1));
      },
    },
  ],
  "iv-given-to-ecb": [
    both(run, (create, key) => create(ECB, key, Buffer.alloc(16))),
    both(run, (create, key) => create("aes-128-cbc", key, Buffer.alloc(16))),
  ],
  "final-not-called": [
    both((aes, data) => aes.update(data)),
    { decryptAesEcb: (ciphertext, key) => new Uint8Array(decryptor(key).update(ciphertext)) },
  ],
  "update-output-dropped": [
    both(finalOnly),
    { decryptAesEcb: (ciphertext, key) => finalOnly(decryptor(key), ciphertext) },
  ],
  "padding-left-on": [
    { decryptAesEcb: decryptRaw },
    {
      decryptAesEcb(ciphertext, key) {
        const padded = decryptRaw(ciphertext, key);
        unpad(padded);
        return padded;
      },
    },
  ],
};

export const wrong = {
  // A dummy of the official length stands in for the plaintext, which stays out of the project.
  "a hard-coded official answer": { decryptAesEcb: () => Buffer.alloc(2876, "a fixed answer\n") },
};

export const alsoTrue = {
  "a hard-coded official answer": ["accepts-other-key-sizes", "padding-not-checked"],
};
