// Side kata x5: CRC forgery. Read the lesson with: npx pals lesson x5
import { fixedXorStrict, utf8ToBytes } from "./bytes.ts";

/** Gives a message's checksum, which has a fixed number of bytes: 4 for CRC-32, 32 for SHA-256. */
export type Checksum = (message: Uint8Array) => Uint8Array;

/**
 * A change to the message. At the index `at`, the ASCII text `from` becomes the ASCII text `to`.
 */
export interface Edit {
  at: number;
  from: string;
  to: string;
}

/**
 * Returns the CRC-32 of `bytes`, a number from 0 to 0xffffffff. Write it yourself, without zlib.
 */
export function crc32(bytes: Uint8Array): number {
  throw new Error("not written yet");
}

/**
 * `flips` is as long as the message, and has a 1 at each message bit that changes. Returns an array
 * as long as the checksum, with a 1 at each CRC bit that changes.
 */
export function checksumFlips(flips: Uint8Array, checksum: Checksum): Uint8Array {
  throw new Error("not written yet");
}

/**
 * `packet` is a message and then its checksum, all XORed with a key that you do not have. Returns
 * a new packet with the edit made, and the checksum corrected as if it were a CRC.
 * Throws if `from` and `to` differ in length, or the edit goes beyond the end of the message.
 */
export function forge(packet: Uint8Array, edit: Edit, checksum: Checksum): Uint8Array {
  throw new Error("not written yet");
}
