// The web worker. It runs the breaker on the form, in the same way as `pals crack` does.
import { crackInput, type InputSolution } from "../../../lib/crack/modes.ts";
import { attempt } from "../../../lib/errors.ts";
import { commandFor, type Form, modeOf, optionsOf } from "./form.ts";

export interface Solution extends InputSolution {
  /** The length that the user asked for, which may be a multiple of `key.length`. */
  keyLength: number;
  command: string;
}

export interface Answer {
  solution?: Solution;
  error?: string;
}

self.onmessage = ({ data }: MessageEvent<Form>) => {
  const { result, error } = attempt(() => solve(data));
  self.postMessage((error ? { error: error.message } : { solution: result }) satisfies Answer);
};

function solve(form: Form): Solution {
  const options = optionsOf(form);
  const found = crackInput(form.source.bytes, { from: form.from, mode: modeOf(form), options });
  const keyLength = options.keyLength ?? found.key.length;
  return { ...found, keyLength, command: commandFor(form, found.mode, options) };
}
