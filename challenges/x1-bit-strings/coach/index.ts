import type { Coach } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  hints: {
    charToByte: [
      "Every character has a number, which is called its code. Which string method gives it?",
      "charCodeAt(0) gives the code of the first character, even if the string is longer. For an empty string, it gives NaN. ASCII ends at 127.",
      "Throw unless the string has exactly one character and its code is at most 127. Then return the code.",
    ],
    byteToChar: [
      'This is the reverse of charToByte, so 97 should give "a" and not "97".',
      "The function that you need is a static method of String, so you call it on String itself.",
      "Pass the byte to String.fromCharCode. There is nothing to check.",
    ],
    byteToBits: [
      "Try it on paper first. Which of 128, 64, 32, 16, 8, 4, 2 and 1 add up to 97?",
      "A number's toString method takes a base, but it writes no leading zeros. padStart adds characters at the start of a string.",
      "Write the number in base 2, and pad it to eight digits with zeros on the left.",
    ],
    bitsToByte: [
      'In "01100001", what is each of the three 1s worth?',
      "The first character is worth 128, and the last is worth 1. parseInt reads base 10 unless you give it another base.",
      "You can read the string in base 2. Or you can start from 0 and, for each character, double your total and add the bit.",
    ],
    xorBits: [
      "Write one string below the other. When does a column give a 1?",
      "You do not need numbers here, and they would cause trouble: ^ keeps only 32 bits, and a number has no leading zeros.",
      "Throw if the lengths differ. Then write a 1 at each position where the two characters differ, and a 0 where they are the same.",
    ],
    repeatKey: [
      'How many copies of "KEY" do you need to cover 7 characters, and how many characters are then left over?',
      "Strings have the methods repeat and slice. An empty key is still empty after you repeat it.",
      "Throw if the key is empty. Repeat the key until it is long enough, and cut the result to the required length.",
    ],
    encrypt: [
      'Encrypt "Hi!" with the key "ab" on paper. Which of your functions match your steps, and in what order?',
      "repeatKey gives you one key character for each character of the text. xorBits needs both of them as bits.",
      "Repeat the key until it is as long as the text. At each position, turn both characters into bytes and then into bits, and XOR them. Collect the results in an array.",
    ],
    decrypt: [
      "A second XOR with the same key undoes the first. Which other steps do you have to undo?",
      "The ciphertext is already in bits, so you only need to convert the key. The repeated key must be as long as the array.",
      "Repeat the key until it is as long as the array. XOR each string with the bits of its key character. Turn each result into a byte and then into a character, and join the characters.",
    ],
  },
  alternatives: [
    {
      difference:
        "gives other results for numbers above 255 and for strings that are not eight bits",
      functions: {
        byteToBits: (byte) => byte.toString(2).padStart(8, "0"),
        bitsToByte: (bits) => Number.parseInt(bits, 2),
      },
    },
  ],
};
