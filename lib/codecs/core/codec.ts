// What a format provides. Each file in formats/ is one of these.
import { concatBytes, NO_BYTES } from "../../bytes/buffers.ts";
import type { Step } from "../../bytes/stream.ts";
import { bytesToUtf8, utf8ToBytes } from "../../bytes/utf8.ts";
import type { Parser, Scanner } from "./scanner.ts";

export interface Codec<Options = object> {
  encoder(options: Options): Step;
  parser(scanner: Scanner): Parser;
}

/**
 * An encoder for a format that writes `size` bytes at a time. `write` gets whole groups, except
 * at the end, and the count of bytes before them; `close` gets the total.
 */
export function groupEncoder(
  size: number,
  write: (bytes: Uint8Array, offset: number) => string,
  close: (total: number) => string = () => "",
): Step {
  let held = NO_BYTES;
  let offset = 0;
  const take = (bytes: Uint8Array): string => {
    const text = bytes.length > 0 ? write(bytes, offset) : "";
    offset += bytes.length;
    return text;
  };
  return {
    push(chunk) {
      const bytes = held.length > 0 ? concatBytes([held, chunk]) : chunk;
      const whole = bytes.length - (bytes.length % size);
      held = new Uint8Array(bytes.subarray(whole));
      return [utf8ToBytes(take(bytes.subarray(0, whole)))];
    },
    end: () => [utf8ToBytes(take(held) + close(offset))],
  };
}

/**
 * Writes each byte as the ASCII text that `spell` gives for it. Copying from a table into one
 * buffer is many times faster than joining a string for every byte.
 */
export function byteSpeller(spell: (byte: number) => string): (bytes: Uint8Array) => string {
  const spellings = Array.from({ length: 256 }, (_, byte) => utf8ToBytes(spell(byte)));
  const longest = Math.max(...spellings.map(({ length }) => length));
  return (bytes) => {
    const text = new Uint8Array(bytes.length * longest);
    let length = 0;
    for (let i = 0; i < bytes.length; i++) {
      const spelling = spellings[bytes[i]!]!;
      for (let k = 0; k < spelling.length; k++) text[length++] = spelling[k]!;
    }
    return bytesToUtf8(text.subarray(0, length));
  };
}
