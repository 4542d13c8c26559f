export const FORMATS = ["hex", "base64", "base64url", "bits", "list", "hexdump", "qp"] as const;

/** A way to write bytes as text. */
export type Format = (typeof FORMATS)[number];
