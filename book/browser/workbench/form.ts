// What the user has entered, and what that means to the breaker.

import { join } from "shlex";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { decode } from "../../../lib/codecs/coder.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import type { Format } from "../../../lib/codecs/names.ts";
import type { CrackOptions } from "../../../lib/crack/options.ts";
import { DecodeError, InputError } from "../../../lib/errors.ts";

/** A paste, or a file. */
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
  mode: "whole" | "reused-key" | "lines";
  keyLength: string;
  maxKeyLength: string;
  flag: string;
  cribs: CribFields[];
  areCribsHex: boolean;
  /** The key bytes that the user's corrections have settled. */
  pins: Pins;
}

export type Options = Omit<CrackOptions, "cribs"> & {
  cribs: { text: Uint8Array; offset?: number }[];
};

export const NO_CRIB: CribFields = { text: "", offset: "" };

export const EMPTY_FORM: Form = {
  source: pasted(""),
  from: "auto",
  mode: "whole",
  keyLength: "",
  maxKeyLength: "",
  flag: "",
  cribs: [NO_CRIB],
  areCribsHex: false,
  pins: {},
};

export function pasted(text: string): Source {
  return { bytes: utf8ToBytes(text), text };
}

export function isSameCiphertext(a: Form, b: Form): boolean {
  return a.source === b.source && a.from === b.from && a.mode === b.mode;
}

/** A key length belongs to one ciphertext, and a pin to one key length. */
export function changed(form: Form, change: Partial<Form>): Form {
  const next = { ...form, ...change };
  const isReplaced = form.source.bytes.length > 0 && !isSameCiphertext(form, next);
  if (isReplaced) return { ...next, keyLength: "", pins: {} };
  return next.keyLength === form.keyLength ? next : { ...next, pins: change.pins ?? {} };
}

export function optionsOf(form: Form): Options {
  const cribs = form.cribs
    .filter(({ text }) => text !== "")
    .map(({ text, offset }) => ({
      text: form.areCribsHex ? hexCrib(text) : utf8ToBytes(text),
      offset: wholeNumber("a crib's offset", offset),
    }));
  const clues = { cribs, flagPrefix: form.flag || undefined, pins: form.pins };
  if (form.mode === "lines") return clues;
  return {
    ...clues,
    keyLength: wholeNumber("the key length", form.keyLength),
    maxKeyLength: wholeNumber("the longest key", form.maxKeyLength),
  };
}

function wholeNumber(name: string, text: string): number | undefined {
  if (text.trim() === "") return undefined;
  if (/^\s*-?\d{1,9}\s*$/.test(text)) return Number(text);
  throw new InputError(`${name} must be a whole number, but is "${text}"`);
}

function hexCrib(text: string): Uint8Array {
  try {
    return decode(text, "hex");
  } catch (error) {
    throw error instanceof DecodeError
      ? new InputError(`the crib "${text}" is not hex: ${error.reason}`)
      : error;
  }
}

// The `pals` command that does what the workbench did, quoted for a POSIX shell.

/** What a paste is called once it is saved. */
export const PASTE_FILE = "ciphertext.txt";

export function commandFor({ source, from, mode }: Form, options: Options): string {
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
    ...Object.entries(pins).flatMap(([index, byte]) =>
      option("--pin", `${index}=${bytesToHex(Uint8Array.of(byte))}`),
    ),
  ]);
}

function option(name: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [name, String(value)];
}

/** As text if all of them would survive a copy into a terminal, and else as hex. */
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
