import { inGroups, type Step } from "../../bytes/stream.ts";
import { bytesToUtf8, utf8ToBytes } from "../../bytes/utf8.ts";

/**
 * An encoder that writes `size` bytes at a time. `write` receives whole groups (except at the end)
 * and their offset in the input. `close` receives the total length.
 */
export function groupEncoder(
  size: number,
  write: (bytes: Uint8Array, offset: number) => string,
  close: (total: number) => string = () => "",
): Step {
  const textOf = (bytes: Uint8Array, offset: number): string =>
    bytes.length > 0 ? write(bytes, offset) : "";
  return inGroups(
    size,
    (groups, offset) => utf8ToBytes(textOf(groups, offset)),
    (rest, offset) => utf8ToBytes(textOf(rest, offset) + close(offset + rest.length)),
  );
}

/**
 * Returns a function that writes each byte as `format(byte)`. Copying from a lookup table into one
 * buffer is many times faster than joining a string for every byte.
 */
export function byteFormatter(format: (byte: number) => string): (bytes: Uint8Array) => string {
  const table = Array.from({ length: 256 }, (_, byte) => utf8ToBytes(format(byte)));
  const longest = Math.max(...table.map(({ length }) => length));
  return (bytes) => {
    const text = new Uint8Array(bytes.length * longest);
    let length = 0;
    for (let i = 0; i < bytes.length; i++) {
      const entry = table[bytes[i]!]!;
      for (let k = 0; k < entry.length; k++) text[length++] = entry[k]!;
    }
    return bytesToUtf8(text.subarray(0, length));
  };
}
