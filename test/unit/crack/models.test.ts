// The breaker's arithmetic against slow, obvious versions of it.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AdaptiveModel } from "../../../lib/crack/models/adaptive-model.ts";
import {
  bitsByKeyByte,
  cheapestKeyBytes,
  spectrumOfBytes,
  spectrumOfCosts,
} from "../../../lib/crack/models/costs.ts";
import { keyNgramAt, ngramsOf, plaintextNgramAt } from "../../../lib/crack/models/model.ts";
import { KINDS, modelOf } from "../../../lib/crack/models/ngram-model.ts";
import { repeatingKeyXor } from "../../../lib/index.ts";
import { anyData } from "../../helpers/arbitraries.ts";
import { text } from "../../helpers/bytes.ts";

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const sum = (values) => values.reduce((a, b) => a + b, 0);

test("the transform costs every key as trying it would", () => {
  const { frequencies } = modelOf("English");
  fc.assert(
    fc.property(anyData, fc.nat(255), (bytes, key) => {
      const bits = bitsByKeyByte(spectrumOfBytes(bytes), spectrumOfCosts(frequencies));
      expect(bits[key]).toBeCloseTo(
        sum([...bytes].map((byte) => -Math.log2(frequencies[byte ^ key]))),
      );
      expect(cheapestKeyBytes(bits, 5)).toEqual(
        BYTES.toSorted((a, b) => bits[a] - bits[b]).slice(0, 5),
      );
    }),
  );
});

test("n-grams can be XORed in place of bytes", () => {
  fc.assert(
    fc.property(anyData, fc.uint8Array({ minLength: 1 }), (ciphertext, key) => {
      const padded = Uint8Array.of(0xff, 0xff, 0xff, ...repeatingKeyXor(ciphertext, key));
      const ngrams = ngramsOf(ciphertext);
      expect(ngrams.map((_, i) => plaintextNgramAt(ngrams, i, keyNgramAt(key, i)))).toEqual(
        ngramsOf(padded).slice(3),
      );
    }),
  );
});

test.each(KINDS)("the model of %s gives probabilities that add up to 1, both ways", (kind) => {
  const model = modelOf(kind);
  const predicted = new Float64Array(256);
  for (const before of ngramsOf(text("\0\0\0the и"))) {
    model.predict(before, 3, predicted);
    const oneByOne = BYTES.map((byte) => model.probability((before << 8) | byte));
    expect(
      Math.max(...oneByOne.map((each, byte) => Math.abs(each - predicted[byte]))),
    ).toBeLessThan(1e-12);
    expect(Math.abs(sum(oneByOne) - 1)).toBeLessThan(0.01);
    expect(Math.min(...oneByOne)).toBeGreaterThan(0);
  }
});

describe("the adaptive model", () => {
  const model = new AdaptiveModel();
  const probabilities = (before) =>
    BYTES.map((byte) => (before << 8) | byte).map((ngram) =>
      model.trigramProbability(ngram, model.bigramProbability(ngram, 1 / 256)),
    );
  const having = (bytes, work) =>
    model.withChanges(() => {
      for (const ngram of ngramsOf(bytes)) model.add(ngram);
      return work();
    });

  test("adds up to 1, and forgets without a trace", () => {
    fc.assert(
      fc.property(anyData, anyData, (kept, forgotten) => {
        const context = ngramsOf(kept)[kept.length >> 1] ?? 0;
        const now = () => probabilities(context);
        const empty = now();
        const expected = having(kept, now);
        const afterRemoving = having(forgotten, () =>
          having(kept, () => {
            for (const ngram of ngramsOf(forgotten)) model.remove(ngram);
            return now();
          }),
        );
        expect(afterRemoving).toEqual(expected);
        expect(sum(expected)).toBeCloseTo(1, 9);
        expect(now()).toEqual(empty);
      }),
    );
  });

  test("undoes an inner scope alone, even if it throws", () => {
    const banana = text("banana");
    const context = ngramsOf(banana).at(-1);
    having(banana, () => {
      const before = probabilities(context);
      const removeAndFail = () => {
        for (const ngram of ngramsOf(banana)) model.remove(ngram);
        expect(probabilities(context)).not.toEqual(before);
        throw new Error("interrupted");
      };
      expect(() => model.withChanges(removeAndFail)).toThrow("interrupted");
      expect(probabilities(context)).toEqual(before);
    });
  });
});
