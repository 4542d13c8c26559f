// All that a challenge's test file needs beside vitest and fast-check.
export { ARRAY_KINDS, hex, inTheMiddle, text } from "./bytes.ts";
export { describeChallenge } from "./challenge.ts";
export { anyByte, anyBytes, anyText, check } from "./property.ts";
