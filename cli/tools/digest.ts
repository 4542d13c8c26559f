import { createDigest } from "../../lib/digests/digest.ts";
import type { DigestAlgorithm } from "../../lib/digests/names.ts";
import { openInput, withProgress } from "../files/input.ts";
import { print } from "../terminal/print.ts";
import { decodedChunks, detectSource, type From } from "./io/source.ts";

export async function run(
  algorithm: DigestAlgorithm,
  file: string | undefined,
  { from }: { from: From },
): Promise<void> {
  const source = await detectSource(withProgress(openInput(file)), from);
  const digest = await createDigest(algorithm);
  for await (const chunk of decodedChunks(source)) digest.push(chunk);
  print(Buffer.from(digest.end()).toString("hex"));
}
