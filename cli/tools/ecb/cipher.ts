import { BadPaddingError, ecbDecryptor, ecbEncryptor } from "../../../lib/aes/ecb.ts";
import { concatBytes, NO_BYTES } from "../../../lib/bytes/buffers.ts";
import type { Step } from "../../../lib/bytes/stream.ts";
import { InputError } from "../../../lib/errors.ts";
import { note } from "../../terminal/print.ts";
import { runFilter } from "../io/filter.ts";
import { type CipherArguments, readCipherArguments } from "../io/key.ts";

/** Matches 24 printable characters, which start real AES output less than once in 10^10 times. */
const ENCODED_TEXT = /^[\t\r\n -~]{24}/;
const START_BYTES = 24;

const SALTED_MESSAGE =
  'the input starts with "Salted__": OpenSSL encrypted it with a key derived from a password. Decrypt it with openssl enc -d';

export async function run(...[, , , options, command]: CipherArguments): Promise<void> {
  const { key, input, output } = await readCipherArguments(command);
  if (command.name() === "encrypt") return runFilter(input, output, options, ecbEncryptor(key));
  const step = ecbDecryptor(key, { isPadded: !command.getOptionValue("unpadded") });
  const isFormatChosen = command.getOptionValueSource("from") !== "default";
  await runFilter(input, output, options, withBetterErrors(step, isFormatChosen));
}

/** Checks the start of the input for likelier causes of failure than a wrong key. */
function withBetterErrors(step: Step, isFormatChosen: boolean): Step {
  let start = NO_BYTES;
  const startText = (): string => String.fromCharCode(...start);
  return {
    push(chunk) {
      start = concatBytes([start, chunk.subarray(0, START_BYTES - start.length)]);
      if (!isFormatChosen && ENCODED_TEXT.test(startText())) {
        throw new InputError(
          "the input looks like text, such as base64 or hex, not raw bytes: add --from auto",
        );
      }
      return step.push(chunk);
    },
    end() {
      const isSalted = startText().startsWith("Salted__");
      try {
        const rest = step.end();
        if (isSalted) note(`Warning: ${SALTED_MESSAGE}`);
        return rest;
      } catch (error) {
        if (isSalted) throw new InputError(SALTED_MESSAGE);
        if (!(error instanceof BadPaddingError)) throw error;
        throw new InputError(`${error.message}. To decrypt data with no padding, add: --unpadded`);
      }
    },
  };
}
