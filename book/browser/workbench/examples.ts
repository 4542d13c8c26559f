// Example inputs, for a reader who has no ciphertext of their own.
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { bytesToBase64 } from "../../../lib/codecs/formats/base64.ts";
import { repeatingKeyXor, xorEncode } from "../../../lib/xor/repeating.ts";
import { noise } from "../figures/aes.ts";
import { drawOwl, OWL_HEIGHT, OWL_WIDTH } from "../figures/owl.ts";
import { type Form, textSource } from "./form.ts";

/** Each key byte encrypts only a few bytes here, so the breaker gets some of them wrong. */
const NOTE = "Bring six jars of quince jam to the old boathouse, and ask for the axe. Knock twice.";
const NOTE_KEY = noise(24);

const MESSAGES = [
  "The wind has gone round to the north.",
  "We shall stay in the harbour tonight.",
  "Send more rope and a barrel of flour.",
  "Nobody has seen the cat since Monday.",
  "The cook says that he knows nothing.",
  "Tell my sister that I will write soon.",
  "There is a light on the far island.",
  "If the fog lifts we can leave at dawn.",
  "The cat was asleep in the flour bin.",
  "All is well, and the bread is grey.",
];

export const EXAMPLES: Record<string, () => Partial<Form> | Promise<Partial<Form>>> = {
  "A note to finish": () => ({
    source: textSource(bytesToBase64(repeatingKeyXor(utf8ToBytes(NOTE), NOTE_KEY))),
  }),

  "A flag": () => ({
    source: textSource(`ct = "${xorEncode("moth", "book{every_column_falls_alone}")}"`),
    flag: "book",
  }),

  "A reused key": () => ({
    source: textSource(MESSAGES.map((message) => xorEncode(noise(64), message)).join("\n")),
  }),

  async "A picture"() {
    const canvas = new OffscreenCanvas(OWL_WIDTH, OWL_HEIGHT);
    drawOwl(canvas.getContext("2d")!);
    const png = new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
    return { source: textSource(bytesToBase64(repeatingKeyXor(png, "night shift"))) };
  },
};
