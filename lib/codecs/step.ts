import { concatBytes, NO_BYTES } from "../bytes/buffers.ts";

/**
 * One stage of a byte pipeline, fed chunks that may be split anywhere. Output comes in pieces,
 * because one `*` line of a hexdump can stand for gigabytes.
 */
export interface Step {
  push(chunk: Uint8Array): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
  /** Whether `end` would succeed now. Absent means always. */
  canEnd?(): boolean;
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
      return [Buffer.from(take(bytes.subarray(0, whole)))];
    },
    end: () => [Buffer.from(take(held) + close(offset))],
  };
}
