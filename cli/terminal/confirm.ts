import { createInterface } from "node:readline";
import { InputError } from "../../lib/errors.ts";

/** Asks a yes-or-no question. Without a terminal, it throws an error that mentions --yes. */
export function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) throw new InputError(`${question} Add --yes to confirm.`);
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    prompt.on("close", () => resolve(false));
    prompt.question(`${question} [y/N] `, (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      prompt.close();
    });
  });
}
