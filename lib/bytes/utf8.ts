import { InputError } from "../errors.ts";
import { assertBytes, assertString } from "./arguments.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The UTF-8 bytes of a text. */
export function utf8ToBytes(text: string): Uint8Array {
  assertString("text", text);
  return encoder.encode(text);
}

/** Decodes UTF-8. Throws on invalid bytes, which `Buffer`'s `toString` would silently replace. */
export function bytesToUtf8(bytes: Uint8Array): string {
  assertBytes("bytes", bytes);
  try {
    return decoder.decode(bytes);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new InputError(`the bytes are not UTF-8 text, near offset ${firstBadOffset(bytes)}`);
  }
}

/** Decoding leniently and encoding again changes nothing before the first invalid sequence. */
function firstBadOffset(bytes: Uint8Array): number {
  const repaired = encoder.encode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
  const offset = bytes.findIndex((byte, i) => byte !== repaired[i]);
  return offset === -1 ? bytes.length - 1 : offset;
}
