export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Unlike `Buffer.concat`, never returns memory from Node's shared pool. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Views of `size` bytes each. The last one may be shorter. */
export function splitBlocks(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

/** Column `c` holds bytes `c`, `c + count`, `c + 2 * count` and so on. */
export function splitColumns(bytes: Uint8Array, count: number): Uint8Array[] {
  return Array.from({ length: count }, (_, c) => {
    const column = new Uint8Array(Math.max(0, Math.ceil((bytes.length - c) / count)));
    for (let row = 0; row < column.length; row++) column[row] = bytes[row * count + c]!;
    return column;
  });
}
