import { bytesToHex, hexToBytes, repeatingKeyXor } from "../../../lib/index.ts";
import { type Attacker, BYTES, hexOf, textCell, values } from "../../puzzles/attacks.ts";

const OFFICIAL_HEX = [
  "1c0111001f010100061a024b53535009181c",
  "686974207468652062756c6c277320657965",
] as const;

export const attack: Attacker = (call, { officialIn }) => {
  const [a, b] = officialIn
    ? OFFICIAL_HEX
    : ["39212b001717100a165357373d39", hexOf("any bytes work")];
  const row = (hex: string): string => `${hex}  ${textCell(hexToBytes(hex))}`;
  return {
    input: "two byte strings to XOR",
    steps: [() => values({ a: row(a), b: row(b) })],
    solve() {
      const plaintext = call("fixedXor", [hexToBytes(a), hexToBytes(b)], BYTES);
      const found = bytesToHex(plaintext);
      return { found, summary: `a XOR b is ${found}`, plaintext };
    },
    expected: bytesToHex(repeatingKeyXor(hexToBytes(a), hexToBytes(b))),
    official: "746865206b696420646f6e277420706c6179",
  };
};
