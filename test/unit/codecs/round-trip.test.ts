// `--from auto` never loses data silently: neither a user's file, nor what `pals` itself wrote.
import { expect, test } from "vitest";
import { FORMATS } from "../../../lib/codecs/names.ts";
import { readInput } from "../../../lib/codecs/pasted/read.ts";
import { encode } from "../../../lib/index.ts";
import { randomBelow } from "../../fuzz/fuzzer.ts";
import { ORDINARY_FILES } from "../../helpers/ordinary-files.ts";

test.each(Object.entries(ORDINARY_FILES))("%s stays raw, however it is saved", (_name, text) => {
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  for (const file of [text, text.trimEnd(), windows].map((each) => Buffer.from(each))) {
    expect(readInput(file).bytes).toBe(file);
  }
  expect(readInput(Buffer.from(windows, "utf16le")).format).toBe("raw");
});

const SEPARATORS = [undefined, "", ", ", ": ", ", 0x", "\\x", "  ", " = ", ..." :,-_./+;|=%xz\t\n"];
const RUNS = 1500;

test("whatever pals writes is read back whole, or with a warning", () => {
  const below = randomBelow(1);
  const pick = (choices) => choices[below(choices.length)];
  const byteSources = [
    () => below(256),
    () => 32 + below(95),
    () => below(32),
    () => pick([0, 0, 0, 1]),
    () => 16 * below(10) + below(10),
    // Their base64 is in lowercase, so that a line can look like a word.
    (_, i) => Buffer.from("title", "base64")[i % 3] ^ below(2),
  ];
  const lost = [];
  let silent = 0;
  for (let run = 0; run < RUNS; run++) {
    const bytes = Buffer.from(
      Array.from({ length: 1 + below(pick([4, 16, 80])) }, pick(byteSources)),
    );
    const format = pick([...FORMATS, "hex", "hex", "base64"]);
    const text = encode(bytes, format, {
      upperCase: below(2) === 0,
      groupSize: pick([undefined, 1 + below(8)]),
      separator: pick(SEPARATORS),
      padding: pick([undefined, false]),
      lineWidth: pick([undefined, 1 + below(12), 64]),
    });
    // Quoted-printable leaves plain ASCII as it is, and then nothing marks it as encoded.
    if (bytes.equals(Buffer.from(text))) continue;
    const read = readInput(Buffer.from(format === "qp" ? text : `${text}\n`));
    if (read.warnings.length > 0) continue;
    silent++;
    if (!bytes.equals(read.bytes)) lost.push({ format, text });
  }
  expect(lost).toEqual([]);
  // A reader that always warned would pass the check above.
  expect(silent).toBeGreaterThan(RUNS / 2);
});
