import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.PALS_SEED ?? 1) });

const run = fc.tuple(fc.constantFrom(0, 9, 10, 13, 32, 45, 61, 97), fc.nat(50));

/** Random bytes, with runs of those that text formats treat specially. */
export const anyData = fc
  .array(
    fc.oneof(
      fc.uint8Array(),
      run.map(([byte, count]) => new Uint8Array(count).fill(byte)),
    ),
  )
  .map((parts) => new Uint8Array(Buffer.concat(parts)));

export const anyCuts = fc.array(fc.oneof(fc.nat(5), fc.nat(5000)));

/** Cuts bytes or text at the given places. */
export function split(whole, cuts) {
  const edges = [
    0,
    ...cuts.map((cut) => cut % (whole.length + 1)).sort((a, b) => a - b),
    whole.length,
  ];
  return edges.slice(1).map((end, i) => whole.slice(edges[i], end));
}
