import { bytesToUtf8, utf8ToBytes } from "../bytes/utf8.ts";
import { bytesToHex, hexToBytes } from "../codecs/hex.ts";
import { XorCipher, type XorKey } from "./cipher.ts";

/** XORs `data` with `key`, repeated. Doing it twice gives the data back. */
export function repeatingKeyXor(data: Uint8Array, key: XorKey): Uint8Array {
  return new XorCipher(key).apply(data);
}

/** XORs UTF-8 text, and writes the result as hex. */
export function xorEncode(key: XorKey, text: string): string {
  return bytesToHex(repeatingKeyXor(utf8ToBytes(text), key));
}

/** Undoes `xorEncode`. Throws if the result is not UTF-8 text. */
export function xorDecode(key: XorKey, hex: string): string {
  return bytesToUtf8(repeatingKeyXor(hexToBytes(hex), key));
}
