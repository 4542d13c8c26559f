// Tells an error that is thrown on purpose, to reject an input, from an accidental one.

/** A learner may throw a TypeError or a RangeError on purpose, so the message must be the engine's. */
const ENGINE_MESSAGES = [
  /^Cannot (read|set) propert(y|ies) .*of (null|undefined)/,
  /^Cannot (destructure|assign to read only property|create property|use 'in' operator|mix BigInt)/,
  /^Cannot convert (undefined or null to object|undefined to a BigInt)/,
  / is not (a function|a constructor|iterable)( \(cannot read .*| or its return value .*)?$/,
  /^Assignment to constant variable/,
  /^Reduce of empty array/,
  /^Maximum call stack size exceeded/,
];

export function isCrash(thrown: unknown): thrown is Error {
  if (thrown instanceof ReferenceError) return true;
  if (!(thrown instanceof TypeError || thrown instanceof RangeError)) return false;
  // Node's other errors, such as for an AES key of the wrong size, reject the input properly.
  if ("code" in thrown) return thrown.code === "ERR_INVALID_ARG_TYPE";
  return ENGINE_MESSAGES.some((message) => message.test(thrown.message));
}
