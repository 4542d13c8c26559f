import { createCipheriv } from "node:crypto";
import { expect, test } from "vitest";
import { isCrash } from "../../../challenges/coaching/crashes.ts";
import { outcomeOf } from "../../../lib/outcome.ts";

const throwing = (error) => () => {
  throw error;
};
const endless = () => endless() + 1;

test.each([
  ["an Error", throwing(new Error("no"))],
  ["a TypeError that is thrown on purpose", throwing(new TypeError("Cannot read this as hex"))],
  ["a RangeError that is thrown on purpose", throwing(new RangeError("lengths differ"))],
  [
    "Node's error for a key of the wrong size",
    () => createCipheriv("aes-128-ecb", new Uint8Array(3), null),
  ],
])("%s is not a crash", (_name, call) => {
  expect(isCrash(outcomeOf(call).threw.error)).toBe(false);
});

test.each([
  ["a property of null", () => "".match(/../g).length],
  ["a property of undefined", () => [][0].length],
  ["a method that is not there", () => "".reverse()],
  ["spreading null", () => [..."".match(/../g)]],
  ["reducing nothing", () => [].reduce((a, b) => a + b)],
  ["undefined given to Node", () => Buffer.from(undefined)],
  ["endless recursion", endless],
])("%s is a crash", (_name, call) => {
  expect(isCrash(outcomeOf(call).threw.error)).toBe(true);
});
