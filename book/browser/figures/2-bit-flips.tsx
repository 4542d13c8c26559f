// A 1 in the key flips a bit, and flips it back the second time.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { fixedXor } from "../../../lib/xor/fixed.ts";
import { bitsOf, hexOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { Button } from "../widgets/controls.tsx";
import { Row } from "../widgets/tables.tsx";

const CASE_BIT = 0x20;

export function BitFlips(): JSX.Element {
  const [message, setMessage] = useState(utf8ToBytes("H"));
  const [key, setKey] = useState<Uint8Array>(Uint8Array.of(0x2b));
  const ciphertext = fixedXor(message, key);
  const decrypted = fixedXor(ciphertext, key);
  const markFlipped = (column: number): string => (bitsOf(key[0]!)[column] ? "warm" : "");
  return (
    <figure>
      <table class="cells bit-flips">
        <tbody>
          <Row label="message" cells={switches("message", message, setMessage)} />
          <Row label="XOR key" cells={switches("key", key, setKey)} />
          <Row label="ciphertext" cells={digits(ciphertext)} classOf={markFlipped} />
          <Row label="XOR key again" cells={digits(decrypted)} />
        </tbody>
      </table>
      <div class="controls">
        <Button onClick={() => setKey(Uint8Array.of(0))}>Key of zeros</Button>
        <Button onClick={() => setKey(Uint8Array.of(CASE_BIT))}>Key that swaps case</Button>
        <Button onClick={() => setKey(message)}>Key equal to the message</Button>
      </div>
      <figcaption>
        <b>A 1 in the key flips the bit above it.</b> Press any bit of the message or the key.
        Whatever you do, the same key flips the same bits back, and the last row is the first.
      </figcaption>
    </figure>
  );
}

function switches(name: string, [byte]: Uint8Array, set: (to: Uint8Array) => void): JSX.Element[] {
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
  return [...buttons, spelling(byte!)];
}

function digits([byte]: Uint8Array): (number | JSX.Element)[] {
  return [...bitsOf(byte!), spelling(byte!)];
}

function spelling(byte: number): JSX.Element {
  return (
    <span>
      {hexOf(byte)} <b>{visibleGlyphOf(byte)}</b>
    </span>
  );
}
