// The workbench. Whenever the form changes, the breaker runs again.
import { type JSX, render } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../../lib/bytes/plural.ts";
import { explainGuess } from "../../../lib/crack/describe.ts";
import { Button } from "../widgets/controls.tsx";
import { CluesCard } from "./clues-card.tsx";
import { changed, EMPTY_FORM, type Form } from "./form.ts";
import { Result } from "./result.tsx";
import type { Solution } from "./solve.ts";
import { MODES, SourceCard } from "./source-card.tsx";
import { useBreaker } from "./use-breaker.ts";

function Workbench(): JSX.Element {
  const [form, setForm] = useState(EMPTY_FORM);
  const onChange = (change: Partial<Form>): void => setForm((old) => changed(old, change));
  const { solution, error, betterMode, isBusy } = useBreaker(form);
  return (
    <>
      <SourceCard form={form} onChange={onChange} />
      <CluesCard form={form} onChange={onChange} />
      <div class="status" role="status">
        <p class="working">{isBusy && "Working…"}</p>
        {solution && !error && <Verdict solution={solution} />}
        {error && <p role="alert">No answer: {error}</p>}
        {betterMode && (
          <Button onClick={() => onChange({ mode: betterMode })}>
            It reads better as {MODES[betterMode]}
          </Button>
        )}
      </div>
      {solution && (
        <Result solution={solution} isOutdated={Boolean(error)} form={form} onChange={onChange} />
      )}
    </>
  );
}

const place = document.getElementById("workbench")!;
place.replaceChildren();
render(<Workbench />, place);

// Whether the answer can be believed, and how the input was read.

export function Verdict({ solution }: { solution: Solution }): JSX.Element {
  const { guessReason, kind, key, index, account } = solution;
  const line = index === undefined ? "" : `, in line ${index + 1}`;
  const reading = [
    `Read as ${account.format}`,
    ...account.notes,
    ...account.warnings.map((warning) => `Warning: ${warning}`),
  ];
  return (
    <div class={guessReason ? "verdict guess" : "verdict"}>
      <p>
        <b>{guessReason ? "Best guess, not sure" : "Confident"}:</b>{" "}
        {kind === "unknown" ? "unknown data" : kind} under a key of {plural(key.length, "byte")}
        {line}. {guessReason && explainGuess(guessReason, solution)}
      </p>
      <small>{reading.join(". ")}.</small>
    </div>
  );
}
