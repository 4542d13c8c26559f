// Tries every well-known header at every key length. The drafts that their fields confirm best are
// completed, and the first whose plaintext is a sound file wins.
import { findCribs, fixedConstraints } from "../clues.ts";
import { possibleLengths, type Settings } from "../options.ts";
import { DraftKey, extendKey, fillGaps } from "./draft-key.ts";
import { FileView } from "./file-view.ts";
import type { FileFormat } from "./format.ts";
import { gzip, sevenZip, zip } from "./formats/archives.ts";
import { pdf, sqlite } from "./formats/documents.ts";
import { elf, pe } from "./formats/executables.ts";
import { gif } from "./formats/gif.ts";
import { bmp, jpeg, png } from "./formats/images.ts";
import { avi, wav, webp } from "./formats/riff.ts";

/** A key that is longer than a header and its fields is left to the models. */
const MOST_GAPS_AFTER_HEADER = 32;
/** With fewer rows, a header could be forced on anything. */
const FEWEST_ROWS = 3;
/** Without a checksum, a sound file must also confirm this many bytes, as chance will not. */
const FEWEST_CONFIRMED_BYTES = 3;
/** How many of the best drafts are completed and checked, and how many of those are mended. */
const DRAFTS_CHECKED = 60;
const DRAFTS_MENDED = 12;
/** With more key bytes unconfirmed, it is unlikely that only one is wrong. */
const MOST_BYTES_MENDED = 8;

export interface FileCandidate {
  format: FileFormat;
  key: Uint8Array;
  isSound: boolean;
  /** How many known bytes agreed with a key that other bytes had given already. */
  confirmedBytes: number;
  /** The key bytes that neither a clue, nor the header, nor two fields vouch for. */
  unconfirmed: number[];
}

interface Draft extends Omit<FileCandidate, "key" | "isSound"> {
  draft: DraftKey;
  header: string;
  /** The key bytes that may be wrong: a field that is copied from another vouches for nothing. */
  suspects: number[];
}

/** The sound file if there is one, or else the draft that is best confirmed. */
export function searchForFile(
  ciphertext: Uint8Array,
  settings: Settings,
): FileCandidate | undefined {
  const drafts = possibleLengths(settings)
    .filter((length) => FEWEST_ROWS * length <= ciphertext.length)
    .flatMap((length) => draftsAtLength(ciphertext, length, settings))
    .sort((a, b) => promise(b) - promise(a))
    .slice(0, DRAFTS_CHECKED);
  const obeysClues = (key: Uint8Array): boolean => Boolean(findCribs(ciphertext, key, settings));

  for (const [rank, each] of drafts.entries()) {
    const { format, header, draft, confirmedBytes, unconfirmed, suspects } = each;
    if (!format.hasChecksum && confirmedBytes < FEWEST_CONFIRMED_BYTES) continue;
    if (isStretched(each, drafts[0]!)) continue;
    const isMended = rank < DRAFTS_MENDED && unconfirmed.length <= MOST_BYTES_MENDED;
    for (const key of variants(fillGaps(draft, ciphertext), isMended ? suspects : [])) {
      if (isFile(ciphertext, key, format, [header]) && obeysClues(key)) {
        return { format, key, isSound: true, confirmedBytes, unconfirmed };
      }
    }
  }
  const [best] = drafts;
  const key = best && fillGaps(best.draft, ciphertext);
  return key && obeysClues(key) ? { ...best, key, isSound: false } : undefined;
}

/** Whether a key gives one of the format's headers, and a sound file after it. */
export function isFile(
  ciphertext: Uint8Array,
  key: Uint8Array,
  format: FileFormat,
  headers: string[] = format.headers,
): boolean {
  const file = new FileView(ciphertext, key);
  return headers.some((header) => file.has(0, header)) && format.isSound(file);
}

function draftsAtLength(ciphertext: Uint8Array, keyLength: number, settings: Settings): Draft[] {
  const fixed = fixedConstraints(ciphertext, settings, keyLength);
  if (!fixed) return [];
  return FILE_FORMATS.flatMap((format) =>
    format.headers.flatMap((header) => {
      const draft = new DraftKey(ciphertext, keyLength, fixed.settled);
      if (!draft.adopt([0, header]) || draft.gaps > MOST_GAPS_AFTER_HEADER) return [];
      const columns = Array.from({ length: keyLength }, (_, column) => column);
      const open = columns.filter((column) => draft.byteAt(column) === undefined);
      extendKey(draft, format, header, ciphertext.length);
      const witnesses = draft.witnesses();
      return {
        format,
        header,
        draft,
        // Equal bytes agree in any file that is mostly zeros, so only different ones count.
        confirmedBytes: witnesses.reduce(
          (sum, bytes) => sum + Math.max(0, new Set(bytes).size - 1),
          0,
        ),
        unconfirmed: open.filter((column) => witnesses[column]!.length < 2),
        suspects: open.filter((column) => new Set(witnesses[column]).size < 2),
      };
    }),
  );
}

/** Roughly, the bytes that a draft explains, less those that it still has to guess. */
function promise({ confirmedBytes, unconfirmed }: Draft): number {
  return 2 * confirmedBytes - unconfirmed.length;
}

/** A multiple of a key that is known has room to bend a damaged file until it seems sound. */
function isStretched({ draft, format }: Draft, best: Draft): boolean {
  const isMultiple = draft.length > best.draft.length && draft.length % best.draft.length === 0;
  const isKnown = best.unconfirmed.length === 0 && best.confirmedBytes >= FEWEST_CONFIRMED_BYTES;
  return isMultiple && isKnown && format === best.format;
}

/** The key, and then the key with any other value in any one of these columns. */
function* variants(key: Uint8Array, columns: number[]): Generator<Uint8Array> {
  yield key;
  for (const column of columns) {
    for (let change = 1; change < 256; change++) yield key.with(column, key[column]! ^ change);
  }
}

// The kinds of file that are tried unasked. To add one, write a FileFormat and list it here.

export const FILE_FORMATS: FileFormat[] = [
  png,
  jpeg,
  gif,
  bmp,
  webp,
  wav,
  avi,
  pdf,
  zip,
  gzip,
  sevenZip,
  elf,
  pe,
  sqlite,
];
