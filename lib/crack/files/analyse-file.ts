// A compressed file has no pattern for a model to find, but it has a header, and a structure that
// holds together only under the right key. That is proof, and outweighs any count of bits.

import { fixedConstraints } from "../clues.ts";
import { LEAD_OVER_BASELINE_BITS } from "../fit.ts";
import { isSettledByClues, type Settings } from "../options.ts";
import { isSameKey, shortestPeriod } from "../period.ts";
import { type Analysis, type Doubt, doubt, isConfident, type Verdict } from "../result.ts";
import { FileView } from "./file-view.ts";
import type { FileFormat } from "./format.ts";
import { FILE_FORMATS, type FileCandidate, isFile, searchForFile } from "./search.ts";

/** Smaller than the smallest sound file of any kind, which is an empty gzip. */
const SMALLEST_FILE_BYTES = 20;
/** Every format has a number or a control byte this near its start. */
const HEADER_BYTES = 100;
/** So many confirmed bytes show a kind of file even if it is damaged. */
const CONFIRMED_BYTES_IN_NOISE = 5;
/** Other data has few different bytes, so more of them agree by chance. */
const CONFIRMED_BYTES_OTHERWISE = 10;
/** Less than this may look like noise and still be text. */
const SMALLEST_NOISE_BYTES = 256;
/** The changes to a key byte that the structure must notice: each bit alone. */
const CHANGES = [1, 2, 4, 8, 16, 32, 64, 128];

interface JudgedFile {
  format: FileFormat;
  key: Uint8Array;
  verdict: Verdict;
}

/** The plaintext as a well-known kind of file, if it is one. `other` is what the models found. */
export function analyseAsFile(
  ciphertext: Uint8Array,
  settings: Settings,
  other: Analysis,
): Analysis | undefined {
  const file = ciphertext.length >= SMALLEST_FILE_BYTES && findFile(ciphertext, settings, other);
  if (!file) return undefined;
  const key = shortestPeriod(file.key);
  return {
    ...other,
    key,
    kind: file.format.kind,
    extension: file.format.extension,
    encoding: undefined,
    guessReason: file.verdict.guessReason,
    doubts: file.verdict.doubts.filter(({ index }) => index < key.length),
  };
}

/** A sound file by its header, or else by the models' key, or else a damaged one. */
function findFile(
  ciphertext: Uint8Array,
  settings: Settings,
  other: Analysis,
): JudgedFile | undefined {
  const isAgreed = (key: Uint8Array): boolean => isConfident(other) && isSameKey(key, other.key);
  const sound = (format: FileFormat, key: Uint8Array, unconfirmed: number[]): JudgedFile => ({
    format,
    key,
    verdict: judgeSoundFile(ciphertext, key, format, isAgreed(key) ? [] : unconfirmed),
  });

  const isText = isConfident(other) && startsAsText(ciphertext, other);
  const found = isText ? undefined : searchForFile(ciphertext, settings);
  if (found?.isSound) return sound(found.format, found.key, found.unconfirmed);

  const format = FILE_FORMATS.find((each) => isFile(ciphertext, other.key, each));
  const doubted = other.doubts.map(({ index }) => index);
  if (format) return sound(format, other.key, doubted);

  const isNoise =
    other.savedBits < LEAD_OVER_BASELINE_BITS && ciphertext.length >= SMALLEST_NOISE_BYTES;
  const needed = isNoise ? CONFIRMED_BYTES_IN_NOISE : CONFIRMED_BYTES_OTHERWISE;
  // A long key with many open bytes has many chances to agree with something.
  if (!found || found.confirmedBytes - found.unconfirmed.length < needed) return undefined;
  const fixed = fixedConstraints(ciphertext, settings, found.key.length)!;
  const isSure = isAgreed(found.key) || isSettledByClues(fixed, settings);
  return { ...found, verdict: isSure ? { doubts: [] } : judgeDamagedFile(found) };
}

/** Zeros under the wrong key can pass for spaces, but then the header has control bytes in it. */
function startsAsText(ciphertext: Uint8Array, { key, encoding }: Analysis): boolean {
  const start = new FileView(ciphertext, key).text(0, HEADER_BYTES);
  return encoding !== undefined && !/[^\s -\xff]/.test(start);
}

/** A key byte that nothing else vouches for is proved if the file breaks when it is changed. */
function judgeSoundFile(
  ciphertext: Uint8Array,
  key: Uint8Array,
  format: FileFormat,
  unconfirmed: number[],
): Verdict {
  const doubts = unconfirmed.flatMap((column): Doubt[] => {
    const other = CHANGES.map((change) => key[column]! ^ change).find((byte) =>
      isFile(ciphertext, key.with(column, byte), format),
    );
    return other === undefined ? [] : [doubt(column, [other])];
  });
  return doubts.length > 0 ? { guessReason: { cause: "unproved-bytes" }, doubts } : { doubts };
}

function judgeDamagedFile({ unconfirmed }: FileCandidate): Verdict {
  return {
    guessReason: { cause: "damaged-file" },
    doubts: unconfirmed.map((column) => doubt(column, [])),
  };
}
