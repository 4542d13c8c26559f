// Checksums and digests, from Node and hash-wasm, behind one interface.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { crc32 } from "node:zlib";
import { assertBytes } from "../bytes/arguments.ts";
import { InputError } from "../errors.ts";
import { DIGEST_ALGORITHMS, type DigestAlgorithm } from "./names.ts";

/** A checksum or digest that is fed in pieces. */
export interface Digest {
  push(chunk: Uint8Array): void;
  /** The result, highest byte first. Nothing can be pushed afterwards. */
  end(): Uint8Array;
}

interface Hasher {
  update(chunk: Uint8Array): unknown;
  digest(encoding: "hex"): string;
}

/** Asynchronous only because CRC-32C and CRC-64 are WebAssembly, which is compiled on first use. */
export async function createDigest(algorithm: DigestAlgorithm): Promise<Digest> {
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
      return new Uint8Array(Buffer.from(hex, "hex"));
    },
  };
}

const CASTAGNOLI_POLYNOMIAL = 0x82f63b78;

async function createHasher(algorithm: DigestAlgorithm): Promise<Hasher> {
  if (!DIGEST_ALGORITHMS.includes(algorithm)) {
    throw new InputError(`algorithm must be one of ${DIGEST_ALGORITHMS.join(", ")}`);
  }
  if (algorithm === "crc32") return zlibCrc32();
  if (algorithm === "crc32c") return loadHashWasm("crc32").createCRC32(CASTAGNOLI_POLYNOMIAL);
  if (algorithm === "crc64") return loadHashWasm("crc64").createCRC64();
  return createHash(algorithm);
}

/** One algorithm's file, which is a thirtieth of the whole package. */
function loadHashWasm(name: string): typeof import("hash-wasm") {
  return createRequire(import.meta.url)(`hash-wasm/dist/${name}.umd.min.js`);
}

function zlibCrc32(): Hasher {
  let value = 0;
  return {
    update(chunk) {
      // zlib takes the null pointer of an empty array as a request to start again.
      if (chunk.length > 0) value = crc32(chunk, value);
    },
    digest: () => value.toString(16).padStart(8, "0"),
  };
}
