const xor = (a, b) => Uint8Array.from(a, (byte, i) => byte ^ b[i]);
const zeros = (count) => new Uint8Array(count);

/** CRC-32 a byte at a time, from a table of 256 remainders. */
function tabled(parts = {}) {
  const {
    polynomial = 0xedb88320,
    shift = (value, by) => value >>> by,
    start = -1,
    finish = (crc) => (crc ^ -1) >>> 0,
  } = parts;
  const table = Array.from({ length: 256 }, (_, byte) =>
    zeros(8).reduce((crc) => shift(crc, 1) ^ (polynomial & -(crc & 1)), byte),
  );
  const step = (crc, byte) => table[(crc ^ byte) & 0xff] ^ shift(crc, 8);
  return { crc32: (bytes) => finish(bytes.reduce(step, start)) };
}

function mirror(value, width) {
  return Number.parseInt([...value.toString(2).padStart(width, "0")].reverse().join(""), 2);
}

/** The division as it is done on paper, highest power first, with the mirroring spelt out. */
function longDivision(bytes) {
  let remainder = 0xffffffffn;
  for (const byte of bytes) {
    remainder ^= BigInt(mirror(byte, 8)) << 24n;
    for (let bit = 0; bit < 8; bit++) {
      remainder <<= 1n;
      if (remainder >> 32n) remainder ^= 0x104c11db7n;
    }
  }
  return 0xffffffff - mirror(remainder, 32);
}

const cancelled = (flips, checksum) => xor(checksum(flips), checksum(zeros(flips.length)));

/** A forge that writes into a copy of the packet. */
function forging(parts = {}) {
  const {
    copy = (packet) => Buffer.from(packet),
    mend = cancelled,
    sizeOf = (checksum) => checksum(zeros(1)).length,
    fits = (end, length) => end <= length,
  } = parts;
  function forge(packet, { at, from, to }, checksum) {
    const length = packet.length - sizeOf(checksum);
    if (from.length !== to.length || !fits(at + to.length, length))
      throw new RangeError("bad input");
    const [forged, flips] = [copy(packet), zeros(length)];
    for (let i = 0; i < to.length; i++) {
      flips[at + i] = from.charCodeAt(i) ^ to.charCodeAt(i);
      forged[at + i] ^= flips[at + i];
    }
    for (const [i, byte] of mend(flips, checksum, at + to.length).entries()) {
      forged[length + i] ^= byte;
    }
    return forged;
  }
  return { forge };
}

/** Any message will do in place of zeros. */
function byStandIn(flips, checksum) {
  const standIn = Buffer.alloc(flips.length, "?");
  return xor(checksum(standIn), checksum(xor(standIn, flips)));
}

export const correct = {
  "a table, and a copy of the packet": { ...tabled(), checksumFlips: cancelled, ...forging() },
  "long division, and a stand-in message": {
    crc32: longDivision,
    checksumFlips: byStandIn,
    ...forging({ mend: byStandIn }),
  },
};

export const mistaken = {
  "signed-result": [tabled({ finish: (crc) => ~crc })],
  "signed-shift": [tabled({ shift: (value, by) => value >> by })],
  "polynomial-not-reversed": [tabled({ polynomial: 0x04c11db7 })],
  "inversion-missing": [tabled({ start: 0 }), tabled({ start: 0, finish: (crc) => crc })],
  "constant-not-cancelled": [forging({ mend: (flips, checksum) => checksum(flips) })],
  "flips-too-short": [
    forging({ mend: (flips, checksum, end) => cancelled(flips.subarray(0, end), checksum) }),
  ],
};

export const wrong = {
  "a hard-coded check value": { crc32: () => 0xcbf43926 },
  "a string of hex": tabled({ finish: (crc) => (~crc >>> 0).toString(16).padStart(8, "0") }),
  "the polynomial of CRC-32C": tabled({ polynomial: 0x82f63b78 }),
  "leaves the checksum alone": forging({ mend: () => [] }),
  "rejects an edit to the last byte": forging({ fits: (end, length) => end < length }),
  "takes every checksum for four bytes long": forging({ sizeOf: () => 4 }),
  "lets an edit run into the checksum": forging({ fits: () => true }),
  "writes into a Buffer": forging({ copy: (packet) => packet.slice() }),
};
