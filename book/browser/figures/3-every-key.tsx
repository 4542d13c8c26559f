// Lets the reader search the 256 keys for the one that gives English.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { scoreEnglish } from "../../../lib/crack/english.ts";
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import { glyphsOf, hexOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { type Bar, BarChart } from "../widgets/chart.tsx";
import { Button, Slider } from "../widgets/controls.tsx";
import { Facts } from "../widgets/tables.tsx";

/** `scoreEnglish` gives just over -20 for unprintable bytes, and about -4.5 for prose. */
export const SCORE_RANGE: [number, number] = [-21, -2];
const MESSAGE = "The ferry leaves at six, and the last one on board has to row it.";
const KEY = 0x4e;
const CIPHERTEXT = repeatingKeyXor(utf8ToBytes(MESSAGE), KEY);
const KEYS_PER_LABEL = 32;

const SCORES = Array.from({ length: 256 }, (_, key) => ({
  value: scoreEnglish(repeatingKeyXor(CIPHERTEXT, key)),
  label: key % KEYS_PER_LABEL === 0 ? hexOf(key) : undefined,
}));
const RANKING = [...SCORES.keys()].sort((a, b) => SCORES[b]!.value - SCORES[a]!.value);

export function EveryKey(): JSX.Element {
  const [key, setKey] = useState(0);
  const plaintext = repeatingKeyXor(CIPHERTEXT, key);
  const score = `${SCORES[key]!.value.toFixed(2)}, rank ${RANKING.indexOf(key) + 1} of 256`;
  return (
    <figure>
      <div class="controls">
        <Slider
          label="Key"
          min={0}
          max={255}
          value={key}
          shown={`0x${hexOf(key)}`}
          onChange={setKey}
        />
        <Button onClick={() => setKey(RANKING[0]!)}>Go to the best score</Button>
      </div>
      <Facts facts={{ Text: glyphsOf(plaintext), Score: score }} />
      <BarChart
        title="The score of every key"
        bars={SCORES}
        range={SCORE_RANGE}
        chosen={key}
        onChoose={setKey}
      />
      <BarChart
        title="Percentage of spaces and lowercase letters in this text (bars) and in English (circles)"
        bars={letterFrequencies(plaintext)}
        range={[0, 25]}
      />
      <figcaption>
        <b>Only one of the 256 keys gives English. Can you find it?</b> Move the slider, or click a
        bar in the first chart. With the right key, the score is highest, and the bars in the second
        chart come close to the circles.
      </figcaption>
    </figure>
  );
}

function letterFrequencies(text: Uint8Array): Bar[] {
  return Array.from(utf8ToBytes(" abcdefghijklmnopqrstuvwxyz"), (letter) => ({
    label: visibleGlyphOf(letter),
    value: (100 * text.filter((byte) => byte === letter).length) / text.length,
    // The score of one byte is the log2 of its frequency in English.
    reference: 100 * 2 ** scoreEnglish(Uint8Array.of(letter)),
  }));
}
