import type { Coach } from "../../coaching/coach.ts";
import * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

class WithoutGenerator extends solution.XorCipher {
  override iterate(source: Iterable<number>): IterableIterator<number> {
    const bytes = super.iterate(source);
    const iterator: IterableIterator<number> = {
      next: () => bytes.next(),
      [Symbol.iterator]: () => iterator,
    };
    return iterator;
  }
}

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  hints: {
    XorCipher: [
      "What must the cipher know when a second chunk arrives? It needs the key and one number, and both must be stored in the object.",
      "The caller may erase their key afterwards, so you need a copy. slice() on a Buffer does not copy, but new Uint8Array(key) does.",
      "Throw if the key is empty. Store a copy of the key in one field. Store your position in the key, starting at 0, in another field.",
    ],
    "XorCipher.apply": [
      "This is challenge 5 with one difference. At which position in the key does the second call start?",
      "Write a private method that returns the next key byte and advances the position, going back to 0 at the end of the key. All the other methods can use it.",
      "Make a new array that is as long as the data. Set each byte to the data's byte XORed with the next key byte. Do not change the data.",
    ],
    "XorCipher.applyInPlace": [
      "The caller looks at their own array afterwards, and not at what you return.",
      "map makes a new array, and assigning to the parameter has no effect outside the method. You need to write to data[i].",
      "Loop over the indexes, and replace each byte with that byte XORed with the next key byte. Advance the position as apply does.",
    ],
    "XorCipher.iterate": [
      "The source may never end. Which ways of reading it would then never finish?",
      "A * before the name of a method makes it a generator. A generator pauses at each yield, and continues only if the caller asks for another byte.",
      "Loop over the source with for…of. For each byte, first take the next key byte and advance the position, and then yield the XOR of the two bytes.",
    ],
    "XorCipher.clone": [
      "What does a cipher know that a new cipher with the same key does not know?",
      "A method can set the private fields of another object of the same class. Anything that changes as bytes are processed must be copied, and not shared.",
      "Make a new cipher from your key, set its position to your position, and return it.",
    ],
    "XorCipher.stream": [
      "Look up Transform in the documentation of node:stream. The stub imports it only as a type, so you will have to change that import.",
      "new Transform takes a transform function, which receives a chunk, an encoding and a callback. The first argument of the callback is for an error. Use an arrow function, so that `this` is still your cipher.",
      "Return a Transform that passes each chunk to apply, and then calls the callback once, with null and the result.",
    ],
  },
  alternatives: [
    { difference: "iterates without a generator", functions: { XorCipher: WithoutGenerator } },
  ],
};
