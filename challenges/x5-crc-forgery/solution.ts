// A CRC is the remainder of a division in which XOR does the subtracting. So the bits that an edit
// flips in the CRC depend only on the edit, and an attacker can flip them without knowing the key.
import { fixedXorStrict, utf8ToBytes } from "cryptopals-workbook";

export type Checksum = (message: Uint8Array) => Uint8Array;

export interface Edit {
  at: number;
  from: string;
  to: string;
}

/** 0x04c11db7 with its bits in reverse, because CRC-32 takes each byte's lowest bit first. */
const POLYNOMIAL = 0xedb88320;

export function crc32(bytes: Uint8Array): number {
  let register = 0xffffffff;
  for (const byte of bytes) {
    register ^= byte;
    for (let bit = 0; bit < 8; bit++) {
      register = register & 1 ? (register >>> 1) ^ POLYNOMIAL : register >>> 1;
    }
  }
  // Bit operators give signed numbers; >>> 0 reads the same bits as unsigned.
  return ~register >>> 0;
}

export function checksumFlips(flips: Uint8Array, checksum: Checksum): Uint8Array {
  // The inversions at the start and the end add a constant, which the checksum of zeros cancels.
  return fixedXorStrict(checksum(flips), checksum(new Uint8Array(flips.length)));
}

export function forge(packet: Uint8Array, { at, from, to }: Edit, checksum: Checksum): Uint8Array {
  const messageLength = packet.length - checksum(new Uint8Array()).length;
  if (at + from.length > messageLength) throw new Error("the edit runs past the message");
  const flips = new Uint8Array(messageLength);
  flips.set(fixedXorStrict(utf8ToBytes(from), utf8ToBytes(to)), at);
  return fixedXorStrict(packet, Buffer.concat([flips, checksumFlips(flips, checksum)]));
}
