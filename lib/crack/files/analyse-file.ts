// A compressed file has no pattern for a model to find, but it has a header and a structure that is
// valid only under the right key. A valid file therefore outranks any score in bits.

import { fixedConstraints } from "../clues.ts";
import { LEAD_OVER_BASELINE_BITS } from "../confidence.ts";
import { isSameKey } from "../key-length.ts";
import { isFixedByClues, type Settings } from "../options.ts";
import {
  type Analysis,
  findDoubts,
  isConfident,
  type Verdict,
  verdictFrom,
  withShortestKey,
} from "../result.ts";
import { FileView } from "./file-view.ts";
import type { FileFormat } from "./format.ts";
import { FILE_FORMATS, isFile, searchForFile } from "./search.ts";

/** The smallest valid file in any of the formats is an empty gzip file. */
const MIN_FILE_BYTES = 20;
/** Every format has a control byte within this distance of its start. */
const HEADER_BYTES = 100;
/** This many confirmed bytes identify a format in random-looking data, even in a damaged file. */
const CONFIRMED_BYTES_IN_NOISE = 5;
/** Less random data needs more, because it has fewer distinct bytes and more chance matches. */
const CONFIRMED_BYTES_OTHERWISE = 10;
/** Shorter input may look random and still be text. */
const MIN_NOISE_BYTES = 256;
/** A key byte is proved if flipping any one of its bits makes the file invalid. */
const BITS = [1, 2, 4, 8, 16, 32, 64, 128];

/**
 * Analyses the plaintext as a file. It tries keys from the headers, then the models' key, and
 * finally accepts a damaged file. Undefined if it is in none of the known formats.
 */
export function analyseAsFile(
  ciphertext: Uint8Array,
  settings: Settings,
  general: Analysis,
): Analysis | undefined {
  if (ciphertext.length < MIN_FILE_BYTES) return undefined;
  const asFile = ({ kind, extension }: FileFormat, key: Uint8Array, verdict: Verdict): Analysis => {
    return { ...general, kind, extension, encoding: undefined, ...withShortestKey(key, verdict) };
  };
  const modelsAgree = (key: Uint8Array): boolean =>
    isConfident(general) && isSameKey(key, general.key);
  const validFile = (format: FileFormat, key: Uint8Array, unconfirmed: number[]): Analysis => {
    const columns = modelsAgree(key) ? [] : unconfirmed;
    return asFile(format, key, assessValidFile(ciphertext, key, format, columns));
  };

  const isText = isConfident(general) && startsAsText(ciphertext, general);
  const found = isText ? undefined : searchForFile(ciphertext, settings);
  if (found?.isValid) return validFile(found.format, found.key, found.unconfirmed);

  const format = FILE_FORMATS.find((each) => isFile(ciphertext, general.key, each));
  const doubted = general.doubts.map(({ index }) => index);
  if (format) return validFile(format, general.key, doubted);

  const isNoise =
    general.savedBits < LEAD_OVER_BASELINE_BITS && ciphertext.length >= MIN_NOISE_BYTES;
  const needed = isNoise ? CONFIRMED_BYTES_IN_NOISE : CONFIRMED_BYTES_OTHERWISE;
  // A long key with many unconfirmed bytes can match a format by chance.
  if (!found || found.confirmedBytes - found.unconfirmed.length < needed) return undefined;
  const fixed = fixedConstraints(ciphertext, settings, found.key.length)!;
  const isSure = modelsAgree(found.key) || isFixedByClues(fixed, settings);
  if (isSure) return asFile(found.format, found.key, { doubts: [] });
  const doubts = found.unconfirmed.map((index) => ({ index, runnersUp: [] }));
  return asFile(found.format, found.key, { guessReason: { cause: "damaged-file" }, doubts });
}

/** Checks for control bytes, which stay in a header even if a wrong key turns zeros into spaces. */
function startsAsText(ciphertext: Uint8Array, { key, encoding }: Analysis): boolean {
  const start = new FileView(ciphertext, key).text(0, HEADER_BYTES);
  return encoding !== undefined && !/[^\s -\xff]/.test(start);
}

/** An unconfirmed key byte is doubtful if the file stays valid when that byte is changed. */
function assessValidFile(
  ciphertext: Uint8Array,
  key: Uint8Array,
  format: FileFormat,
  unconfirmed: number[],
): Verdict {
  const doubts = findDoubts(key, (column) => {
    const values = unconfirmed.includes(column) ? BITS.map((bit) => key[column]! ^ bit) : [];
    const other = values.find((byte) => isFile(ciphertext, key.with(column, byte), format));
    return other === undefined ? [] : [other];
  });
  return verdictFrom(doubts, "unproved-bytes");
}
