// The kinds of plaintext that the breaker has a model of. To add one, list it here, give it a
// recipe in scripts/corpora/training.ts, and run `npm run models`.

/** One model covers both byte orders of UTF-16. */
export type TextEncoding = "utf-8" | "utf-16" | "windows-1251";

interface Traits {
  /** Absent if the kind is not text. */
  encoding?: TextEncoding;
  isExecutable?: boolean;
  /** Used only for comparison, to stand for "nothing was found". */
  isBaseline?: boolean;
  /** Used only inside another model. */
  isComponent?: boolean;
}

/** Of two kinds that fit equally well, the earlier wins. */
const TRAITS = {
  English: { encoding: "utf-8" },
  "upper-case English": { encoding: "utf-8" },
  "English in UTF-16": { encoding: "utf-16" },
  "text in UTF-16": { encoding: "utf-16" },
  "text in base64": { encoding: "utf-8" },
  "data in base64": { encoding: "utf-8" },
  "hex digits": { encoding: "utf-8" },
  "technical prose": { encoding: "utf-8" },
  "source code": { encoding: "utf-8" },
  "structured data": { encoding: "utf-8" },
  German: { encoding: "utf-8" },
  Spanish: { encoding: "utf-8" },
  French: { encoding: "utf-8" },
  "Latin script": { encoding: "utf-8" },
  Russian: { encoding: "utf-8" },
  "Russian in Windows-1251": { encoding: "windows-1251" },
  Greek: { encoding: "utf-8" },
  Arabic: { encoding: "utf-8" },
  Hebrew: { encoding: "utf-8" },
  Hindi: { encoding: "utf-8" },
  Thai: { encoding: "utf-8" },
  Chinese: { encoding: "utf-8" },
  Japanese: { encoding: "utf-8" },
  Korean: { encoding: "utf-8" },
  "another script": { encoding: "utf-8" },
  executable: { isExecutable: true },
  "ARM executable": { isExecutable: true },
  "Thumb executable": { isExecutable: true },
  "ARM64 executable": { isExecutable: true },
  "puzzle words": { isComponent: true },
  unknown: { isBaseline: true },
  "two texts XORed": { isBaseline: true },
} satisfies Record<string, Traits>;

export type Kind = keyof typeof TRAITS;

export function allKinds(): Kind[] {
  return Object.keys(TRAITS) as Kind[];
}

export function traitsOf(kind: Kind): Traits {
  return TRAITS[kind];
}

/** English is assumed to be 2^7 times as likely as any other single kind. */
const OTHER_KIND_BITS = 7;

/** The cost of stating that a plaintext is of this kind. */
export function kindBits(kind: Kind): number {
  return kind === "English" ? 0 : OTHER_KIND_BITS;
}

export interface PlaintextDescription {
  /** Shown to the user. */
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
 * Describes a plaintext for the user. The models of executables are unreliable about the processor,
 * and also win on unusual text such as a flag.
 */
export function describePlaintext(kind: Kind, plaintext: Uint8Array): PlaintextDescription {
  const { encoding, isExecutable } = traitsOf(kind);
  if (encoding) return { kind, encoding };
  if (plaintext.every(isTextByte)) return { kind: "text", encoding: "utf-8" };
  return { kind: isExecutable ? "executable" : kind, encoding };
}
