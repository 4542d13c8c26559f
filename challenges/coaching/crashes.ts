// Tells an error that is thrown on purpose, to reject an input, from an accidental one.

/** Crashes are told by their message, as a learner may throw TypeError or RangeError on purpose. */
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
  // Node's other coded errors, such as for a wrong AES key size, count as a proper rejection.
  if ("code" in thrown) return thrown.code === "ERR_INVALID_ARG_TYPE";
  return ENGINE_MESSAGES.some((message) => message.test(thrown.message));
}
