// The workbench. Whenever the form changes, the breaker runs again.
import { type JSX, type RefObject, render } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { describeKey, explainGuess, MODE_NAMES } from "../../../lib/crack/describe.ts";
import { CluesCard } from "./clues-card.tsx";
import { applyChange, type Form, isEditOf, type Source } from "./form.ts";
import { Result } from "./result.tsx";
import { loadForm, saveForm } from "./saved-form.ts";
import { SourceCard } from "./source-card.tsx";
import { useBreaker } from "./use-breaker.ts";
import type { Solution } from "./worker.ts";

function Workbench(): JSX.Element {
  const [form, setForm] = useState(loadForm);
  const isSaved = useMemo(() => saveForm(form), [form]);
  const onChange = (change: Partial<Form>): void => setForm((old) => applyChange(old, change));
  const { solution, error, isBusy } = useBreaker(form);
  const status = useRevealed(form.source, !isBusy && Boolean(solution ?? error));
  return (
    <>
      <SourceCard form={form} onChange={onChange} />
      <CluesCard form={form} onChange={onChange} />
      {!isSaved && <p>This browser cannot keep your input, so it is lost if you leave the page.</p>}
      <div class="status" role="status" ref={status}>
        <p class="working">{isBusy && "Working…"}</p>
        {solution && !error && <Verdict solution={solution} />}
        {error && <p role="alert">No answer: {error}</p>}
      </div>
      {solution && (
        <Result
          solution={solution}
          isOutdated={Boolean(error)}
          isBusy={isBusy}
          form={form}
          onChange={onChange}
        />
      )}
    </>
  );
}

/** Room for the verdict and the first lines of the plaintext. */
const ANSWER_PIXELS = 220;

/** On a phone the answer is below the form, so scroll to it, but not while the input is edited. */
function useRevealed(source: Source, isReady: boolean): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  const answered = useRef<Source | undefined>(undefined);
  useEffect(() => {
    if (!isReady) return;
    const isNew = !answered.current || !isEditOf(answered.current, source);
    answered.current = source;
    const isHidden = element.current!.getBoundingClientRect().top > innerHeight - ANSWER_PIXELS;
    if (isNew && isHidden) element.current!.scrollIntoView();
  }, [source, isReady]);
  return element;
}

/** Says whether the answer can be trusted, and how the input was read. */
function Verdict({ solution }: { solution: Solution }): JSX.Element {
  const { guessReason, mode, index, readInfo } = solution;
  const line = index === undefined ? "" : `, in line ${index + 1}`;
  const reading = [
    `The input was read as ${readInfo.format}, and treated as ${MODE_NAMES[mode]}`,
    ...readInfo.notes,
  ];
  if (guessReason && readInfo.isDamaged) {
    return (
      <div class="verdict guess">
        <p>
          <b>Check the input:</b> {readInfo.warnings.join(". ")}.
        </p>
        <small>{reading.join(". ")}, so the answer below probably means nothing.</small>
      </div>
    );
  }
  return (
    <div class={guessReason ? "verdict guess" : "verdict"}>
      <p>
        <b>{guessReason ? "Best guess, not sure" : "Confident"}:</b> {describeKey(solution)}
        {line}. {guessReason && explainGuess(guessReason, solution)}
      </p>
      {readInfo.warnings.map((warning) => (
        <p key={warning}>Warning: {warning}.</p>
      ))}
      <small>{reading.join(". ")}.</small>
    </div>
  );
}

const root = document.getElementById("workbench")!;
root.replaceChildren();
render(<Workbench />, root);
