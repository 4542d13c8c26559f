/** What the breaker has a model of, each in a file of data/models. Text is UTF-8 unless named. */
export const KINDS = [
  "English",
  "upper-case English",
  "English in UTF-16",
  "text in UTF-16",
  "text in base64",
  "data in base64",
  "hex digits",
  "technical prose",
  "source code",
  "structured data",
  "German",
  "Spanish",
  "French",
  "Latin script",
  "Russian",
  "Russian in Windows-1251",
  "Greek",
  "Arabic",
  "Hebrew",
  "Hindi",
  "Thai",
  "Chinese",
  "Japanese",
  "Korean",
  "another script",
  "executable",
  "ARM executable",
  "Thumb executable",
  "ARM64 executable",
  "unknown",
  "two texts XORed",
] as const;

export type Kind = (typeof KINDS)[number];

/** Tables are alike for every processor, so which model of executables won means little. */
export function reportedKind(kind: Kind): Kind {
  return kind.endsWith("executable") ? "executable" : kind;
}

/** What it costs, in bits, to say that a plaintext is of this kind. English is the best bet. */
export function kindBits(kind: Kind): number {
  return kind === "English" ? 0 : 7;
}
