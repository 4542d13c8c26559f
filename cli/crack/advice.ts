import type { Doubt, Trouble } from "../../lib/crack/confidence.ts";

const CRIB = "If you know a part of the plaintext, add: --crib TEXT";

/** Why the answer is unsure, and what would help. */
export function adviceFor(trouble: Trouble, [doubt]: Doubt[]): string {
  switch (trouble.cause) {
    case "no-pattern":
      return `The input looks like noise: it may be too short, compressed, properly encrypted, or under a key that never repeats. More of it would help. ${CRIB}`;
    case "endless-key":
      return `The input looks like one text XORed with another, so its key may never repeat. More of it would help. ${CRIB}`;
    case "unfamiliar":
      return `The plaintext is like nothing that the breaker knows, so every key byte may be off by the same XOR. ${CRIB}`;
    case "one-block":
      return `The input is one block over and over. That block is the key if the plaintext is all zeros. ${CRIB}`;
    case "longer-key":
      return `A key of ${trouble.length} bytes fits better. Try: --key-length ${trouble.length}`;
    case "other-length":
      return `A key of ${trouble.length} bytes fits about as well. Compare: --key-length ${trouble.length}`;
    case "other-line":
      return `Line ${trouble.index + 1} reads well too. ${CRIB}`;
    case "wrong-clue":
      return "The rest of the text speaks against the crib or a pin. Check them, or leave them out.";
    case "close-call": {
      const example = `${doubt!.index}=${Buffer.of(doubt!.runnersUp[0]!).toString("hex")}`;
      return `Other key bytes fit nearly as well. More ciphertext or a --crib would settle it. To try a runner-up, add: --pin ${example}`;
    }
  }
}
