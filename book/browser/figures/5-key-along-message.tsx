// Shows the key repeated under the message.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { hexOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { TextField } from "../widgets/controls.tsx";
import { Facts, Row } from "../widgets/tables.tsx";

/** This many fit on a phone screen. */
const BYTES_PER_PANEL = 8;

export function KeyAlongMessage(): JSX.Element {
  const [message, setMessage] = useState("see the sea, see");
  const [key, setKey] = useState("OWL");
  return (
    <figure>
      <div class="controls">
        <TextField label="Message" value={message} onChange={setMessage} maxLength={64} />
        <TextField label="Key" value={key} onChange={setKey} maxLength={16} />
      </div>
      {key ? (
        <Cipher message={utf8ToBytes(message)} keyBytes={utf8ToBytes(key)} />
      ) : (
        <p role="alert">Type a key of at least one character.</p>
      )}
      <figcaption>
        <b>The key starts again at each thick line.</b> Two equal letters give the same ciphertext
        only if they are XORed with the same key byte. Try a one-letter key, and then a message that
        repeats one letter.
      </figcaption>
    </figure>
  );
}

function Cipher({ message, keyBytes }: { message: Uint8Array; keyBytes: Uint8Array }): JSX.Element {
  const keystream = repeatingKeyXor(new Uint8Array(message.length), keyBytes);
  const ciphertext = repeatingKeyXor(message, keyBytes);
  const panels = splitBlocks(message, BYTES_PER_PANEL).map(({ length }, panel) => {
    const start = panel * BYTES_PER_PANEL;
    const part = (bytes: Uint8Array): number[] => [...bytes.subarray(start, start + length)];
    const markKey = (i: number): string =>
      (start + i) % keyBytes.length === 0 ? "cool starts" : "cool";
    return (
      <table key={panel} class="cells">
        <colgroup>
          <col class="headings" />
          <col span={BYTES_PER_PANEL} />
        </colgroup>
        <tbody>
          <Row label="message" cells={part(message).map(glyphOverHex)} />
          <Row label="key" cells={part(keystream).map(glyphOverHex)} classOf={markKey} />
          <Row label="XOR" cells={part(ciphertext).map(hexOf)} classOf={() => "warm"} />
        </tbody>
      </table>
    );
  });
  return (
    <>
      <div class="panels">{panels}</div>
      <Facts facts={{ Ciphertext: bytesToHex(ciphertext) }} />
    </>
  );
}

function glyphOverHex(byte: number): JSX.Element {
  return (
    <>
      {visibleGlyphOf(byte)}
      <small>{hexOf(byte)}</small>
    </>
  );
}
