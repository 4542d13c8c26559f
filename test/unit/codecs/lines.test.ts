import { expect, test } from "vitest";
import { decodeLines, rawLines } from "../../../lib/codecs/lines.ts";
import { hex, text } from "../../helpers/bytes.ts";

test("lines are decoded one by one, and an error names its line", () => {
  expect([...decodeLines("4d\r\n\r \n61\n", "hex")]).toEqual([
    { index: 0, content: hex("4d") },
    { index: 3, content: hex("61") },
  ]);
  expect([...decodeLines("4d\n61", "hex")]).toHaveLength(2);
  expect(() => [...decodeLines("4d\n61\n4g", "hex")]).toThrow("line 3, column 2");
  expect([...rawLines(text("a\n\nb"))]).toEqual([
    { index: 0, content: text("a") },
    { index: 2, content: text("b") },
  ]);
});
