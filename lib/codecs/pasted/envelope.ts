// Reads a body between BEGIN and END lines: PEM (RFC 7468) or OpenPGP armour (RFC 4880, section 6).
import { base64ToBytes } from "../formats/base64.ts";
import { type Decoded, decodePart, failAt, matchAt, skipSpace, type Value } from "./value.ts";

const BEGIN = /[-–—]{2,10} ?BEGIN [\w .#/]{1,60}[-–—]{2,10}/iy;
const END = /[-–—]{2,10} ?END [\w .#/]{1,60}[-–—]{2,10}/gi;
const HEADERS = /(?:[A-Za-z][\w-]{2,40}: [^\n]*\n\s*)*/y;
const CHECKSUM = /\s=([A-Za-z\d+/]{4})$/;

export function findEnvelope(text: string, start: number): Value | undefined {
  const begin = matchAt(BEGIN, text, start);
  // The body of a signed message is plain text.
  if (begin === "" || begin.includes("SIGNED MESSAGE")) return undefined;
  const afterBegin = skipSpace(text, start + begin.length);
  const bodyStart = afterBegin + matchAt(HEADERS, text, afterBegin).length;
  END.lastIndex = bodyStart;
  const closing = END.exec(text);
  const body = text.slice(bodyStart, closing?.index).trimEnd();
  if (/ [a-z]+ [a-z]+[ .,]/.test(body)) return undefined;
  return {
    start,
    end: closing ? closing.index + closing[0].length : text.length,
    container: `a BEGIN and END envelope${bodyStart > afterBegin ? " (its headers were ignored)" : ""}`,
    isData: true,
    read: () =>
      closing
        ? readBody(text, bodyStart, body)
        : failAt(text, start, "this BEGIN line has no END line. Copy all of it again"),
  };
}

function readBody(text: string, start: number, body: string): Decoded {
  const checksum = CHECKSUM.exec(body);
  const digits = body.slice(0, checksum?.index);
  // Hex digits in a single case are hex. Short base64 can use only hex digits, but it mixes cases.
  if (!checksum && /^([\da-f\s]+|[\dA-F\s]+)$/.test(digits))
    return decodePart(text, start, digits, "hex");
  // If the envelope was joined into one line, its line breaks have become spaces.
  const wrapped = digits.includes("\n") ? digits : digits.replaceAll(" ", "\n");
  const decoded = decodePart(text, start, wrapped, "base64");
  if (checksum && base64ToBytes(checksum[1]!).reduce(appendByte) !== crc24(decoded.bytes)) {
    const reason = "the checksum does not match the body. If you edited the body, delete this line";
    failAt(text, start + checksum.index + 1, reason);
  }
  return decoded;
}

const appendByte = (number: number, byte: number): number => (number << 8) | byte;

const CRC24_START = 0xb704ce;
const CRC24_POLYNOMIAL = 0x1864cfb;

function crc24(bytes: Uint8Array): number {
  let crc = CRC24_START;
  for (const byte of bytes) {
    crc ^= byte << 16;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x800000 ? CRC24_POLYNOMIAL : 0);
  }
  return crc;
}
