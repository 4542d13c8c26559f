// Tries every known header at every key length, completes the most promising draft keys, and
// returns the first one that gives a valid file.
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

/** A key that is much longer than the header is left to the statistical models. */
const MAX_GAPS_AFTER_HEADER = 32;
/** With fewer rows, a key could turn any input into a header. */
const MIN_ROWS = 3;
/** A format with no checksum also needs this many confirmed bytes, to rule out chance. */
const MIN_CONFIRMED_BYTES = 3;
/** How many drafts are checked, and how many of those get one wrong byte repaired. */
const DRAFTS_CHECKED = 60;
const DRAFTS_REPAIRED = 12;
/** With more key bytes unconfirmed, it is unlikely that only one is wrong. */
const MAX_UNCONFIRMED_TO_REPAIR = 8;

/** The formats that are always tried. To add one, write a FileFormat and list it here. */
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

interface FileCandidate {
  format: FileFormat;
  key: Uint8Array;
  isValid: boolean;
  /** How many known bytes agreed with a key byte that another position had already given. */
  confirmedBytes: number;
  /** The columns whose key byte comes from no clue or header, and from fewer than two fields. */
  unconfirmed: number[];
}

interface Draft extends Omit<FileCandidate, "key" | "isValid"> {
  draft: DraftKey;
  header: string;
  /** The columns to repair: like `unconfirmed`, but two equal source bytes count as one. */
  suspects: number[];
}

/** Returns the valid file if there is one, and otherwise the best draft. */
export function searchForFile(
  ciphertext: Uint8Array,
  settings: Settings,
): FileCandidate | undefined {
  const drafts = possibleLengths(settings)
    .filter((length) => MIN_ROWS * length <= ciphertext.length)
    .flatMap((length) => draftsAtLength(ciphertext, length, settings))
    .sort((a, b) => draftScore(b) - draftScore(a))
    .slice(0, DRAFTS_CHECKED);
  const obeysClues = (key: Uint8Array): boolean => Boolean(findCribs(ciphertext, key, settings));

  for (const [rank, each] of drafts.entries()) {
    const { format, header, draft, confirmedBytes, unconfirmed, suspects } = each;
    if (!format.hasChecksum && confirmedBytes < MIN_CONFIRMED_BYTES) continue;
    if (isMultipleOfKnownKey(each, drafts[0]!)) continue;
    const shouldRepair = rank < DRAFTS_REPAIRED && unconfirmed.length <= MAX_UNCONFIRMED_TO_REPAIR;
    for (const key of variants(fillGaps(draft), shouldRepair ? suspects : [])) {
      if (isFile(ciphertext, key, format, [header]) && obeysClues(key)) {
        return { format, key, isValid: true, confirmedBytes, unconfirmed };
      }
    }
  }
  const [best] = drafts;
  const key = best && fillGaps(best.draft);
  return key && obeysClues(key) ? { ...best, key, isValid: false } : undefined;
}

export function isFile(
  ciphertext: Uint8Array,
  key: Uint8Array,
  format: FileFormat,
  headers: string[] = format.headers,
): boolean {
  const file = new FileView(ciphertext, key);
  return headers.some((header) => file.has(0, header)) && format.isValid(file);
}

function draftsAtLength(ciphertext: Uint8Array, keyLength: number, settings: Settings): Draft[] {
  const fixed = fixedConstraints(ciphertext, settings, keyLength);
  if (!fixed) return [];
  return FILE_FORMATS.flatMap((format) =>
    format.headers.flatMap((header) => {
      const draft = new DraftKey(ciphertext, keyLength, fixed.fixedBytes);
      if (!draft.adopt([0, header]) || draft.gaps > MAX_GAPS_AFTER_HEADER) return [];
      const columns = Array.from({ length: keyLength }, (_, column) => column);
      const open = columns.filter((column) => draft.byteAt(column) === undefined);
      extendKey(draft, format, header);
      const sources = draft.sources();
      // Equal bytes match in any file that is mostly zeros, so only distinct ones count.
      const distinct = sources.map((bytes) => new Set(bytes).size);
      return {
        format,
        header,
        draft,
        confirmedBytes: distinct.reduce((sum, count) => sum + Math.max(0, count - 1), 0),
        unconfirmed: open.filter((column) => sources[column]!.length < 2),
        suspects: open.filter((column) => distinct[column]! < 2),
      };
    }),
  );
}

/** Roughly the number of bytes that a draft explains, minus those that it has to guess. */
function draftScore({ confirmedBytes, unconfirmed }: Draft): number {
  return 2 * confirmedBytes - unconfirmed.length;
}

/** A multiple of the right key has spare bytes that could make a damaged file look valid. */
function isMultipleOfKnownKey({ draft, format }: Draft, best: Draft): boolean {
  const isMultiple = draft.length > best.draft.length && draft.length % best.draft.length === 0;
  const isKnown = best.unconfirmed.length === 0 && best.confirmedBytes >= MIN_CONFIRMED_BYTES;
  return isMultiple && isKnown && format === best.format;
}

/** Yields the key, and then every key that differs from it in exactly one of these columns. */
function* variants(key: Uint8Array, columns: number[]): Generator<Uint8Array> {
  yield key;
  for (const column of columns) {
    for (let change = 1; change < 256; change++) yield key.with(column, key[column]! ^ change);
  }
}
