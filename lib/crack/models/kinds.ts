// What the breaker knows about each kind of plaintext that it models. To add a kind, give it a
// recipe in scripts/corpora/training.ts, and run `npm run models`.

/** One model covers both byte orders of UTF-16. */
export type TextEncoding = "utf-8" | "utf-16" | "windows-1251";

export function isExecutable(kind: string): boolean {
  return kind.endsWith("executable");
}

export function encodingOf(kind: string): TextEncoding | undefined {
  if (isExecutable(kind) || kind === "unknown") return undefined;
  if (kind.endsWith("in UTF-16")) return "utf-16";
  return kind.endsWith("in Windows-1251") ? "windows-1251" : "utf-8";
}

/** English is assumed to be 2^7 times as likely as any other single kind. */
const OTHER_KIND_BITS = 7;

/** The cost of encoding which kind of plaintext this is. */
export function kindBits(kind: string): number {
  return kind === "English" ? 0 : OTHER_KIND_BITS;
}

export interface PlaintextDescription {
  kind: string;
  /** Absent if the plaintext is not known to be text. */
  encoding: TextEncoding | undefined;
  /** The file extension without its dot, for a known file format. */
  extension?: string;
}

/** Printable ASCII, or the end of a line. */
export function isTextByte(byte: number): boolean {
  return byte >= 0x20 ? byte < 0x7f : byte === 0x0a || byte === 0x0d;
}

export const UNKNOWN_PLAINTEXT: PlaintextDescription = { kind: "unknown", encoding: undefined };

/**
 * Describes a plaintext for the user. A model of executables is reported as just "executable" or
 * "text", as it often gets the processor wrong, and also wins on unusual text such as a flag.
 */
export function describePlaintext(kind: string, plaintext: Uint8Array): PlaintextDescription {
  const encoding = encodingOf(kind);
  if (encoding) return { kind, encoding };
  if (plaintext.every(isTextByte)) return { kind: "text", encoding: "utf-8" };
  return { kind: isExecutable(kind) ? "executable" : kind, encoding };
}
