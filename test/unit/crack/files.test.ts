import { crc32 as zlibCrc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { crc32 } from "../../../lib/crack/files/file-view.ts";
import { FILE_FORMATS, isFile } from "../../../lib/crack/files/search.ts";
import { anyData } from "../../helpers/arbitraries.ts";
import { SAMPLES } from "../../helpers/sample-files.ts";

test.each(SAMPLES)("no check throws or hangs on a damaged %s", (_extension, file) => {
  const change = fc.tuple(fc.oneof(fc.nat(100), fc.nat(file.length - 1)), fc.nat(255));
  fc.assert(
    fc.property(fc.array(change), fc.option(fc.nat(file.length)), (changes, cut) => {
      const damaged = file.slice(0, cut ?? undefined);
      for (const [offset, byte] of changes) damaged[offset] = byte;
      for (const format of FILE_FORMATS) isFile(damaged, Uint8Array.of(0), format);
    }),
  );
});

test("the CRC is zlib's, however the bytes are split", () => {
  fc.assert(
    fc.property(anyData, anyData, (a, b) => {
      expect(crc32(b, crc32(a))).toBe(zlibCrc32(Buffer.concat([a, b])));
    }),
  );
});
