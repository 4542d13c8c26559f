// What the breaker found.
import type { JSX } from "preact";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { glyphsOf } from "../widgets/bytes.ts";
import { Facts } from "../widgets/tables.tsx";
import { PASTE_FILE } from "./command.ts";
import type { Form, Pins } from "./form.ts";
import { Grid } from "./grid.tsx";
import { Doubts, KeyLengths } from "./key-details.tsx";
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
