import type { Command } from "commander";
import type { Format } from "../../../lib/codecs/names.ts";
import { InputError } from "../../../lib/errors.ts";
import { isStandardStream, openInput } from "../../files/input.ts";
import { note } from "../../terminal/print.ts";
import type { FilterOptions } from "./filter.ts";
import { decodeArgument, readWhole } from "./source.ts";

interface CipherOptions extends FilterOptions {
  keyFile?: string;
  keyFormat: Format | "raw";
}

/** Commander passes KEY, IN and OUT, and then the options and the command. */
export type CipherArguments = [unknown, unknown, unknown, CipherOptions, Command];

const KEY_FILE_LIMIT_MIB = 256;

/** Reads the arguments `KEY [IN] [OUT]`. With --key-file, there is no KEY. */
export async function readCipherArguments(
  command: Command,
): Promise<{ key: Uint8Array; input?: string; output?: string }> {
  const { args } = command;
  const { keyFile, keyFormat } = command.opts<CipherOptions>();
  const [input, output, extra] = keyFile === undefined ? args.slice(1) : args;
  if (extra !== undefined) throw new InputError("give either KEY or --key-file, not both");
  if (keyFile === "-" && isStandardStream(input)) {
    throw new InputError("the key and the data cannot both come from standard input");
  }
  const argument = keyFile === undefined ? args[0] : await readKeyFile(keyFile, keyFormat);
  if (argument === undefined) throw new InputError("the key is missing: give KEY or --key-file");
  const key = await decodeArgument("key", argument, keyFormat);
  if (key.length === 0) throw new InputError("the key is empty");
  const looksLikeHex =
    typeof argument === "string" && /^(0x([\da-f]{2})+|[\da-f]{32,})$/i.test(argument);
  if (looksLikeHex && command.getOptionValueSource("keyFormat") === "default") {
    note("Note: the key was read as text. If it is hex, add: --key-format hex");
  }
  return { key, input, output };
}

async function readKeyFile(path: string, format: Format | "raw"): Promise<Uint8Array> {
  const bytes = await readWhole(openInput(path), KEY_FILE_LIMIT_MIB);
  const isOneLine = bytes.length < 1024 && /^[ -~]+\r?\n$/.test(Buffer.from(bytes).toString());
  if (format === "raw" && isOneLine)
    note(`Note: the line break at the end of ${path} is part of the key.`);
  return bytes;
}
