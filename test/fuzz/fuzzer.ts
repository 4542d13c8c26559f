// Damages good text, and demands that a parser do just what its oracle does, in any chunks.

import { decodingStep } from "../../lib/codecs/coder.ts";
import { detectFormat } from "../../lib/codecs/detect.ts";
import { bytesToHex, DecodeError, encode, InputError } from "../../lib/index.ts";
import { MOST_BYTES, ORACLES } from "./oracles.ts";

export const FUZZED_FORMATS = Object.keys(ORACLES);

const NOISE = [..."0011456789aAfFgxX=+/-_:,\\[]{}()*|.  \t\n\n\r\0\x7féĴ😀"];

/** A Lehmer generator: the fuzzer needs speed and a seed, not quality. */
export function randomBelow(seed) {
  let state = (seed % 0x7ffffffe) + 1;
  return (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
}

function xxd(bytes) {
  const rows = encode(bytes, "hex").match(/.{1,16}/g) ?? [];
  return rows
    .map((row, i) => {
      const text = Buffer.from(row, "hex")
        .toString("latin1")
        .replace(/[^ -~]/g, ".");
      return `${(8 * i).toString(16).padStart(8, "0")}: ${row.replace(/.{4}/g, "$& ").padEnd(20)} ${text}\n`;
    })
    .join("");
}

function goodText(format, below) {
  const isRepetitive = below(4) === 0;
  const length = below(isRepetitive ? 70 : 24);
  const bytes = Uint8Array.from({ length }, (_, i) => (isRepetitive && i < 50 ? 0x20 : below(256)));
  const spaced = bytesToHex(bytes, { separator: " " });
  const others = {
    hex: () =>
      [spaced, spaced.replace(/\w+/g, "0x$&,"), spaced.replace(/ ?(\w+)/g, "\\x$1")][below(3)],
    base64: () => encode(bytes, "base64", { urlSafe: below(2) === 0, lineWidth: 1 + below(12) }),
    list: () => `{${spaced.replace(/\w+/g, "0x$&,")}}`,
    hexdump: () => xxd(bytes),
  };
  return below(2) === 0 && others[format] ? others[format]() : encode(bytes, format);
}

export function mutate(text, below, noises = NOISE) {
  const characters = [...text];
  for (let count = below(4); count > 0; count--) {
    const at = below(characters.length + 1);
    const noise = noises[below(noises.length)];
    const edits = [
      [0, noise],
      [1, noise],
      [1],
      [1 + below(80)],
      [0, ...characters.slice(at, at + below(80))],
    ];
    characters.splice(at, ...edits[below(edits.length)]);
  }
  return characters.join("");
}

/** The first bytes in hex, or the error's message. Any error that is not ours gets through. */
function outcome(format, chunks) {
  const step = decodingStep(format);
  let saidItCanEnd = false;
  try {
    const outputs = chunks.map((chunk) => step.push(chunk));
    saidItCanEnd = step.canEnd();
    outputs.push(step.end());
    if (!saidItCanEnd) throw new Error("it ended, though it said that it could not");
    const bytes = [];
    for (const output of outputs) {
      for (const piece of output) {
        if (bytes.length >= MOST_BYTES) break;
        bytes.push(...piece.subarray(0, MOST_BYTES - bytes.length));
      }
    }
    return Buffer.from(bytes).toString("hex");
  } catch (error) {
    if (error instanceof DecodeError && !saidItCanEnd) return `refused: ${error.message}`;
    throw error;
  }
}

function faultIn(format, text, cut) {
  const file = Buffer.from(text);
  const whole = outcome(format, [file]);
  const split = outcome(format, [file.subarray(0, cut), file.subarray(cut)]);
  if (split !== whole) return `split at ${cut} gave "${split}", but whole "${whole}"`;
  const bytes = ORACLES[format](text);
  const expected = bytes ? Buffer.from(bytes.slice(0, MOST_BYTES)).toString("hex") : "refused";
  if (whole.split(":")[0] !== expected) return `gave "${whole}", but the oracle "${expected}"`;
  try {
    detectFormat(file, true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

/** Returns how many of the texts were refused, and throws on the first fault. */
export function fuzz(format, runs, seed) {
  const below = randomBelow(seed);
  let refused = 0;
  for (let run = 0; run < runs; run++) {
    const text = mutate(goodText(format, below), below);
    const where = `${format}, seed ${seed}, run ${run}, on ${JSON.stringify(text)}`;
    let fault;
    try {
      fault = faultIn(format, text, below(text.length + 1));
    } catch (cause) {
      throw new Error(`${where}: crashed`, { cause });
    }
    if (fault) throw new Error(`${where}: ${fault}`);
    if (!ORACLES[format](text)) refused++;
  }
  return refused;
}
