// Side kata x3: push decoders. Read the lesson with: npx pals lesson x3
//
// Both decoders skip "\n" and "\r" anywhere. If the text is not valid, one of the calls must
// throw. That can be the push that contains the problem, a later push, or end.

/** Decodes hex, in uppercase or lowercase. A group is two digits. */
export class HexDecoder {
  /** Returns the bytes of every group that this chunk completes, and keeps the rest. */
  push(chunk: string): Uint8Array {
    throw new Error("not written yet");
  }

  /** Call this after the last chunk. Throws if the text ended in the middle of a group. */
  end(): void {
    throw new Error("not written yet");
  }
}

/** Decodes standard base64. A group is four characters. Only the last group may end in = or ==. */
export class Base64Decoder {
  /** Returns the bytes of every group that this chunk completes, and keeps the rest. */
  push(chunk: string): Uint8Array {
    throw new Error("not written yet");
  }

  /** Call this after the last chunk. Throws if the text ended in the middle of a group. */
  end(): void {
    throw new Error("not written yet");
  }
}
