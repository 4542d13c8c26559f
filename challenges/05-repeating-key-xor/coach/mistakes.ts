import { bytesToHex, hexToBytes } from "../../../lib/codecs/formats/hex.ts";
import type { Mistake } from "../../coaching/coach.ts";
import { failsToReject, MUTATES_INPUT } from "../../coaching/common-mistakes.ts";
import type * as solution from "../solution.ts";
import { repeatingKeyXor, xorEncode } from "../solution.ts";

type Kata = typeof solution;

/** A repeatingKeyXor in which `index` chooses the key byte for data byte `i`. */
const xorAt = (index: (i: number, key: Uint8Array, data: Uint8Array) => number): Partial<Kata> => ({
  repeatingKeyXor(data, key) {
    if (key.length === 0) throw new Error("the key is empty");
    return data.map((byte, i) => byte ^ key[index(i, key, data)]!);
  },
});

const unpaddedHex = (key: string, text: string): string =>
  Array.from(hexToBytes(xorEncode(key, text)), (byte) => byte.toString(16)).join("");

const codeUnits = (text: string): Buffer => Buffer.from(text, "latin1");
const encodeCodeUnits = (key: string, text: string): string =>
  bytesToHex(repeatingKeyXor(codeUnits(text), codeUnits(key)));
const decodeAsLatin1 = (hex: string, key: Uint8Array): string =>
  String.fromCharCode(...repeatingKeyXor(hexToBytes(hex), key));

export const mistakes: Mistake<Kata>[] = [
  {
    ...MUTATES_INPUT,
    shownBy: "data that you check again after the call",
    example: {
      repeatingKeyXor(data, key) {
        data.set(repeatingKeyXor(data, key));
        return data;
      },
    },
  },
  {
    id: "unpadded-hex",
    message:
      "Each byte below 0x10 has lost its leading zero. Look at how you write a single byte as hex.",
    shownBy: "a result with bytes below 0x10",
    example: { xorEncode: unpaddedHex },
    variants: [
      {
        xorEncode: (key, text) => unpaddedHex(key, text).padStart(2 * Buffer.byteLength(text), "0"),
      },
    ],
  },
  {
    id: "key-never-advances",
    message:
      "Every byte was XORed with the first byte of the key. Look at the index that you use for the key.",
    shownBy: "a key whose bytes are different",
    example: xorAt(() => 0),
  },
  {
    id: "key-never-wraps",
    message:
      "The start of your result is right, but after one copy of the key, the data is unchanged. Look at what happens when you reach the end of the key.",
    shownBy: "data that is longer than the key",
    example: xorAt((i) => i),
  },
  {
    id: "key-restarts-per-line",
    message:
      "Your key starts again after each newline. The text is one sequence of bytes, and a newline uses a key byte like any other. Look for a step that splits the text into lines, or a counter that is reset.",
    shownBy: "data that contains a newline",
    example: xorAt((i, key, data) => (i - data.subarray(0, i).lastIndexOf(0x0a) - 1) % key.length),
    variants: ["", "\n", "0a"].map((separator) => ({
      xorEncode: (key, text) =>
        text
          .split("\n")
          .map((line) => xorEncode(key, line))
          .join(separator),
    })),
  },
  {
    id: "utf16-code-units",
    message:
      'Your code treats each character as one byte. In UTF-8, a character such as "é" takes two or more bytes. Look at how you convert between strings and bytes, for both the key and the text.',
    shownBy: "text that is not ASCII",
    example: { xorEncode: encodeCodeUnits },
    // Code differs in what it does with characters above 0xff, so only this call has to agree.
    matches: ({ name, args, outcome }) =>
      name === "xorEncode" && outcome.returned === encodeCodeUnits(...(args as [string, string])),
    variants: [
      { xorDecode: (key, hex) => decodeAsLatin1(hex, codeUnits(key)) },
      { xorDecode: (key, hex) => decodeAsLatin1(hex, Buffer.from(key)) },
    ],
  },
  {
    id: "accepts-empty-key",
    message:
      "An empty key hides nothing, so your function must throw an Error. Look at what you check before you start to XOR.",
    shownBy: "an empty key",
    example: { repeatingKeyXor: (data, key) => data.map((byte, i) => byte ^ key[i % key.length]!) },
    matches: (call) => call.name === "repeatingKeyXor" && failsToReject(call),
  },
  {
    id: "key-length-fixed",
    message:
      'Your key always starts again after three bytes. That is right for "ICE", but not for other keys. Look at what decides when the key starts again.',
    shownBy: "keys of different lengths",
    example: xorAt((i) => i % 3),
  },
  {
    id: "long-key-mishandled",
    message:
      "Your code fails when the key is longer than the data. The result should be as long as the data, and the rest of the key is not used. Look at how you handle a long key.",
    shownBy: "a key that is longer than the data",
    example: {
      repeatingKeyXor: (data, key) =>
        repeatingKeyXor(
          Buffer.concat([data, new Uint8Array(key.length)], Math.max(data.length, key.length)),
          key,
        ),
    },
    variants: [
      {
        repeatingKeyXor: (data, key) =>
          repeatingKeyXor(data, key.length > data.length ? new Uint8Array() : key),
      },
    ],
  },
  {
    id: "place-wraps-at-256",
    message:
      "Your first 256 bytes are right, and then the key starts again too early. A count that is stored in one byte goes back to 0 after 255. Look at how you store your position in the data.",
    example: xorAt((i, key) => (i & 0xff) % key.length),
  },
];
