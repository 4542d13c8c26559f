// Shows that a 1 in the key flips a bit, and that a second XOR flips it back.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { fixedXor } from "../../../lib/xor/fixed.ts";
import { bitsOf, hexOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { Button } from "../widgets/controls.tsx";
import { Row } from "../widgets/tables.tsx";

const CASE_BIT = 0x20;

export function BitFlips(): JSX.Element {
  const [plaintext, setPlaintext] = useState(utf8ToBytes("H"));
  const [key, setKey] = useState<Uint8Array>(Uint8Array.of(0x2b));
  const ciphertext = fixedXor(plaintext, key);
  const decrypted = fixedXor(ciphertext, key);
  const markFlipped = (column: number): string => (bitsOf(key[0]!)[column] ? "warm" : "");
  return (
    <figure>
      <table class="cells bit-flips">
        <tbody>
          <Row label="plaintext" cells={bitButtons("plaintext", plaintext, setPlaintext)} />
          <Row label="XOR key" cells={bitButtons("key", key, setKey)} />
          <Row label="ciphertext" cells={bitCells(ciphertext)} classOf={markFlipped} />
          <Row label="XOR key again" cells={bitCells(decrypted)} />
        </tbody>
      </table>
      <div class="controls">
        <Button onClick={() => setKey(Uint8Array.of(0))}>Key of zeros</Button>
        <Button onClick={() => setKey(Uint8Array.of(CASE_BIT))}>Key that swaps case</Button>
        <Button onClick={() => setKey(plaintext)}>Key equal to the plaintext</Button>
      </div>
      <figcaption>
        <b>A 1 in the key flips the bit above it.</b> Click any bit of the plaintext or the key. The
        same key always flips the same bits back, so the last row equals the first.
      </figcaption>
    </figure>
  );
}

function bitButtons(
  name: string,
  [byte]: Uint8Array,
  set: (to: Uint8Array) => void,
): JSX.Element[] {
  const buttons = bitsOf(byte!).map((bit, i) => (
    <button
      key={i}
      type="button"
      aria-label={`${name} bit ${7 - i}: ${bit}`}
      aria-pressed={bit === 1}
      onClick={() => set(Uint8Array.of(byte! ^ (0x80 >> i)))}
    >
      {bit}
    </button>
  ));
  return [...buttons, hexAndCharacter(byte!)];
}

function bitCells([byte]: Uint8Array): (number | JSX.Element)[] {
  return [...bitsOf(byte!), hexAndCharacter(byte!)];
}

function hexAndCharacter(byte: number): JSX.Element {
  return (
    <span>
      {hexOf(byte)} <b>{visibleGlyphOf(byte)}</b>
    </span>
  );
}
