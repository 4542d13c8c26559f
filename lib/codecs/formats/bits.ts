// Bit strings: eight digits per byte, with the most significant bit first.
import type { Step } from "../../bytes/stream.ts";
import { DecodeError, type Position } from "../../errors.ts";
import { describeCharacter, isBlank } from "../core/characters.ts";
import { byteFormatter, groupEncoder } from "../core/encoder.ts";
import type { Parser, Scanner } from "../core/scanner.ts";

export function bitsEncoder(): Step {
  const format = byteFormatter((byte) => ` ${byte.toString(2).padStart(8, "0")}`);
  return groupEncoder(1, (bytes, offset) => format(bytes).slice(offset === 0 ? 1 : 0));
}

/** A space inside a byte means that a bit is missing. A line break there is allowed. */
export function bitsParser(scanner: Scanner): Parser {
  let [count, value, start] = [0, 0, scanner.here()];
  let lineOfLastBit = 0;
  /** A space inside the current byte. It is an error unless a line break follows. */
  let gap: Position | undefined;

  function readBit(bit: number): void {
    if (gap) scanner.fail(`a space splits a byte after ${count} of its 8 bits`, gap);
    if (count === 0) start = scanner.here();
    lineOfLastBit = scanner.line;
    value = (value << 1) | bit;
    if (++count < 8) return;
    scanner.output.add(value);
    count = value = 0;
  }

  return {
    read(code) {
      if (code === 0x30 || code === 0x31) readBit(code - 0x30);
      else if (!isBlank(code)) scanner.fail(`${describeCharacter(code)} is not a bit`);
      else if (count > 0 && lineOfLastBit === scanner.line) gap ??= scanner.here();
    },
    readLineBreak() {
      gap = undefined;
    },
    errorAtEnd: () =>
      count > 0 ? new DecodeError(`the last byte has ${count} of its 8 bits`, start) : undefined,
  };
}
