import { XorCipher } from "../../lib/xor/cipher.ts";
import { runFilter } from "../io/filter.ts";
import { type CipherArguments, readCipherArguments } from "../io/key.ts";

export async function run(...[, , , options, command]: CipherArguments): Promise<void> {
  const { key, ...paths } = await readCipherArguments(command);
  const cipher = new XorCipher(key);
  await runFilter(paths, options, { push: (chunk) => [cipher.applyInPlace(chunk)], end: () => [] });
}
