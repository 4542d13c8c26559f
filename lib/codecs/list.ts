// Number lists, as programming languages print arrays of bytes.
import { DecodeError, type Place } from "../errors.ts";
import { CharacterParser } from "./character-parser.ts";
import { isBlank, nameCharacter } from "./characters.ts";
import { byteSpeller } from "./spell.ts";
import { groupEncoder, type Step } from "./step.ts";

export function listEncoder(): Step {
  const spell = byteSpeller((byte) => `, ${byte}`);
  return groupEncoder(
    1,
    (bytes, offset) => (offset === 0 ? `[${spell(bytes).slice(2)}` : spell(bytes)),
    (total) => (total === 0 ? "[]" : "]"),
  );
}

const CLOSING: Record<string, string | undefined> = { "[": "]", "{": "}", "(": ")" };
const LONGEST_NUMBER = 20;

export class ListParser extends CharacterParser {
  #number = "";
  #numberColumn = 0;
  #last: "nothing" | "opening" | "number" | "comma" | "closing" = "nothing";
  #open: { closing: string; place: Place } | undefined;

  protected read(code: number): void {
    const character = String.fromCharCode(code);
    if (isBlank(code)) this.flush();
    else if (this.#last === "closing") this.fail("the text goes on after the list's end");
    else if (isAlphanumeric(code)) this.#readDigit(character);
    else this.#readPunctuation(character);
  }

  protected readLineBreak(): void {
    this.flush();
  }

  #readDigit(character: string): void {
    if (this.#number === "") this.#numberColumn = this.column;
    this.#number += character;
    if (this.#number.length > LONGEST_NUMBER) this.flush();
  }

  #readPunctuation(character: string): void {
    this.flush();
    const closing = CLOSING[character];
    if (character === ",") {
      if (this.#last !== "number") this.fail("this comma has no number before it");
      this.#last = "comma";
    } else if (closing && this.#last === "nothing") {
      this.#open = { closing, place: this.here() };
      this.#last = "opening";
    } else if (character === this.#open?.closing) {
      this.#open = undefined;
      this.#last = "closing";
    } else {
      this.fail(`${nameCharacter(character.charCodeAt(0))} does not belong in a list of bytes`);
    }
  }

  protected override flush(): void {
    if (this.#number === "") return;
    const error = this.#numberError();
    if (error) throw error;
    this.emit(Number(this.#number));
    this.#number = "";
    this.#last = "number";
  }

  #numberError(): DecodeError | undefined {
    const isNumber =
      this.#number.length <= LONGEST_NUMBER && /^(\d*|0x[\da-f]+)$/i.test(this.#number);
    if (isNumber && Number(this.#number) <= 255) return undefined;
    const reason = isNumber ? "is more than 255, the largest byte" : "is not a number";
    const place = { line: this.line, column: this.#numberColumn };
    return new DecodeError(`"${this.#number}" ${reason}`, place);
  }

  errorAtEnd(): DecodeError | undefined {
    const unclosed = this.#open && new DecodeError("this list is never closed", this.#open.place);
    return this.#numberError() ?? unclosed;
  }

  protected capacity(text: string): number {
    return Math.ceil(text.length / 2) + 1;
  }
}

function isAlphanumeric(code: number): boolean {
  return (code >= 0x30 && code <= 0x39) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);
}
