// Shows that under ECB, a repeated plaintext block gives a repeated ciphertext block.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { AES_BLOCK } from "../../../lib/aes/ecb.ts";
import { countRepeats, firstOccurrences } from "../../../lib/aes/repeats.ts";
import { splitBlocks } from "../../../lib/bytes/buffers.ts";
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import { bytesToHex } from "../../../lib/codecs/formats/hex.ts";
import { glyphsOf } from "../widgets/bytes.ts";
import { Checkbox, TextField } from "../widgets/controls.tsx";
import { Listing } from "../widgets/tables.tsx";
import { encryptCbc, encryptEcb } from "./aes.ts";

const FIRST_MESSAGE = "Pull for shore! The tide turned. Pull for shore! Mind the rocks.";

const LINE_UP = "A repeat is only visible when both copies line up with the blocks.";

function captionFor(message: string, isCbc: boolean, repeats: number): [string, string] {
  if (isCbc)
    return ["Under CBC, equal blocks of the message encrypt differently.", "Compare it with ECB."];
  if (repeats > 0)
    return ["Equal blocks of the message gave equal blocks of ciphertext.", "Now try CBC."];
  if (message !== FIRST_MESSAGE) return ["No two blocks are equal.", LINE_UP];
  return [
    "This message repeats itself, but no two blocks are equal yet.",
    `Can you change that by deleting one character? ${LINE_UP}`,
  ];
}

export function EqualBlocks(): JSX.Element {
  const [message, setMessage] = useState(FIRST_MESSAGE);
  const [isCbc, setCbc] = useState(false);
  const plaintext = utf8ToBytes(message);
  const ciphertext = isCbc ? encryptCbc(plaintext) : encryptEcb(plaintext);
  const texts = splitBlocks(plaintext, AES_BLOCK).map(glyphsOf);
  const firsts = firstOccurrences(ciphertext);
  const equalBlock = (block: number): number =>
    firsts.findIndex((first, other) => other !== block && first === firsts[block]);
  const [headline, advice] = captionFor(message, isCbc, countRepeats(firsts));
  return (
    <figure>
      <div class="controls">
        <TextField label="Message" rows={3} value={message} onChange={setMessage} maxLength={256} />
        <Checkbox label="Use CBC instead" value={isCbc} onChange={setCbc} />
        <span role="status">Blocks that repeat an earlier one: {countRepeats(firsts)}</span>
      </div>
      <Listing headings={["Block", "Message", "Ciphertext", "Equals"]}>
        {splitBlocks(ciphertext, AES_BLOCK).map((block, i) => (
          <tr key={i} class={equalBlock(i) === -1 ? undefined : "warm"}>
            <td>{i}</td>
            <td>{texts[i] ?? <i>padding</i>}</td>
            <td class="breaks">{bytesToHex(block)}</td>
            <td>{equalBlock(i) === -1 ? "" : equalBlock(i)}</td>
          </tr>
        ))}
      </Listing>
      <figcaption>
        <b>{headline}</b> {advice}
      </figcaption>
    </figure>
  );
}
