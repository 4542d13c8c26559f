// The web worker. It runs the breaker on the form, in the same way as `pals crack` does.
import { crackInput, type InputSolution } from "../../../lib/crack/modes.ts";
import { InputError } from "../../../lib/errors.ts";
import { commandFor, type Form, optionsOf } from "./form.ts";

export interface Solution extends InputSolution {
  /** The length that the user asked for, which may be a multiple of the key's own. */
  keyLength: number;
  command: string;
}

export interface Answer {
  solution?: Solution;
  error?: string;
}

self.onmessage = ({ data }: MessageEvent<Form>) => self.postMessage(answer(data));

function answer(form: Form): Answer {
  try {
    const options = optionsOf(form);
    const mode = form.mode === "auto" ? undefined : form.mode;
    const found = crackInput(form.source.bytes, { from: form.from, mode, options });
    const keyLength = options.keyLength ?? found.key.length;
    return { solution: { ...found, keyLength, command: commandFor(form, found.mode, options) } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error: error.message };
  }
}
