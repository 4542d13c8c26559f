// Byte i of the data is XORed with byte i of the key, and the key starts again when it runs out.
import { bytesToHex, hexToBytes } from "cryptopals-workbook";

const encoder = new TextEncoder();
// Without ignoreBOM, a text that starts with U+FEFF would come back without it.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function repeatingKeyXor(data: Uint8Array, key: Uint8Array): Uint8Array {
  // With no key, every key byte would be undefined, and the data would come back unchanged.
  if (key.length === 0) throw new Error("the key is empty");
  return data.map((byte, i) => byte ^ key[i % key.length]!);
}

export function xorEncode(key: string, text: string): string {
  return bytesToHex(repeatingKeyXor(encoder.encode(text), encoder.encode(key)));
}

export function xorDecode(key: string, hex: string): string {
  return decoder.decode(repeatingKeyXor(hexToBytes(hex), encoder.encode(key)));
}
