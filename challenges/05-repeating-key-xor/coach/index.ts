import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { bytesToHex, hexToBytes } from "../../../lib/codecs/formats/hex.ts";
import type { Coach } from "../../coaching/coach.ts";
import { asText } from "../../coaching/common-mistakes.ts";
import type * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  hints: {
    repeatingKeyXor: [
      "Write the key below the data, and repeat it until it is as long as the data. If the key has 3 bytes, which key byte is below the data byte at index 7?",
      "The remainder operator, %, turns an index in the data into an index in the key. A newline is a byte like any other. What does % give when the key is empty?",
      "Throw if the key is empty. Then make a new array that is as long as the data. To get each byte, XOR the data byte at that index with a key byte. The index of the key byte is the remainder when you divide the data index by the length of the key.",
    ],
    xorEncode: [
      'XOR works on bytes, but you are given two strings. How many bytes does "é" have in UTF-8?',
      "TextEncoder gives the UTF-8 bytes of a string, and charCodeAt does not. Both the key and the text need to be converted.",
      "Turn both strings into bytes, and pass them to repeatingKeyXor with the data first. Write the result as hex, with two digits for each byte.",
    ],
    xorDecode: [
      "XOR undoes itself. Which steps of xorEncode do not undo themselves?",
      "The key is text, but the other argument is hex. TextDecoder turns UTF-8 bytes into a string, and String.fromCharCode does not.",
      "Convert the hex to bytes, and XOR them with the UTF-8 bytes of the key. Then decode the whole result as UTF-8 in one step.",
    ],
  },
  connect: ({ repeatingKeyXor }) => ({
    xorEncode: (key, text) => bytesToHex(repeatingKeyXor(utf8ToBytes(text), utf8ToBytes(key))),
    xorDecode: (key, hex) => asText(repeatingKeyXor(hexToBytes(hex), utf8ToBytes(key))),
  }),
};
