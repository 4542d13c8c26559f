// Short ways to write bytes in a test. They use Node's codecs, which are not the code under test.

export const hex = (digits: string): Uint8Array => new Uint8Array(Buffer.from(digits, "hex"));

export const text = (characters: string): Uint8Array => new TextEncoder().encode(characters);

/** The same bytes in the middle of a larger array, as `subarray` gives them. */
export function inTheMiddle(bytes: Uint8Array, offset = 3): Uint8Array {
  const larger = new Uint8Array(offset + bytes.length + 3).fill(0xee);
  larger.set(bytes, offset);
  return larger.subarray(offset, offset + bytes.length);
}
