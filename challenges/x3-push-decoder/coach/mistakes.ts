import { outcomeOf, tryCall } from "../../../lib/outcome.ts";
import { type FailingCall, type Mistake, sameBytes } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { Base64Decoder, HexDecoder } from "../solution.ts";

type Kata = typeof solution;
export type Decoder = Pick<HexDecoder, "push" | "end">;

const reference: Kata = { HexDecoder, Base64Decoder };

/** A decoder class whose objects use the methods from `change`, and otherwise the reference's. */
export function wrapping(
  name: keyof Kata,
  change: (inner: Decoder) => Partial<Decoder>,
): Partial<Kata> {
  class Wrapper {
    readonly #inner = new reference[name]();
    readonly #changed = change(this.#inner);
    push = (chunk: string): Uint8Array => this.#changed.push?.(chunk) ?? this.#inner.push(chunk);
    end = (): void => (this.#changed.end ? this.#changed.end() : this.#inner.end());
  }
  return { [name]: Wrapper };
}

/** Everything that was pushed into the decoder, up to and including the failing call. */
function examine({ name, args, earlierArgs, outcome }: FailingCall, kata: Kata) {
  const [className, method] = name.split(".") as [keyof Kata, string];
  const chunks = [...earlierArgs, ...args] as string[];
  const text = chunks.join("").replace(/[\r\n]/g, "");
  const isHex = className === "HexDecoder";
  /** The bytes from a new decoder, or undefined if it throws. */
  const decode = (from: Kata, pieces: string[]): Uint8Array | undefined =>
    tryCall(() => {
      const decoder = new from[className]();
      const bytes = Buffer.concat(pieces.map((piece) => decoder.push(piece)));
      if (method === "end") decoder.end();
      return bytes;
    });
  return {
    chunks,
    text,
    isHex,
    groupSize: isHex ? 2 : 4,
    hasBadCharacter: (isHex ? /[^0-9a-f]/i : /[^0-9a-z+/=]/i).test(text),
    wasAccepted: method === "end" && !outcome.threw,
    returned: outcome.returned,
    decode: (pieces: string[]) => decode(kata, pieces),
    isRight: (pieces: string[]) => sameBytes(decode(kata, pieces), decode(reference, pieces)!),
  };
}

const when =
  (check: (call: ReturnType<typeof examine>) => boolean): Mistake<Kata>["matches"] =>
  (call, { kata }) =>
    check(examine(call, kata));

export const mistakes: Mistake<Kata>[] = [
  {
    id: "leftover-dropped",
    message:
      "For the last chunk, your decoder returned the same bytes as a new decoder would. The earlier text stopped in the middle of a group, and the start of that group was lost. Look at what you keep from one push to the next.",
    shownBy: "a chunk that ends in the middle of a group",
    example: wrapping("HexDecoder", (inner) => ({
      push(chunk) {
        inner.push(chunk);
        return new HexDecoder().push(chunk);
      },
    })),
    matches: when(
      ({ chunks, text, returned, decode, isRight }) =>
        sameBytes(returned, decode(chunks.slice(-1))!) && !isRight(chunks) && isRight([text]),
    ),
  },
  {
    id: "line-break-counted",
    message:
      "Your decoder decodes this text correctly when each line break is repeated four times. So it skips line breaks, but it still counts them as part of a group. Look at the order in which you remove them and cut the text.",
    shownBy: "a single line break inside the text",
    example: wrapping("HexDecoder", (inner) => {
      let leftover = "";
      return {
        push(chunk) {
          const text = leftover + chunk;
          const cut = text.length - (text.length % 2);
          leftover = text.slice(cut);
          return new HexDecoder().push(text.slice(0, cut));
        },
        end() {
          inner.push(leftover);
          inner.end();
        },
      };
    }),
    matches: when(
      ({ chunks, isRight }) =>
        !isRight(chunks) &&
        isRight(chunks.map((chunk) => chunk.replace(/[\r\n]/g, "$&".repeat(4)))),
    ),
  },
  {
    id: "accepts-bad-hex",
    message:
      "This text contains a character that is not a hex digit, but neither push nor end threw. Look at where you check the characters.",
    shownBy: "letters that are not hex digits",
    example: wrapping("HexDecoder", (inner) => ({
      push: (chunk) => inner.push(chunk.replace(/[g-z]/g, "0")),
    })),
    matches: when((call) => call.wasAccepted && call.hasBadCharacter && call.isHex),
  },
  {
    id: "accepts-bad-base64",
    message:
      "This text contains a character that is not in standard base64, but neither push nor end threw. Base64 uses only letters, digits, + and /, with = for padding. Look at where you check the characters.",
    shownBy: "characters outside the base64 alphabet",
    example: wrapping("Base64Decoder", (inner) => ({
      push: (chunk) => inner.push(chunk.replace(/[^a-zA-Z0-9+/=\r\n]/g, "/")),
    })),
    matches: when((call) => call.wasAccepted && call.hasBadCharacter),
  },
  {
    id: "end-ignores-leftover",
    message:
      "This text stops in the middle of a group, but the end method did not throw. An incomplete download would look like a complete one. Look at what you check when the text ends.",
    shownBy: "a text that stops in the middle of a group",
    example: wrapping("Base64Decoder", () => ({ end() {} })),
    matches: when((call) => call.wasAccepted && call.text.length % call.groupSize !== 0),
  },
  {
    id: "padding-forgotten",
    message:
      "This text continues after its padding. Your decoder rejects it as one chunk, but accepts it when it is split. Look at what a later push knows about the earlier ones.",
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
    matches: when(
      ({ wasAccepted, text, decode }) => wasAccepted && /=[^=]/.test(text) && !decode([text]),
    ),
  },
];
