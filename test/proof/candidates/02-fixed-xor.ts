const shorter = (a, b) => Math.min(a.length, b.length);
const zip = (a, b, combine = (x, y) => x ^ y, length = shorter(a, b)) =>
  Uint8Array.from({ length }, (_, i) => combine(a[i], b[i]));

function xorInto(out, a, b) {
  for (let i = 0; i < out.length; i++) out[i] = a[i] ^ b[i];
  return out;
}

function xorBitStrings(x, y) {
  const [top, bottom] = [x, y].map((byte) => byte.toString(2).padStart(8, "0"));
  return Number.parseInt([...top].map((bit, i) => (bit === bottom[i] ? 0 : 1)).join(""), 2);
}

const bothForms = (fixedXor) => ({
  fixedXor,
  fixedXorStrict(a, b) {
    if (a.length !== b.length) throw new RangeError("lengths differ");
    return fixedXor(a, b);
  },
});

export const correct = {
  "subarray and map": bothForms((a, b) => a.subarray(0, b.length).map((byte, i) => byte ^ b[i])),
  "a loop into a Buffer": bothForms((a, b) => xorInto(Buffer.alloc(shorter(a, b)), a, b)),
  "bit strings": bothForms((a, b) => zip(a, b, xorBitStrings)),
};

export const mistaken = {
  "top-bit-cleared": [bothForms((a, b) => zip(a, b, (x, y) => (x ^ y) & 0x7f))],
  "last-byte-missed": [bothForms((a, b) => zip(a, b).slice(0, -1))],
  "mutates-input": [
    // A copy of a Uint8Array, but a view of a Buffer.
    bothForms((a, b) => xorInto(a.slice(0, b.length), a, b)),
    bothForms((a, b) => xorInto(a.length < b.length ? a : b, a, b)),
  ],
  "runs-past-shorter": [
    bothForms((a, b) => a.map((byte, i) => byte ^ b[i])),
    bothForms((a, b) => xorInto(new Uint8Array(Math.max(a.length, b.length)), a, b)),
  ],
  "no-length-check": [
    { fixedXorStrict: (a, b) => zip(a, b) },
    { fixedXorStrict: (a, b) => a.map((byte, i) => byte ^ b[i]) },
  ],
  "or-instead-of-xor": [
    bothForms((a, b) => zip(a, b, (x, y) => x | y)),
    bothForms((a, b) => {
      const out = Buffer.from(a.subarray(0, b.length));
      for (const i of out.keys()) out[i] |= b[i];
      return out;
    }),
  ],
};

export const wrong = {
  "a hard-coded official answer": bothForms(() =>
    Buffer.from("746865206b696420646f6e277420706c6179", "hex"),
  ),
  "ignores byteOffset": bothForms((a, b) =>
    xorInto(new Uint8Array(shorter(a, b)), new Uint8Array(a.buffer), new Uint8Array(b.buffer)),
  ),
  "the lenient form throws too": { fixedXor: bothForms(zip).fixedXorStrict },
};
