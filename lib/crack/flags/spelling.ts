// How a flag writes its letters: small, capital or in leetspeak, with `_` or `-` between words.
// An author keeps to one style, so the style is learned while a flag is read from left to right.
import { spectrumOfCosts } from "../models/costs.ts";
import { blendModels, type Model } from "../models/model.ts";
import { modelOf } from "../models/ngram-model.ts";
import { codeOf, GAP, LEET, nextLetters, plainContext } from "./letters.ts";

/** How the gap between words is written, before the flag has shown its own way. */
const GAP_SHARES: Record<string, number> = { _: 0.92, "-": 0.04, " ": 0.04 };
/** What bytes that stand for no letter get, each. */
const STRAY_SHARES: [RegExp, number][] = [
  [/[\d!]/, 0.002],
  [/[?.,'{}]/, 0.001],
  [/[ -~]/, 0.00005],
  [/./s, 1e-8],
];
/** How readily a letter turns into leetspeak, beside a vowel. */
const LEET_APPEAL: Record<string, number> = { b: 0.1, g: 0.2, l: 0.4, s: 0.7, t: 0.6, z: 0.1 };
/** The share of a letter's second spelling in leetspeak, such as `@` beside `4`. */
const SECOND_LEET_SHARE = 0.15;
/** How many letters' worth a first guess at the style counts for. Little, as styles are strict. */
const PRIOR_COUNT = 0.5;
/** The first guesses. */
const USUAL_LEET_RATE = 0.45;
const USUAL_CAPITAL_RATE = 0.2;

/** One way to read a byte. */
interface Reading {
  letter: number;
  form: "small" | "capital" | "leet" | "gap";
  /** Its share among the spellings of that form. */
  share: number;
}

const READINGS: Reading[][] = Array.from({ length: 256 }, (_, byte): Reading[] => {
  const character = String.fromCharCode(byte);
  if (/[a-z]/.test(character)) return [{ letter: byte, form: "small", share: 1 }];
  if (/[A-Z]/.test(character)) return [{ letter: byte ^ 0x20, form: "capital", share: 1 }];
  if (character in GAP_SHARES) return [{ letter: GAP, form: "gap", share: GAP_SHARES[character]! }];
  return Object.entries(LEET)
    .filter(([, spellings]) => spellings.includes(character))
    .map(([letter, [first, second]]) => ({
      letter: codeOf(letter),
      form: "leet",
      share: character === first ? 1 - (second ? SECOND_LEET_SHARE : 0) : SECOND_LEET_SHARE,
    }));
});
const STRAY = Float64Array.from(
  { length: 256 },
  (_, byte) => STRAY_SHARES.find(([pattern]) => pattern.test(String.fromCharCode(byte)))![1],
);
const APPEAL = Float64Array.from({ length: 128 }, (_, byte) => {
  const letter = String.fromCharCode(byte);
  return letter in LEET ? (LEET_APPEAL[letter] ?? 1) : 0;
});

/** How often something has happened, out of its chances. */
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

/** What each byte costs, as words in a style that is learned on the way. */
export function wordBits(bytes: Uint8Array): Float64Array {
  const anyLeet = new Rate();
  const leetByLetter: Rate[] = [];
  const [firstCapitals, laterCapitals] = [new Rate(), new Rate()];
  const gaps = new Rate();
  let firstGap: number | undefined;
  let before = GAP;
  const bits = new Float64Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i]!;
    const context = plainContext(before);
    const capitals = context === GAP ? firstCapitals : laterCapitals;
    const capitalRate = capitals.estimate(USUAL_CAPITAL_RATE);
    let probability = STRAY[byte]!;
    for (const reading of READINGS[byte]!) {
      const { letter, form } = reading;
      leetByLetter[letter] ??= new Rate();
      const leet = leetByLetter[letter];
      const leetRate = leet.estimate(APPEAL[letter]! * anyLeet.estimate(USUAL_LEET_RATE));
      let share = spellingShare(reading, leetRate, capitalRate);
      if (form === "gap") {
        firstGap ??= byte;
        if (byte === firstGap) share = gaps.estimate(share);
        gaps.count(byte === firstGap);
      } else if (form !== "leet") capitals.count(form === "capital");
      leet.count(form === "leet");
      anyLeet.count(form === "leet", APPEAL[letter]);
      probability += nextLetters(context)[letter]! * share;
    }
    bits[i] = -Math.log2(probability);
    before = (before << 8) | byte;
  }
  return bits;
}

function spellingShare({ form, share }: Reading, leetRate: number, capitalRate: number): number {
  if (form === "gap") return share;
  if (form === "leet") return share * leetRate;
  return (1 - leetRate) * (form === "capital" ? capitalRate : 1 - capitalRate);
}

/** Words in one style. A search needs that, as it does not read a flag from left to right. */
function styledModel(capitalRate: number): Model {
  const spellings = READINGS.flatMap((readings, byte) =>
    readings.map((reading) => {
      const share = spellingShare(reading, USUAL_LEET_RATE * APPEAL[reading.letter]!, capitalRate);
      return { byte, letter: reading.letter, share };
    }),
  );
  const spellingsOf = READINGS.map((_, byte) => spellings.filter((each) => each.byte === byte));
  const predict = (before: number, contextLength: number, into: Float64Array): void => {
    const letters = nextLetters(plainContext(before, contextLength));
    into.set(STRAY);
    for (const { byte, letter, share } of spellings) into[byte]! += letters[letter]! * share;
  };
  const frequencies = new Float64Array(256);
  predict(0, 0, frequencies);
  return {
    frequencies,
    costSpectrum: spectrumOfCosts(frequencies),
    predict,
    probability(ngram) {
      const letters = nextLetters(plainContext(ngram >> 8));
      return spellingsOf[ngram & 0xff]!.reduce(
        (sum, { letter, share }) => sum + letters[letter]! * share,
        STRAY[ngram & 0xff]!,
      );
    },
  };
}

// The rough models that a search for a flag goes by. shape.ts has the last word.

/** In a sentence that holds a flag, about this share of the bytes are the flag's. */
const FLAG_SHARE_OF_SENTENCE = 0.4;
/** A hex body still has its prefix and braces. */
const PREFIX_SHARE = 0.15;
/** Neither is all or nothing, so that a flag in mixed case suits one of them too. */
const CAPITAL_RATES = { few: 0.1, most: 0.8 };

let styles: Record<"words" | "capitals" | "hex" | "sentence", Model> | undefined;

/** The rough models that guide the search for a flag. The final score comes from shape.ts. */
export function flagStyles(): NonNullable<typeof styles> {
  if (styles) return styles;
  const words = styledModel(CAPITAL_RATES.few);
  styles = {
    words,
    capitals: styledModel(CAPITAL_RATES.most),
    hex: blendModels(modelOf("hex digits"), words, PREFIX_SHARE),
    sentence: blendModels(modelOf("English"), words, FLAG_SHARE_OF_SENTENCE),
  };
  return styles;
}
