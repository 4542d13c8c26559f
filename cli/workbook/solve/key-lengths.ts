import { hammingDistance } from "../../../lib/xor/fixed.ts";
import { barChart } from "../../terminal/charts.ts";

/** Differing bits per byte between the ciphertext and itself moved along, for each length from 2 up. */
export function keyLengthChart(
  ciphertext: Uint8Array,
  maxLength: number,
  keyLength: number,
): string[] {
  const bars = Array.from({ length: maxLength - 1 }, (_, i) => {
    const length = i + 2;
    const moved = ciphertext.subarray(length);
    const bits = hammingDistance(ciphertext.subarray(0, moved.length), moved) / moved.length;
    const multiple = length % keyLength === 0 ? "a multiple" : undefined;
    const remark = length === keyLength ? "the key length" : multiple;
    return { label: String(length), size: bits / 5, figure: bits.toFixed(2), remark };
  });
  return barChart(bars);
}
