import { outcomeOf } from "../../../lib/outcome.ts";
import type { Mistake } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { Base64Decoder, HexDecoder } from "../solution.ts";

type Kata = typeof solution;
export type Decoder = Pick<HexDecoder, "push" | "end">;

const reference: Kata = { HexDecoder, Base64Decoder };

/** A decoder class whose objects use the methods from `change`, and otherwise the reference's. */
export function wrapping(
  name: keyof Kata,
  change: (inner: Decoder, name: keyof Kata) => Partial<Decoder>,
): Partial<Kata> {
  class Wrapper {
    readonly #inner = new reference[name]();
    readonly #changed = change(this.#inner, name);
    push = (chunk: string): Uint8Array => this.#changed.push?.(chunk) ?? this.#inner.push(chunk);
    end = (): void => (this.#changed.end ? this.#changed.end() : this.#inner.end());
  }
  return { [name]: Wrapper };
}

/** The same mistake in each of the two decoders. */
const inBoth = (
  change: (inner: Decoder, name: keyof Kata) => Partial<Decoder>,
): Pick<Mistake<Kata>, "example" | "variants"> => ({
  example: wrapping("HexDecoder", change),
  variants: [wrapping("Base64Decoder", change)],
});

export const mistakes: Mistake<Kata>[] = [
  {
    id: "leftover-dropped",
    message:
      "For the last chunk, your decoder returned the same bytes as a new decoder would. The earlier text stopped in the middle of a group, and the start of that group was lost. Look at what you keep from one push to the next.",
    shownBy: "a chunk that ends in the middle of a group",
    ...inBoth((inner, name) => ({
      push(chunk) {
        inner.push(chunk);
        return new reference[name]().push(chunk);
      },
    })),
  },
  {
    id: "line-break-counted",
    message:
      "Your results are those of a decoder that skips line breaks, but still counts them as part of a group. Look at the order in which you remove them and cut the text.",
    shownBy: "a single line break inside the text",
    ...inBoth((inner, name) => {
      let leftover = "";
      return {
        push(chunk) {
          const text = leftover + chunk;
          const cut = text.length - (text.length % (name === "HexDecoder" ? 2 : 4));
          leftover = text.slice(cut);
          return new reference[name]().push(text.slice(0, cut));
        },
        end() {
          inner.push(leftover);
          inner.end();
        },
      };
    }),
  },
  {
    id: "accepts-bad-hex",
    message:
      "This text contains a character that is not a hex digit, but neither push nor end threw. Look at where you check the characters.",
    shownBy: "letters that are not hex digits",
    example: wrapping("HexDecoder", (inner) => ({
      push: (chunk) => inner.push(chunk.replace(/[g-z]/g, "0")),
    })),
  },
  {
    id: "accepts-bad-base64",
    message:
      "This text contains a character that is not in standard base64, but neither push nor end threw. Base64 uses only letters, digits, + and /, with = for padding. Look at where you check the characters.",
    shownBy: "characters outside the base64 alphabet",
    example: wrapping("Base64Decoder", (inner) => ({
      push: (chunk) => inner.push(chunk.replace(/[^a-zA-Z0-9+/=\r\n]/g, "/")),
    })),
  },
  {
    id: "end-ignores-leftover",
    message:
      "This text stops in the middle of a group, but the end method did not throw. An incomplete download would look like a complete one. Look at what you check when the text ends.",
    shownBy: "a text that stops in the middle of a group",
    example: wrapping("Base64Decoder", () => ({ end() {} })),
    variants: [wrapping("HexDecoder", () => ({ end() {} }))],
  },
  {
    id: "padding-forgotten",
    message:
      "This text continues after its padding. Your decoder accepts it when the rest comes in a later chunk. Look at what a later push knows about the earlier ones.",
    shownBy: "a chunk that comes after the padding",
    example: wrapping("Base64Decoder", (inner) => {
      let current = inner;
      return {
        push(chunk) {
          const bytes = current.push(chunk);
          const isBetweenGroups = !outcomeOf(() => current.end()).threw;
          if (isBetweenGroups) current = new Base64Decoder();
          return bytes;
        },
        end: () => current.end(),
      };
    }),
  },
];
