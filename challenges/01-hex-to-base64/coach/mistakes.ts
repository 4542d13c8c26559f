import type { Mistake } from "../../coaching/coach.ts";
import {
  crashingOnEmpty,
  EMPTY_INPUT_CRASHES,
  failsToReject,
  throughUtf8,
} from "../../coaching/common-mistakes.ts";
import type * as solution from "../solution.ts";
import { bytesToBase64, bytesToHex, hexToBytes } from "../solution.ts";

/** Each byte becomes a character, and that text is then encoded as UTF-8. */
const asCharacters = (bytes: Uint8Array): Uint8Array => Buffer.from(String.fromCharCode(...bytes));

export const mistakes: Mistake<typeof solution>[] = [
  {
    id: "encodes-hex-text",
    message:
      'Your code uses the characters of the hex string as its data. Hex is only a way to write bytes: "4d61" is four characters, but it stands for two bytes. Look at where the digits should become bytes.',
    shownBy: "a hex string whose base64 you already know, such as the Cryptopals example",
    example: { hexToBase64: (hex) => bytesToBase64(Buffer.from(hex)) },
    variants: [{ hexToBytes: (hex) => Buffer.from(hex.slice(0, 2 * hexToBytes(hex).length)) }],
  },
  {
    id: "utf8-round-trip",
    message:
      "Each byte above 0x7f has turned into two or three bytes, as it does when bytes pass through UTF-8 text. Look for a step that turns the bytes into a string.",
    shownBy: "bytes above 0x7f",
    example: { bytesToBase64: (bytes) => bytesToBase64(asCharacters(bytes)) },
    variants: [asCharacters, throughUtf8].flatMap((damage) => [
      { hexToBytes: (hex) => damage(hexToBytes(hex)) },
      { bytesToHex: (bytes) => bytesToHex(damage(bytes)) },
      { bytesToBase64: (bytes) => bytesToBase64(damage(bytes)) },
    ]),
  },
  {
    id: "unpadded-hex",
    message:
      "Each byte below 0x10 has lost its leading zero, so a reader cannot tell where one byte ends and the next begins. Look at how you write a single byte.",
    shownBy: "bytes below 0x10",
    example: { bytesToHex: (bytes) => Array.from(bytes, (byte) => byte.toString(16)).join("") },
  },
  {
    id: "accepts-bad-hex",
    message:
      "This string is not valid hex, so your function must throw an Error. Look at how you check its length and its characters.",
    shownBy: "a string that is not hex",
    example: { hexToBytes: (hex) => Buffer.from(hex, "hex") },
    matches: failsToReject,
  },
  {
    id: "missing-base64-padding",
    message:
      'Your digits are right, but base64 is written in groups of four characters, and "=" fills up a short last group. Look at what you do when fewer than three bytes are left.',
    shownBy: "a number of bytes that is not a multiple of three",
    example: { bytesToBase64: (bytes) => bytesToBase64(bytes).replaceAll("=", "") },
    variants: [{ bytesToBase64: (bytes) => bytesToBase64(bytes).replace("==", "=") }],
  },
  {
    id: "array-to-string",
    message:
      "Your result is the bytes in decimal, with commas between them. That is how JavaScript writes a plain Uint8Array as text, and unlike a Buffer, it ignores any encoding that you pass. Look at where the bytes become a string.",
    example: { bytesToHex: (bytes) => (bytes as Buffer).toString("hex") },
    variants: [{ bytesToBase64: (bytes) => (bytes as Buffer).toString("base64") }],
  },
  {
    id: "last-group-dropped",
    message:
      "The bytes after the last whole group of three are missing from your result. Look at what happens to the bytes that are left over.",
    shownBy: "bytes that are left over after the last group of three",
    example: {
      bytesToBase64: (bytes) => bytesToBase64(bytes.subarray(0, bytes.length - (bytes.length % 3))),
    },
  },
  {
    ...EMPTY_INPUT_CRASHES,
    shownBy: "an empty input",
    example: { hexToBytes: crashingOnEmpty(hexToBytes) },
    variants: [
      { bytesToHex: crashingOnEmpty(bytesToHex) },
      { bytesToBase64: crashingOnEmpty(bytesToBase64) },
    ],
  },
  {
    id: "reads-whole-buffer",
    message:
      "The input is a subarray, and your code converted the whole original array. The two arrays share the same .buffer. Look at where you use .buffer.",
    shownBy: "a subarray of a larger array",
    example: { bytesToHex: (bytes) => bytesToHex(new Uint8Array(bytes.buffer)) },
    variants: [{ bytesToBase64: (bytes) => bytesToBase64(new Uint8Array(bytes.buffer)) }],
  },
];
