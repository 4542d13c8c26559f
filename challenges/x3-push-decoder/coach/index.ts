import { outcomeOf, tryCall } from "../../../lib/outcome.ts";
import type { Coach, Comparison } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { type Decoder, mistakes, wrapping } from "./mistakes.ts";

function throwingAtEnd(decoder: Decoder): Decoder {
  let isValid = true;
  return {
    push(chunk) {
      const bytes = tryCall(() => decoder.push(chunk));
      isValid &&= bytes !== undefined;
      return bytes ?? new Uint8Array();
    },
    end() {
      if (!isValid || outcomeOf(() => decoder.end()).threw)
        throw new RangeError("unsuitable input");
    },
  };
}

const END_HINTS: [string, string, string] = [
  "The text has ended. What might still be left over from the last push?",
  "push cannot know that no more text will come, so only the end method can tell that the last group is incomplete. Line breaks are not part of a group.",
  "Throw if any characters are left over from the last push. Otherwise there is nothing to do.",
];

/** A decoder may reject bad text in `push`, or wait until `end`. */
const mayThrowLater = ({ args, expected }: Comparison): boolean =>
  expected.threw !== undefined && args.length > 0;

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  openEnded: { HexDecoder: { isRight: mayThrowLater }, Base64Decoder: { isRight: mayThrowLater } },
  hints: {
    HexDecoder: [
      'After push("4d6") you can return one byte. What has to happen to the "6"?',
      "Store the leftover digit in a field, and put it in front of the next chunk. The workbook's hexToBytes can decode whole pairs, but it accepts some text that this kata must reject, so check the characters yourself.",
      "In push, remove the line breaks, and join the leftover text and the chunk. Cut the text after the last whole pair, and store the rest. Throw unless the pairs contain only hex digits, and then decode them.",
    ],
    "HexDecoder.end": END_HINTS,
    Base64Decoder: [
      'After push("TWFuT") you can return three bytes. What has to happen to the last "T"? And what may come after a group that ends in "="?',
      "The remainder when you divide the length by 4 is the number of characters to keep for the next chunk. Nothing may follow the padding, not even in a later chunk. The workbook's base64ToBytes accepts some text that this kata must reject.",
      'In push, remove the line breaks, and join the leftover text and the chunk. Cut the text after the last whole group, and store the rest. Throw on a character that is not used in base64, and on "=" anywhere except the last two positions. Remember in a field that you have seen padding, and throw on any group after that. Then decode.',
    ],
    "Base64Decoder.end": END_HINTS,
  },
  alternatives: [
    {
      difference: "throws only from end, and with a different message",
      functions: {
        ...wrapping("HexDecoder", throwingAtEnd),
        ...wrapping("Base64Decoder", throwingAtEnd),
      },
    },
  ],
};
