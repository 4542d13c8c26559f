import type { Coach } from "../../coaching/coach.ts";
import type * as solution from "../solution.ts";
import { attack } from "./attack.ts";
import { mistakes } from "./mistakes.ts";

export const coach: Coach<typeof solution> = {
  attack,
  mistakes,
  hints: {
    encryptAesEcb: [
      "Do not write AES yourself. Look up createCipheriv in the documentation of node:crypto.",
      'The algorithm is called "aes-128-ecb". The third argument is the initialisation vector (IV). ECB has no IV, so pass null for it. Node adds the padding unless you turn that off.',
      "Create the cipher, call update with the data, and then call final. Each call returns part of the result, so join the two parts. Node itself throws on a key of the wrong size.",
    ],
    decryptAesEcb: [
      'node:crypto has a function like createCipheriv for decrypting. Its name also ends in "iv".',
      "Node checks and removes the padding in final(), because until then it does not know which block is the last. Do not pass an encoding anywhere, because a plaintext does not have to be text.",
      'Create the decipher for "aes-128-ecb", with null for the IV. Join the bytes from update and the bytes from final. Do not catch Node\'s errors, because your function is supposed to throw in those cases.',
    ],
  },
};
