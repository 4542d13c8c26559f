import { firstOccurrences } from "../../lib/aes/repeats.ts";
import { dim, red } from "./style.ts";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** One cell a block: a dot if it is unique, and a shared letter for blocks that are equal. */
export function blockMap(bytes: Uint8Array): { cells: string[]; repeats: number } {
  const firsts = firstOccurrences(bytes);
  const letters = new Map<number, string>();
  let repeats = 0;
  firsts.forEach((first, index) => {
    if (first === index) return;
    repeats++;
    if (!letters.has(first)) letters.set(first, red(LETTERS[letters.size] ?? "#"));
  });
  const unique = dim("·");
  return { cells: firsts.map((first) => letters.get(first) ?? unique), repeats };
}
