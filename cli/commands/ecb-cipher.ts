import { ecbDecryptor, ecbEncryptor } from "../../lib/aes/ecb.ts";
import type { Step } from "../../lib/codecs/step.ts";
import { InputError } from "../../lib/errors.ts";
import { runFilter } from "../io/filter.ts";
import { type CipherArguments, readCipherArguments } from "../io/key.ts";

export async function run(...[, , , options, command]: CipherArguments): Promise<void> {
  const { key, ...paths } = await readCipherArguments(command);
  if (command.name() === "encrypt") return runFilter(paths, options, ecbEncryptor(key));
  const step = ecbDecryptor(key);
  const isFormatChosen = command.getOptionValueSource("from") !== "default";
  await runFilter(paths, options, isFormatChosen ? step : refusingText(step));
}

/** Real AES output starts with 24 such characters less than once in 10^13 times. */
function refusingText(step: Step): Step {
  let isFirst = true;
  return {
    push(chunk) {
      if (
        isFirst &&
        /^[\w+/\r\n-]{22}[\w+/=\r\n-]{2}/.test(String.fromCharCode(...chunk.subarray(0, 24)))
      ) {
        throw new InputError("the input looks like base64 or hex, not raw bytes: add --from auto");
      }
      isFirst = false;
      return step.push(chunk);
    },
    end: () => step.end(),
  };
}
