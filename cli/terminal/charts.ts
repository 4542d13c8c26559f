import { escapeControls } from "../../lib/bytes/escape.ts";
import { dim, green } from "./style.ts";

export interface Bar {
  label: string;
  /** From 0 to 1. */
  size: number;
  figure: string;
  remark?: string;
}

const BAR_WIDTH = 40;

/** Rows with a remark are highlighted. */
export function barChart(bars: Bar[]): string[] {
  const labelWidth = Math.max(...bars.map(({ label }) => label.length));
  return bars.map(({ label, size, figure, remark }) => {
    const bar = "█"
      .repeat(Math.round(Math.min(Math.max(size, 0), 1) * BAR_WIDTH))
      .padEnd(BAR_WIDTH);
    const row = `${label.padStart(labelWidth)} ${(remark ? green : dim)(bar)} ${figure}`;
    return remark ? `${row}  < ${remark}` : row;
  });
}

/** Bytes as lines of text that are safe for a terminal. */
export function safeLines(bytes: Uint8Array): string[] {
  return escapeControls(Buffer.from(bytes).toString().replaceAll("\r\n", "\n")).split("\n");
}
