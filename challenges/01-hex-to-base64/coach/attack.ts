import { bytesToBase64, hexToBytes } from "../../../lib/index.ts";
import { type Attacker, BYTES, hexOf, textCell, values } from "../../puzzles/attacks.ts";

const OFFICIAL_HEX =
  "49276d206b696c6c696e6720796f757220627261696e206c696b65206120706f69736f6e6f7573206d757368726f6f6d";

export const attack: Attacker = (call, { officialIn }) => {
  const hex = officialIn ? OFFICIAL_HEX : hexOf("Same bytes, new spelling");
  return {
    input: "a hex string to convert to base64",
    steps: [
      () => values({ hex }),
      () => values({ text: textCell(call("hexToBytes", [hex], BYTES)) }),
    ],
    solve() {
      const found = call("hexToBase64", [hex], "");
      const plaintext = Buffer.from(found, "base64");
      return { found, summary: `The base64 is ${found}`, plaintext };
    },
    expected: bytesToBase64(hexToBytes(hex)),
    official: "SSdtIGtpbGxpbmcgeW91ciBicmFpbiBsaWtlIGEgcG9pc29ub3VzIG11c2hyb29t",
  };
};
