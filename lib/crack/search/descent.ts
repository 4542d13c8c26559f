// Coordinate descent: choose each key byte again while the others stay as they are, and repeat
// until nothing changes.
import { equalBytes } from "../../bytes/buffers.ts";
import { byBits } from "../models/costs.ts";

export interface Alternative {
  byte: number;
  bits: number;
}

export interface Choice {
  byte: number;
  /** The other values, each with its cost relative to the chosen one. */
  others: Alternative[];
}

/** Changes `key` in place. Returns the values that lost in the last pass, for each column. */
export function descend(
  key: Uint8Array,
  maxPasses: number,
  choose: (column: number) => Choice,
): Alternative[][] {
  for (let pass = 1; ; pass++) {
    const before = key.slice();
    const alternatives = Array.from(before, (_, column) => {
      const { byte, others } = choose(column);
      key[column] = byte;
      return others;
    });
    if (pass === maxPasses || equalBytes(key, before)) return alternatives;
  }
}

/** `values[0]` is the current value, which is kept if `isFixed` says that a clue fixes it. */
export function chooseCheapest(values: Alternative[], isFixed = false): Choice {
  const ranked = values.toSorted(byBits);
  const best = isFixed ? values[0]! : ranked[0]!;
  const others = ranked
    .filter((each) => each !== best)
    .map(({ byte, bits }) => ({ byte, bits: bits - best.bits }));
  return { byte: best.byte, others };
}
