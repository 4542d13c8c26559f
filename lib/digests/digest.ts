// Checksums come from hash-wasm, and so do digests outside Node.
import { assertBytes } from "../bytes/arguments.ts";
import { hexToBytes } from "../codecs/formats/hex.ts";
import { InputError } from "../errors.ts";
import { nodeModule } from "../node.ts";
import { DIGEST_ALGORITHMS, type DigestAlgorithm } from "./names.ts";

/** A checksum or digest that is fed in pieces. */
export interface Digest {
  push(chunk: Uint8Array): void;
  /** Returns the big-endian result. Nothing can be pushed afterwards. */
  end(): Uint8Array;
}

interface Hasher {
  update(chunk: Uint8Array): unknown;
  digest(encoding: "hex"): string;
}

/** Asynchronous only because hash-wasm is WebAssembly, which is compiled on first use. */
export async function createDigest(algorithm: DigestAlgorithm): Promise<Digest> {
  if (!DIGEST_ALGORITHMS.includes(algorithm)) {
    throw new InputError(`algorithm must be one of ${DIGEST_ALGORITHMS.join(", ")}`);
  }
  let hasher: Hasher | undefined = await createHasher(algorithm);
  const open = (): Hasher => {
    if (!hasher) throw new InputError("this digest has ended: create another");
    return hasher;
  };
  return {
    push(chunk) {
      assertBytes("chunk", chunk);
      open().update(chunk);
    },
    end() {
      const hex = open().digest("hex");
      hasher = undefined;
      return hexToBytes(hex);
    },
  };
}

const CASTAGNOLI_POLYNOMIAL = 0x82f63b78;

async function createHasher(algorithm: DigestAlgorithm): Promise<Hasher> {
  // Node needs these CRCs too, and one algorithm's file is a thirtieth of the whole package.
  if (algorithm === "crc64")
    return (await import("hash-wasm/dist/crc64.umd.min.js")).default.createCRC64();
  if (algorithm === "crc32" || algorithm === "crc32c") {
    const { createCRC32 } = (await import("hash-wasm/dist/crc32.umd.min.js")).default;
    return createCRC32(algorithm === "crc32c" ? CASTAGNOLI_POLYNOMIAL : undefined);
  }
  if (nodeModule) return nodeModule("node:crypto").createHash(algorithm);
  const { createMD5, createSHA1, createSHA224, createSHA256, createSHA384, createSHA512 } =
    await import("hash-wasm");
  return {
    md5: createMD5,
    sha1: createSHA1,
    sha224: createSHA224,
    sha256: createSHA256,
    sha384: createSHA384,
    sha512: createSHA512,
  }[algorithm]();
}
