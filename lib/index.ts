// The public library, described in docs/library.md. Every export has to stay compatible.
export { decryptAesEcb, encryptAesEcb } from "./aes/ecb.ts";
export { type Coder, type CoderState, toStream } from "./bytes/stream.ts";
export { bytesToUtf8, utf8ToBytes } from "./bytes/utf8.ts";
export {
  createDecoder,
  createEncoder,
  decode,
  type EncodeOptions,
  encode,
} from "./codecs/coder.ts";
export { type Base64Options, base64ToBytes, bytesToBase64 } from "./codecs/formats/base64.ts";
export { bytesToHex, type HexOptions, hexToBytes } from "./codecs/formats/hex.ts";
export type { Format } from "./codecs/names.ts";
export { type CrackResult, crack, crackReusedKey, type ReusedKeyResult } from "./crack/crack.ts";
export { breakSingleByteXor, scoreEnglish } from "./crack/english.ts";
export type { CrackOptions, Crib } from "./crack/options.ts";
export type { Doubt } from "./crack/result.ts";
export { createDigest, type Digest } from "./digests/digest.ts";
export type { DigestAlgorithm } from "./digests/names.ts";
export { DecodeError, InputError } from "./errors.ts";
export { fixedXor, fixedXorStrict, hammingDistance } from "./xor/fixed.ts";
export { repeatingKeyXor, XorCipher, type XorKey, xorDecode, xorEncode } from "./xor/repeating.ts";
