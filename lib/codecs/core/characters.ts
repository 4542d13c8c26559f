export function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09;
}

/** Maps a character code to its index in one of the alphabets, or to -1. */
export function digitValues(...alphabets: string[]): (code: number) => number {
  const values = new Int8Array(128).fill(-1);
  for (const alphabet of alphabets) {
    for (let i = 0; i < alphabet.length; i++) values[alphabet.charCodeAt(i)] = i;
  }
  return (code) => (code < 128 ? values[code]! : -1);
}

/** Describes a character for an error message, without printing a control code. */
export function describeCharacter(code: number): string {
  if (code === 0x20) return "a space";
  if (code > 0x20 && code < 0x7f) return `"${String.fromCharCode(code)}"`;
  if (code === 0xfffd) return "a byte that is not text";
  if (code >= 0xd800 && code <= 0xdfff) return "a character beyond U+FFFF";
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Shows printable ASCII as it is, and every other byte as a dot. */
export function printableAscii(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".";
  return text;
}

/** How much of the text a global pattern matches, from 0 to 1. */
export function fractionMatching(pattern: RegExp, text: string): number {
  return 1 - text.replace(pattern, "").length / text.length;
}
