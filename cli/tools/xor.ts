import { xorInPlace } from "../../lib/xor/keystream.ts";
import { runFilter } from "./io/filter.ts";
import { type CipherArguments, readCipherArguments } from "./io/key.ts";

export async function run(...[, , , options, command]: CipherArguments): Promise<void> {
  const { key, input, output } = await readCipherArguments(command);
  // XorCipher is not used, because it copies the key, which can be hundreds of megabytes.
  let keyIndex = 0;
  const push = (chunk: Uint8Array): Uint8Array[] => {
    keyIndex = xorInPlace(chunk, key, keyIndex);
    return [chunk];
  };
  await runFilter(input, output, options, { push, end: () => [] });
}
