// No built-in model knows a file's own names, numbers and jargon, but the file repeats them. The
// adaptive model learns them from the plaintext that is being scored, with Kneser-Ney smoothing.
// Its tables are too large to allocate for every key, so one model is shared. Change it
// only inside `withChanges`, which restores it afterwards.

/** Subtracted from every count and given to unseen bytes. The usual value is about 0.75. */
const DISCOUNT = 0.7;
/** A context must occur this often to outweigh the shorter context. A lower value would overfit. */
const PRIOR_COUNT = 6;
const TRIGRAM_MASK = 0xffffff;

/** Counts have 16 bits, so the model holds fewer than 65,536 n-grams. */
export class AdaptiveModel {
  readonly #unigrams = new Counts(0);
  readonly #bigrams = new Counts(1);
  readonly #trigrams = new Counts(2);
  /** The changes to undo: each trigram that was added, and `~trigram` for each one removed. */
  readonly #undoLog: number[] = [];

  add(ngram: number): void {
    this.#change(ngram, 1);
    this.#undoLog.push(ngram & TRIGRAM_MASK);
  }

  /** The n-gram must have been added in this scope or an enclosing one. */
  remove(ngram: number): void {
    this.#change(ngram, -1);
    this.#undoLog.push(~(ngram & TRIGRAM_MASK));
  }

  /** Runs `work`, and undoes its changes however it ends. Calls may be nested. */
  withChanges<T>(work: () => T): T {
    const mark = this.#undoLog.length;
    try {
      return work();
    } finally {
      while (this.#undoLog.length > mark) {
        const entry = this.#undoLog.pop()!;
        if (entry >= 0) this.#change(entry, -1);
        else this.#change(~entry, 1);
      }
    }
  }

  /** The probability of the last byte, given the one before. It backs off to `fallback`. */
  bigramProbability(ngram: number, fallback: number): number {
    return this.#bigrams.probability(ngram, this.#unigrams.probability(ngram, fallback));
  }

  /** The probability of the last byte, given the two before. It backs off to `fallback`. */
  trigramProbability(ngram: number, fallback: number): number {
    return this.#trigrams.probability(ngram, fallback);
  }

  /** Shorter contexts count only distinct n-grams (Kneser-Ney), so a repeat counts once there. */
  #change(ngram: number, by: 1 | -1): void {
    if (this.#trigrams.change(ngram, by) && this.#bigrams.change(ngram, by)) {
      this.#unigrams.change(ngram, by);
    }
  }
}

/** How often each byte has followed each context of one length. */
class Counts {
  readonly #mask: number;
  readonly #totals: Uint16Array;
  readonly #distinct: Uint16Array;
  /** A row of 256 counts for each context. Rows that are never written take no memory. */
  readonly #counts: Uint16Array;

  constructor(contextLength: number) {
    const contexts = 256 ** contextLength;
    this.#mask = contexts - 1;
    this.#totals = new Uint16Array(contexts);
    this.#distinct = new Uint16Array(contexts);
    this.#counts = new Uint16Array(256 * contexts);
  }

  /** Changes an n-gram's count. Returns whether the count went from or to zero. */
  change(ngram: number, by: 1 | -1): boolean {
    const context = (ngram >> 8) & this.#mask;
    const index = 256 * context + (ngram & 0xff);
    const before = this.#counts[index]!;
    this.#counts[index] = before + by;
    this.#totals[context]! += by;
    if (before !== 0 && before + by !== 0) return false;
    this.#distinct[context]! += by;
    return true;
  }

  /** `fallback` is the n-gram's probability under a lower-order model. */
  probability(ngram: number, fallback: number): number {
    const context = (ngram >> 8) & this.#mask;
    const count = this.#counts[256 * context + (ngram & 0xff)]!;
    const unseen = PRIOR_COUNT + DISCOUNT * this.#distinct[context]!;
    return (
      (Math.max(0, count - DISCOUNT) + unseen * fallback) / (this.#totals[context]! + PRIOR_COUNT)
    );
  }
}
