import { createHash } from "node:crypto";
import zlib from "node:zlib";
import { fixedXor, hexToBytes, utf8ToBytes } from "cryptopals-workbook";
import { practiceSeed, SeededRandom } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { practicePuzzle } from "../challenges/x5-crc-forgery/coach/attack.ts";
import { checksumFlips, crc32, forge } from "../challenges/x5-crc-forgery/solution.ts";

const anyBytes = fc.uint8Array({ maxLength: 70, size: "max" });

/** CRCs are compared in hex, as the lesson writes them. A negative number keeps its minus sign. */
const inHex = (crc) => (typeof crc === "number" ? crc.toString(16).padStart(8, "0") : typeof crc);

const crc32Bytes = (message) => hexToBytes(inHex(zlib.crc32(message)));
const sha256Bytes = (message) => new Uint8Array(createHash("sha256").update(message).digest());

/** A sender and a receiver. Their key is as long as the packet, so only the checksum is weak. */
function channel(checksum, secret = "link") {
  const xorWithKey = (bytes) => fixedXor(bytes, new SeededRandom(secret).bytes(bytes.length));
  return {
    send(text) {
      const message = utf8ToBytes(text);
      return xorWithKey(Buffer.concat([message, checksum(message)]));
    },
    receive(packet) {
      const plaintext = Buffer.from(xorWithKey(packet));
      const message = plaintext.subarray(0, -checksum(new Uint8Array(0)).length);
      const accepted = plaintext.subarray(message.length).equals(checksum(message));
      return { message: message.toString(), accepted };
    },
  };
}

test("solves your practice puzzle, a packet of which you know four bytes", () => {
  const { from, note } = practicePuzzle(practiceSeed());
  const { send, receive } = channel(crc32Bytes, `practice ${practiceSeed()}`);
  const packet = send(`Pay ${from} to you. ${note}`);
  const received = receive(forge(packet, { at: 4, from, to: "9999" }, crc32Bytes));
  expect(received).toEqual({ message: `Pay 9999 to you. ${note}`, accepted: true });
});

describe("crc32", () => {
  test.each([
    { name: "the byte from the lesson", bytes: "61", crc: "e8b7be43" },
    { name: "an empty array", bytes: "", crc: "00000000" },
    { name: "a zero byte", bytes: "00", crc: "d202ef8d" },
    { name: "two zero bytes, which differ from one", bytes: "0000", crc: "41d912ff" },
    { name: "bytes with every bit set", bytes: "ffffffff", crc: "ffffffff" },
  ])("handles $name", ({ bytes, crc }) => {
    expect(inHex(crc32(hexToBytes(bytes)))).toBe(crc);
  });

  test("gives the standard check value", () => {
    expect(inHex(crc32(utf8ToBytes("123456789")))).toBe("cbf43926");
  });

  test("agrees with zlib, for any bytes", () => {
    fc.assert(
      fc.property(anyBytes, (bytes) => {
        const expected = inHex(zlib.crc32(bytes));
        expect(inHex(crc32(bytes))).toBe(expected);
      }),
    );
  });
});

describe("checksumFlips", () => {
  test.each([
    { name: "one bit", flips: "08", result: "0edb8832" },
    {
      name: "a zero byte before that bit, which changes nothing",
      flips: "0008",
      result: "0edb8832",
    },
    { name: "a zero byte after that bit, which changes a lot", flips: "0800", result: "c8d98a08" },
    { name: "no flipped bits", flips: "000000", result: "00000000" },
  ])("handles $name", ({ flips, result }) => {
    expect(checksumFlips(hexToBytes(flips), crc32Bytes)).toEqual(hexToBytes(result));
  });

  test("predicts the change to the CRC, for any message", () => {
    fc.assert(
      fc.property(anyBytes, fc.uint8Array({ minLength: 70, maxLength: 70 }), (flips, bytes) => {
        const message = bytes.subarray(0, flips.length);
        const change = fixedXor(crc32Bytes(message), crc32Bytes(fixedXor(message, flips)));
        expect(checksumFlips(flips, crc32Bytes)).toEqual(change);
      }),
    );
  });
});

describe("forge", () => {
  const ORDER = "Pay 100 to Bob";
  const { send, receive } = channel(crc32Bytes);

  test.each([
    { name: "the amount", at: 4, from: "100", to: "999", message: "Pay 999 to Bob" },
    { name: "the first bytes", at: 0, from: "Pay", to: "Owe", message: "Owe 100 to Bob" },
    { name: "the last bytes", at: 11, from: "Bob", to: "Eve", message: "Pay 100 to Eve" },
    { name: "nothing", at: 4, from: "100", to: "100", message: ORDER },
  ])("changes $name, and the receiver accepts the packet", ({ at, from, to, message }) => {
    const forged = forge(send(ORDER), { at, from, to }, crc32Bytes);
    expect(receive(forged)).toEqual({ message, accepted: true });
  });

  test.each([
    { name: "a longer replacement", at: 4, from: "100", to: "1000" },
    { name: "a shorter replacement", at: 4, from: "100", to: "1" },
    { name: "an edit that reaches into the checksum", at: 12, from: "ob!", to: "ill" },
  ])("throws on $name", ({ at, from, to }) => {
    expect(() => forge(send(ORDER), { at, from, to }, crc32Bytes)).toThrow();
  });

  // A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
  test.each([
    { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
    { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
  ])("does not change a $kind", ({ copy }) => {
    const packet = copy(send(ORDER));
    forge(packet, { at: 4, from: "100", to: "999" }, crc32Bytes);
    expect(packet).toEqual(send(ORDER));
  });

  test("makes any edit to any message, under any key", () => {
    const [anyText, anyWord] = [fc.string(), fc.string({ minLength: 1 })];
    fc.assert(
      fc.property(anyText, anyWord, anyWord, anyText, fc.nat(), (head, a, b, tail, seed) => {
        const [from, to] = [a.slice(0, b.length), b.slice(0, a.length)];
        const { send, receive } = channel(crc32Bytes, `key ${seed}`);
        const forged = forge(send(head + from + tail), { at: head.length, from, to }, crc32Bytes);
        expect(receive(forged)).toEqual({ message: head + to + tail, accepted: true });
      }),
    );
  });

  test("fools another linear checksum: the XOR of all the bytes", () => {
    const parity = (message) => Uint8Array.of(message.reduce((all, byte) => all ^ byte, 0));
    const { send, receive } = channel(parity);
    const forged = forge(send(ORDER), { at: 4, from: "100", to: "999" }, parity);
    expect(receive(forged)).toEqual({ message: "Pay 999 to Bob", accepted: true });
  });

  // The edit must still arrive. Otherwise a forge that only damaged the packet would pass too.
  test("makes the same edit under SHA-256, where the receiver rejects it", () => {
    const { send, receive } = channel(sha256Bytes);
    const forged = forge(send(ORDER), { at: 4, from: "100", to: "999" }, sha256Bytes);
    expect(receive(forged)).toEqual({ message: "Pay 999 to Bob", accepted: false });
  });
});
