// The whole attack: the distance gives the key's length away, and then each column falls alone.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { splitBlocks, splitColumns } from "../../../lib/bytes/buffers.ts";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { breakSingleByteXor } from "../../../lib/crack/english.ts";
import { hammingDistance } from "../../../lib/xor/fixed.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { glyphsOf } from "../widgets/bytes.ts";
import { BarChart } from "../widgets/chart.tsx";
import { Button, Slider, TextField } from "../widgets/controls.tsx";
import { noise } from "./aes.ts";
import { STORY } from "./story.ts";

const PLAINTEXT = utf8ToBytes(STORY);
const LONGEST_KEY = 20;
const LENGTHS = Array.from({ length: 30 }, (_, i) => i + 1);
const FIRST_KEY = "northern lamp";
const ROWS_SHOWN = 7;
/** Slow enough for the eye to follow. */
const FALL_MS = 250;

export function FallingColumns(): JSX.Element {
  const [keyText, setKeyText] = useState(FIRST_KEY);
  const [length, setLength] = useState(FIRST_KEY.length);
  const key = utf8ToBytes(keyText).subarray(0, LONGEST_KEY);
  return (
    <figure>
      <div class="controls">
        <TextField
          label="Secret key"
          value={keyText}
          onChange={setKeyText}
          maxLength={LONGEST_KEY}
        />
        <Slider
          label="Length to try"
          min={1}
          max={LENGTHS.length}
          value={length}
          shown={`${length}`}
          onChange={setLength}
        />
      </div>
      {keyText ? (
        <>
          <Distances keyBytes={key} length={length} onChoose={setLength} />
          <Columns
            key={`${length} ${keyText}`}
            ciphertext={repeatingKeyXor(PLAINTEXT, key)}
            length={length}
          />
        </>
      ) : (
        <p role="alert">Type a key of at least one character.</p>
      )}
      <figcaption>
        <b>Find the dip, and the columns fall one by one.</b> The dip is shallower for a typed key
        than for a random one: its letters share their top bits, so they half cancel at the wrong
        lengths too. Try “banana”, and try a wrong length.
      </figcaption>
    </figure>
  );
}

function distanceAt(ciphertext: Uint8Array, length: number): number {
  const moved = ciphertext.subarray(length);
  return hammingDistance(ciphertext.subarray(0, moved.length), moved) / moved.length;
}

function Distances(props: {
  keyBytes: Uint8Array;
  length: number;
  onChoose(length: number): void;
}): JSX.Element {
  const typed = repeatingKeyXor(PLAINTEXT, props.keyBytes);
  const random = repeatingKeyXor(PLAINTEXT, noise(props.keyBytes.length));
  const bars = LENGTHS.map((length) => ({
    value: distanceAt(typed, length),
    reference: distanceAt(random, length),
    label: length % 5 === 0 ? `${length}` : undefined,
  }));
  return (
    <BarChart
      title="Differing bits a byte, at each length: your key (bars), and a random key as long (rings)"
      bars={bars}
      range={[2, Math.max(...bars.flatMap(({ value, reference }) => [value, reference]), 4)]}
      chosen={props.length - 1}
      onChoose={(index) => props.onChoose(index + 1)}
    />
  );
}

function Columns({ ciphertext, length }: { ciphertext: Uint8Array; length: number }): JSX.Element {
  const [fallen, setFallen] = useState(0);
  const [isFalling, setFalling] = useState(false);
  useEffect(() => {
    if (!isFalling || fallen >= length) return;
    const timer = setTimeout(() => setFallen(fallen + 1), FALL_MS);
    return () => clearTimeout(timer);
  }, [isFalling, fallen, length]);
  const key = useMemo(
    () =>
      Uint8Array.from(splitColumns(ciphertext, length), (column) => breakSingleByteXor(column).key),
    [ciphertext, length],
  );
  const rows = splitBlocks(repeatingKeyXor(ciphertext, key), length).slice(0, ROWS_SHOWN);
  const cells = (bytes: Uint8Array, unknown: string): JSX.Element[] =>
    [...glyphsOf(bytes)].map((glyph, column) => (
      <td key={column} class={column < fallen ? undefined : "unknown"}>
        {column < fallen ? glyph : unknown}
      </td>
    ));
  const step = (count: number, goesOn: boolean): void => {
    setFallen(count);
    setFalling(goesOn);
  };
  return (
    <>
      <div class="controls">
        <Button onClick={() => step(1, true)}>Break all columns</Button>
        <Button onClick={() => step(Math.min(fallen + 1, length), false)}>
          Break the next one
        </Button>
        <span role="status">
          {fallen} of {length} broken
        </span>
      </div>
      <table class="columns">
        <tbody>
          <tr class="cool">
            <th scope="row">key</th>
            {cells(key, "?")}
          </tr>
          {rows.map((row, i) => (
            <tr key={i}>
              <th scope="row">{i * length}</th>
              {cells(row, "░")}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
