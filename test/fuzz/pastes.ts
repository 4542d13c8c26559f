// A paste has no strict grammar for an oracle to follow. So an intact one must give its bytes back,
// and a damaged one must be read or rejected, with a message that is safe to print.
import { inspect } from "node:util";
import { readInput, readInputLines } from "../../lib/codecs/pasted/read.ts";
import { InputError } from "../../lib/index.ts";
import { mutate, randomBelow } from "./fuzzer.ts";

const NOISE = [..."0019abfgx=+/-_:;,\\[]{}()<>*|.%#$&'\"`“…  \t\n\n\r\0\x1b\x9b\u202eé😀"];

const hex = (bytes, separator = "") => bytes.toString("hex").match(/../g).join(separator);
const escaped = (bytes) =>
  bytes.toString("latin1").replace(/[^ -&(-[\]-~]/g, (c) => `\\x${hex(Buffer.from(c, "latin1"))}`);

function dump(bytes, offsetOf, cellsOf) {
  const rows = [];
  for (let i = 0; i < bytes.length; i += 16) {
    rows.push(`${offsetOf(i)} ${cellsOf(bytes.subarray(i, i + 16))}`);
  }
  return [...rows, offsetOf(bytes.length)].join("\n");
}
const offsets = (base, width) => (offset) => offset.toString(base).padStart(width, "0");
const words = (row) => hex(row).replace(/(..)(..)?/g, (_, low, high = "00") => `${high}${low} `);

const SPELLINGS = [
  (bytes) => `b'\\x00${escaped(bytes.subarray(1))}'`,
  (bytes) => `bytes.fromhex("${hex(bytes)}")`,
  (bytes) => `Buffer.from('${bytes.toString("base64")}', 'base64');`,
  (bytes) => inspect(bytes),
  (bytes) => inspect(new Int8Array(bytes)),
  (bytes) => inspect([...bytes.toString("latin1")]),
  (bytes) => JSON.stringify(bytes),
  (bytes) => `new byte[] { (byte) 0x${hex(bytes, ", (byte) 0x")} }`,
  (bytes) => inspect(new Uint8Array(bytes).buffer),
  (bytes) => `Array\n(\n${[...bytes].map((byte, i) => `  [${i}] => ${byte}\n`).join("")})`,
  (bytes) => `Chr(&H${hex(bytes, ") & Chr(&H")})`,
  (bytes) => `X'${hex(bytes)}'`,
  (bytes) => `$ printf '\\x${hex(bytes, "\\x")}' > out.bin`,
  (bytes) => `0x${hex(bytes)}`,
  (bytes) => `%${hex(bytes, "%")}`,
  (bytes) => `data:;base64,${bytes.toString("base64")}`,
  (bytes) => `-----BEGIN X-----\nNote: x\n\n${bytes.toString("base64")}\n-----END X-----`,
  (bytes) => dump(bytes, offsets(16, 6), (row) => hex(row, " ")),
  (bytes) => dump(bytes, offsets(8, 7), (row) => words(row).trim()),
];
const SURROUNDINGS = [
  (value) => value,
  (value) => `Output: ${value}`,
  (value) => `A title\r\n\r\n${value}\r\n`,
  (value) => `\`\`\`\n${value}\n\`\`\``,
];

function outcome(read, text) {
  try {
    const { notes, warnings, bytes } = read(Buffer.from(text));
    return { bytes, said: [...notes, ...warnings].join() };
  } catch (error) {
    if (error instanceof InputError) return { isRefused: true, said: error.message };
    throw new Error(`crashed on ${JSON.stringify(text)}`, { cause: error });
  }
}

/** Returns how many of the damaged texts were refused, and throws on the first fault. */
export function fuzzPastes(runs, seed) {
  const below = randomBelow(seed);
  const pick = (choices) => choices[below(choices.length)];
  let refused = 0;
  for (let run = 0; run < runs; run++) {
    // The 0 keeps a literal from holding hex or base64 by chance.
    const bytes = Buffer.from([0, ...Array.from({ length: 5 + below(40) }, () => below(256))]);
    const text = pick(SURROUNDINGS)(pick(SPELLINGS)(bytes));
    const intact = outcome(readInput, text);
    if (intact.isRefused || !bytes.equals(intact.bytes)) {
      throw new Error(`misread ${JSON.stringify(text)}: ${intact.said}`);
    }
    const damaged = mutate(text, below, NOISE);
    const { isRefused, said } = outcome(pick([readInput, readInputLines]), damaged);
    if (/[^\P{Cc}\n\t]|\p{Bidi_Control}/u.test(said)) {
      throw new Error(`control characters in what is said of ${JSON.stringify(damaged)}`);
    }
    if (isRefused) refused++;
  }
  return refused;
}
