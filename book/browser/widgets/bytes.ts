import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";

export function hexOf(byte: number): string {
  return bytesToHex(Uint8Array.of(byte));
}

/** An unprintable byte is shown as a middle dot, so that it differs from a real full stop. */
export function glyphOf(byte: number): string {
  if (byte === 0x0a) return "↵";
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·";
}

export function glyphsOf(bytes: Uint8Array): string {
  return Array.from(bytes, glyphOf).join("");
}

/** Like glyphOf, but makes a space visible, so that its table cell does not look empty. */
export function visibleGlyphOf(byte: number): string {
  return byte === 0x20 ? "␣" : glyphOf(byte);
}

/** The highest bit first. */
export function bitsOf(byte: number): number[] {
  return [...byte.toString(2).padStart(8, "0")].map(Number);
}
