// The library does not import Node's modules, so that it can be bundled for a browser. It looks
// them up at run time, and falls back to slower code if they are missing.

export const nodeModule: typeof process.getBuiltinModule | undefined =
  globalThis.process?.getBuiltinModule;

/** Node's real Buffer. A bundler's polyfill is slow and behaves slightly differently. */
export const NodeBuffer: typeof Buffer | undefined = nodeModule?.("node:buffer").Buffer;

/** A Buffer view of the same memory, or undefined outside Node. */
export function asNodeBuffer(bytes: Uint8Array): Buffer | undefined {
  return NodeBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
