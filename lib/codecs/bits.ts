// Bit strings: eight digits a byte, the highest bit first.
import { isBlank } from "./characters.ts";
import { DigitParser } from "./digit-parser.ts";
import { byteSpeller } from "./spell.ts";
import { groupEncoder, type Step } from "./step.ts";

export function bitsEncoder(): Step {
  const spell = byteSpeller((byte) => ` ${byte.toString(2).padStart(8, "0")}`);
  return groupEncoder(1, (bytes, offset) => spell(bytes).slice(offset === 0 ? 1 : 0));
}

export class BitsParser extends DigitParser {
  constructor() {
    super("bit", 8);
  }

  protected read(code: number): void {
    if (code === 0x30 || code === 0x31) this.readDigit(code - 0x30);
    else if (isBlank(code)) this.readSeparator(code);
    else this.refuse(code);
  }
}
