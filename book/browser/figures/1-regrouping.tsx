// Shows the same bits in groups of four for hex, and in groups of six for base64.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { bytesToBase64 } from "../../../lib/codecs/formats/base64.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { bitsOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { TextField } from "../widgets/controls.tsx";
import { Facts, Row } from "../widgets/tables.tsx";

export function Regrouping(): JSX.Element {
  const [text, setText] = useState("Owls");
  const bytes = utf8ToBytes(text);
  return (
    <figure>
      <div class="controls">
        <TextField label="Text" value={text} onChange={setText} maxLength={24} />
      </div>
      <div class="panels">
        {splitBlocks(bytes, 3).map((group, i) => (
          <Group key={i} bytes={group} />
        ))}
      </div>
      <Facts facts={{ Hex: bytesToHex(bytes), Base64: bytesToBase64(bytes) }} />
      <figcaption>
        <b>Hex and base64 group the same bits differently.</b> Type some text, and watch the last
        group. If it has fewer than three bytes, base64 adds zero bits (underlined) and writes = for
        each missing digit.
      </figcaption>
    </figure>
  );
}

/** Shows up to three bytes in a table that has one column for each of their 24 bits. */
function Group({ bytes }: { bytes: Uint8Array }): JSX.Element {
  const bits = [...bytes].flatMap(bitsOf).join("");
  const sextets = bits.match(/.{1,6}/g)!;
  const padded = sextets.map((sextet) => (
    <>
      {sextet}
      <u>{"0".repeat(6 - sextet.length)}</u>
    </>
  ));
  const values = sextets.map((sextet) => Number.parseInt(sextet.padEnd(6, "0"), 2));
  return (
    <table class="cells regrouping">
      <colgroup>
        <col class="headings" />
        <col span={24} />
      </colgroup>
      <tbody>
        <Row label="byte" span={8} cells={Array.from(bytes, visibleGlyphOf)} />
        <Row label="hex" span={4} cells={[...bytesToHex(bytes)]} classOf={() => "cool"} />
        <Row label="4 bits" span={4} cells={bits.match(/.{4}/g)!} classOf={() => "bits"} />
        <Row label="6 bits" span={6} cells={padded} classOf={() => "bits"} />
        <Row label="value" span={6} cells={values} />
        <Row label="base64" span={6} cells={[...bytesToBase64(bytes)]} classOf={() => "warm"} />
      </tbody>
    </table>
  );
}
