// The form's state, and its translation into the breaker's options and into a `pals` command.
import { join } from "shlex";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { decode } from "../../../lib/codecs/coder.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import type { Format } from "../../../lib/codecs/names.ts";
import type { Mode } from "../../../lib/crack/modes.ts";
import type { CrackOptions } from "../../../lib/crack/options.ts";
import { attempt, type DecodeError, InputError } from "../../../lib/errors.ts";
import { hexOf } from "../widgets/bytes.ts";

export interface Source {
  bytes: Uint8Array;
  text?: string;
  fileName?: string;
}

export type Pins = Record<number, number>;

export interface CribFields {
  text: string;
  offset: string;
}

export interface Form {
  source: Source;
  from: Format | "raw" | "auto";
  mode: Exclude<Mode, "whole"> | "auto";
  keyLength: string;
  maxKeyLength: string;
  flag: string;
  cribs: CribFields[];
  areCribsHex: boolean;
  /** The key bytes that the user has corrected. */
  pins: Pins;
  /** The mode that was detected when they did. A correction must not change how the input is read. */
  correctedMode?: Mode;
}

export interface FormProps {
  form: Form;
  onChange(change: Partial<Form>): void;
}

type Options = Omit<CrackOptions, "cribs"> & {
  cribs: { text: Uint8Array; offset?: number }[];
};

export const NO_CRIB: CribFields = { text: "", offset: "" };

export const EMPTY_FORM: Form = {
  source: textSource(""),
  from: "auto",
  mode: "auto",
  keyLength: "",
  maxKeyLength: "",
  flag: "",
  cribs: [NO_CRIB],
  areCribsHex: false,
  pins: {},
};

export function textSource(text: string): Source {
  return { bytes: utf8ToBytes(text), text };
}

export function isSameCiphertext(a: Form, b: Form): boolean {
  return a.source === b.source && a.from === b.from && a.mode === b.mode;
}

export const NO_CORRECTIONS: Partial<Form> = { keyLength: "", pins: {}, correctedMode: undefined };
const NO_CLUES: Partial<Form> = { flag: "", cribs: [NO_CRIB], maxKeyLength: "" };

/** Drops whatever the change makes meaningless. Clues that were typed before any input are kept. */
export function applyChange(form: Form, change: Partial<Form>): Form {
  const next = { ...form, ...change };
  if (form.source.bytes.length === 0) return next;
  if (!isEditOf(form.source, next.source))
    return { ...form, ...NO_CORRECTIONS, ...NO_CLUES, ...change };
  const isSameText = form.source.text?.trimEnd() === next.source.text?.trimEnd();
  const isReadAlike = isSameText && form.from === next.from && form.mode === next.mode;
  const keepsCorrections = isReadAlike && next.keyLength === form.keyLength;
  return keepsCorrections ? next : { ...form, ...NO_CORRECTIONS, ...change };
}

/** Whether at least half of the text is still there, at its start or at its end. */
export function isEditOf(before: Source, after: Source): boolean {
  const [a, b] = [before.text, after.text];
  if (a === undefined || b === undefined) return before === after;
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return 2 * (start + end) >= Math.max(a.length, b.length);
}

/** Undefined if the breaker is to detect the mode. */
export function modeOf({ mode, correctedMode }: Form): Mode | undefined {
  return mode === "auto" ? correctedMode : mode;
}

export function optionsOf(form: Form): Options {
  const cribs = form.cribs
    .filter(({ text }) => text !== "")
    .map(({ text, offset }) => ({
      text: form.areCribsHex ? hexCrib(text) : utf8ToBytes(text),
      offset: wholeNumber("the crib's offset", offset),
    }));
  const clues = { cribs, flagPrefix: form.flag || undefined, pins: form.pins };
  if (modeOf(form) === "lines") return clues;
  return {
    ...clues,
    keyLength: wholeNumber("the key length", form.keyLength),
    maxKeyLength: wholeNumber("the longest key length", form.maxKeyLength),
  };
}

function wholeNumber(name: string, text: string): number | undefined {
  if (text.trim() === "") return undefined;
  if (/^\s*-?\d{1,9}\s*$/.test(text)) return Number(text);
  throw new InputError(`${name} must be a whole number, but is "${text}"`);
}

function hexCrib(text: string): Uint8Array {
  const { result, error } = attempt(() => decode(text, "hex"));
  if (error)
    throw new InputError(`the crib "${text}" is not hex: ${(error as DecodeError).reason}`);
  return result!;
}

export const PASTE_FILE = "ciphertext.txt";

/** The `pals` command that does the same, quoted for a POSIX shell. */
export function commandFor({ source, from }: Form, mode: Mode, options: Options): string {
  const { keyLength, maxKeyLength, flagPrefix, pins = {} } = options;
  const file = source.fileName ?? PASTE_FILE;
  return join([
    ...["npx", "pals", "crack", file.startsWith("-") ? `./${file}` : file],
    ...option("--from", from === "auto" ? undefined : from),
    ...(mode === "whole" ? [] : [`--${mode}`]),
    ...option("--key-length", keyLength),
    ...option("--max-key-length", maxKeyLength),
    ...option("--flag", flagPrefix),
    ...cribOptions(options),
    ...Object.entries(pins).flatMap(([index, byte]) => option("--pin", `${index}=${hexOf(byte)}`)),
  ]);
}

function option(name: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [name, String(value)];
}

/** Cribs are written in hex if any of them could not be copied into a terminal as text. */
function cribOptions({ cribs }: Options): string[] {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const isHex = cribs.some(({ text }) => /[\p{C}\ufffd]/u.test(decoder.decode(text)));
  return [
    ...cribs.flatMap(({ text, offset }) => [
      ...option("--crib", isHex ? bytesToHex(text) : decoder.decode(text)),
      ...option("--crib-offset", offset),
    ]),
    ...option("--crib-format", isHex ? "hex" : undefined),
  ];
}
