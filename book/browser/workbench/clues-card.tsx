// The fields for what the user already knows: a flag prefix, the key length and cribs.
import type { JSX } from "preact";
import { DEFAULT_MAX_KEY_LENGTH } from "../../../lib/crack/options.ts";
import { Button, Checkbox, TextField } from "../widgets/controls.tsx";
import { type CribFields, type FormProps, NO_CORRECTIONS, NO_CRIB } from "./form.ts";

export function CluesCard({ form, onChange }: FormProps): JSX.Element {
  const { cribs } = form;
  const setCrib = (i: number, change: Partial<CribFields>): void =>
    onChange({ cribs: cribs.with(i, { ...cribs[i]!, ...change }) });
  return (
    <section class="card" aria-label="Clues">
      <div class="controls">
        <TextField
          label="Flag prefix"
          placeholder="such as HTB"
          value={form.flag}
          onChange={(flag) => onChange({ flag })}
        />
        {form.mode !== "lines" && (
          <>
            <TextField
              label="Key length"
              placeholder="unknown"
              value={form.keyLength}
              onChange={(keyLength) => onChange({ keyLength })}
            />
            <TextField
              label="Longest key"
              placeholder={form.mode === "auto" ? `${DEFAULT_MAX_KEY_LENGTH}` : "any"}
              value={form.maxKeyLength}
              onChange={(maxKeyLength) => onChange({ maxKeyLength })}
            />
          </>
        )}
      </div>
      {cribs.map(({ text, offset }, i) => (
        <div key={i} class="controls">
          <TextField
            label={`Crib ${i + 1}`}
            placeholder="in the plaintext"
            value={text}
            onChange={(to) => setCrib(i, { text: to })}
          />
          <TextField
            label={`Offset ${i + 1}`}
            placeholder="any, or 0 (start)"
            value={offset}
            onChange={(to) => setCrib(i, { offset: to })}
          />
        </div>
      ))}
      <div class="controls">
        <Button onClick={() => onChange({ cribs: [...cribs, NO_CRIB] })}>Add a crib</Button>
        <Checkbox
          label="Cribs are in hex"
          value={form.areCribsHex}
          onChange={(areCribsHex) => onChange({ areCribsHex })}
        />
        {Object.keys(form.pins).length > 0 && (
          <Button onClick={() => onChange(NO_CORRECTIONS)}>Undo all corrections</Button>
        )}
      </div>
    </section>
  );
}
