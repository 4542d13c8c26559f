// Shows that every line has a best key, but that only the English line scores well.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { breakSingleByteXor } from "../../../lib/crack/english.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { glyphsOf, hexOf } from "../widgets/bytes.ts";
import { BarChart } from "../widgets/chart.tsx";
import { Checkbox, Slider } from "../widgets/controls.tsx";
import { Listing } from "../widgets/tables.tsx";
import { SCORE_RANGE } from "./3-every-key.tsx";
import { noise } from "./aes.ts";

const MESSAGE = utf8ToBytes("Look under the third flowerpot");
const HIDDEN_INDEX = 37;
const LINES = splitBlocks(noise(60 * MESSAGE.length), MESSAGE.length).with(
  HIDDEN_INDEX,
  repeatingKeyXor(MESSAGE, 0x6b),
);
const ROWS_SHOWN = 6;
/** More labels would overlap on a phone. */
const LABEL_STEP = 5;

export function Haystack(): JSX.Element {
  const [length, setLength] = useState(MESSAGE.length);
  const [isSorted, setSorted] = useState(false);
  const guesses = LINES.map((line, index) => ({
    index,
    ...breakSingleByteXor(line.subarray(0, length)),
  }));
  const ranking = guesses.toSorted((a, b) => b.score - a.score);
  const shown = isSorted ? ranking : guesses;
  const position = ranking.findIndex(({ index }) => index === HIDDEN_INDEX);
  const answer = isSorted ? ` The message (▼) has rank ${position + 1}.` : "";
  return (
    <figure>
      <div class="controls">
        <Slider
          label="Bytes in a line"
          min={2}
          max={MESSAGE.length}
          value={length}
          onChange={setLength}
        />
        <Checkbox label="Sort by score" value={isSorted} onChange={setSorted} />
      </div>
      <BarChart
        title={`The best score of each of ${LINES.length} lines, by index.${answer}`}
        bars={shown.map(({ score, index }, i) => ({
          value: score,
          label: i % LABEL_STEP === 0 ? `${index}` : undefined,
        }))}
        range={SCORE_RANGE}
        chosen={isSorted ? position : undefined}
      />
      <Listing headings={["Index", "Key", "Score", "Best text"]}>
        {shown.slice(0, ROWS_SHOWN).map(({ index, key, score, plaintext }) => (
          <tr key={index} class={index === HIDDEN_INDEX ? "warm" : undefined}>
            <td>{index}</td>
            <td>{hexOf(key)}</td>
            <td>{score.toFixed(1)}</td>
            <td class="breaks">{glyphsOf(plaintext)}</td>
          </tr>
        ))}
      </Listing>
      <figcaption>
        <b>One of these lines is English. Can you read its index from the chart?</b> Sort by score
        to check your answer. Then make the lines shorter. With only a few bytes, noise can score
        higher than English by chance.
      </figcaption>
    </figure>
  );
}
