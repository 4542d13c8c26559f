import type { Transform, TransformCallback } from "node:stream";
import { nodeModule } from "../node.ts";
import { concatBytes, NO_BYTES } from "./buffers.ts";

/**
 * - `fresh`: has received no input.
 * - `can-end`: the input so far is complete.
 * - `needs-more`: ending here would be an error.
 * - `done` and `failed`: accepts no more input until it is reset.
 */
export type CoderState = "fresh" | "can-end" | "needs-more" | "done" | "failed";

/** Gives the same output however its input is split into chunks. */
export interface Coder<Chunk = Uint8Array> {
  /** Returns the output that is ready. Text comes out as its UTF-8 bytes. */
  push(chunk: Chunk): Uint8Array;
  /** Returns the rest of the output, or throws if the input is incomplete. */
  end(): Uint8Array;
  reset(): void;
  readonly state: CoderState;
  /** How many bytes `push` and `end` have returned. */
  readonly bytesOut: number;
}

/**
 * One stage of a pipeline: an encoder, a decoder or a cipher. Its input may be split anywhere. Its
 * output is an iterable, because one "*" line of a hexdump can expand to gigabytes.
 */
export interface Step {
  push(chunk: Uint8Array): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
  /** Whether `end` would succeed now. If this method is missing, it always would. */
  canEnd?(): boolean;
}

/**
 * A step that works on groups of `size` bytes. `write` receives whole groups and their offset in
 * the input, and `close` receives the rest. At least `heldBack` bytes are left for `close`.
 */
export function inGroups(
  size: number,
  write: (groups: Uint8Array, offset: number) => Uint8Array,
  close: (rest: Uint8Array, offset: number) => Uint8Array,
  heldBack = 0,
): Step {
  let pending = NO_BYTES;
  let offset = 0;
  return {
    push(chunk) {
      const bytes = pending.length > 0 ? concatBytes([pending, chunk]) : chunk;
      const whole = size * Math.floor(Math.max(0, bytes.length - heldBack) / size);
      pending = new Uint8Array(bytes.subarray(whole));
      offset += whole;
      return [write(bytes.subarray(0, whole), offset - whole)];
    },
    end: () => [close(pending, offset)],
  };
}

/** A Node stream that passes what is written to it through `coder`. */
export function toStream(coder: Pick<Coder, "push" | "end">): Transform {
  const streams = nodeModule?.("node:stream");
  if (!streams) {
    throw new Error("streams need Node. Elsewhere, use push and end, or a cipher's apply");
  }
  return new streams.Transform({
    transform: (chunk: Uint8Array, _encoding, done) => reportResult(() => coder.push(chunk), done),
    flush: (done) => reportResult(() => coder.end(), done),
  });
}

function reportResult(work: () => Uint8Array, done: TransformCallback): void {
  let output: Uint8Array;
  try {
    output = work();
  } catch (error) {
    done(error as Error);
    return;
  }
  done(null, output);
}
