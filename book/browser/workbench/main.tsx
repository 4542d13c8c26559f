// The workbench. Whenever the form changes, the breaker runs again.
import { type JSX, render } from "preact";
import { useState } from "preact/hooks";
import { describeKey, explainGuess, MODE_NAMES } from "../../../lib/crack/describe.ts";
import { CluesCard } from "./clues-card.tsx";
import { applyChange, EMPTY_FORM, type Form } from "./form.ts";
import { Result } from "./result.tsx";
import { SourceCard } from "./source-card.tsx";
import { useBreaker } from "./use-breaker.ts";
import type { Solution } from "./worker.ts";

function Workbench(): JSX.Element {
  const [form, setForm] = useState(EMPTY_FORM);
  const onChange = (change: Partial<Form>): void => setForm((old) => applyChange(old, change));
  const { solution, error, isBusy } = useBreaker(form);
  return (
    <>
      <SourceCard form={form} onChange={onChange} />
      <CluesCard form={form} onChange={onChange} />
      <div class="status" role="status">
        <p class="working">{isBusy && "Working…"}</p>
        {solution && !error && <Verdict solution={solution} />}
        {error && <p role="alert">No answer: {error}</p>}
      </div>
      {solution && (
        <Result solution={solution} isOutdated={Boolean(error)} form={form} onChange={onChange} />
      )}
    </>
  );
}

/** Says whether the answer can be trusted, and how the input was read. */
function Verdict({ solution }: { solution: Solution }): JSX.Element {
  const { guessReason, mode, index, readInfo } = solution;
  const line = index === undefined ? "" : `, in line ${index + 1}`;
  const reading = [
    `The input was read as ${readInfo.format}, and treated as ${MODE_NAMES[mode]}`,
    ...readInfo.notes,
    ...readInfo.warnings.map((warning) => `Warning: ${warning}`),
  ];
  return (
    <div class={guessReason ? "verdict guess" : "verdict"}>
      <p>
        <b>{guessReason ? "Best guess, not sure" : "Confident"}:</b> {describeKey(solution)}
        {line}. {guessReason && explainGuess(guessReason, solution)}
      </p>
      <small>{reading.join(". ")}.</small>
    </div>
  );
}

const root = document.getElementById("workbench")!;
root.replaceChildren();
render(<Workbench />, root);
