// The data behind the grid: the plaintext as a table in which each column uses one key byte. A row
// is as long as the key or, with a reused key, holds one message.
import { repeatingKeyXor } from "../../../lib/xor/repeating.ts";
import type { Pins } from "./form.ts";
import type { Solution } from "./worker.ts";

export type Cell = [row: number, column: number];

export class GridModel {
  readonly rowCount: number;
  readonly #solution: Solution;
  readonly #pins: Pins;

  constructor(solution: Solution, pins: Pins) {
    const { plaintext, messages, keyLength } = solution;
    this.rowCount = messages?.length ?? Math.ceil(plaintext.length / keyLength);
    this.#solution = solution;
    this.#pins = pins;
  }

  /** A pin applies at once, without waiting for the breaker's next answer. */
  keyByte(column: number): number {
    const { key } = this.#solution;
    return this.#pins[this.#keyIndex(column)] ?? key[column % key.length]!;
  }

  state(column: number): "corrected" | "doubtful" | "solved" {
    const { key, doubts } = this.#solution;
    if (this.#keyIndex(column) in this.#pins) return "corrected";
    return doubts.some(({ index }) => index === column % key.length) ? "doubtful" : "solved";
  }

  plaintext(row: number): Uint8Array {
    return this.#ciphertext(row).map((byte, column) => byte ^ this.keyByte(column));
  }

  /** A message's number, or else the offset of the row's first byte. */
  label(row: number): number {
    return this.#solution.messages ? row + 1 : row * this.#solution.keyLength;
  }

  nearest([row, column]: Cell): Cell {
    const inside = clamp(row, this.rowCount);
    return [inside, clamp(column, this.#ciphertext(inside).length)];
  }

  next([row, column]: Cell): Cell | undefined {
    if (column + 1 < this.#ciphertext(row).length) return [row, column + 1];
    return row + 1 < this.rowCount && !this.#solution.messages ? [row + 1, 0] : undefined;
  }

  previous([row, column]: Cell): Cell {
    const wraps = column === 0 && row > 0 && !this.#solution.messages;
    return this.nearest(wraps ? [row - 1, Infinity] : [row, column - 1]);
  }

  /** Pins the key bytes that make the cells from `start` onwards decrypt to `plaintext`. */
  correct(start: Cell, plaintext: Uint8Array): { pins: Pins; end: Cell } {
    const pins = { ...this.#pins };
    let end = start;
    for (const byte of plaintext) {
      const [row, column] = end;
      pins[this.#keyIndex(column)] = this.#ciphertext(row)[column]! ^ byte;
      const next = this.next(end);
      if (!next) break;
      end = next;
    }
    return { pins, end };
  }

  pinsWithout(column: number): Pins {
    const { [this.#keyIndex(column)]: _, ...others } = this.#pins;
    return others;
  }

  #keyIndex(column: number): number {
    return column % this.#solution.keyLength;
  }

  #ciphertext(row: number): Uint8Array {
    const { plaintext, messages, key, keyLength } = this.#solution;
    const start = row * keyLength;
    return repeatingKeyXor(messages?.[row] ?? plaintext.subarray(start, start + keyLength), key);
  }
}

function clamp(index: number, count: number): number {
  return Math.max(0, Math.min(index, count - 1));
}
