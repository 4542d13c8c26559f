// Encodes and decodes any format by its name, either in one call or chunk by chunk.
import { assertBytes } from "../bytes/arguments.ts";
import { concatBytes, NO_BYTES } from "../bytes/buffers.ts";
import type { Coder, CoderState, Step } from "../bytes/stream.ts";
import { bytesToUtf8, utf8ToBytes } from "../bytes/utf8.ts";
import { InputError } from "../errors.ts";
import { chain, type Parser, Scanner, scan } from "./core/scanner.ts";
import { FileText } from "./file-text.ts";
import { type Base64Options, base64Encoder, base64Parser } from "./formats/base64.ts";
import { bitsEncoder, bitsParser } from "./formats/bits.ts";
import { type HexOptions, hexEncoder, hexParser } from "./formats/hex.ts";
import { hexdumpEncoder, hexdumpParser } from "./formats/hexdump.ts";
import { listEncoder, listParser } from "./formats/list.ts";
import { qpEncoder, qpParser } from "./formats/quoted-printable.ts";
import type { Format } from "./names.ts";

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
  const encoder = createEncoder(format, options);
  return bytesToUtf8(concatBytes([encoder.push(bytes), encoder.end()]));
}

/** Reads text, or the bytes of a text file, in a format. */
export function decode(text: string | Uint8Array, format: Format): Uint8Array {
  const decoder = createDecoder(format);
  return concatBytes([decoder.push(text), decoder.end()]);
}

/** Output is limited because a "*" line in a hexdump can expand to more than fits in memory. */
const MAX_CHUNK_OUTPUT = 256 * 1024 ** 2;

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
      const state = this.#phase === "done" ? "ended" : "failed";
      throw new InputError(`this coder has ${state}: reset it first`);
    }
    this.#phase = "failed";
    const output = collect(work());
    this.#phase = next;
    this.#bytesOut += output.length;
    return output;
  }
}

function collect(pieces: Iterable<Uint8Array>): Uint8Array {
  const collected: Uint8Array[] = [];
  let length = 0;
  for (const piece of pieces) {
    if (length > MAX_CHUNK_OUTPUT) throw new InputError("one chunk decodes to more than 256 MiB");
    collected.push(piece);
    length += piece.length;
  }
  return concatBytes(collected);
}

/** Each format uses its own options and ignores the others. */
export type EncodeOptions = HexOptions & Base64Options;

type Codec = { encoder(options: EncodeOptions): Step; parser(scanner: Scanner): Parser };

const CODECS: Record<Format, Codec> = {
  hex: { encoder: hexEncoder, parser: hexParser },
  base64: { encoder: base64Encoder, parser: base64Parser },
  base64url: {
    encoder: (options) => base64Encoder({ ...options, urlSafe: true }),
    parser: base64Parser,
  },
  bits: { encoder: bitsEncoder, parser: bitsParser },
  list: { encoder: listEncoder, parser: listParser },
  hexdump: { encoder: hexdumpEncoder, parser: hexdumpParser },
  qp: { encoder: qpEncoder, parser: qpParser },
};

export function encodingStep(format: Format, options: EncodeOptions = {}): Step {
  return codecFor(format).encoder(options);
}

/** Decodes the bytes of a UTF-8 or UTF-16 text file. */
export function decodingStep(format: Format): Step {
  const scanner = new Scanner(codecFor(format).parser);
  const file = new FileText();
  return {
    push: (chunk) => scanner.push(file.read(chunk)),
    end: () => chain([scanner.push(file.read(NO_BYTES, true)), scanner.end()]),
    canEnd: () => file.isBetweenCharacters() && scanner.canEnd(),
  };
}

/** Node copies the text that it decodes, so a long text is passed to it in pieces. */
const PIECE_CHARACTERS = 1 << 16;

/** Like `decode`, but without converting the string to bytes. Lines count from `firstLine`. */
export function decodeText(text: string, format: Format, firstLine = 1): Uint8Array {
  return scan(text, codecFor(format).parser, PIECE_CHARACTERS, firstLine);
}

function codecFor(format: Format): Codec {
  if (Object.hasOwn(CODECS, format)) return CODECS[format];
  throw new InputError(`format must be one of ${Object.keys(CODECS).join(", ")}`);
}
