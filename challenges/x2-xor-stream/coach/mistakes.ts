import type { Mistake } from "../../coaching/coach.ts";
import { MUTATES_INPUT } from "../../coaching/common-mistakes.ts";
import type * as solution from "../solution.ts";
import { XorCipher } from "../solution.ts";

/** The reference, with some of its methods replaced. */
function replacing(methods: Partial<XorCipher> & ThisType<XorCipher>): typeof solution {
  class Changed extends XorCipher {}
  Object.assign(Changed.prototype, methods);
  return { XorCipher: Changed };
}

class ClonesFromStart extends XorCipher {
  readonly #atStart = super.clone();

  override clone(): XorCipher {
    return this.#atStart.clone();
  }
}

export const mistakes: Mistake<typeof solution>[] = [
  {
    ...MUTATES_INPUT,
    shownBy: "a Buffer that you check again after the call",
    example: replacing({
      apply(data) {
        const result = data.slice();
        this.applyInPlace(result);
        return result;
      },
    }),
  },
  {
    id: "key-restarts-per-chunk",
    message:
      "This call did not continue from the position where the previous call stopped. Look at where you store your position in the key between calls.",
    shownBy: "a second call, after a chunk that ends in the middle of the key",
    example: replacing({
      apply(data) {
        return this.clone().apply(data);
      },
    }),
    variants: [
      replacing({
        iterate(source) {
          return this.clone().iterate(source);
        },
      }),
    ],
  },
  {
    id: "eager-iterator",
    message:
      "Your iterate method reads its whole source before it gives the first byte. With an endless source, it would never give any bytes. Look for a step that collects all the bytes first.",
    shownBy: "a long source that counts how many bytes are read from it",
    example: replacing({
      iterate(source) {
        return this.apply(Uint8Array.from(source)).values();
      },
    }),
    variants: [
      replacing({
        iterate(source) {
          return XorCipher.prototype.iterate.call(this, [...source]);
        },
      }),
    ],
  },
  {
    id: "advances-after-yield",
    message:
      "The last key byte that iterate used was used again by the next call. An iterator pauses as soon as it has given a byte, and the caller may never ask for another. Look at when you advance your position.",
    shownBy: "an iteration that stops early, followed by another call",
    example: replacing({
      *iterate(source) {
        for (const byte of source) {
          yield* this.clone().apply(Uint8Array.of(byte));
          this.apply(Uint8Array.of(byte));
        }
      },
    }),
  },
  {
    id: "clone-forgets-place",
    message:
      "Your clone has the right key, but it starts again from the first key byte. Look at what else clone has to copy.",
    shownBy: "a clone that is made in the middle of the key",
    example: { XorCipher: ClonesFromStart },
  },
  {
    id: "clone-shares-place",
    message:
      "Your clone and its original share one position, so using one of them also advances the other. Look for an object or a function that clone passes on without copying it.",
    shownBy: "a clone and its original that are both used",
    example: replacing({
      clone() {
        return this;
      },
    }),
  },
];
