export const DIGEST_ALGORITHMS = [
  "crc32",
  "crc32c",
  "crc64",
  "md5",
  "sha1",
  "sha224",
  "sha256",
  "sha384",
  "sha512",
] as const;

export type DigestAlgorithm = (typeof DIGEST_ALGORITHMS)[number];
