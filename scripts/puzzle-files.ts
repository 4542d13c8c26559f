// The practice files in data/, which have the same names and formats as the official ones.
import type { PuzzleFile } from "../challenges/puzzles/official.ts";
import {
  aesPuzzle,
  ecbHaystackPuzzle,
  repeatingKeyPuzzle,
  xorHaystackPuzzle,
} from "../challenges/puzzles/puzzles.ts";
import { bytesToBase64, bytesToHex } from "../lib/index.ts";

export function makePuzzleFile(name: PuzzleFile, seed: number): string {
  const hexLines = (lines: Uint8Array[]): string => lines.map((l) => `${bytesToHex(l)}\n`).join("");
  const wrapped = (bytes: Uint8Array): string => `${bytesToBase64(bytes, { lineWidth: 60 })}\n`;
  switch (name) {
    case "4.txt":
      return hexLines(xorHaystackPuzzle(seed).lines);
    case "6.txt":
      return wrapped(repeatingKeyPuzzle(seed).ciphertext);
    case "7.txt":
      return wrapped(aesPuzzle(seed).ciphertext);
    case "8.txt":
      return hexLines(ecbHaystackPuzzle(seed).lines);
  }
}
