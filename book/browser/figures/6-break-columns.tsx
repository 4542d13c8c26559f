// Shows the whole attack: find the key length from the distances, then break each column.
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

/** The plaintext. It is long enough to break each column of a 20-byte key. */
export const STORY =
  "The keeper of the lighthouse wrote to her sister once a week, and since the man who rowed the " +
  "post ashore was known to read it, she hid each letter under a word that they had agreed on as " +
  "children. She wrote about the weather and the birds, about the price of oil, and about the man " +
  "who rowed the post ashore. For a year all went well. Then one morning he tied up his boat, " +
  "handed her the bread and the newspaper, and said that he was sorry to hear that his singing " +
  "kept her awake. He had not guessed the word, he said. He had only a long way to row and little " +
  "to think about, and he had noticed that if he wrote her letters out in rows of the right " +
  "length, each column had one sign that came up far more often than the rest. He took that sign " +
  "to be the gap between two words, and the rest had been a matter of patience. She thanked him, " +
  "went up the stairs, and chose a longer word. It took him until the end of the week.";
const PLAINTEXT = utf8ToBytes(STORY);
const MAX_KEY_LENGTH = 20;
const LENGTHS = Array.from({ length: 30 }, (_, i) => i + 1);
const SECRET_KEY = "northern lamp";
const FIRST_GUESS = 5;
const ROWS_SHOWN = 7;
/** The pause between columns, so that the reader can follow the animation. */
const STEP_MS = 250;

export function BreakColumns(): JSX.Element {
  const [keyText, setKeyText] = useState("");
  const [length, setLength] = useState(FIRST_GUESS);
  const key = utf8ToBytes(keyText || SECRET_KEY).subarray(0, MAX_KEY_LENGTH);
  const ciphertext = repeatingKeyXor(PLAINTEXT, key);
  const withRandomKey = repeatingKeyXor(PLAINTEXT, noise(key.length));
  const bars = LENGTHS.map((each) => ({
    value: distanceAt(ciphertext, each),
    reference: distanceAt(withRandomKey, each),
    label: each % 5 === 0 ? `${each}` : undefined,
  }));
  return (
    <figure>
      <div class="controls">
        <TextField
          label="Your own key"
          placeholder="optional"
          value={keyText}
          onChange={setKeyText}
          maxLength={MAX_KEY_LENGTH}
        />
        <Slider
          label="Length to try"
          min={1}
          max={LENGTHS.length}
          value={length}
          onChange={setLength}
        />
      </div>
      <BarChart
        title="Distance per byte for each length, with this key (bars) and with a random key (circles)"
        bars={bars}
        range={[2, Math.max(...bars.flatMap(({ value, reference }) => [value, reference]), 4)]}
        chosen={length - 1}
        onChoose={(index) => setLength(index + 1)}
      />
      <Columns key={`${length} ${keyText}`} ciphertext={ciphertext} length={length} />
      <figcaption>
        <b>This text was encrypted with a secret key. How long is the key?</b> Look for the lowest
        bars, choose that length, and break the columns. Then try a wrong length, or a key of your
        own. The circles show that the right length is easier to see when the key is random bytes.
      </figcaption>
    </figure>
  );
}

function distanceAt(ciphertext: Uint8Array, length: number): number {
  const shifted = ciphertext.subarray(length);
  return hammingDistance(ciphertext.subarray(0, shifted.length), shifted) / shifted.length;
}

function Columns({ ciphertext, length }: { ciphertext: Uint8Array; length: number }): JSX.Element {
  const [broken, setBroken] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying || broken >= length) return;
    const timer = setTimeout(() => setBroken(broken + 1), STEP_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, broken, length]);
  const key = useMemo(
    () =>
      Uint8Array.from(splitColumns(ciphertext, length), (column) => breakSingleByteXor(column).key),
    [ciphertext, length],
  );
  const rows = splitBlocks(repeatingKeyXor(ciphertext, key), length).slice(0, ROWS_SHOWN);
  const cells = (bytes: Uint8Array, unknown: string): JSX.Element[] =>
    [...glyphsOf(bytes)].map((glyph, column) => (
      <td key={column} class={column < broken ? undefined : "unknown"}>
        {column < broken ? glyph : unknown}
      </td>
    ));
  const step = (count: number, keepPlaying: boolean): void => {
    setBroken(count);
    setPlaying(keepPlaying);
  };
  return (
    <>
      <div class="controls">
        <Button onClick={() => step(1, true)}>Break all columns</Button>
        <Button onClick={() => step(Math.min(broken + 1, length), false)}>
          Break the next one
        </Button>
        <span role="status">
          {broken} of {length} broken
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
