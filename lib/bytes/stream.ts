import type { Transform, TransformCallback } from "node:stream";
import { nodeModule } from "../node.ts";

/**
 * One stage of a pipeline: an encoder, a decoder or a cipher. Its input may be split anywhere. Its
 * output is an iterable, because one "*" line of a hexdump can expand to gigabytes.
 */
export interface Step<Chunk = Uint8Array> {
  push(chunk: Chunk): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
  /** Whether `end` would succeed now. If this method is missing, it always would. */
  canEnd?(): boolean;
}

/** Anything that turns chunks into bytes and is then ended, such as an encoder or a decoder. */
interface Streamable {
  push(chunk: Uint8Array): Uint8Array;
  end(): Uint8Array;
}

/** A Node stream that passes what is written to it through `coder`. */
export function toStream(coder: Streamable): Transform {
  const streams = nodeModule("node:stream");
  if (!streams) {
    throw new Error("streams need Node. Elsewhere, use push and end, or a cipher's apply");
  }
  return new streams.Transform({
    transform: (chunk: Uint8Array, _encoding, done) => settle(() => coder.push(chunk), done),
    flush: (done) => settle(() => coder.end(), done),
  });
}

function settle(work: () => Uint8Array, done: TransformCallback): void {
  let output: Uint8Array;
  try {
    output = work();
  } catch (error) {
    done(error as Error);
    return;
  }
  done(null, output);
}
