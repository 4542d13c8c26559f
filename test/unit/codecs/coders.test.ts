import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import {
  bytesToHex,
  bytesToUtf8,
  createDecoder,
  createEncoder,
  DecodeError,
  toStream,
  utf8ToBytes,
} from "../../../lib/index.ts";
import { hex } from "../../helpers/bytes.ts";

test("a coder tells its state and its output, rejects input after the end, and can be reset", () => {
  const decoder = createDecoder("hex");
  const after = (act) => {
    act();
    return [decoder.state, decoder.bytesOut];
  };
  expect(after(() => decoder.push(""))).toEqual(["fresh", 0]);
  expect(after(() => decoder.push("4d6"))).toEqual(["needs-more", 1]);
  expect(after(() => decoder.push("1"))).toEqual(["can-end", 2]);
  expect(after(() => decoder.end())).toEqual(["done", 2]);
  expect(after(() => expect(() => decoder.push("0a")).toThrow("has ended"))).toEqual(["done", 2]);
  expect(after(() => decoder.reset())).toEqual(["fresh", 0]);
  expect(after(() => expect(() => decoder.push("g")).toThrow("line 1, column 1"))).toEqual([
    "failed",
    0,
  ]);
  expect(() => decoder.end()).toThrow("has failed");
});

test("half a character is not a place to end, and an encoder can always end", () => {
  const decoder = createDecoder("hex");
  decoder.push(hex("fffe34006400"));
  expect(decoder.state).toBe("can-end");
  decoder.push(hex("20"));
  expect(decoder.state).toBe("needs-more");
  const encoder = createEncoder("base64");
  encoder.push(hex("4d"));
  expect(encoder.state).toBe("can-end");
  expect(() => encoder.push("M")).toThrow("chunk must be a Uint8Array");
});

test("as a stream, a coder passes on its output and its errors", async () => {
  const through = (...chunks) =>
    buffer(Readable.from(chunks).pipe(toStream(createDecoder("list"))));
  expect(String(await through("7", "7 9", "7"))).toBe("Ma");
  await expect(through("77 !")).rejects.toThrow(DecodeError);
  await expect(through("[77")).rejects.toThrow("never closed");
});

test("UTF-8 round-trips, a mark included, and other bytes are rejected with their place", () => {
  expect(bytesToUtf8(utf8ToBytes("\ufeffé🙂"))).toBe("\ufeffé🙂");
  expect(() => bytesToUtf8(hex("c3a961ff62"))).toThrow("near offset 3");
  expect(() => bytesToUtf8(hex("61efbf"))).toThrow("near offset 2");
  expect(() => utf8ToBytes(undefined)).toThrow("text must be a string, but is undefined");
});

test("a byte-order mark counts only at the start, and may be split", () => {
  const decoder = createDecoder("hex");
  decoder.push("4d");
  expect(() => decoder.push("\ufeff")).toThrow("U+FEFF");
  decoder.reset();
  expect(["fe", "ff0034", "0064"].map((chunk) => bytesToHex(decoder.push(hex(chunk))))).toEqual([
    "",
    "",
    "4d",
  ]);
});

test.each(["qp", "base64"])("the %s encoder does not hold back a long input", (format) => {
  expect(createEncoder(format).push(new Uint8Array(9999).fill(65)).length).toBeGreaterThan(8000);
});
