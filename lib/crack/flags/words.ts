// Models the body of a flag, which is usually English in leetspeak: `0n3_By73` is "one byte". There
// are two layers. The first predicts the next letter, and the second how that letter is written.
import { spectrumOfCosts } from "../models/costs.ts";
import { blendModels, CONTEXT_BYTES, type Model } from "../models/model.ts";
import { modelOf } from "../models/ngram-model.ts";

/** The separator between words counts as a letter. */
const SEPARATOR = 0x20;
const LETTERS: number[] = [..."abcdefghijklmnopqrstuvwxyz "].map(codeOf);
/** What leetspeak writes for a letter, commonest first. */
const LEET: Record<string, string> = {
  a: "4@",
  b: "8",
  e: "3",
  g: "96",
  i: "1!",
  l: "1",
  o: "0",
  s: "5$",
  t: "7",
  z: "2",
};

/** The weight of puzzle jargon in the mixture. Most of the rest is ordinary English. */
const PUZZLE_WORDS_WEIGHT = 0.3;
/** Flags also contain names, slang and joined words, where the context is no help. */
const CONTEXT_FREE_WEIGHT = 0.03;
/** In prose, a word may end with any of these. */
const WORD_ENDS = [..." \n.,"].map(codeOf);
/** `1` may stand for either `i` or `l`, so it is not converted to a letter in a context. */
const ONE = codeOf("1");

export function codeOf(character: string): number {
  return character.charCodeAt(0);
}

/** For each byte, the letter that it stands for. */
const PLAIN_LETTER = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[a-z1]/i.test(character)) return codeOf(character.toLowerCase());
  return codeOf(Object.keys(LEET).find((letter) => LEET[letter]!.includes(character)) ?? " ");
});

/** The last `length` bytes of `before` as plain lowercase letters, packed into a number. */
function plainContext(before: number, length: number = CONTEXT_BYTES): number {
  let context = 0;
  for (let back = length - 1; back >= 0; back--) {
    const letter = PLAIN_LETTER[(before >> (8 * back)) & 0xff]!;
    // The word order of flags is unlike prose, so a separator resets the context.
    context = letter === SEPARATOR ? SEPARATOR : (context << 8) | letter;
  }
  return context;
}

/** There are only about 20,000 contexts, and a search asks for the same ones often. */
const cache = new Map<number, Float32Array>();

/** The probability of each letter, by character code, after a context from `plainContext`. */
function nextLetters(context: number): Float32Array {
  if (!cache.has(context)) cache.set(context, predictLetters(context));
  return cache.get(context)!;
}

const scratch = new Float64Array(256);

function predictLetters(context: number): Float32Array {
  const shift = [0, 8, 16].find((each) => ((context >> each) & 0xff) === ONE);
  if (shift !== undefined) {
    const [asI, asL] = [..."il"].map((letter) =>
      nextLetters(context ^ ((ONE ^ codeOf(letter)) << shift)),
    );
    return asI!.map((each, letter) => (each + asL![letter]!) / 2);
  }
  const length = Math.ceil((32 - Math.clz32(context)) / 8);
  const probabilities = new Float32Array(128);
  for (const [kind, contextLength, weight] of [
    ["English", length, 1 - PUZZLE_WORDS_WEIGHT - CONTEXT_FREE_WEIGHT],
    ["puzzle words", length, PUZZLE_WORDS_WEIGHT],
    ["English", 0, CONTEXT_FREE_WEIGHT],
  ] as const) {
    modelOf(kind).predict(context, contextLength, scratch);
    const weights = LETTERS.map((letter) =>
      letter === SEPARATOR
        ? WORD_ENDS.reduce((sum, byte) => sum + scratch[byte]!, 0)
        : scratch[letter]! + scratch[letter ^ 0x20]!,
    );
    const total = weights.reduce((a, b) => a + b);
    LETTERS.forEach((letter, i) => {
      probabilities[letter]! += (weight * weights[i]!) / total;
    });
  }
  return probabilities;
}

// How a flag writes its letters: in lowercase, capitals or leetspeak, with `_` or `-` between
// words. Authors keep to one style, so the style is learned while the flag is read.

/** How often each separator is used. These apply until the flag has shown which one it uses. */
const SEPARATOR_FREQUENCIES: Record<string, number> = { _: 0.92, "-": 0.04, " ": 0.04 };
/** The probability of each byte that does not stand for a letter. */
const OTHER_PROBABILITIES: [RegExp, number][] = [
  [/[\d!]/, 0.002],
  [/[?.,'{}]/, 0.001],
  [/[ -~]/, 0.00005],
  [/./s, 1e-8],
];
/** How likely each consonant is to be written in leetspeak, relative to a vowel. */
const LEET_TENDENCIES: Record<string, number> = { b: 0.1, g: 0.2, l: 0.4, s: 0.7, t: 0.6, z: 0.1 };
/** How often a letter gets its second leetspeak spelling, such as `@` instead of `4`. */
const SECOND_LEET_FREQUENCY = 0.15;
/** The initial rates below weigh as much as this many letters: few, as styles are consistent. */
const PRIOR_COUNT = 0.5;
const USUAL_LEET_RATE = 0.45;
const USUAL_CAPITAL_RATE = 0.2;

/** In a sentence that contains a flag, about this fraction of the bytes belong to the flag. */
const FLAG_WEIGHT_IN_SENTENCE = 0.4;
/** The weight of the word model in a hex flag, whose prefix and braces are not hex. */
const PREFIX_WEIGHT = 0.15;
/** Capital rates for the two styles. Neither is 0 or 1, so a mixed-case flag still fits one. */
const CAPITAL_RATES = { few: 0.1, most: 0.8 };

/** A letter that a byte may stand for. */
interface Spelling {
  letter: number;
  form: "lowercase" | "capital" | "leet" | "separator";
  /** The frequency of this byte among the letter's spellings in that form. */
  frequency: number;
}

const SPELLINGS: Spelling[][] = Array.from({ length: 256 }, (_, byte): Spelling[] => {
  const character = String.fromCharCode(byte);
  if (/[a-z]/.test(character)) return [{ letter: byte, form: "lowercase", frequency: 1 }];
  if (/[A-Z]/.test(character)) return [{ letter: byte ^ 0x20, form: "capital", frequency: 1 }];
  if (character in SEPARATOR_FREQUENCIES)
    return [{ letter: SEPARATOR, form: "separator", frequency: SEPARATOR_FREQUENCIES[character]! }];
  return Object.entries(LEET)
    .filter(([, spellings]) => spellings.includes(character))
    .map(([letter, [first, second]]) => ({
      letter: codeOf(letter),
      form: "leet",
      frequency:
        character === first ? 1 - (second ? SECOND_LEET_FREQUENCY : 0) : SECOND_LEET_FREQUENCY,
    }));
});
const OTHER_BYTES = Float64Array.from(
  { length: 256 },
  (_, byte) => OTHER_PROBABILITIES.find(([pattern]) => pattern.test(String.fromCharCode(byte)))![1],
);
const LEET_TENDENCY = Float64Array.from({ length: 128 }, (_, byte) => {
  const letter = String.fromCharCode(byte);
  return letter in LEET ? (LEET_TENDENCIES[letter] ?? 1) : 0;
});

/** A running estimate of how often something happens. */
class Rate {
  #times = 0;
  #chances = 0;

  estimate(firstGuess: number): number {
    return (this.#times + PRIOR_COUNT * firstGuess) / (this.#chances + PRIOR_COUNT);
  }

  count(happened: boolean, weight = 1): void {
    this.#times += happened ? weight : 0;
    this.#chances += weight;
  }
}

/** The cost of each byte, read as words in a style that is learned along the way. */
export function wordBits(bytes: Uint8Array): Float64Array {
  const anyLeet = new Rate();
  const leetByLetter: Rate[] = [];
  const [firstCapitals, laterCapitals] = [new Rate(), new Rate()];
  const separators = new Rate();
  let firstSeparator: number | undefined;
  let before = SEPARATOR;
  const bits = new Float64Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i]!;
    const context = plainContext(before);
    const capitals = context === SEPARATOR ? firstCapitals : laterCapitals;
    const capitalRate = capitals.estimate(USUAL_CAPITAL_RATE);
    let probability = OTHER_BYTES[byte]!;
    for (const spelling of SPELLINGS[byte]!) {
      const { letter, form } = spelling;
      leetByLetter[letter] ??= new Rate();
      const leet = leetByLetter[letter];
      const leetRate = leet.estimate(LEET_TENDENCY[letter]! * anyLeet.estimate(USUAL_LEET_RATE));
      let frequency = spellingProbability(spelling, leetRate, capitalRate);
      if (form === "separator") {
        firstSeparator ??= byte;
        if (byte === firstSeparator) frequency = separators.estimate(frequency);
        separators.count(byte === firstSeparator);
      } else if (form !== "leet") capitals.count(form === "capital");
      leet.count(form === "leet");
      anyLeet.count(form === "leet", LEET_TENDENCY[letter]);
      probability += nextLetters(context)[letter]! * frequency;
    }
    bits[i] = -Math.log2(probability);
    before = (before << 8) | byte;
  }
  return bits;
}

function spellingProbability(
  { form, frequency }: Spelling,
  leetRate: number,
  capitalRate: number,
): number {
  if (form === "separator") return frequency;
  if (form === "leet") return frequency * leetRate;
  return (1 - leetRate) * (form === "capital" ? capitalRate : 1 - capitalRate);
}

/** A model of words in a fixed style, for searches that do not read from left to right. */
function styledModel(capitalRate: number): Model {
  const spellingsOf = SPELLINGS.map((options, byte) =>
    options.map((spelling) => {
      const { letter } = spelling;
      const leetRate = USUAL_LEET_RATE * LEET_TENDENCY[letter]!;
      return { byte, letter, frequency: spellingProbability(spelling, leetRate, capitalRate) };
    }),
  );
  const spellings = spellingsOf.flat();
  const predict = (before: number, contextLength: number, into: Float64Array): void => {
    const letters = nextLetters(plainContext(before, contextLength));
    into.set(OTHER_BYTES);
    for (const { byte, letter, frequency } of spellings)
      into[byte]! += letters[letter]! * frequency;
  };
  const frequencies = new Float64Array(256);
  predict(0, 0, frequencies);
  return {
    kind: "puzzle words",
    frequencies,
    costSpectrum: spectrumOfCosts(frequencies),
    predict,
    probability(ngram) {
      const letters = nextLetters(plainContext(ngram >> 8));
      return spellingsOf[ngram & 0xff]!.reduce(
        (sum, { letter, frequency }) => sum + letters[letter]! * frequency,
        OTHER_BYTES[ngram & 0xff]!,
      );
    },
  };
}

let styles: Record<"words" | "capitals" | "hex" | "sentence", Model> | undefined;

/** The rough models that guide the search for a flag. The final score comes from shape.ts. */
export function flagStyles(): NonNullable<typeof styles> {
  if (styles) return styles;
  const words = styledModel(CAPITAL_RATES.few);
  styles = {
    words,
    capitals: styledModel(CAPITAL_RATES.most),
    hex: blendModels(modelOf("hex digits"), words, PREFIX_WEIGHT),
    sentence: blendModels(modelOf("English"), words, FLAG_WEIGHT_IN_SENTENCE),
  };
  return styles;
}
