// What `pals crack --json` prints.
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { bytesToBase64 } from "../../../lib/codecs/formats/base64.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { isConfident } from "../../../lib/crack/result.ts";
import type { Found } from "./modes.ts";

/** A multiple of 3, so that no piece but the last is padded. */
const BASE64_PIECE_BYTES = 3 << 14;

/** The plaintext comes last and in pieces, because it may be hundreds of megabytes. */
export function* jsonChunks(found: Found, format: string): Generator<Uint8Array> {
  const { key, kind, index, doubts, messages, plaintext } = found;
  const fields = {
    keyHex: bytesToHex(key),
    confident: isConfident(found),
    kind,
    format,
    index,
    doubts,
    plaintextsBase64: messages?.map((message) => bytesToBase64(message)),
    plaintextBase64: "",
  };
  const [before, after] = JSON.stringify(fields, null, 2).split(/(?<="plaintextBase64": ")/);
  yield Buffer.from(before!);
  for (const piece of splitBlocks(plaintext, BASE64_PIECE_BYTES))
    yield Buffer.from(bytesToBase64(piece));
  yield Buffer.from(`${after}\n`);
}
