// Side kata x5: CRC forgery. Read the lesson with: npx pals lesson x5
import { fixedXorStrict, utf8ToBytes } from "cryptopals-workbook";

/** Gives a message's checksum, which has a fixed number of bytes: 4 for CRC-32, 32 for SHA-256. */
export type Checksum = (message: Uint8Array) => Uint8Array;

/** A change to the message: its index in bytes, the old text and the new text. Both are ASCII. */
export interface Edit {
  at: number;
  from: string;
  to: string;
}

/** The CRC-32 of zip and PNG, from 0 to 0xffffffff. Write it yourself, without zlib. */
export function crc32(bytes: Uint8Array): number {
  throw new Error("not written yet");
}

/**
 * `flips` is as long as the message, with a 1 at each bit that changes. Returns the same for the
 * CRC.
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
