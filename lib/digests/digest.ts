// Checksums come from hash-wasm. Digests come from Node, or from hash-wasm in a browser.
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
  const crypto = algorithm.startsWith("crc") ? undefined : nodeModule?.("node:crypto");
  let hasher: Hasher | undefined = crypto?.createHash(algorithm) ?? (await wasmHasher(algorithm));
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

async function wasmHasher(algorithm: DigestAlgorithm): Promise<Hasher> {
  // Importing a single algorithm loads a thirtieth of the package, so commands start faster.
  if (algorithm === "crc64")
    return (await import("hash-wasm/dist/crc64.umd.min.js")).default.createCRC64();
  if (algorithm === "crc32" || algorithm === "crc32c") {
    const { createCRC32 } = (await import("hash-wasm/dist/crc32.umd.min.js")).default;
    return createCRC32(algorithm === "crc32c" ? CASTAGNOLI_POLYNOMIAL : undefined);
  }
  const name = algorithm.toUpperCase() as Uppercase<typeof algorithm>;
  return (await import("hash-wasm"))[`create${name}`]();
}
