// Text files are UTF-8, unless a byte-order mark says UTF-16, as Windows tools often do.
import { StringDecoder } from "node:string_decoder";
import { asBuffer, concatBytes, NO_BYTES } from "../bytes/buffers.ts";

/** Turns a file's chunks into text. The mark stays, and bytes that are not text become U+FFFD. */
export class FileTextDecoder {
  #start = NO_BYTES;
  /** Bytes that have come in, less those of the text that has gone out. */
  #pending = 0;
  #isUtf16 = false;
  #decoder: { write(bytes: Buffer): string; end(): string } | undefined;

  push(chunk: Uint8Array): string {
    const text = this.#decode(chunk);
    this.#pending += chunk.length - Buffer.byteLength(text, this.#isUtf16 ? "utf16le" : "utf8");
    return text;
  }

  isBetweenCharacters(): boolean {
    return this.#pending === 0;
  }

  #decode(chunk: Uint8Array): string {
    if (this.#decoder) return this.#decoder.write(asBuffer(chunk));
    const start = this.#start.length > 0 ? concatBytes([this.#start, chunk]) : chunk;
    const mayBecomeMark = start.length === 0 || (start.length === 1 && start[0]! >= 0xfe);
    this.#start = mayBecomeMark ? new Uint8Array(start) : NO_BYTES;
    if (mayBecomeMark) return "";
    const utf16 = utf16Encoding(start);
    this.#isUtf16 = utf16 !== undefined;
    this.#decoder = utf16 ? streamingDecoder(utf16) : new StringDecoder("utf8");
    return this.#decoder.write(asBuffer(start));
  }

  end(): string {
    return this.#decoder?.end() ?? asBuffer(this.#start).toString();
  }
}

export function fileToText(bytes: Uint8Array): string {
  const decoder = new FileTextDecoder();
  return decoder.push(bytes) + decoder.end();
}

function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

function streamingDecoder(encoding: string) {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return {
    write: (bytes: Buffer): string => decoder.decode(bytes, { stream: true }),
    end: (): string => decoder.decode(),
  };
}
