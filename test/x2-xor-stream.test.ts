import { setTimeout as sleep } from "node:timers/promises";
import { hexToBytes, repeatingKeyXor, utf8ToBytes } from "cryptopals-workbook";
import { practiceSeed } from "cryptopals-workbook/puzzles";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { practicePuzzle } from "../challenges/x2-xor-stream/coach/attack.ts";
import { XorCipher } from "../challenges/x2-xor-stream/solution.ts";

// A Buffer is a Uint8Array too, but its slice() does not copy, so both kinds are tested.
const ARRAY_KINDS = [
  { kind: "Uint8Array", copy: (bytes) => Uint8Array.from(bytes) },
  { kind: "Buffer", copy: (bytes) => Buffer.from(bytes) },
];

const zeros = (count) => new Uint8Array(count);

/** This cipher turns zeros into 1, 2, 3, 4, 5, which shows its position in the key. */
const countingCipher = () => new XorCipher(Uint8Array.of(1, 2, 3, 4, 5));

/** Zeros that are counted as they are read. They do end, so code that reads them all still stops. */
function endlessZeros() {
  const source = {
    read: 0,
    *[Symbol.iterator]() {
      while (source.read < 100_000) {
        source.read++;
        yield 0;
      }
    },
  };
  return source;
}

/** Asks for the first `count` bytes, and no more. */
function take(count, bytes) {
  const taken = [];
  for (const byte of bytes) if (taken.push(byte) === count) break;
  return Uint8Array.from(taken);
}

/** Writes the chunks and returns the output. With `leaveOpen`, it waits only for the first output. */
async function pipeThrough(stream, chunks, { leaveOpen = false } = {}) {
  const output = [];
  stream.on("data", (chunk) => output.push(chunk)).on("error", () => {});
  for (const chunk of chunks) stream.write(chunk);
  if (!leaveOpen) stream.end();
  const isDone = () => (leaveOpen ? output.length > 0 : stream.readableEnded);
  // This counts turns of the event loop instead of time, so that a slow machine passes too.
  for (let turn = 0; turn < 100 && !isDone() && !stream.errored; turn++) await sleep(1);
  if (stream.errored instanceof Error) throw stream.errored;
  if (stream.errored) throw new Error("The callback's first argument must be an error or null.");
  if (!leaveOpen && !isDone()) {
    throw new Error("The stream never ended. Is the callback called for every chunk?");
  }
  return Buffer.concat(output);
}

test("solves your practice puzzle, which arrives in small chunks", async () => {
  const { message, key, chunks } = practicePuzzle(practiceSeed());
  expect(await pipeThrough(new XorCipher(key).stream(), chunks)).toEqual(utf8ToBytes(message));
});

describe("XorCipher.apply", () => {
  test.each([
    { name: "no bytes", count: 0, result: "010203" },
    { name: "part of the key", count: 3, result: "040501" },
    { name: "exactly one key length", count: 5, result: "010203" },
    { name: "more than two key lengths", count: 12, result: "030405" },
  ])("continues at the right position after $name", ({ count, result }) => {
    const cipher = countingCipher();
    cipher.apply(zeros(count));
    expect(cipher.apply(zeros(3))).toEqual(hexToBytes(result));
  });

  test("continues through the key over many calls", () => {
    const cipher = new XorCipher(hexToBytes("0001020304050607"));
    for (const result of ["aa54", "a856", "ae50", "ac52", "aa54"]) {
      expect(cipher.apply(hexToBytes("aa55"))).toEqual(hexToBytes(result));
    }
  });

  test.each(ARRAY_KINDS)("does not change a $kind", ({ copy }) => {
    const data = copy(utf8ToBytes("abcd"));
    countingCipher().apply(data);
    expect(data).toEqual(utf8ToBytes("abcd"));
  });
});

describe("XorCipher", () => {
  test("throws on an empty key", () => {
    expect(() => new XorCipher(zeros(0))).toThrow();
  });

  test("does not share its position with another cipher", () => {
    const [first, second] = [countingCipher(), countingCipher()];
    first.apply(zeros(2));
    expect(second.apply(zeros(2))).toEqual(hexToBytes("0102"));
  });

  test.each(ARRAY_KINDS)("still works after the caller erases a $kind key", ({ copy }) => {
    const key = copy([1, 2]);
    const cipher = new XorCipher(key);
    key.fill(0);
    expect(cipher.apply(zeros(2))).toEqual(hexToBytes("0102"));
  });
});

describe("XorCipher.applyInPlace", () => {
  test.each(ARRAY_KINDS)("changes the $kind that it is given", ({ copy }) => {
    const data = copy(utf8ToBytes("123455"));
    new XorCipher(utf8ToBytes("abcde")).applyInPlace(data);
    expect(data).toEqual(hexToBytes("505050505054"));
  });

  test("changes a subarray, and nothing around it", () => {
    const larger = zeros(6);
    countingCipher().applyInPlace(larger.subarray(2, 5));
    expect(larger).toEqual(hexToBytes("000001020300"));
  });
});

describe("XorCipher.iterate", () => {
  test.each([
    { name: "an array of numbers", source: [0xaa, 0x55], result: "ab57" },
    { name: "a Uint8Array longer than the key", source: zeros(7), result: "01020304050102" },
    { name: "an empty source", source: [], result: "" },
  ])("XORs $name", ({ source, result }) => {
    expect(Uint8Array.from(countingCipher().iterate(source.slice()))).toEqual(hexToBytes(result));
  });

  test("XORs the start of an endless source", () => {
    expect(take(7, countingCipher().iterate(endlessZeros()))).toEqual(hexToBytes("01020304050102"));
  });

  test("reads only as many bytes as it is asked for", () => {
    const source = endlessZeros();
    take(3, countingCipher().iterate(source));
    expect(source.read, "The test asked for 3 bytes, so 3 must be read from the source").toBe(3);
  });

  test("leaves the position just after the last byte that was taken", () => {
    const cipher = countingCipher();
    take(3, cipher.iterate(zeros(9)));
    expect(cipher.apply(zeros(2))).toEqual(hexToBytes("0405"));
  });
});

describe("XorCipher.clone", () => {
  test("starts at the position of the original", () => {
    const cipher = countingCipher();
    cipher.apply(zeros(2));
    expect(cipher.clone().apply(zeros(4))).toEqual(hexToBytes("03040501"));
  });

  test("does not move the original", () => {
    const cipher = countingCipher();
    cipher.clone().apply(zeros(2));
    expect(cipher.apply(zeros(2))).toEqual(hexToBytes("0102"));
  });

  test("is not moved by the original", () => {
    const cipher = countingCipher();
    const clone = cipher.clone();
    cipher.apply(zeros(2));
    expect(clone.apply(zeros(2))).toEqual(hexToBytes("0102"));
  });
});

describe("XorCipher.stream", () => {
  test.each([
    { name: "one chunk", texts: ["This is a test...\n"] },
    { name: "chunks that end in the middle of the key", texts: ["Thi", "s is a t", "est...\n"] },
    { name: "an empty chunk among others", texts: ["This is", "", " a test...\n"] },
  ])("XORs $name", async ({ texts }) => {
    const chunks = texts.map((text) => utf8ToBytes(text));
    const output = await pipeThrough(new XorCipher(utf8ToBytes("mykey")).stream(), chunks);
    expect(output).toEqual(hexToBytes("3911021659040a4b0459191c181157435761"));
  });

  test("passes a chunk on without waiting for the end", async () => {
    const output = await pipeThrough(countingCipher().stream(), [zeros(2)], { leaveOpen: true });
    expect(output).toEqual(hexToBytes("0102"));
  });

  test("does not change the chunk that was written", async () => {
    const chunk = utf8ToBytes("abcd");
    await pipeThrough(countingCipher().stream(), [chunk]);
    expect(chunk).toEqual(utf8ToBytes("abcd"));
  });

  test("shares its position with its cipher", async () => {
    const cipher = countingCipher();
    cipher.apply(zeros(1));
    await pipeThrough(cipher.stream(), [zeros(2)]);
    expect(cipher.apply(zeros(2))).toEqual(hexToBytes("0405"));
  });
});

test("any mix of calls gives the same bytes as one call on all the data", () => {
  const anyKey = fc.uint8Array({ minLength: 1, maxLength: 9, size: "max" });
  const anyData = fc.uint8Array({ maxLength: 20, size: "max" });
  const anyMethod = fc.constantFrom("apply", "applyInPlace", "iterate", "clone");
  const anySteps = fc.array(fc.tuple(anyMethod, anyData), { minLength: 1 });
  fc.assert(
    fc.property(anyKey, anySteps, (key, steps) => {
      let cipher = new XorCipher(key);
      // The library XORs all the data so far, from the start, to give the expected bytes.
      let all = zeros(0);
      for (const [method, data] of steps) {
        let result = data.slice();
        if (method === "clone") cipher = cipher.clone();
        if (method === "applyInPlace") cipher.applyInPlace(result);
        else if (method === "iterate") result = Uint8Array.from(cipher.iterate(result));
        else result = cipher.apply(result);
        all = Buffer.concat([all, data]);
        expect(result).toEqual(repeatingKeyXor(all, key).subarray(all.length - data.length));
      }
    }),
  );
});
