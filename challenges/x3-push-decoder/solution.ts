// A chunk may stop anywhere, so decode the whole groups and carry the rest over to the next one.
import { base64ToBytes, hexToBytes } from "cryptopals-workbook";

/** Cuts text into whole groups, however it arrives. */
class Groups {
  readonly #size: number;
  #leftover = "";

  constructor(size: number) {
    this.#size = size;
  }

  take(chunk: string): string {
    // Line breaks are removed first, or they would be counted as part of a group.
    const text = this.#leftover + chunk.replace(/[\r\n]/g, "");
    const cut = text.length - (text.length % this.#size);
    this.#leftover = text.slice(cut);
    return text.slice(0, cut);
  }

  end(): void {
    if (this.#leftover !== "") throw new Error(`the text ends inside a group: ${this.#leftover}`);
  }
}

export class HexDecoder {
  readonly #groups = new Groups(2);

  push(chunk: string): Uint8Array {
    const digits = this.#groups.take(chunk);
    if (!/^[0-9a-f]*$/i.test(digits)) throw new Error("the text is not hex");
    return hexToBytes(digits);
  }

  end(): void {
    this.#groups.end();
  }
}

export class Base64Decoder {
  readonly #groups = new Groups(4);
  /** Nothing may follow the padding, not even in a later chunk. */
  #sawPadding = false;

  push(chunk: string): Uint8Array {
    const text = this.#groups.take(chunk);
    if (this.#sawPadding && text !== "") throw new Error("the text goes on after its padding");
    if (!/^[A-Za-z0-9+/]*={0,2}$/.test(text)) throw new Error("the text is not base64");
    this.#sawPadding ||= text.endsWith("=");
    return base64ToBytes(text);
  }

  end(): void {
    this.#groups.end();
  }
}
