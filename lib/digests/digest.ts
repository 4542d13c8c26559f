// Checksums and digests, from Node if it has them and otherwise from hash-wasm.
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
  let hasher: Hasher | undefined = nodeHasher(algorithm) ?? (await wasmHasher(algorithm));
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

function nodeHasher(algorithm: DigestAlgorithm): Hasher | undefined {
  if (!algorithm.startsWith("crc")) return nodeModule?.("node:crypto").createHash(algorithm);
  const crc32 = algorithm === "crc32" && nodeModule?.("node:zlib").crc32;
  return crc32 ? zlibCrc32(crc32) : undefined;
}

async function wasmHasher(algorithm: DigestAlgorithm): Promise<Hasher> {
  // Node needs these CRCs too, and one algorithm's file is a thirtieth of the whole package.
  if (algorithm === "crc64")
    return (await import("hash-wasm/dist/crc64.umd.min.js")).default.createCRC64();
  if (algorithm === "crc32" || algorithm === "crc32c") {
    const { createCRC32 } = (await import("hash-wasm/dist/crc32.umd.min.js")).default;
    return createCRC32(algorithm === "crc32c" ? CASTAGNOLI_POLYNOMIAL : undefined);
  }
  const name = algorithm.toUpperCase() as Uppercase<typeof algorithm>;
  return (await import("hash-wasm"))[`create${name}`]();
}

function zlibCrc32(crc32: (chunk: Uint8Array, value: number) => number): Hasher {
  let value = 0;
  return {
    update(chunk) {
      // zlib resets the checksum when it is given an empty array, whose pointer is null.
      if (chunk.length > 0) value = crc32(chunk, value);
    },
    digest: () => value.toString(16).padStart(8, "0"),
  };
}
