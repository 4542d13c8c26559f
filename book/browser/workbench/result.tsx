// What the breaker found.
import type { JSX } from "preact";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { DEFAULT_MAX_KEY_LENGTH } from "../../../lib/crack/options.ts";
import { glyphsOf, hexOf, visibleGlyphOf } from "../widgets/bytes.ts";
import { BarChart } from "../widgets/chart.tsx";
import { Button } from "../widgets/controls.tsx";
import { Facts } from "../widgets/facts.tsx";
import { type Form, PASTE_FILE, type Pins } from "./form.ts";
import { Grid } from "./grid.tsx";
import { Download, Plaintext } from "./plaintext.tsx";
import { Sheet } from "./sheet.ts";
import type { Solution } from "./solve.ts";

interface Props {
  solution: Solution;
  /** After an error only the rows stay, so that a wrong correction can be taken back. */
  isOutdated: boolean;
  form: Form;
  onChange(change: Partial<Form>): void;
}

export function Result({ solution, isOutdated, form, onChange }: Props): JSX.Element {
  const { key, keyLength, command } = solution;
  const { source, pins } = form;
  // A pin's index means this column only at this length.
  const setPins = (to: Pins): void => onChange({ pins: to, keyLength: `${keyLength}` });
  return (
    <>
      <section class="card">
        <h2>Plaintext</h2>
        {!isOutdated && <Plaintext solution={solution} />}
        <Grid sheet={new Sheet(solution, pins)} onPins={setPins} />
      </section>
      <section class="card" hidden={isOutdated}>
        <h2>Key</h2>
        <Facts facts={{ "As hex": bytesToHex(key), "As text": glyphsOf(key) }} />
        <Doubts solution={solution} onPin={(index, byte) => setPins({ ...pins, [index]: byte })} />
        <KeyLengths
          solution={solution}
          onChoose={(length) => onChange({ keyLength: `${length}` })}
        />
      </section>
      <section class="card" hidden={isOutdated}>
        <h2>The same in a terminal</h2>
        {source.fileName === undefined && (
          <p>
            First{" "}
            <Download bytes={source.bytes} name={PASTE_FILE}>
              save your paste as {PASTE_FILE}
            </Download>
            .
          </p>
        )}
        <pre class="command wraps">{command}</pre>
      </section>
    </>
  );
}

// How the key was chosen: its length among the others, and the bytes that could be otherwise.

/** The grid marks them all. */
const DOUBTS_LISTED = 6;
const LABELS = 8;
const FOR_FILES = "A compressed file shows none: its structure gives the key.";

export function KeyLengths({
  solution,
  onChoose,
}: {
  solution: Solution;
  onChoose(length: number): void;
}): JSX.Element | null {
  const { lengthScores, keyLength, index, extension } = solution;
  const scores = lengthScores.slice(0, Math.max(DEFAULT_MAX_KEY_LENGTH, keyLength));
  if (scores.length < 2 || index !== undefined) return null;
  const step = Math.ceil(scores.length / LABELS);
  return (
    <BarChart
      title={`Key lengths, by how alike bytes are at that distance. ${extension ? FOR_FILES : ""}`}
      bars={scores.map(({ length, similarity }) => ({
        value: similarity,
        label: length % step === 0 ? `${length}` : undefined,
      }))}
      range={[0, Math.max(1, ...scores.map(({ similarity }) => similarity))]}
      chosen={keyLength - 1}
      onChoose={(bar) => onChoose(bar + 1)}
    />
  );
}

export function Doubts({
  solution,
  onPin,
}: {
  solution: Solution;
  onPin(index: number, byte: number): void;
}): JSX.Element | null {
  const { key, doubts } = solution;
  if (doubts.length === 0) return null;
  const spell = (byte: number): string => `${hexOf(byte)} ${visibleGlyphOf(byte)}`;
  return (
    <details>
      <summary>Doubtful key bytes: {doubts.length}</summary>
      <ul class="doubts">
        {doubts.slice(0, DOUBTS_LISTED).map(({ index, runnersUp }) => (
          <li key={index}>
            Byte {index} is <code>{spell(key[index]!)}</code>
            {runnersUp.length > 0 && ", or else"}
            {runnersUp.map((byte) => (
              <Button key={byte} onClick={() => onPin(index, byte)}>
                <code>{spell(byte)}</code>
              </Button>
            ))}
          </li>
        ))}
        {doubts.length > DOUBTS_LISTED && (
          <li>… and {doubts.length - DOUBTS_LISTED} more, marked in the rows.</li>
        )}
      </ul>
    </details>
  );
}
