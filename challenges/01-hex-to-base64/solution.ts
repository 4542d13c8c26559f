// Hex and base64 are two ways to write bytes. A hex digit holds four bits, and a base64 digit six.

const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function hexToBytes(hex: string): Uint8Array {
  // Check first, because parseInt silently reads "4g" as 4.
  const stray = hex.search(/[^0-9a-f]/i);
  if (stray !== -1) throw new Error(`character ${stray + 1} is not a hex digit`);
  if (hex.length % 2 !== 0) throw new Error(`hex needs an even length, not ${hex.length}`);
  const pairs = hex.match(/../g) ?? [];
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
}

export function bytesToHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function bytesToBase64(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 3) {
    const group = bytes.subarray(i, i + 3);
    const [a = 0, b = 0, c = 0] = group;
    const bits = (a << 16) | (b << 8) | c;
    const digits = [18, 12, 6, 0].map((shift) => BASE64_DIGITS[(bits >> shift) & 0b111111]);
    // One byte needs two digits, two bytes need three, and three bytes need all four.
    const used = digits.slice(0, group.length + 1);
    text += used.join("").padEnd(4, "=");
  }
  return text;
}

export function hexToBase64(hex: string): string {
  return bytesToBase64(hexToBytes(hex));
}
