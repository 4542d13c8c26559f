// Reads text files as UTF-8, or as UTF-16 if they have its byte-order mark, as is usual on Windows.
import { concatBytes, NO_BYTES } from "../bytes/buffers.ts";
import { utf8ToBytes } from "../bytes/utf8.ts";
import { asNodeBuffer, NodeBuffer, nodeModule } from "../node.ts";

/** `isLast` means that no more bytes will follow. */
type Decode = (bytes: Uint8Array, isLast: boolean) => string;

/** Decodes a file's chunks. It keeps a byte-order mark, and turns invalid bytes into U+FFFD. */
export class FileText {
  /** The first byte, if it could be the first half of a byte-order mark. */
  #start = NO_BYTES;
  /** The number of bytes received but not yet returned as text. */
  #pending = 0;
  #encoding = "utf-8";
  #decode: Decode | undefined;

  read(chunk: Uint8Array, isLast = false): string {
    this.#pending += chunk.length;
    const bytes = this.#start.length > 0 ? concatBytes([this.#start, chunk]) : chunk;
    const mayBecomeMark = bytes.length === 0 || (bytes.length === 1 && bytes[0]! >= 0xfe);
    if (!this.#decode && mayBecomeMark && !isLast) {
      this.#start = new Uint8Array(bytes);
      return "";
    }
    this.#start = NO_BYTES;
    if (!this.#decode) {
      this.#encoding = encodingOf(bytes);
      this.#decode = decoderFor(this.#encoding);
    }
    const text = this.#decode(bytes, isLast);
    this.#pending -= this.#encoding === "utf-8" ? utf8Length(text) : 2 * text.length;
    return text;
  }

  isBetweenCharacters(): boolean {
    return this.#pending === 0;
  }
}

export function fileToText(bytes: Uint8Array): string {
  return new FileText().read(bytes, true);
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

function decoderFor(encoding: string): Decode {
  // StringDecoder is faster on chunks, and stores ASCII in one byte per character.
  const StringDecoder = encoding === "utf-8" && nodeModule?.("node:string_decoder").StringDecoder;
  if (StringDecoder) {
    const decoder = new StringDecoder();
    return (bytes, isLast) => decoder.write(asNodeBuffer(bytes)!) + (isLast ? decoder.end() : "");
  }
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
}

function utf8Length(text: string): number {
  return NodeBuffer?.byteLength(text) ?? utf8ToBytes(text).length;
}
