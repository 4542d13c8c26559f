import { printableAscii } from "../../../lib/codecs/core/characters.ts";
import { bytesToHex, hexToBytes, repeatingKeyXor, utf8ToBytes } from "../../../lib/index.ts";
import { type Attacker, BYTES, hexOf, values } from "../../puzzles/attacks.ts";

const OFFICIAL = {
  key: "ICE",
  hex: "4275726e696e672027656d2c20696620796f752061696e277420717569636b20616e64206e696d626c650a4920676f206372617a79207768656e2049206865617220612063796d62616c",
};

export const attack: Attacker = (call, { officialIn }) => {
  const { key, hex } = officialIn
    ? OFFICIAL
    : { key: "KEY", hex: hexOf("Round and round goes the key") };
  const text = hexToBytes(hex);
  return {
    input: `text to encrypt with the repeating key "${key}"`,
    steps: [() => values({ text: printableAscii(text), key: "".padEnd(text.length, key) })],
    solve() {
      const found = bytesToHex(call("repeatingKeyXor", [text, utf8ToBytes(key)], BYTES));
      return { found, summary: `The ciphertext in hex is ${found}` };
    },
    expected: bytesToHex(repeatingKeyXor(text, key)),
    official:
      "0b3637272a2b2e63622c2e69692a23693a2a3c6324202d623d63343c2a26226324272765272a282b2f20430a652e2c652a3124333a653e2b2027630c692b20283165286326302e27282f",
  };
};
