// Number lists, as programming languages print arrays of bytes.
import type { Step } from "../../bytes/stream.ts";
import { DecodeError, type Position } from "../../errors.ts";
import { describeCharacter, isBlank } from "../core/characters.ts";
import { byteFormatter, groupEncoder } from "../core/encoder.ts";
import type { Parser, Scanner } from "../core/scanner.ts";

export function listEncoder(): Step {
  const format = byteFormatter((byte) => `, ${byte}`);
  return groupEncoder(
    1,
    (bytes, offset) => (offset === 0 ? `[${format(bytes).slice(2)}` : format(bytes)),
    (total) => (total === 0 ? "[]" : "]"),
  );
}

const CLOSING: Record<string, string | undefined> = { "[": "]", "{": "}", "(": ")" };
/** Without a limit, one endless number would be held in memory completely. */
const MAX_NUMBER_LENGTH = 20;

export function listParser(scanner: Scanner): Parser {
  let number = "";
  let numberColumn = 0;
  let last: "nothing" | "opening" | "number" | "comma" | "closing" = "nothing";
  let open: { closing: string; position: Position } | undefined;

  function numberError(): DecodeError | undefined {
    const isNumber = number.length <= MAX_NUMBER_LENGTH && /^(\d*|0x[\da-f]+)$/i.test(number);
    if (isNumber && Number(number) <= 255) return undefined;
    const reason = isNumber ? "is more than 255, the largest byte" : "is not a number";
    return new DecodeError(`"${number}" ${reason}`, { line: scanner.line, column: numberColumn });
  }

  function finishNumber(): void {
    if (number === "") return;
    const error = numberError();
    if (error) throw error;
    scanner.output.add(Number(number));
    number = "";
    last = "number";
  }

  function readDigit(character: string): void {
    if (number === "") numberColumn = scanner.column;
    number += character;
    if (number.length > MAX_NUMBER_LENGTH) finishNumber();
  }

  function readPunctuation(character: string): void {
    finishNumber();
    const closing = CLOSING[character];
    if (character === ",") {
      if (last !== "number") scanner.fail("this comma has no number before it");
      last = "comma";
    } else if (closing && last === "nothing") {
      open = { closing, position: scanner.here() };
      last = "opening";
    } else if (character === open?.closing) {
      open = undefined;
      last = "closing";
    } else {
      scanner.fail(
        `${describeCharacter(character.charCodeAt(0))} does not belong in a list of bytes`,
      );
    }
  }

  return {
    read(code) {
      const character = String.fromCharCode(code);
      if (isBlank(code)) finishNumber();
      else if (last === "closing") scanner.fail("the text continues after the end of the list");
      else if (/[\da-z]/i.test(character)) readDigit(character);
      else readPunctuation(character);
    },
    readLineBreak: finishNumber,
    flush: finishNumber,
    errorAtEnd: () =>
      numberError() ?? (open && new DecodeError("this list is never closed", open.position)),
  };
}
