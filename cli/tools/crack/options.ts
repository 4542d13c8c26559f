// Turns the flags of `pals crack` into a request for the breaker.
import type { Format } from "../../../lib/codecs/names.ts";
import type { Request } from "../../../lib/crack/modes.ts";
import type { CrackOptions, Crib } from "../../../lib/crack/options.ts";
import { InputError } from "../../../lib/errors.ts";
import { decodeArgument, type From } from "../io/source.ts";
import type { CribOffset } from "../values.ts";

export interface Flags extends Pick<CrackOptions, "keyLength" | "maxKeyLength"> {
  from: From;
  lines?: boolean;
  reusedKey?: boolean;
  flag?: string;
  crib?: string[];
  cribOffset?: CribOffset[];
  cribFormat: Format | "raw";
  pin?: Record<number, number>;
  out?: string;
  json?: boolean;
}

export async function toRequest(flags: Flags): Promise<Request> {
  const { from, lines, reusedKey, keyLength, maxKeyLength, flag, pin, json, out } = flags;
  if (lines && reusedKey) {
    throw new InputError("--lines and --reused-key cannot be combined, so give only one");
  }
  if (lines && (keyLength ?? maxKeyLength ?? 1) !== 1) {
    throw new InputError("--lines looks for a key of one byte, so no other length is allowed");
  }
  if (json && out === "-") throw new InputError("--json and --out - both need standard output");
  const options = {
    keyLength,
    maxKeyLength,
    cribs: await pairCribs(flags),
    flagPrefix: flag,
    pins: pin,
  };
  return { from, mode: lines ? "lines" : reusedKey ? "reused-key" : undefined, options };
}

async function pairCribs({ crib = [], cribOffset = [], cribFormat }: Flags): Promise<Crib[]> {
  const cribs: Crib[] = [];
  for (const text of crib) cribs.push({ text: await decodeArgument("crib", text, cribFormat) });
  for (const { offset, cribsBefore } of cribOffset) {
    // With only one crib, the offset may come before it or after it.
    const owner = cribs[cribs.length === 1 ? 0 : cribsBefore - 1];
    if (!owner) throw new InputError(`--crib-offset ${offset} needs a crib before it`);
    if (owner.offset !== undefined) {
      throw new InputError(`--crib-offset ${offset} is a second offset for the same crib`);
    }
    owner.offset = offset;
  }
  return cribs;
}
