// The result: the plaintext, the key and its alternatives, and the equivalent command.
import type { JSX } from "preact";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { DEFAULT_MAX_KEY_LENGTH } from "../../../lib/crack/options.ts";
import { glyphsOf, hexOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { BarChart } from "../widgets/chart.tsx";
import { Button } from "../widgets/controls.tsx";
import { Facts } from "../widgets/tables.tsx";
import { type FormProps, PASTE_FILE, type Pins } from "./form.ts";
import { Grid } from "./grid.tsx";
import { GridModel } from "./grid-model.ts";
import { Download, Plaintext } from "./plaintext.tsx";
import type { Solution } from "./worker.ts";

/** The grid marks every doubtful key byte, so the list can be short. */
const MAX_LISTED = 6;
const CHART_LABELS = 8;
const COMPRESSED_FILE_NOTE =
  "A compressed file shows no pattern here. Its key was recovered from the file format.";

interface Props extends FormProps {
  solution: Solution;
  /** After an error only the grid stays visible, so that a wrong correction can be undone. */
  isOutdated: boolean;
  isBusy: boolean;
}

export function Result({ solution, isOutdated, isBusy, form, onChange }: Props): JSX.Element {
  const { key, keyLength, command } = solution;
  const { source, pins } = form;
  // A pin's index is only valid for the current key length, so set the length too.
  const setPins = (to: Pins): void =>
    onChange({ pins: to, keyLength: `${keyLength}`, correctedMode: solution.mode });
  return (
    <>
      <section class="card">
        <h2>Plaintext</h2>
        {!isOutdated && <Plaintext solution={solution} isBusy={isBusy} />}
        <Grid model={new GridModel(solution, pins)} onPins={setPins} />
      </section>
      <section class="card" hidden={isOutdated}>
        <h2>Key</h2>
        <Facts facts={{ "As hex": bytesToHex(key), "As text": glyphsOf(key) }} />
        <DoubtfulBytes
          solution={solution}
          onPin={(index, byte) => setPins({ ...pins, [index]: byte })}
        />
        <KeyLengths
          solution={solution}
          onChoose={(length) => onChange({ keyLength: `${length}` })}
        />
      </section>
      <section class="card" hidden={isOutdated}>
        <h2>Do the same in a terminal</h2>
        {source.fileName === undefined && (
          <p>
            First{" "}
            <Download bytes={source.bytes} name={PASTE_FILE}>
              save your input as {PASTE_FILE}
            </Download>
            .
          </p>
        )}
        <pre class="command wraps">{command}</pre>
      </section>
    </>
  );
}

function KeyLengths(props: {
  solution: Solution;
  onChoose(length: number): void;
}): JSX.Element | null {
  const { lengthScores, keyLength, mode, extension } = props.solution;
  const scores = lengthScores.slice(0, Math.max(DEFAULT_MAX_KEY_LENGTH, keyLength));
  if (scores.length < 2 || mode === "lines") return null;
  const step = Math.ceil(scores.length / CHART_LABELS);
  return (
    <BarChart
      title={`Key lengths, by how similar the bytes at that distance are. ${extension ? COMPRESSED_FILE_NOTE : ""}`}
      bars={scores.map(({ length, similarity }) => ({
        value: similarity,
        label: length % step === 0 ? `${length}` : undefined,
      }))}
      range={[0, Math.max(1, ...scores.map(({ similarity }) => similarity))]}
      chosen={keyLength - 1}
      onChoose={(bar) => props.onChoose(bar + 1)}
    />
  );
}

function DoubtfulBytes(props: {
  solution: Solution;
  onPin(index: number, byte: number): void;
}): JSX.Element | null {
  const { key, doubts } = props.solution;
  if (doubts.length === 0) return null;
  const show = (byte: number): string => `${hexOf(byte)} ${visibleGlyphOf(byte)}`;
  return (
    <details>
      <summary>Doubtful key bytes: {doubts.length}</summary>
      <ul class="doubts">
        {doubts.slice(0, MAX_LISTED).map(({ index, runnersUp }) => (
          <li key={index}>
            Byte {index} is <code>{show(key[index]!)}</code>
            {runnersUp.length > 0 && ", but could be"}
            {runnersUp.map((byte) => (
              <Button key={byte} onClick={() => props.onPin(index, byte)}>
                <code>{show(byte)}</code>
              </Button>
            ))}
          </li>
        ))}
        {doubts.length > MAX_LISTED && (
          <li>… and {doubts.length - MAX_LISTED} more, marked in the grid.</li>
        )}
      </ul>
    </details>
  );
}
