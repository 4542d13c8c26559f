import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { equalBytes, splitBlocks, splitColumns } from "../../../lib/bytes/buffers.ts";
import { escapeControls } from "../../../lib/bytes/escape.ts";
import { printableAscii } from "../../../lib/codecs/core/characters.ts";
import { bytesToHex } from "../../../lib/index.ts";
import { hex, text } from "../../helpers/bytes.ts";

test("control characters are spelled out, and other text is not", () => {
  expect(escapeControls("é\t\n\x1b\x9b\r\u202e\u2028\u2029\ud800🙂")).toBe(
    "é\t\n\\x1b\\x9b\\x0d\\u202e\\u2028\\u2029\\ud800🙂",
  );
  expect(printableAscii(hex("1f207e7f"))).toBe(". ~.");
});

test("bytes from another realm are bytes, and unequal bytes are unequal", () => {
  expect(bytesToHex(runInNewContext("Uint8Array.of(77)"))).toBe("4d");
  expect(equalBytes(hex("01"), hex("02"))).toBe(false);
});

test("blocks and columns", () => {
  expect(splitBlocks(text("abcde"), 2)).toEqual(["ab", "cd", "e"].map(text));
  expect(splitColumns(text("abcde"), 2)).toEqual(["ace", "bd"].map(text));
  expect(splitColumns(text("a"), 3)).toEqual(["a", "", ""].map(text));
});
