import { describe, expect, test } from "vitest";
import { detectFormat } from "../../../lib/codecs/detect.ts";
import { text } from "../../helpers/bytes.ts";

describe("detection", () => {
  const detect = (sample, isWhole = true) => detectFormat(text(sample), isWhole);

  test.each([
    ["Plain words, with spaces.", "raw"],
    ["", "raw"],
    ["\0\x01\x02", "raw"],
    ["[section]", "raw"],
    ["caf=C3=A9 au lait", "qp"],
    ["-_-__w", "base64url"],
    ["TQ==", "base64"],
    ["07 10 99", "hex"],
    ["[77, 97]", "list"],
    ["01001101 01100001", "bits"],
  ])("%j is %s, with no warning", (sample, format) => {
    expect(detect(sample)).toEqual({ format });
  });

  test.each([
    ["4g", "base64", "damaged hex"],
    ["4d610a4d610a4g61", "base64", "damaged hex"],
    ["4d 61 zz 0a", "raw", "damaged hex"],
    [`${"TWEK".repeat(9)}!`, "raw", "damaged base64"],
    ["77 97 10", "list", "could be hex"],
    ["01001101", "bits", "could be hex"],
  ])("%j is %s, with a warning", (sample, format, warning) => {
    expect(detect(sample)).toMatchObject({ format, warning: expect.stringContaining(warning) });
  });

  test.each(["4d6", "4:d61", "4d 6 1", "[77, 256]", "00000000: 4d6  Ma"])(
    "%j is damaged",
    (sample) => {
      expect(() => detect(sample)).toThrow(/is damaged: line 1, column \d/);
    },
  );

  test("a sample may stop anywhere", () => {
    expect(detect("4d6", false)).toEqual({ format: "hex" });
  });
});

test.each(["we met at 10 30", "10 30 is when we met", "see [1, 2]", "[1, 2] are the two"])(
  "%j is prose, not a list",
  (prose) => {
    expect(detectFormat(text(prose), true)).toEqual({ format: "raw" });
  },
);
