import { Transform, type TransformCallback } from "node:stream";

/** Anything that turns chunks into bytes and is then ended, such as an encoder or a decoder. */
interface Streamable {
  push(chunk: Uint8Array): Uint8Array;
  end(): Uint8Array;
}

/** A Node stream that passes what is written to it through `coder`. */
export function toStream(coder: Streamable): Transform {
  return new Transform({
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
