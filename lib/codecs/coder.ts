// The public face of the formats: one interface for every encoder and decoder.
import { assertBytes } from "../bytes/arguments.ts";
import { concatBytes, NO_BYTES } from "../bytes/buffers.ts";
import type { Step } from "../bytes/stream.ts";
import { bytesToUtf8, utf8ToBytes } from "../bytes/utf8.ts";
import { InputError } from "../errors.ts";
import type { Codec } from "./core/codec.ts";
import { inTurn, Scanner, scan } from "./core/scanner.ts";
import { FileText } from "./file-text.ts";
import { type Base64Options, base64Codec, base64UrlCodec } from "./formats/base64.ts";
import { bitsCodec } from "./formats/bits.ts";
import { type HexOptions, hexCodec } from "./formats/hex.ts";
import { hexdumpCodec } from "./formats/hexdump.ts";
import { listCodec } from "./formats/list.ts";
import { quotedPrintableCodec } from "./formats/quoted-printable.ts";
import type { Format } from "./names.ts";

/**
 * - `fresh`: has had no input.
 * - `can-end`: the input so far is whole.
 * - `needs-more`: ending here would be an error.
 * - `done` and `failed`: takes nothing more until it is reset.
 */
export type CoderState = "fresh" | "can-end" | "needs-more" | "done" | "failed";

/** Takes chunks that are split anywhere, and gives what one call on the whole would give. */
export interface Coder<Chunk = Uint8Array> {
  /** Returns the output that is ready. Text comes out as its UTF-8 bytes. */
  push(chunk: Chunk): Uint8Array;
  /** Returns the rest of the output, or throws if the input stops short. */
  end(): Uint8Array;
  reset(): void;
  readonly state: CoderState;
  /** How many bytes `push` and `end` have returned. */
  readonly bytesOut: number;
}

/** An incremental encoder from bytes to a format. */
export function createEncoder(format: Format, options: EncodeOptions = {}): Coder {
  return new StepCoder(() => encodingStep(format, options));
}

/** An incremental decoder. It takes text, or the bytes of a UTF-8 or UTF-16 text file. */
export function createDecoder(format: Format): Coder<Uint8Array | string> {
  return new StepCoder(() => decodingStep(format), utf8ToBytes);
}

/** Writes bytes in a format. */
export function encode(bytes: Uint8Array, format: Format, options: EncodeOptions = {}): string {
  return bytesToUtf8(runWhole(createEncoder(format, options), bytes));
}

/** Reads text, or the bytes of a text file, in a format. */
export function decode(text: string | Uint8Array, format: Format): Uint8Array {
  return runWhole(createDecoder(format), text);
}

function runWhole<Chunk>(coder: Coder<Chunk>, whole: Chunk): Uint8Array {
  return concatBytes([coder.push(whole), coder.end()]);
}

/** A few characters of hexdump can stand for more bytes than there is memory. */
const MOST_OUTPUT_A_CHUNK = 256 * 1024 ** 2;

type Phase = "fresh" | "running" | "done" | "failed";

class StepCoder implements Coder<Uint8Array | string> {
  readonly #createStep: () => Step;
  readonly #fromText: ((text: string) => Uint8Array) | undefined;
  #step: Step;
  #phase: Phase = "fresh";
  #bytesOut = 0;

  constructor(createStep: () => Step, fromText?: (text: string) => Uint8Array) {
    this.#createStep = createStep;
    this.#fromText = fromText;
    this.#step = createStep();
  }

  get state(): CoderState {
    if (this.#phase !== "running") return this.#phase;
    return (this.#step.canEnd?.() ?? true) ? "can-end" : "needs-more";
  }

  get bytesOut(): number {
    return this.#bytesOut;
  }

  push(chunk: Uint8Array | string): Uint8Array {
    const bytes = typeof chunk === "string" && this.#fromText ? this.#fromText(chunk) : chunk;
    assertBytes("chunk", bytes);
    const next = bytes.length > 0 ? "running" : this.#phase;
    return this.#run(next, () => this.#step.push(bytes));
  }

  end(): Uint8Array {
    return this.#run("done", () => this.#step.end());
  }

  reset(): void {
    this.#step = this.#createStep();
    this.#phase = "fresh";
    this.#bytesOut = 0;
  }

  #run(next: Phase, work: () => Iterable<Uint8Array>): Uint8Array {
    if (this.#phase === "done" || this.#phase === "failed") {
      throw new InputError(
        `this coder has ${this.#phase === "done" ? "ended" : "failed"}: reset it first`,
      );
    }
    this.#phase = "failed";
    const output = gather(work());
    this.#phase = next;
    this.#bytesOut += output.length;
    return output;
  }
}

function gather(pieces: Iterable<Uint8Array>): Uint8Array {
  const gathered: Uint8Array[] = [];
  let length = 0;
  for (const piece of pieces) {
    if (length > MOST_OUTPUT_A_CHUNK)
      throw new InputError("one chunk stands for more than 256 MiB");
    gathered.push(piece);
    length += piece.length;
  }
  return concatBytes(gathered);
}

// The formats by name, each as a step of a pipeline.

/** Each format reads its own options, and passes over the others. */
export type EncodeOptions = HexOptions & Base64Options;

const CODECS: Record<Format, Codec<EncodeOptions>> = {
  hex: hexCodec,
  base64: base64Codec,
  base64url: base64UrlCodec,
  bits: bitsCodec,
  list: listCodec,
  hexdump: hexdumpCodec,
  qp: quotedPrintableCodec,
};

export function encodingStep(format: Format, options: EncodeOptions = {}): Step {
  return codecFor(format).encoder(options);
}

/** Takes the bytes of a text file. */
export function decodingStep(format: Format): Step {
  const scanner = new Scanner(codecFor(format).parser);
  const file = new FileText();
  return {
    push: (chunk) => scanner.push(file.read(chunk)),
    end: () => inTurn([scanner.push(file.read(NO_BYTES, true)), scanner.end()]),
    canEnd: () => file.isBetweenCharacters() && scanner.canEnd(),
  };
}

/** Node copies the text that it decodes, so a very long one is handed over in pieces. */
const PIECE_CHARACTERS = 1 << 16;

/** Reads a whole text, with no detour through its bytes. */
export function decodeText(text: string, format: Format): Uint8Array {
  return scan(text, codecFor(format).parser, PIECE_CHARACTERS);
}

function codecFor(format: Format): Codec<EncodeOptions> {
  if (Object.hasOwn(CODECS, format)) return CODECS[format];
  throw new InputError(`format must be one of ${Object.keys(CODECS).join(", ")}`);
}
