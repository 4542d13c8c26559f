// Runs the breaker in a worker, so that the page stays responsive.
import { useEffect, useState } from "preact/hooks";
import { type Form, isSameCiphertext } from "./form.ts";
import type { Answer } from "./worker.ts";

/** The bundled code of worker.ts, which `readBook` inserts. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
/** The breaker starts only when the user has stopped typing for this long. */
const PAUSE_MS = 200;

/** Kept between runs, since a new one has to decode the models again. */
let idleWorker: Worker | undefined;

interface Run {
  form: Form;
  answer: Answer;
}

/** While busy, and after an error, this keeps the last solution for the same ciphertext. */
export function useBreaker(form: Form): Answer & { isBusy: boolean } {
  const [last, setLast] = useState<Run>();
  const isEmpty = form.source.bytes.length === 0;
  useEffect(() => {
    if (isEmpty) return;
    let worker: Worker | undefined;
    const timer = setTimeout(() => {
      worker = idleWorker ?? new Worker(WORKER_URL);
      idleWorker = undefined;
      worker.onmessage = ({ data: answer }: MessageEvent<Answer>) => {
        idleWorker = worker;
        worker = undefined;
        setLast((old) => ({
          form,
          answer: { solution: answerFor(form, old).solution, ...answer },
        }));
      };
      worker.onerror = ({ message }) =>
        setLast({ form, answer: { error: `the breaker stopped: ${message}` } });
      worker.postMessage(form);
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [form, isEmpty]);
  return { ...answerFor(form, last), isBusy: !isEmpty && last?.form !== form };
}

function answerFor(form: Form, run: Run | undefined): Answer {
  return run && isSameCiphertext(run.form, form) ? run.answer : {};
}
