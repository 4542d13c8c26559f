import { ecbDecryptor, ecbEncryptor } from "../../lib/aes/ecb.ts";
import { runFilter } from "../io/filter.ts";
import { type CipherArguments, readCipherArguments } from "../io/key.ts";

export async function run(...[, , , options, command]: CipherArguments): Promise<void> {
  const { key, ...paths } = await readCipherArguments(command.args, options);
  const createStep = command.name() === "encrypt" ? ecbEncryptor : ecbDecryptor;
  await runFilter(paths, options, createStep(key));
}
