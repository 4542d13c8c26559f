import {
  breakWith,
  caselessFrequencies,
  chiSquared,
  chiSquaredOfLettersAlone,
  commonLetters,
  frequencySum,
  highest,
  isPrintable,
  isText,
  logLikelihood,
  range,
  sumOf,
  throughAscii,
  tryKeys,
  xorByte,
  xorCharacter,
} from "./scorers.ts";

const solver = (scoreEnglish, keys) => ({
  scoreEnglish,
  breakSingleByteXor: breakWith(scoreEnglish, keys),
});

/** Scores every key, and leaves the choice among them to `pick`. */
const picking = (scoreEnglish, pick) => ({
  scoreEnglish,
  breakSingleByteXor: (ciphertext) => pick(tryKeys(ciphertext, scoreEnglish)),
});

function xorInPlace(bytes, key) {
  for (let i = 0; i < bytes.length; i++) bytes[i] ^= key;
  return bytes;
}

const xorAsText = (bytes, key) =>
  Uint8Array.from(Buffer.from(bytes).toString(), (character) => character.charCodeAt(0) ^ key);

export const correct = {
  "common letters, less control bytes": { ...solver(commonLetters), singleByteXor: xorByte },
  "chi-squared with the space": {
    ...picking(chiSquared, (tries) => tries.sort((a, b) => b.score - a.score)[0]),
    singleByteXor: (bytes, key) => bytes.map((byte) => byte ^ key),
  },
  "log-likelihood": {
    ...solver(logLikelihood),
    singleByteXor: (bytes, key) => xorInPlace(Buffer.from(bytes), key),
  },
  "frequency sum": solver(frequencySum),
};

export const mistaken = {
  "wrong-text-wins": [
    solver(chiSquaredOfLettersAlone),
    // Passes most of the practice lines.
    solver(sumOf((byte) => +(byte === 32))),
    // Any printable text will do.
    solver(sumOf((byte) => +isText(byte))),
  ],
  "key-spelt-as-utf8": [{ singleByteXor: xorCharacter }],
  "top-bit-cleared": [
    solver(throughAscii),
    // The exported scorer is correct, but the search uses another.
    { breakSingleByteXor: breakWith(throughAscii) },
  ],
  "best-never-replaced": [
    picking(logLikelihood, (tries) =>
      highest([{ key: 0, plaintext: new Uint8Array(), score: 0 }, ...tries]),
    ),
  ],
  "mutates-input": [
    { singleByteXor: xorInPlace },
    // A copy of a Uint8Array, but a view of a Buffer.
    { singleByteXor: (bytes, key) => xorInPlace(bytes.slice(), key) },
  ],
  "case-flipped-key": [
    solver(caselessFrequencies),
    solver((bytes) => bytes.filter((byte) => /[a-z]/i.test(String.fromCharCode(byte))).length),
    picking(caselessFrequencies, (tries) => tries.sort((a, b) => a.score - b.score).pop()),
  ],
  "key-range-too-small": [
    solver(commonLetters, range(32, 126)),

    solver(logLikelihood, range(0, 127)),
    solver(frequencySum, range(0, 254)),
  ],
  "skips-key-zero": [
    solver(logLikelihood, range(1, 255)),
    // Key 0 is mistaken for "nothing found yet".
    picking(frequencySum, (tries) =>
      tries.reduce((best, next) => (!best.key || next.score > best.score ? next : best)),
    ),
  ],
  "picks-worst-score": [
    picking(logLikelihood, (tries) => tries.sort((a, b) => a.score - b.score)[0]),
    // Chi-squared is a distance, and here it is not negated.
    solver((bytes) => -chiSquared(bytes)),
  ],
  "rejects-newline": [
    solver((bytes) => (bytes.every(isPrintable) ? logLikelihood(bytes) : -Infinity)),
    picking(frequencySum, (tries) => {
      const printable = tries.filter(({ plaintext }) => plaintext.every(isPrintable));
      return printable.length ? highest(printable) : tries[0];
    }),
  ],
};

// The coach points at the conversion instead.
export const unproven = {
  "utf8-round-trip": [
    {
      singleByteXor: xorAsText,
      breakSingleByteXor: breakWith(logLikelihood, undefined, xorAsText),
      scoreEnglish: logLikelihood,
    },
  ],
};

export const wrong = {
  "a hard-coded official answer": {
    // A dummy stands in for the official key and plaintext, which stay out of the project.
    breakSingleByteXor: () => ({ key: 42, plaintext: Buffer.from("a fixed answer"), score: 1 }),
  },
  "a constant score": solver(() => 0),
  "reports the key after the best": picking(logLikelihood, (tries) => {
    const best = highest(tries);
    return { ...best, key: best.key + 1 };
  }),
  "returns the last plaintext tried": picking(logLikelihood, (tries) => ({
    ...highest(tries),
    plaintext: tries.at(-1).plaintext,
  })),
};

export const alsoTrue = { "a constant score": ["wrong-text-wins"] };
