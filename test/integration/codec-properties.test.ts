import fc from "fast-check";
import * as libqp from "libqp";
import { describe, expect, test } from "vitest";
import { concatBytes, equalBytes } from "../../lib/bytes/buffers.ts";
import { FORMATS } from "../../lib/codecs/names.ts";
import { createDecoder, createEncoder, decode, encode } from "../../lib/index.ts";
import { anyCuts, anyData, split } from "../helpers/arbitraries.ts";
import { inTheMiddle, text } from "../helpers/bytes.ts";

const anyOptions = fc.record(
  {
    upperCase: fc.boolean(),
    groupSize: fc.integer({ min: 1, max: 5 }),
    separator: fc.constantFrom("", " ", ":", ", ", "\n"),
    terminator: fc.constantFrom("", "\n"),
    padding: fc.boolean(),
    lineWidth: fc.integer({ min: 1, max: 80 }),
  },
  { requiredKeys: [] },
);

const feed = (coder, chunks) =>
  concatBytes([...chunks.map((chunk) => coder.push(chunk)), coder.end()]);

describe.each(FORMATS)("%s", (format) => {
  test("round-trips any bytes, at any offset, with any options", () => {
    fc.assert(
      fc.property(anyData, anyOptions, (bytes, options) => {
        expect(decode(encode(inTheMiddle(bytes), format, options), format)).toEqual(bytes);
      }),
    );
  });

  test("gives the same in any chunks, both ways, in UTF-16 too", () => {
    fc.assert(
      fc.property(anyData, anyOptions, anyCuts, (bytes, options, cuts) => {
        const whole = encode(bytes, format, options);
        expect(feed(createEncoder(format, options), split(bytes, cuts))).toEqual(text(whole));
        for (const file of [whole, text(whole), Buffer.from(`\ufeff${whole}`, "utf16le")]) {
          expect(feed(createDecoder(format), split(file, cuts))).toEqual(bytes);
        }
      }),
    );
  });

  test("keeps nothing of a chunk that the caller goes on to reuse", () => {
    const encoder = createEncoder(format);
    const chunk = Buffer.from("Ma");
    const first = encoder.push(chunk);
    chunk.fill(0);
    expect(concatBytes([first, encoder.end()])).toEqual(text(encode(text("Ma"), format)));
  });
});

test("quoted-printable keeps to 76 columns, however long the line", () => {
  const bytes = text(`${"é -x".repeat(3000)}\r\nend`);
  const whole = encode(bytes, "qp");
  expect(Math.max(...whole.split("\r\n").map(({ length }) => length))).toBeLessThanOrEqual(76);
  expect(feed(createEncoder("qp"), split(bytes, [4096, 4097, 9000]))).toEqual(text(whole));
  expect(decode(whole, "qp")).toEqual(bytes);
});

test("a long run in a hexdump is expanded, and an absurd one rejected", () => {
  const run = (end) => decode(`00000000  61 62 63\n*\n${end}`, "hexdump");
  expect(Buffer.from(run("00030000")).toString()).toBe("abc".repeat(0x10000));
  expect(() => run("30000000000")).toThrow("more than 256 MiB");
});

test("a dump longer than one piece comes back whole", () => {
  const bytes = Uint8Array.from({ length: 150_000 }, (_, i) => i % 251);
  expect(equalBytes(decode(encode(bytes, "hexdump"), "hexdump"), bytes)).toBe(true);
});

test("quoted-printable is written as libqp writes it", () => {
  const anyLine = fc.array(fc.constantFrom(..."aaab -.=é€🙂\t\r", "x".repeat(30)), {
    size: "large",
  });
  fc.assert(
    fc.property(
      fc.oneof(
        anyData,
        anyLine.map((parts) => text(parts.join(""))),
      ),
      (bytes) => {
        const escaped = libqp.encode(Buffer.from(bytes)).replace(/\r(?!\n)/g, "=0D");
        expect(encode(bytes, "qp")).toBe(libqp.wrap(escaped, 75));
      },
    ),
    { numRuns: 500 },
  );
});
